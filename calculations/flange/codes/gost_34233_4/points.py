"""What the program takes this edition to say. An administrator who holds the standard confirms each point."""

from calculations.common.confirmations import Point
from calculations.engine.text import Text

_ONE, _TWO = Text("One independent implementation."), Text("Two independent implementations.")
_NONE = Text("No source covers this.")

POINTS = (
    Point(
        "bare_bolts", Text("Table В.1"), Text("Uninsulated bolts of weld-neck and flat flanges are at 0.95·t."), _TWO
    ),
    Point(
        "membrane_stresses",
        Text("(37), (38)"),
        Text("The membrane stresses take the force 0.785·D²·p + F ± 4·|M|/(D + S), with the S of their section."),
        _ONE,
    ),
    Point(
        "hub_limit",
        Text("(43), (44)"),
        Text("The limits are multiplied by Ks: 1 up to Dн/D = 1.4, 1.2 from Dн/D = 2, and linear between."),
        _ONE,
    ),
    Point(
        "washers",
        Text("(13) to (16)"),
        Text("In the thermal load, each side's growth gains α·h·(tф − 20) of its washer. The bolts' term does not."),
        Text("Three independent implementations."),
    ),
    Point("ring_rotation", Text("Clause 9.2"), Text("A loose ring may rotate by 0.02 rad."), _ONE),
    Point("soft_rubber", Text("Table И.1"), Text("The compression factor of soft rubber is 0.04."), _TWO),
    Point(
        "bolt_moduli",
        Text("Table Ж.1"),
        Text(
            "The modulus of 07Х16Н6 is 208, 201, 192, 183, 173, 168 and 162 GPa at 20, 100, 200, 300, 400, 450 and "
            "500 °C. 20ХН3А has the row of 25Х1МФ."
        ),
        _TWO,
    ),
    Point(
        "general_provisions",
        Text("Section 4"),
        Text("The scope, the load cases and the excuses from the thermal load are those of 2007."),
        _NONE,
    ),
    Point(
        "straight_hub",
        Text("(47), (48), clause 8.5.4"),
        Text("The limits of a straight hub or shell, and the excuse from them, are those of 2007."),
        _NONE,
    ),
    Point("fatigue", Text("Section 10"), Text("Low-cycle fatigue is calculated as in 2007."), _NONE),
    Point(
        "the_rest",
        Text("Amendments, and all else"),
        Text("No amendment changes the calculation, and all other formulas and tables are those of 2007."),
        _NONE,
    ),
)
