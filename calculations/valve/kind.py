"""The kind `valve_bolting`."""

from calculations.common.method import Method
from calculations.common.offers import Offers
from calculations.common.properties import inline, title_of
from calculations.engine.refusal import refusal
from calculations.engine.text import Text
from calculations.kinds.base import Kind
from calculations.kinds.resolver import Resolver
from calculations.valve.st_ckba_004_2003 import procedure
from calculations.valve.st_ckba_004_2003 import quantities as q
from calculations.valve.st_ckba_004_2003.allowable import CREEP_ABOVE
from calculations.valve.st_ckba_004_2003.case import ValveBolts, ValveCase
from calculations.valve.st_ckba_004_2003.formulas import CKBA
from materials.inline import GasketMaterial
from materials.lookup import Library, NotFoundError

# The case has no such size. Only the allowable pressure of bare graphite depends on it.
GASKET_THICKNESS = 2.0


def resolve(case: ValveCase, resolver: Resolver) -> ValveCase:
    bolts = resolver.steel(case.bolts, "bolts", "stud", thickness=case.bolts.diameter)
    if case.temperature > CREEP_ABOVE and not isinstance(bolts.material, str) and bolts.material.steel_class is None:
        bolts = _with_class_of_its_grade(bolts, resolver.library)
    gasket = resolver.gasket(case.gasket, "gasket", GASKET_THICKNESS) if case.gasket.material else case.gasket
    if isinstance(stuff := gasket.material, GasketMaterial) and stuff.en_1591_only:
        message = Text("The gasket “{name}” has figures only for EN 1591-1. Choose another.", name=title_of(stuff))
        raise refusal("gasket.material", message)
    return case.model_copy(update={"bolts": bolts, "gasket": gasket})


def _with_class_of_its_grade(bolts: ValveBolts, library: Library) -> ValveBolts:
    """T_t depends on the class of the steel, which inline tables seldom state. An unknown grade keeps the lower T_t."""
    steel = inline(bolts.material)
    try:
        steel_class = library.steel(steel.name, "stud").steel_class
    except NotFoundError:
        return bolts
    return bolts.model_copy(update={"material": steel.model_copy(update={"steel_class": steel_class})})


METHOD = Method(
    key=CKBA.key,
    standards=(CKBA,),
    offers=Offers((0.0, 1000.0)),
    procedure=procedure.calculate,
    manual="valves",
    examples={
        "valve_general": Text("Valve body and bonnet, general service"),
        "valve_nuclear": Text("Valve body and bonnet, nuclear service"),
    },
    loads=(
        ("gasket.seating_force", q.SEATING_FORCE.name),
        ("operating.bolt_load", q.OPERATING_LOAD.name),
        ("test.bolt_load", q.TEST_LOAD.name),
        ("bolts.design_load", q.DESIGN_LOAD.name),
        ("bolts.allowable_load", q.ALLOWABLE_LOAD.name),
    ),
)

KIND = Kind.judged_by(
    METHOD,
    name="valve_bolting",
    title=Text("Valve bolting"),
    summary=Text("The bolts or studs of a valve's flanged joint, for general or nuclear service."),
    model=ValveCase,
    resolve=resolve,
    searches="calculations.valve.levers.SEARCHES",
    form="calculations.valve.form.ValveForm",
    drawing="calculations.valve.drawing.views",
    blank={
        "format": 1,
        "kind": "valve_bolting",
        "service": "general",
        "gasket": {},
        "bolts": {"material": "25Х1МФ КП590"},
    },
    tools=(("calculations:valve_load_table", Text("Table of allowable loads")),),
)
