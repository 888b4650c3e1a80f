"""Joints in a line each. A keyword such as `flanges__0__thickness` is a path, and `both__` stands for each flange."""

from calculations.case.paths import changed
from calculations.flange.catalogue import fill
from calculations.kinds import get_kind
from calculations.services import calculate

GOST, GOST_2017, ASME, EN, EN_1591 = "gost_r_52857_4", "gost_34233_4", "asme_viii_1", "en_13445_3", "en_1591_1"
PARONITE, RUBBER, PTFE, GRAPHITE = "паронит", "резина мягкая", "фторопласт-4", "графит с обтюратором"
SPIRAL, RING = "спирально-навитая, нержавеющая лента", "кольцо из стали 05кп"
# The usual flange and bolt steels of each code.
_STEELS = {ASME: ("SA-105", "SA-193 B7"), EN: ("P265GH", "25CrMo4"), EN_1591: ("P265GH", "25CrMo4")}
# Reservations about data or texts that nobody has confirmed, which say nothing against the joint itself.
UNCONFIRMED = {"rating_unconfirmed", "edition_unread", "doubtful_value", "derived_allowable", "assumed_gasket"}

EN_FLANGE = "DN {} PN {} type 11 EN 1092-1"
TUBESHEET = {"material": "20", "thickness": 50}
SOFT = {"name": "Sheet X", "form": "soft", "m": 2.5, "seating_stress": 20}
_ELASTIC = {"elastic_modulus": {"20": 2e5, "400": 1.8e5}, "expansion": {"20": 1.2e-5, "400": 1.3e-5}}
UNKNOWN = {"name": "Steel X", "asme_allowable_stress": {"20": 138, "300": 129}, **_ELASTIC}
IN_KGF = {"name": "Steel X", "yield_strength": {"20": 2400, "400": 2000}, **_ELASTIC}
IN_KGF |= {"tensile_strength": {"20": 2900, "400": 2500}, "allowable_stress": {"20": 1470, "400": 920}}


def edited(data, **changes):
    paths = {}
    for name, value in changes.items():
        path = name.replace("__", ".")
        sides = range(len(data["flanges"])) if path.startswith("both.") else (0,)
        paths |= {path.replace("both.", f"flanges.{side}."): value for side in sides}
    return changed(data, paths)


def hydrotest(p, t=20):
    return {"kind": "hydraulic_test", "pressure": p, "temperature": t}


def _blank(p, t, code, steel, studs, gasket, loads):
    usual = _STEELS.get(code, ("20", "35"))
    regime = {"kind": "operating", "pressure": p, "temperature": t}
    regime |= {name: value for name, value in zip(("axial_force", "bending_moment"), loads, strict=True) if value}
    return {
        **get_kind("flange_joint").blank,
        "standard": code,
        "simulate": False,
        "regimes": [regime],
        "flanges": [{"material": steel or usual[0]}],
        "bolts": {"type": "stud", "material": studs or usual[1], "tightening": "torque"},
        "gasket": {"material": gasket} if gasket else {},
    }


def standard(name, p, t=100, code=GOST, *, steel=None, studs=None, gasket=None, F=0, M=0, pipe="", ring=None, **more):
    """A catalogue flange with its mate. A bare GOST 33259 designation, such as `50-16-11-1-B`, will do."""
    name = name if "ГОСТ" in name or " " in name else f"Фланец {name} ГОСТ 33259-2015"
    return edited(fill(_blank(p, t, code, steel, studs, gasket, (F, M)), name, pipe=pipe, ring_width=ring), **more)


def one(name, **more):
    """One flange of a catalogue, to set against another."""
    return standard(name, 0, **more)["flanges"][0]


def b16(size, pressure_class, p, t=38, code=ASME, *, wall=6.02, face="WN RF", **more):
    return standard(f"NPS {size} Class {pressure_class} {face} ASME B16.5", p, t, code, pipe=str(wall), **more)


def own(p=1.0, t=100, code=GOST, *, steel=None, studs=None, gasket=PARONITE, F=0, M=0, **more):
    """A pair of weld-neck flanges of 600 mm that no catalogue has, and that every code passes at 1 MPa."""
    data = _blank(p, t, code, steel, studs, gasket, (F, M))
    sizes = {"inner_diameter": 600, "outer_diameter": 750, "thickness": 50, "shell_thickness": 12}
    flange = {**data["flanges"][0], "type": "weld_neck", **sizes, "hub_thickness": 26, "hub_length": 45}
    data["gasket"] |= {"outer_diameter": 664, "inner_diameter": 630, "thickness": 4.5 if gasket == SPIRAL else 2}
    data["bolts"] |= {"diameter": 24, "count": 28, "circle_diameter": 700}
    return edited(data | {"flanges": [flange, dict(flange)]}, **more)


def covered(data, **cover):
    """The same joint with a flat cover in place of its second flange."""
    flange = data["flanges"][0]
    plate = {"type": "flat", "material": flange["material"], "outer_diameter": flange["outer_diameter"]}
    return data | {"flanges": [flange], "cover": plate | {"thickness": 55, "rim_thickness": 50} | cover}


def seal(example="double_cone", **changes):
    return edited(get_kind("high_pressure_seal").example(f"seal_{example}"), **changes)


def valve(example="general", **changes):
    return edited(get_kind("valve_bolting").example(f"valve_{example}"), **changes)


def result_of(data, record=False):
    return calculate(data, record=record).result


def reserved(result):
    return {reservation.key for reservation in result.reservations}


def broken(result):
    """The rules that fail, and `code` if a check of the code or the rating does."""
    return {check.rule or "code" for check in result.failures}
