"""The columns of a line list: their headings, where their values go in a case, and what an empty cell means."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calculations.engine import quantity
from calculations.engine.text import LANGUAGES, FixedText, Joined, Text
from calculations.forms.numbers import read_number
from calculations.methods.gost_r_52857_4_2007.case import BOLT_TYPES, TIGHTENINGS
from config.lib.names import fold
from materials.inline import USUAL_LIFE_HOURS


@dataclass(frozen=True, eq=False)
class Column:
    """A number has a `unit`, a choice has `choices`, and anything else is text."""

    key: str
    title: Text
    # Other headings that mean this column, with commas between them.
    aliases: str = ""
    paths: tuple[str, ...] = ()
    unit: Text | None = None
    # The template's unit, where the case's own is too small to type in.
    usual_unit: Text | None = None
    # Value -> its wording, and other ways to write it.
    choices: Mapping[Any, tuple[Text, str]] = field(default_factory=dict)
    required: bool = False
    default: Any = None
    # The case has the same default. It stays out of the case, so that a report shows it as one.
    implied: bool = False
    # What an empty cell means where `default` cannot say it.
    if_empty: Text | None = None

    @property
    def heading(self) -> str:
        """As the template has it."""
        unit = str(self.usual_unit or self.unit or "")
        return f"{self.title}, {unit}" if unit else str(self.title)

    @cached_property
    def empty_means(self) -> Text | None:
        if self.if_empty or self.default is None:
            return self.if_empty
        if self.choices:
            return self.choices[self.default][0]
        if self.unit == quantity.NUMBER:
            return FixedText(str(self.default))
        return Text("{value} {unit}", value=float(self.default), unit=self.usual_unit or self.unit)

    @property
    def stated_default(self) -> Text:
        return Joined(": ", self.title, self.empty_means or "")

    @property
    def allowed(self) -> str:
        return "; ".join(str(wording) for wording, _others in self.choices.values())

    def read(self, text: str) -> Any:
        """Raises ValueError with a message."""
        if self.unit is not None:
            return read_number(text, self.unit).value
        if not self.choices:
            return text
        # `fold` leaves nothing of a plus.
        value = self._spelled.get(fold(text) or text)
        if value is None:
            raise ValueError(str(Text("Must be one of: {allowed}.", allowed=self.allowed)))
        return value

    @cached_property
    def _spelled(self) -> dict[str, Any]:
        return {
            spelling: value
            for value, (wording, others) in self.choices.items()
            for spelling in spellings(wording, f"{value},{others}")
        }


def spellings(wording: Text, others: str = "") -> set[str]:
    written = [*map(wording.into, LANGUAGES), *filter(None, others.split(","))]
    return {fold(text) or text for text in written}


def _in_both_flanges(name: str) -> tuple[str, ...]:
    return (f"flanges.0.{name}", f"flanges.1.{name}")


_BY_CATALOGUE = Text("proposed by the catalogue flange")

TITLE = Column(
    "title",
    Text("Joint tag"),
    "tag,joint,позиция,name,item,обозначение соединения,соединение,наименование,название,поз,вариант",
    ("title",),
)
FLANGE = Column(
    "flange",
    Text("Flange designation"),
    "designation,фланец,обозначение,обозначение фланца,условное обозначение",
    required=True,
)
STEEL = Column(
    "flange_material",
    Text("Flange steel"),
    "steel,material,сталь,материал,марка стали,материал фланца,материал фланцев,сталь фланца",
    _in_both_flanges("material"),
    if_empty=Text("as in the designation"),
)
PRESSURE = Column(
    "pressure",
    Text("Design pressure"),
    "p,design p,давление,давление расчетное,Pрасч",
    ("regimes.0.pressure",),
    quantity.MPA,
    required=True,
)
TEMPERATURE = Column(
    "temperature",
    Text("Design temperature"),
    "t,design t,design temp,температура,температура расчетная,расчетная температура стенки,Tрасч",
    ("regimes.0.temperature",),
    quantity.CELSIUS,
    required=True,
)
GASKET = Column(
    "gasket_material",
    Text("Gasket material"),
    "gasket,прокладка",
    ("gasket.material",),
    if_empty=Text("paronite; PTFE for a designation with Ф"),
)
TEST_PRESSURE = Column(
    "test_pressure",
    Text("Test pressure"),
    "hydrotest pressure,давление испытания,давление гидроиспытания,испытательное давление,давление пробное,Pпр,Pисп",
    ("regimes.1.pressure",),
    quantity.MPA,
    if_empty=Text("no test is checked"),
)
# These count only in a row that has a test pressure.
TEST_DETAILS = (
    Column(
        "test_kind",
        Text("Kind of test"),
        "test,испытание",
        ("regimes.1.kind",),
        choices={
            "hydraulic_test": (Text("hydraulic"), "hydro,гидро,гидроиспытание"),
            "pneumatic_test": (Text("pneumatic"), "пневмо,пневмоиспытание"),
        },
        default="hydraulic_test",
    ),
    Column("test_temperature", Text("Test temperature"), "", ("regimes.1.temperature",), quantity.CELSIUS, default=20),
)

COLUMNS = (
    TITLE,
    FLANGE,
    PRESSURE,
    TEMPERATURE,
    Column(
        "bolt_material",
        Text("Bolt steel"),
        "stud material,stud steel,studs,bolts,шпильки,болты,"
        "материал шпилек,материал болтов,материал крепежа,сталь шпилек,сталь болтов",
        ("bolts.material",),
        required=True,
    ),
    STEEL,
    GASKET,
    Column("gasket_thickness", Text("Gasket thickness"), "", ("gasket.thickness",), quantity.MM, default=2),
    Column(
        "insulated",
        Text("Thermal insulation"),
        "insulation,изоляция",
        ("insulated",),
        choices={True: (Text("yes"), "y,1,+,д,есть,истина"), False: (Text("no"), "n,0,ложь")},
        default=False,
    ),
    Column(
        "corrosion_allowance",
        Text("Corrosion allowance"),
        "corrosion,CA,коррозия,прибавка",
        _in_both_flanges("corrosion_allowance"),
        quantity.MM,
        default=0,
        implied=True,
    ),
    Column(
        "bolt_type",
        Text("Type of fasteners"),
        "fasteners,крепеж,тип крепежа",
        ("bolts.type",),
        choices={"stud": (BOLT_TYPES["stud"], "шпилька"), "bolt": (BOLT_TYPES["bolt"], "болт")},
        default="stud",
    ),
    Column(
        "tightening",
        Text("Way of tightening"),
        "затяжка",
        ("bolts.tightening",),
        choices={
            "uncontrolled": (TIGHTENINGS["uncontrolled"], "без контроля,неконтролируемая"),
            "torque": (TIGHTENINGS["torque"], "по моменту,по крутящему моменту"),
            "tensioner": (Text("by tensioners"), "tensioners,вытяжка"),
        },
        default="uncontrolled",
    ),
    Column(
        "axial_force",
        Text("Axial force"),
        "external axial force,внешняя осевая сила",
        ("regimes.0.axial_force",),
        quantity.NEWTON,
        Text("kN"),
        default=0,
        implied=True,
    ),
    Column(
        "bending_moment",
        Text("Bending moment"),
        "external bending moment,внешний изгибающий момент",
        ("regimes.0.bending_moment",),
        quantity.NEWTON_MM,
        Text("kN·m"),
        default=0,
        implied=True,
    ),
    TEST_PRESSURE,
    *TEST_DETAILS,
    Column(
        "gasket_outer_diameter",
        Text("Gasket outer diameter"),
        paths=("gasket.outer_diameter",),
        unit=quantity.MM,
        if_empty=_BY_CATALOGUE,
    ),
    Column(
        "gasket_inner_diameter",
        Text("Gasket inner diameter"),
        paths=("gasket.inner_diameter",),
        unit=quantity.MM,
        if_empty=_BY_CATALOGUE,
    ),
    Column(
        "allowable_stress_factor",
        Text("Factor on the allowable stress"),
        paths=_in_both_flanges("allowable_stress_factor"),
        unit=quantity.NUMBER,
        default=1,
        implied=True,
    ),
    Column(
        "design_life_hours",
        Text("Design life"),
        "ресурс,расчетный ресурс",
        ("design_life_hours",),
        quantity.HOURS,
        default=USUAL_LIFE_HOURS,
        implied=True,
    ),
    Column(
        "cladding_thickness",
        Text("Cladding thickness"),
        paths=_in_both_flanges("cladding_thickness"),
        unit=quantity.MM,
    ),
    Column("note", Text("Note on the joint"), "notes,comment,remarks,примечание,примечания,комментарий"),
)

JOINTS_SHEET, GUIDE_SHEET, SUMMARY_SHEET = Text("Joints"), Text("How to fill it in"), Text("About the calculation")
RESERVED_COUNT = Text("of them with reservations")
# What the workbook of results adds to the columns of the list.
RESULT_HEADINGS = {
    "line": Text("Row in the file"),
    "verdict": Text("Verdict"),
    "utilisation": Text("Utilisation"),
    "governing": Text("Governing check"),
    "faults": Text("Errors and failed checks"),
    "reservations": Text("Reservations"),
    "warnings": Text("Warnings"),
    "defaults": Text("Taken for empty cells"),
}
