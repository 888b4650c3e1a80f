"""A cross-check of a joint by this edition with the two changes of GOST 34233.4-2017 that can make it fail."""

from calculations.engine.doubts import doubt
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.codes.gost_34233_4.differences import BARE_BOLTS, membrane_forces
from calculations.flange.codes.gost_r_52857_4_2007.fatigue import check_service
from calculations.flange.codes.gost_r_52857_4_2007.joint import Assumptions, Joint
from calculations.flange.codes.gost_r_52857_4_2007.states import LoadState
from calculations.flange.codes.gost_r_52857_4_2007.stresses import membrane_stresses

# The checks that a membrane stress enters. None of them changes by more than that stress does.
_WITH_MEMBRANE_STRESS = frozenset(("(44)", "(46)", "(48)", "(53)"))

_HOTTER_BOLTS = Text("GOST 34233.4-2017, the edition in force, is reported to take uninsulated bolts at 0.95·t.")
_OTHER_FORCE = Text(
    "GOST 34233.4-2017, the edition in force, is reported to find the membrane stresses from the pressure on the bore."
)
_BOTH = Text(
    "GOST 34233.4-2017, the edition in force, is reported to take uninsulated bolts at 0.95·t and to find the membrane "
    "stresses from the pressure on the bore."
)
_HOLDS = Text(
    "The joint also holds under the changes that are reported for GOST 34233.4-2017. "
    "The text of that edition was not read."
)


def cross_check(sheet: Sheet, joint: Joint, states: list[LoadState]) -> None:
    def holds(subject: Text, assumptions: Assumptions) -> bool:
        changed = joint._replace(assumptions=assumptions)
        return doubt(sheet, "edition_2017", subject, lambda scratch: check_service(scratch, changed))

    on_bore = Assumptions(membrane_forces=membrane_forces)
    if not (_has_margin(sheet, joint._replace(assumptions=on_bore), states) or holds(_OTHER_FORCE, on_bore)):
        return
    if not joint.case.insulated and not joint.is_loose:
        if not holds(_HOTTER_BOLTS, Assumptions(bare_bolts=BARE_BOLTS)):
            return
        if not holds(_BOTH, on_bore._replace(bare_bolts=BARE_BOLTS)):
            return
    # The programs disagree on the limit of (47) and (48), which other flanges depend on.
    if all(flange.taper for flange in joint.flanges):
        sheet.note(_HOLDS)


def _has_margin(sheet: Sheet, changed: Joint, states: list[LoadState]) -> bool:
    """Return whether every check has more margin than the other membrane stresses can take, so no rerun is needed."""
    if changed.case.fatigue:
        return False
    scratch, shifts = sheet.scratch(), []
    for state in states:
        for flange, stresses in zip(
            changed.flanges[: 1 if state.load_case.regime.is_symmetric else 2], state.flanges, strict=False
        ):
            hub, shell = membrane_stresses(scratch, changed, flange, state.load_case, stresses.Q_FM)
            pairs = zip((*hub, *shell), (*stresses.hub_membrane, *stresses.shell_membrane), strict=True)
            shifts += [abs(new - old) for new, old in pairs]
    margins = [c.limit - c.value for c in sheet.checks if c.clause in _WITH_MEMBRANE_STRESS and c.required]
    return max(shifts) <= min(margins)
