"""The columns of a line list."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from calculations.common.method import Method
from calculations.engine import quantity
from calculations.engine.text import Text
from calculations.flange.case import BOLT_TYPES, TIGHTENINGS
from calculations.flange.proposed_gasket import GASKET_THICKNESS, SPIRAL_THICKNESS
from calculations.kinds import get_kind
from config.lib import units
from config.lib.units import Units
from materials.inline import USUAL_LIFE_HOURS
from projects.batch.column import Column, names_of

KIND = "flange_joint"


def _in_both_flanges(name: str) -> tuple[str, ...]:
    return (f"flanges.0.{name}", f"flanges.1.{name}")


def _short_names(method: Method[Any]) -> str:
    """Return the beginnings of a code's name, such as "ASME" and "ASME VIII", with or without the Р of «ГОСТ Р»."""
    names = names_of(method.title, method.key)
    spelled = {
        variant for name in names for variant in (name, re.sub(r" [РR] ", " ", name), name.replace("-", " Div "))
    }
    return ",".join(name[: end.start()].replace(",", " ") for name in spelled for end in re.finditer(r"[ ,_-]|$", name))


class _Codes(Mapping[str, tuple[Text, str]]):
    """The codes that are registered now, as the choices of a column."""

    def __iter__(self) -> Iterator[str]:
        return (method.key for method in get_kind(KIND).methods)

    def __len__(self) -> int:
        return len(get_kind(KIND).methods)

    def __getitem__(self, key: str) -> tuple[Text, str]:
        if key not in list(self):
            raise KeyError(key)
        method = get_kind(KIND).method(key)
        return method.title, _short_names(method)


_BY_CATALOGUE = Text("proposed by the catalogue flange")
_YES, _NO = "y,1,+,д,есть,истина", "n,0,ложь"
_YES_OR_NO = {True: (Text("yes"), _YES), False: (Text("no"), _NO)}
_SIZE_UNITS = Units({"mm мм": 1, 'in дюйм inch inches "': units.INCH})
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
    suggested_for="№ линии,номер линии,линия,line,line no,line number,node,узел",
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
    suggested_for="Рр,Pd,DP,Pdes,Pc",
    is_of_regime=True,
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
    suggested_for="Тр,Td,DT,Tdes,Tc",
    is_of_regime=True,
)
GASKET = Column(
    "gasket_material",
    Text("Gasket material"),
    "gasket,прокладка,марка прокладки",
    ("gasket.material",),
    if_empty=Text(
        "paronite; PTFE for Ф and faces L and M; a ring for a groove; spiral-wound for ASME and above paronite's limits"
    ),
)
TEST_PRESSURE = Column(
    "test_pressure",
    Text("Test pressure"),
    "hydrotest pressure,давление испытания,давление гидроиспытания,испытательное давление,давление пробное,"
    "Pпр,Pисп,пробное давление Pпр,P пробное,test p",
    ("regimes.1.pressure",),
    quantity.MPA,
    if_empty=Text("no test is checked"),
    is_of_regime=True,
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
        is_of_regime=True,
    ),
    Column(
        "test_temperature",
        Text("Test temperature"),
        "температура гидроиспытания,испытательная температура,Tисп,hydrotest temperature",
        ("regimes.1.temperature",),
        quantity.CELSIUS,
        default=20,
        is_of_regime=True,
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
AXIAL_FORCE = Column(
    "axial_force",
    Text("Axial force"),
    "external axial force,внешняя осевая сила,осевое усилие,осевая нагрузка,axial load",
    ("regimes.0.axial_force",),
    quantity.NEWTON,
    Text("kN"),
    not_under=_TEST_WORDS,
    default=0,
    implied=True,
    suggested_for="Fa,Fax,Fос",
    is_of_regime=True,
)
BENDING_MOMENT = Column(
    "bending_moment",
    Text("Bending moment"),
    "external bending moment,внешний изгибающий момент",
    ("regimes.0.bending_moment",),
    quantity.NEWTON_MM,
    Text("kN·m"),
    not_under=_TEST_WORDS,
    default=0,
    implied=True,
    suggested_for="Mизг,Mи,Mb",
    is_of_regime=True,
)
TIGHTENING = Column(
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
)
NOTE = Column(
    "note", Text("Note on the joint"), "notes,comment,remarks,примечание,примечания,комментарий", is_of_regime=True
)
STANDARD = Column(
    "standard",
    Text("Design code"),
    "code,нормы,норма,нормы расчета,метод расчета,методика,стандарт расчета",
    ("standard",),
    choices=_Codes(),
    default=get_kind(KIND).methods[0].key,
    implied=True,
)
BASIS = Column(
    "basis",
    Text("Basis of judging"),
    "judge the joint by,оценивать соединение по",
    ("basis",),
    choices={
        "rating": (Text("rating"), "номинал,по номиналу,по номинальному давлению,рейтинг"),
        "calculation": (Text("calculation"), "расчет,по расчету"),
    },
    if_empty=Text("the rating of a standard pipe flange; the calculation of any other"),
    states_default=False,
)
SIMULATE = Column(
    "simulate",
    Text("Simulate by finite elements"),
    "simulation,FEA,МКЭ,моделирование",
    ("simulate",),
    choices=_YES_OR_NO,
    default=False,
    implied=True,
    states_default=False,
)
SCHEDULE = Column("schedule", Text("Pipe schedule"), "sch,sched,wall schedule", in_template=False)

# The loads of a pipe-stress program, by axis.
FORCES, MOMENTS = (
    {
        axis: Column(
            f"{letter}{axis}".lower(),
            Text("Load {name} of the pipe", name=f"{letter}{axis}"),
            ",".join(f"{word} {name}" for word in words.split() for name in (axis, f"{letter}{axis}")),
            unit=unit,
            usual_unit=usual,
            not_under=_TEST_WORDS,
            is_of_regime=True,
            in_template=False,
        )
        for axis in "XYZ"
    }
    for letter, words, unit, usual in (
        ("F", "force forces сила силы усилие усилия", quantity.NEWTON, Text("kN")),
        ("M", "moment moments момент моменты", quantity.NEWTON_MM, Text("kN·m")),
    )
)
AXIS = Column(
    "pipe_axis",
    Text("Axis of the pipe"),
    "axis,ось,ось трубы,ось трубопровода",
    is_of_regime=True,
    in_template=False,
)

# A designation may be given in parts.
DN, NPS, PN, CLASS, TYPE, FACE, CATALOGUE = PARTS = tuple(
    Column(
        f"flange_{key}",
        Text("Designation: {part}", part=part),
        without_designation=names,
        text_unit=unit,
        replaces=FLANGE.key if unit is _SIZE_UNITS else "",
        not_under=_OTHER_PARTS if key not in ("dn", "nps") else "",
        in_template=False,
    )
    for key, part, names, unit in (
        ("dn", "DN", "DN,Ду,Dy,условный проход,условный диаметр,номинальный диаметр,nominal diameter", _SIZE_UNITS),
        ("nps", "NPS", "NPS,size,nominal size,flange size", _SIZE_UNITS),
        ("pn", "PN", "PN,Ру,Py,условное давление Ру,номинальное давление PN", units.PRESSURE),
        ("class", Text("pressure class"), "class,класс,класс давления,rating,flange rating,flange class", None),
        ("type", Text("type of flange"), "тип,тип фланца,type,flange type", None),
        ("face", Text("sealing face"), "исп,исполнение,уплотнительная поверхность,face,facing,flange facing", None),
        ("catalogue", Text("standard of the flange"), "ГОСТ,GOST,ГОСТ фланца,стандарт фланца,flange standard", None),
    )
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
        suggested_for="метизы,bolting",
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
            "{usual} mm, or as in its name; {spiral} mm if spiral-wound",
            usual=GASKET_THICKNESS,
            spiral=SPIRAL_THICKNESS,
        ),
    ),
    Column(
        "insulated",
        Text("Thermal insulation"),
        "insulation,изоляция",
        ("insulated",),
        choices=_YES_OR_NO,
        default=False,
    ),
    Column(
        "corrosion_allowance",
        Text("Corrosion allowance"),
        "corrosion,CA,коррозия,прибавка,припуск на коррозию,прибавка для компенсации коррозии",
        _in_both_flanges("corrosion_allowance"),
        quantity.MM,
        suggested_for="С,С1",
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
    TIGHTENING,
    AXIAL_FORCE,
    BENDING_MOMENT,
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
    NOTE,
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
    STANDARD,
    BASIS,
    SIMULATE,
    Column(
        "regime",
        Text("Name of the regime"),
        "load case,режим,сочетание нагрузок",
        ("regimes.0.name",),
        is_of_regime=True,
    ),
    Column(
        "leak_class",
        Text("Leak class"),
        "tightness class,класс утечки",
        ("leak_class",),
        quantity.NUMBER,
        text_unit=Units({"mg/(s·m) мг/(с·м) mg/s/m мг/с/м": 1}),
        if_empty=Text("none is claimed"),
        states_default=False,
    ),
    Column("reassemblies", Text("Number of assemblies"), "число сборок", ("reassemblies",), quantity.NUMBER),
    Column("friction", Text("Friction of the thread"), "коэффициент трения", ("bolts.friction",), quantity.NUMBER),
    SCHEDULE,
    *FORCES.values(),
    *MOMENTS.values(),
    AXIS,
    *PARTS,
)
BY_KEY = {column.key: column for column in COLUMNS}
IN_TEMPLATE = [column for column in COLUMNS if column.in_template]
