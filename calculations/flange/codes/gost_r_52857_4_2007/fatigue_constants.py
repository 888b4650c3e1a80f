"""The constants of section 10: those entered, or those that the program proposes for the author to confirm.

Figure 4 and GOST R 52857.6 are not at hand, so the proposals come from GOST 25859-83 and from an open program.
"""

from contextlib import suppress
from typing import NamedTuple

from calculations.case.validation import REQUIRED
from calculations.common.properties import ROOM_TEMPERATURE, inline, look_up
from calculations.engine.quantity import MPA, NUMBER, Quantity
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm, MPa
from calculations.flange import quantities as q
from calculations.flange.case import Flange, FlangeCase, FlatFlange
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, readings
from calculations.flange.fatigue_case import Fatigue, FatigueCurve
from calculations.flange.hub import taper_of
from calculations.flange.parts import BOLTS, FLANGES, SteelPart, steel_parts
from materials.inline import interpolate

TENSILE_STRENGTH = Quantity("R_{m}^{20}", MPA, Text("Tensile strength at 20 °C"))
YIELD_STRENGTH = Quantity("R_{e}^{20}", MPA, Text("Yield strength at 20 °C"))

CURVE_A = {"carbon": 60_000.0, "austenitic": 60_000.0} | dict.fromkeys(
    ("low_alloy", "cr_mo_v", "high_chromium"), 45_000.0
)
THREAD_CONCENTRATION = 5.0
# r/S1 -> α_σ. It stays at 1.5 beyond the last.
HUB_CONCENTRATION = {0.05: 3.92, 0.1: 3.14, 0.2: 2.24, 0.3: 1.79, 0.4: 1.56, 0.5: 1.5}

_NO_CURVE = FatigueCurve()
_CURVE_OWNERS = {"flange": FLANGES[0], "flange2": FLANGES[1], "ring": Text("Loose ring"), "bolts": BOLTS}


@GOST.formula("10.4", q.CURVE_B)
def ferritic_B(R_m: MPa, R_e: MPa) -> float:
    return min(0.4 * R_m, 0.66 * R_m - 0.43 * R_e)


@GOST.formula("10.4", q.CURVE_B)
def austenitic_B(R_m: MPa) -> float:
    return min(0.4 * R_m, 270)


@GOST.formula("10.2", Quantity("r/S_{1}", NUMBER, Text("Relative radius of the fillet")))
def relative_radius(r: Mm, S_1: Mm) -> float:
    return r / S_1


class Constants(NamedTuple):
    """`curves` and `concentrations` go by the part's key. `proposed` has the figures that were not entered, by path."""

    curves: dict[str, FatigueCurve]
    concentrations: dict[str, float]
    thread_concentration: float
    proposed: dict[str, float]


def propose(resolved: FlangeCase) -> dict[str, float]:
    """Return the figures that the program would take for the empty fields of a case's fatigue, by path."""
    return _find(Sheet(GOST), resolved, resolved.fatigue or Fatigue(assemblies=0, cycles=0), []).proposed


def needs_proposals(case: FlangeCase) -> bool:
    """Return whether the bolts' curve is to be proposed, which takes the strengths of their steel."""
    return case.fatigue is not None and not (case.fatigue.bolts or _NO_CURVE).is_complete


def fatigue_constants(sheet: Sheet, case: FlangeCase, fatigue: Fatigue) -> Constants:
    """Raises RefusalError with everything that is missing."""
    errors: list[Notice] = []
    sheet.section(Text("Constants of fatigue"))
    found = _find(sheet, case, fatigue, errors)
    listed = Joined("; ", *(Text("{name} = {value}", name=_name(path), value=v) for path, v in found.proposed.items()))
    if not fatigue.confirmed:
        message = Text("The sources of these constants are not in the program. Check them, then confirm.")
        proposals = [Text("Proposed: {list}.", list=listed)] if found.proposed else []
        errors.append(Notice("fatigue.confirmed", Joined(" ", message, *proposals)))
    if errors:
        raise RefusalError(*errors)
    sheet.note(Text("The constants of fatigue are confirmed by the author, and not compared with their standards."))
    if found.proposed:
        sheet.use(readings.FATIGUE_CONSTANTS)
        sheet.note(Text("These constants of fatigue were not entered, and are estimates: {list}.", list=listed))
    return found


def _name(path: str) -> Text | str:
    *curve, name = path.split(".")[1:]
    if not curve:
        return "η" if name == "thread_concentration" else "α_σ"
    return Text("{symbol} ({part})", symbol=name, part=_CURVE_OWNERS[curve[0]])


def _find(sheet: Sheet, case: FlangeCase, fatigue: Fatigue, errors: list[Notice]) -> Constants:
    proposed: dict[str, float] = {}
    curves: dict[str, FatigueCurve] = {}
    known: dict[tuple[str, str], FatigueCurve] = {}
    for steel in steel_parts(case):
        if name := _curve_name(case, fatigue, steel):
            same = (name, inline(steel.material).name)
            if same not in known:
                entered = getattr(fatigue, name) or _NO_CURVE
                known[same] = _curve(sheet, entered, steel, f"fatigue.{name}", proposed, errors)
            curves[steel.key] = known[same]
    concentrations = {}
    for n, flange in enumerate(case.flanges, 1):
        if not isinstance(flange, FlatFlange) and (alpha := _concentration(sheet, flange, fatigue, n, errors)):
            concentrations[f"flange{n}"] = alpha
    if concentrations and fatigue.stress_concentration is None:
        proposed["fatigue.stress_concentration"] = round(max(concentrations.values()), 3)
    if (eta := fatigue.thread_concentration) is None:
        eta = sheet.constant(q.THREAD_CONCENTRATION, THREAD_CONCENTRATION, GOST.at("10.3"), Text("an estimate"))
        proposed["fatigue.thread_concentration"] = THREAD_CONCENTRATION
    return Constants(curves, concentrations, eta, proposed)


def _curve_name(case: FlangeCase, fatigue: Fatigue, steel: SteelPart) -> str:
    """Return the field of `fatigue` that holds the part's curve, or "" for a part that is not checked."""
    if steel.key == "flange2":
        alike = inline(steel.material).name == inline(case.flanges[0].material).name
        return "flange" if alike and not fatigue.flange2 else "flange2"
    return "ring" if steel.key.endswith("ring") else {"flange1": "flange", "bolts": "bolts"}.get(steel.key, "")


def _curve(
    sheet: Sheet, entered: FatigueCurve, steel: SteelPart, path: str, proposed: dict[str, float], errors: list[Notice]
) -> FatigueCurve:
    if entered.is_complete:
        return entered
    material, found = inline(steel.material), {}
    if material.steel_class in CURVE_A:
        if entered.A is None:
            source = Text("GOST 25859-83, for the steel {name}", name=material.name)
            found["A"] = sheet.constant(q.CURVE_A, CURVE_A[material.steel_class], GOST.at("10.4"), source)
        if entered.B is None:
            # A steel without strengths leaves B to be entered.
            with suppress(RefusalError):
                found["B"] = _proposed_B(sheet, steel)
    for name in "AB":
        if name in found:
            proposed[f"{path}.{name}"] = round(found[name], 1)
        elif getattr(entered, name) is None:
            message = Text(
                "Nothing can be proposed for {name}. Enter A and B, or both allowable numbers of cycles.",
                name=material.name,
            )
            errors.append(Notice(f"{path}.{name}", message))
    return entered.model_copy(update=found)


def _proposed_B(sheet: Sheet, steel: SteelPart) -> float:
    R_m = look_up(sheet, steel.material, "tensile_strength", ROOM_TEMPERATURE, TENSILE_STRENGTH, steel.field)
    if inline(steel.material).steel_class == "austenitic":
        return sheet.calc(austenitic_B, R_m)
    R_e = look_up(sheet, steel.material, "yield_strength", ROOM_TEMPERATURE, YIELD_STRENGTH, steel.field)
    return sheet.calc(ferritic_B, R_m, R_e)


def _concentration(sheet: Sheet, flange: Flange, fatigue: Fatigue, n: int, errors: list[Notice]) -> float | None:
    if fatigue.stress_concentration is not None:
        return fatigue.stress_concentration
    if fatigue.fillet_radius is None:
        errors.append(
            Notice("fatigue.stress_concentration", Joined(" ", REQUIRED, Text("Or enter the fillet radius.")))
        )
        return None
    taper = taper_of(flange)
    ratio = sheet.calc(relative_radius, fatigue.fillet_radius, taper.S_1 if taper else flange.shell_thickness, index=n)
    if ratio < min(HUB_CONCENTRATION):
        message = Text("r/S1 = {ratio} is below 0.05, where the curve ends. Enter α_σ itself.", ratio=float(ratio))
        errors.append(Notice("fatigue.fillet_radius", message))
        return None
    alpha, _ = interpolate(HUB_CONCENTRATION, min(ratio, max(HUB_CONCENTRATION)))
    source = Text("a published fit of figure 4, at r/S1 = {ratio}", ratio=round(ratio, 3))
    return sheet.constant(q.STRESS_CONCENTRATION.indexed(n), alpha, GOST.at("10.2"), source)
