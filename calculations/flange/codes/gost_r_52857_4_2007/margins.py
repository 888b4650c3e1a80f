"""Prove, without a rerun, that a load case still holds when its bolts are tightened harder."""

from collections.abc import Iterable

from calculations.engine.result import Check
from calculations.flange.codes.gost_r_52857_4_2007.states import LoadState


def holds_when_tightened(checks: Iterable[Check], state: LoadState, load: float) -> bool:
    """Return True if every check of the load case must hold at this greater tightening load, and False if unknown.

    Raising the load by a share g raises each stress at tightening by that share. It raises the bolt load in service by
    as many newtons, so a stress in service grows by no more than its counterpart at tightening does.
    """
    prefix, title, g = f"{state.load_case.key}.", state.load_case.title, load / state.bolts.P_m - 1
    own = {check.key.removeprefix(prefix): check for check in checks if check.context is title}
    for name, check in own.items():
        if not check.required:
            return False
        if name.endswith("_assembly") or name == "gasket_pressure":
            growth = check.value
        elif name.endswith("_operating"):
            growth = own[name.replace("_operating", "_assembly")].value
        elif name.endswith("shell_membrane") or name.startswith("fitness.slack_bolts"):
            continue
        elif name.startswith("fitness.gasket_load"):
            growth = own.get("gasket_pressure", check).value
        elif name.endswith(".rotation") and (stresses := state.flanges[name.startswith("flange2")]).operating.M:
            growth = check.value * stresses.assembly.M / abs(stresses.operating.M)
        else:
            return False
        if check.value + g * growth > check.limit:
            return False
    return bool(own)
