"""The columns of a line list: their headings, where their values go in a case, and what an empty cell means."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from django.utils.functional import lazy

from calculations.common.method import Method
from calculations.engine import quantity
from calculations.engine.text import LANGUAGES, FixedText, Joined, Text
from calculations.flange.case import BOLT_TYPES, TIGHTENINGS
from calculations.flange.catalogue import GASKET_THICKNESS, SPIRAL_THICKNESS
from calculations.forms.numbers import UNITS, read_number
from calculations.kinds import get_kind
from config.lib import tabular
from config.lib.names import fold
from config.lib.numbers import write_number
from config.lib.units import Units
from materials.inline import USUAL_LIFE_HOURS

KIND = "flange_joint"
_NO_UNITS = Units({})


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
    # Headings that mean this column only in a table that has none of the others.
    vaguer: str = ""
    # The title and the other headings of the working value, which is read only where there is no design value.
    working: tuple[Text, str] | None = None
    # Words of an upper heading that make this heading something else.
    not_under: str = ""
    # For text that holds sizes, the only unit that its heading may name.
    text_unit: Units | None = None

    @property
    def units(self) -> Units | None:
        return None if self.unit is None else UNITS.get(self.unit, _NO_UNITS)

    def fields(self) -> Iterator[tabular.Field]:
        """Yield what the table reader looks for."""
        own = tabular.Field(
            self.key,
            self.title,
            (),
            self.text_unit or self.units,
            not_under=self.not_under,
            is_remark=self.key == "note",
        )
        names = tuple(
            name for name in names_of(self.title, f"{self.key},{self.aliases}") if name not in self.vaguer.split(",")
        )
        yield replace(own, names=names, required=self.required)
        if self.vaguer:
            yield replace(
                own, key=f"vague_{self.key}", names=tuple(self.vaguer.split(",")), stands_for=self.key, is_vague=True
            )
        if self.working:
            yield replace(
                own,
                key=f"working_{self.key}",
                title=self.working[0],
                names=names_of(*self.working),
                stands_for=self.key,
            )

    def is_working(self, heading: tabular.Heading) -> bool:
        return bool(heading.field and heading.field.key == f"working_{self.key}")

    def titled(self, unit: Text | str) -> Text:
        return Joined(", ", self.title, unit) if str(unit) else self.title

    @property
    def heading(self) -> str:
        """As the template has it."""
        return str(self.titled(self.usual_unit or self.unit or ""))

    @cached_property
    def empty_means(self) -> Text | None:
        if self.if_empty or self.default is None:
            return self.if_empty
        return self.shown(self.default)

    def shown(self, value: Any) -> Text:
        """Return a value of the case in words, or in the template's unit."""
        if value in self.choices:
            return self.choices[value][0]
        if self.unit is None:
            return FixedText(value)
        if self.unit == quantity.NUMBER:
            return Joined("", lazy(write_number, str)(value))
        usual = self.read(f"1 {self.usual_unit}") if self.usual_unit else 1
        return Text("{value} {unit}", value=float(value / usual), unit=self.usual_unit or self.unit)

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


def names_of(wording: Text, others: str = "") -> tuple[str, ...]:
    """Return the wording in every language, and the other names, which have commas between them."""
    return (*map(wording.into, LANGUAGES), *filter(None, others.split(",")))


def spellings(wording: Text, others: str = "") -> set[str]:
    return {fold(text) or text for text in names_of(wording, others)}


def _in_both_flanges(name: str) -> tuple[str, ...]:
    return (f"flanges.0.{name}", f"flanges.1.{name}")


def _short_names(method: Method[Any]) -> str:
    """Return the beginnings of a code's name, such as "ASME" and "ASME VIII", with or without the Р of «ГОСТ Р»."""
    names = names_of(method.title, method.key)
    spelled = {
        variant for name in names for variant in (name, re.sub(r" [РR] ", " ", name), name.replace("-", " Div "))
    }
    return ",".join(name[: end.start()].replace(",", " ") for name in spelled for end in re.finditer(r"[ ,_-]|$", name))


_BY_CATALOGUE = Text("proposed by the catalogue flange")
_YES, _NO = "y,1,+,д,есть,истина", "n,0,ложь"
_TEST_WORDS = "испытание испытательное гидроиспытание пневмоиспытание опрессовка пробное test hydrotest"
_OTHER_DUTIES = (
    f"{_TEST_WORDS} рабочее раб working operating условное номинальное nominal мин минимальное min minimum "
    "абс абсолютное absolute окружающая ambient наружное внешнее external вакуум vacuum"
)
_OTHER_PARTS = (
    "прокладка шпилька болт гайка крепеж труба крышка заглушка gasket stud bolt nut fastener pipe cover blind"
)

TITLE = Column(
    "title",
    Text("Joint tag"),
    "tag,tag no,joint,joint no,позиция,обозначение соединения,номер соединения,соединение,поз,номер позиции,№ поз",
    ("title",),
    vaguer="name,item,наименование,название,вариант",
    not_under=f"фланец flange среда fluid {_OTHER_PARTS}",
)
FLANGE = Column(
    "flange",
    Text("Flange designation"),
    "фланец,фланцы,обозначение фланца,условное обозначение фланца",
    vaguer="designation,обозначение,условное обозначение",
    not_under=_OTHER_PARTS,
    required=True,
)
STEEL = Column(
    "flange_material",
    Text("Flange steel"),
    "steel,material,сталь,материал,марка стали,материал фланца,материал фланцев,сталь фланца,"
    "марка стали фланца,flange material",
    _in_both_flanges("material"),
    if_empty=Text("as in the designation"),
    not_under=_OTHER_PARTS,
)
PRESSURE = Column(
    "pressure",
    Text("Design pressure"),
    "design p,давление расчетное,Pрасч,P расчетное,расчетное давление Pрасч,расчетное давление Pр",
    ("regimes.0.pressure",),
    quantity.MPA,
    required=True,
    vaguer="pressure,p,давление",
    working=(
        Text("Working pressure"),
        "рабочее давление,operating pressure,operating p,Pраб,P рабочее,рабочее давление Pраб",
    ),
    not_under=_OTHER_DUTIES,
)
TEMPERATURE = Column(
    "temperature",
    Text("Design temperature"),
    "design t,design temp,температура расчетная,расчетная температура стенки,Tрасч,T расчетная,"
    "расчетная температура Tрасч,расчетная температура Tр",
    ("regimes.0.temperature",),
    quantity.CELSIUS,
    required=True,
    vaguer="temperature,t,температура,температура стенки",
    working=(
        Text("Working temperature"),
        "рабочая температура,operating temperature,operating t,Tраб,T рабочая,рабочая температура Tраб",
    ),
    not_under=f"{_OTHER_DUTIES} воздух air прокладка gasket",
)
GASKET = Column(
    "gasket_material",
    Text("Gasket material"),
    "gasket,прокладка,марка прокладки",
    ("gasket.material",),
    if_empty=Text("paronite; PTFE for Ф and faces L and M; a steel ring for face J; spiral-wound for ASME"),
)
TEST_PRESSURE = Column(
    "test_pressure",
    Text("Test pressure"),
    "hydrotest pressure,давление испытания,давление гидроиспытания,испытательное давление,давление пробное,"
    "Pпр,Pисп,пробное давление Pпр,P пробное,test p",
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
    Column(
        "test_temperature",
        Text("Test temperature"),
        "температура гидроиспытания,испытательная температура,Tисп,hydrotest temperature",
        ("regimes.1.temperature",),
        quantity.CELSIUS,
        default=20,
    ),
)
LIFE = Column(
    "design_life_hours",
    Text("Design life"),
    "ресурс,расчетный ресурс,срок службы,service life",
    ("design_life_hours",),
    quantity.HOURS,
    default=USUAL_LIFE_HOURS,
    implied=True,
)
# These three tell the catalogue how to fill the case.
PIPE = Column(
    "pipe",
    Text("Pipe, outer diameter × wall"),
    "труба,размер трубы,типоразмер трубы,pipe size,труба Dн×s,Dн×s,Dxs,труба Dxs",
    text_unit=Units({"mm мм": 1}),
)
RING_WIDTH = Column("ring_width", Text("Width of the ring"), unit=quantity.MM)
COVER = Column(
    "cover",
    Text("Blind flange or cover"),
    "blind,blind flange,заглушка,крышка,плоская крышка,глухой фланец",
    choices={
        True: (Text("yes"), f"{_YES},blind,blind flange,BL,cover,flat,заглушка,крышка,плоская,плоская крышка"),
        False: (Text("no"), _NO),
    },
)
# Either of these says that there is a cover.
COVER_DETAILS = (
    Column(
        "cover_thickness",
        Text("Cover thickness"),
        "blind thickness,толщина заглушки,толщина крышки",
        ("cover.thickness",),
        quantity.MM,
        if_empty=Text("that of the ASME blind flange"),
    ),
    Column(
        "cover_material",
        Text("Cover steel"),
        "cover material,blind material,сталь крышки,сталь заглушки,материал крышки,материал заглушки",
        ("cover.material",),
        if_empty=Text("that of the flange"),
    ),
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
        "материал шпилек,материал болтов,материал крепежа,сталь шпилек,сталь болтов,марка стали шпилек,"
        "марка стали болтов,bolting material",
        ("bolts.material",),
        required=True,
    ),
    STEEL,
    GASKET,
    Column(
        "gasket_thickness",
        Text("Gasket thickness"),
        "высота кольца,ring height",
        ("gasket.thickness",),
        quantity.MM,
        default=GASKET_THICKNESS,
        implied=True,
        if_empty=Text(
            "{usual} mm, or as in its name; {spiral} mm if proposed for ASME",
            usual=GASKET_THICKNESS,
            spiral=SPIRAL_THICKNESS,
        ),
    ),
    Column(
        "insulated",
        Text("Thermal insulation"),
        "insulation,изоляция",
        ("insulated",),
        choices={True: (Text("yes"), _YES), False: (Text("no"), _NO)},
        default=False,
    ),
    Column(
        "corrosion_allowance",
        Text("Corrosion allowance"),
        "corrosion,CA,коррозия,прибавка,припуск на коррозию,прибавка для компенсации коррозии",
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
        "external axial force,внешняя осевая сила,осевое усилие,осевая нагрузка,axial load",
        ("regimes.0.axial_force",),
        quantity.NEWTON,
        Text("kN"),
        not_under=_TEST_WORDS,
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
        not_under=_TEST_WORDS,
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
    LIFE,
    Column(
        "cladding_thickness",
        Text("Cladding thickness"),
        paths=_in_both_flanges("cladding_thickness"),
        unit=quantity.MM,
    ),
    Column("note", Text("Note on the joint"), "notes,comment,remarks,примечание,примечания,комментарий"),
    PIPE,
    COVER,
    *COVER_DETAILS,
    # For the sizes that a catalogue lacks.
    RING_WIDTH,
    Column(
        "hub_length",
        Text("Length of the tapered hub"),
        "длина втулки,hub length",
        _in_both_flanges("hub_length"),
        quantity.MM,
    ),
    Column(
        "bolt_area",
        Text("Section area of one bolt"),
        "площадь сечения шпильки,площадь сечения болта",
        ("bolts.area",),
        quantity.MM2,
    ),
    Column(
        "standard",
        Text("Design code"),
        "code,нормы,норма,нормы расчета,метод расчета,методика,стандарт расчета",
        ("standard",),
        choices={method.key: (method.title, _short_names(method)) for method in get_kind(KIND).methods},
        default=get_kind(KIND).methods[0].key,
        implied=True,
    ),
)

JOINTS_SHEET, GUIDE_SHEET, SUMMARY_SHEET = Text("Joints"), Text("How to fill it in"), Text("About the calculation")
RESERVED_COUNT = Text("of them with reservations")
# What the workbook of results adds to the columns of the list. Programs read these headings, so they must not change
# when the pages are reworded.
RESULT_HEADINGS = {
    key: FixedText({"en": english, "ru": russian})
    for key, english, russian in (
        ("line", "Row in the file", "Строка в файле"),
        ("verdict", "Verdict", "Заключение"),
        ("utilisation", "Utilisation", "Использование"),
        ("governing", "Governing check", "Определяющая проверка"),
        ("faults", "Errors and failed checks", "Ошибки и невыполненные условия"),
        ("warnings", "Warnings", "Предупреждения"),
        ("reservations", "Reservations", "Оговорки"),
        ("defaults", "Taken for empty cells", "Принято для пустых ячеек"),
        ("sheet", "Sheet in the file", "Лист в файле"),
    )
}
NOT_CHECKED_HEADING = FixedText({"en": "What was not checked", "ru": "Что не проверялось"})
