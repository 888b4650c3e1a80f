"""The conditions of static strength and rotation of a flange: (43) to (59)."""

from collections.abc import Iterable

from calculations.engine.quantity import MPA, NUMBER, RADIAN, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import AnyFormula, Condition, Formula
from calculations.engine.text import Text
from calculations.engine.units import LikeResult, Mm, MPa, NewtonMm, PerNewtonMm, Ratio
from calculations.flange.bolting import FlangeState
from calculations.flange.case import FlatFlange
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.flanges import FlangeFigures
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.regimes import LoadCase
from calculations.flange.codes.gost_r_52857_4_2007.stresses import Stresses

HUB_ASSEMBLY = GOST.condition("(43)", Text("Hub in section S1 at tightening"))
HUB_OPERATING = GOST.condition("(44)", Text("Hub in section S1 in service"))
SHELL_ASSEMBLY = GOST.condition("(45)", Text("Hub in section S0 at tightening"))
SHELL_OPERATING = GOST.condition("(46)", Text("Hub in section S0 in service"))
STRAIGHT_ASSEMBLY = GOST.condition("(47)", Text("Shell in section S0 at tightening"))
STRAIGHT_OPERATING = GOST.condition("(48)", Text("Shell in section S0 in service"))
MEMBRANE = GOST.condition("(53)", Text("Membrane stress in section S0"))
PLATE_ASSEMBLY = GOST.condition("(54)", Text("Plate at tightening"))
PLATE_OPERATING = GOST.condition("(55)", Text("Plate in service"))
RING_ASSEMBLY = GOST.condition("(56)", Text("Ring at tightening"))
RING_OPERATING = GOST.condition("(57)", Text("Ring in service"))
ROTATION = GOST.condition("(58)", Text("Rotation of the flange"))
RING_ROTATION = GOST.condition("(59)", Text("Rotation of the ring"))

THERMAL_FACTOR = Quantity("K_{Т}", NUMBER, Text("Factor on the allowable stresses for the thermal load"))
_EXCUSED = Text("Not required: conditions (49) to (52) of clause 8.5.4 hold.")
_EQUIVALENT = Text("Stress to be checked")


def _stress(condition: Condition) -> Quantity:
    return Quantity(f"σ_{{{condition.clause}}}", MPA, _EQUIVALENT)


def _limit(condition: Condition) -> Quantity:
    return Quantity(f"[σ]_{{{condition.clause}}}", MPA, Text("Its limit"))


@GOST.formula("(43)", _stress(HUB_ASSEMBLY))
def assembly_stress(sigma: MPa, sigma_R: MPa, sigma_T: MPa) -> float:
    return max(abs(sigma + sigma_R), abs(sigma + sigma_T))


@GOST.formula("(44)", _stress(HUB_OPERATING))
def operating_stress(sigma_mm: MPa, sigma: MPa, sigma_R: MPa, sigma_T: MPa) -> float:
    return max(abs(sigma - sigma_mm + sigma_R), abs(sigma - sigma_mm + sigma_T), abs(sigma + sigma_mm))


@GOST.formula("(46)", _stress(SHELL_OPERATING))
def shell_operating_stress(sigma_mm: MPa, sigma_0: MPa, sigma_mo: MPa) -> float:
    """The worse sign of each |a ± b| gives |a| + |b|."""
    return max(
        abs(sigma_0) + abs(sigma_mm), 0.3 * abs(sigma_0) + abs(sigma_mo), 0.7 * abs(sigma_0) + abs(sigma_mm - sigma_mo)
    )


straight_assembly_stress = assembly_stress.variant("(47)", _stress(STRAIGHT_ASSEMBLY))
straight_operating_stress = operating_stress.variant("(48)", _stress(STRAIGHT_OPERATING))


@GOST.formula("(51)", Quantity("σ_{(51)}", MPA, Text("Stress that clause 8.5.4 compares with the allowable at 20 °C")))
def bare_plate_assembly_stress(beta_Y: Ratio, M: NewtonMm, h: Mm, D: Mm) -> float:
    return beta_Y * M / (h**2 * D)


bare_plate_operating_stress = bare_plate_assembly_stress.variant(
    "(52)", Quantity("σ_{(52)}", MPA, Text("Stress that clause 8.5.4 compares with the allowable in service"))
)


@GOST.formula("(53)", _stress(MEMBRANE))
def greater_magnitude(first: MPa, second: MPa) -> float:
    return max(abs(first), abs(second))


plate_assembly_stress = greater_magnitude.variant("(54)", _stress(PLATE_ASSEMBLY))
plate_operating_stress = greater_magnitude.variant("(55)", _stress(PLATE_OPERATING))


@GOST.formula("8.5", Quantity("σ", MPA, Text("The worse of the two signs of the external moment")))
def worse_sign(plus: MPa, minus: MPa) -> float:
    return max(plus, minus)


@GOST.formula("8.5", _limit(HUB_ASSEMBLY))
def factored(K: Ratio, allowable: LikeResult) -> float:
    return K * allowable


@GOST.formula("8.5", _limit(HUB_ASSEMBLY))
def twice_factored(K_s: Ratio, K: Ratio, allowable: MPa) -> float:
    return K_s * K * allowable


@GOST.formula("8.5", _limit(SHELL_ASSEMBLY))
def total_limit(sigma_R: MPa) -> float:
    return 1.3 * sigma_R


@GOST.formula("(58)", Quantity("Θ", RADIAN, Text("Rotation of the flange")))
def rotation(M: NewtonMm, y: PerNewtonMm, E_20: MPa, E: MPa) -> float:
    return abs(M) * y * (E_20 / E)


ring_rotation = rotation.variant("(59)", Quantity("Θ_{к}", RADIAN, Text("Rotation of the ring")))
rotation_limit = factored.variant("(58)", Quantity("[Θ]_{(58)}", RADIAN, Text("Its limit")))
ring_rotation_limit = factored.variant("(59)", Quantity("[Θ]_{(59)}", RADIAN, Text("Its limit")))

_AT_TIGHTENING = {
    one.clause for one in (HUB_ASSEMBLY, SHELL_ASSEMBLY, STRAIGHT_ASSEMBLY, PLATE_ASSEMBLY, RING_ASSEMBLY)
}
_LIMITS = {condition.clause: _limit(condition) for condition in GOST.conditions}


def _signed(membranes: list[float]) -> Iterable[tuple[float, str]]:
    """Return each membrane stress with the sign of the external moment that gives it, if there are two."""
    return zip(membranes, "+−", strict=True) if len(membranes) == 2 else ((membranes[0], ""),)


class FlangeChecks:
    """Writes the checks of one flange in one load case."""

    def __init__(
        self, sheet: Sheet, joint: Joint, flange: FlangeFigures, load_case: LoadCase, stresses: Stresses
    ) -> None:
        self.hub_factor = joint.assumptions.hub_factor
        self.sheet, self.flange, self.stresses = sheet, flange, stresses
        self.name, self.title = flange.key, flange.title
        self.key = f"{load_case.key}.{self.name}"
        self.strength = load_case.regime.strengths[flange.number - 1]
        self.K_rotation = load_case.regime.K_rotation
        self.K_T = sheet.constant(THERMAL_FACTOR, 1.0 if load_case.Q_t is None else 1.3, GOST.at("8.5.1"))
        # By the clause of the check.
        self._limits: dict[str, float] = {}

    @property
    def assembled(self) -> FlangeState:
        m = self.stresses.assembly
        hub, shell = (HUB_ASSEMBLY, SHELL_ASSEMBLY) if self.flange.taper else (STRAIGHT_ASSEMBLY, STRAIGHT_ASSEMBLY)
        turn = rotation(m.M, self.flange.y, self.flange.E_20, self.flange.E_20)
        return FlangeState(m.hub, m.shell, turn, self._limits.get(hub.clause), self._limits.get(shell.clause))

    @property
    def in_service(self) -> FlangeState:
        stresses, p = self.stresses, self.stresses.operating
        hub, shell = (HUB_OPERATING, SHELL_OPERATING) if self.flange.taper else (STRAIGHT_OPERATING, STRAIGHT_OPERATING)
        return FlangeState(
            abs(p.hub) + abs((stresses.hub_membrane or stresses.shell_membrane)[0]),
            abs(p.shell) + abs(stresses.shell_membrane[0]),
            rotation(p.M, self.flange.y, self.flange.E_20, self.strength.E),
            self._limits.get(hub.clause),
            self._limits.get(shell.clause),
        )

    def write(self) -> None:
        if self.flange.taper:
            self._tapered_hub()
        else:
            self._straight_hub()
        self._membrane_and_plate()
        self._rotation()
        self._ring()

    def _tapered_hub(self) -> None:
        stresses, cold, hot = self.stresses, self.strength.cold, self.strength.hot
        m, p = stresses.assembly, stresses.operating
        K_s = self.hub_factor(self.sheet, self.flange.part) if self.hub_factor else None
        value = self.sheet.calc(assembly_stress, m.hub, m.radial, m.tangential)
        self._check(HUB_ASSEMBLY, "hub_assembly", "hub", value, self._factored(HUB_ASSEMBLY, cold.M, K_s))
        value = self._combined(operating_stress, stresses.hub_membrane, p.hub)
        self._check(HUB_OPERATING, "hub_operating", "hub", value, self._factored(HUB_OPERATING, hot.M, K_s))
        self._check(SHELL_ASSEMBLY, "shell_assembly", "shell", m.shell, self._total(SHELL_ASSEMBLY, cold.R))
        by_sign = [
            self.sheet.calc(shell_operating_stress, sigma_mm, p.shell, stresses.hoop, index=sign)
            for sigma_mm, sign in _signed(stresses.shell_membrane)
        ]
        value = self._worst(shell_operating_stress, by_sign)
        self._check(SHELL_OPERATING, "shell_operating", "shell", value, self._total(SHELL_OPERATING, hot.R))

    def _straight_hub(self) -> None:
        stresses, part, cold, hot = self.stresses, self.flange.part, self.strength.cold, self.strength.hot
        m, p = stresses.assembly, stresses.operating
        required = not self._excused()
        # Clause 8.5.3 permits the higher limit.
        relaxed = isinstance(part, FlatFlange) and part.inner_diameter >= 400
        value = self.sheet.calc(straight_assembly_stress, m.shell, m.radial, m.tangential)
        limit = self._total(STRAIGHT_ASSEMBLY, cold.R) if relaxed else self._factored(STRAIGHT_ASSEMBLY, cold.M)
        self._check(STRAIGHT_ASSEMBLY, "shell_assembly", "shell", value, limit, required)
        value = self._combined(straight_operating_stress, stresses.shell_membrane, p.shell)
        limit = self._total(STRAIGHT_OPERATING, hot.R) if relaxed else self._factored(STRAIGHT_OPERATING, hot.M)
        self._check(STRAIGHT_OPERATING, "shell_operating", "shell", value, limit, required)

    def _excused(self) -> bool:
        if not self.flange.thin_shell:
            return False
        Y, h, D = self.flange.shape.beta_Y, self.flange.part.thickness, self.flange.part.inner_diameter
        assembly = self.sheet.calc(bare_plate_assembly_stress, Y, self.stresses.assembly.M, h, D)
        operating = self.sheet.calc(bare_plate_operating_stress, Y, self.stresses.operating.M, h, D)
        return assembly <= self.strength.cold.plain and abs(operating) <= self.strength.hot.plain

    def _membrane_and_plate(self) -> None:
        stresses, cold, hot = self.stresses, self.strength.cold, self.strength.hot
        by_sign = [
            self.sheet.calc(greater_magnitude, sigma_mm, stresses.hoop, index=sign)
            for sigma_mm, sign in _signed(stresses.shell_membrane)
        ]
        value = self._worst(greater_magnitude, by_sign)
        self._check(MEMBRANE, "shell_membrane", "shell", value, hot.plain)
        value = self.sheet.calc(plate_assembly_stress, stresses.assembly.radial, stresses.assembly.tangential)
        self._check(PLATE_ASSEMBLY, "plate_assembly", "plate", value, self._factored(PLATE_ASSEMBLY, cold.plain))
        value = self.sheet.calc(plate_operating_stress, stresses.operating.radial, stresses.operating.tangential)
        self._check(PLATE_OPERATING, "plate_operating", "plate", value, self._factored(PLATE_OPERATING, hot.plain))

    def _rotation(self) -> None:
        flange = self.flange
        value = self.sheet.calc(rotation, self.stresses.operating.M, flange.y, flange.E_20, self.strength.E)
        limit = self.sheet.calc(rotation_limit, self.K_rotation, flange.rotation_limit)
        self._check(ROTATION, "rotation", "plate", value, limit)

    def _ring(self) -> None:
        ring, stresses, strength = self.flange.ring, self.stresses.ring, self.strength.ring
        if not (ring and stresses and strength):
            return
        self._check(
            RING_ASSEMBLY, "ring_assembly", "ring", stresses.assembly, self._factored(RING_ASSEMBLY, strength.cold)
        )
        limit = self._factored(RING_OPERATING, strength.hot)
        self._check(RING_OPERATING, "ring_operating", "ring", stresses.operating, limit)
        value = self.sheet.calc(ring_rotation, stresses.M_operating, ring.y, ring.E_20, strength.E)
        limit = self.sheet.calc(ring_rotation_limit, self.K_rotation, ring.rotation_limit)
        self._check(RING_ROTATION, "ring_rotation", "ring", value, limit)

    def _combined(self, formula: Formula[float, float, float, float], membranes: list[float], sigma: float) -> float:
        p = self.stresses.operating
        by_sign = [
            self.sheet.calc(formula, sigma_mm, sigma, p.radial, p.tangential, index=sign)
            for sigma_mm, sign in _signed(membranes)
        ]
        return self._worst(formula, by_sign)

    def _worst(self, formula: AnyFormula, by_sign: list[float]) -> float:
        if len(by_sign) == 1:
            return by_sign[0]
        return self.sheet.calc(worse_sign, by_sign[0], by_sign[1], quantity=formula.quantity)

    def _factored(self, condition: Condition, allowable: float, K_s: float | None = None) -> float:
        if K_s:
            return self.sheet.calc(twice_factored, K_s, self.K_T, allowable, quantity=_LIMITS[condition.clause])
        return self.sheet.calc(factored, self.K_T, allowable, quantity=_LIMITS[condition.clause])

    def _total(self, condition: Condition, allowable: float) -> float:
        return self.sheet.calc(total_limit, allowable, quantity=_LIMITS[condition.clause])

    def _check(
        self, condition: Condition, name: str, place: str, value: float, limit: float, required: bool = True
    ) -> None:
        if value <= limit and not self.sheet.keeps_passes:
            return
        if required:
            self._limits[condition.clause] = limit
        self.sheet.check(
            condition,
            f"{self.key}.{name}",
            value,
            limit,
            place=f"{self.name}.{place}",
            part=self.title,
            required=required,
            remark=None if required else _EXCUSED,
            stage="assembly" if condition.clause in _AT_TIGHTENING else "service",
        )
