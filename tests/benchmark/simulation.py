"""The finite-element simulation, beside the formulas and CalculiX."""

import shutil
import subprocess
from functools import partial
from itertools import count
from urllib.parse import urlencode

from django.conf import settings
from django.contrib.auth.models import User
from django.urls import reverse

from calculations.case.paths import changed
from calculations.flange.simulation.calculix import deck
from calculations.flange.simulation.condensation import condensed
from calculations.flange.simulation.tightness import Tightness
from calculations.services import calculate
from calculations.workbench import form_data
from tests.benchmark.figures import Figure, compared, medians, span
from tests.benchmark.pages import FORM, HTMX, client_of, two_regimes
from tests.support import case


def simulation():
    return [*_joints(), _live_update()]


def _joints():
    """Each round has another duty."""
    joint, steps = case("flange_weld_neck"), count()

    def assess(*, simulate, is_new=False):
        if is_new:
            condensed.cache_clear()
        duty = {"simulate": simulate, "regimes.0.pressure": joint["regimes"][0]["pressure"] - next(steps) / 1e5}
        result = calculate(changed(joint, duty), record=False).result
        assert result.passed
        assert simulate == ("simulation.least_load" in result.values)

    new_shape = partial(assess, simulate=True, is_new=True)
    formulas, known, new = medians(60, partial(assess, simulate=False), partial(assess, simulate=True), new_shape)
    baseline = f"by formulas: {span(formulas)}"
    yield Figure("A simulated joint of a new shape", compared(new, formulas), baseline, "25×", new <= 25 * formulas)
    yield Figure("A simulated joint of a known shape", compared(known, formulas), baseline, "8×", known <= 8 * formulas)

    yield _against_calculix(joint)


def _against_calculix(joint):
    """Both solve the same states at the same load. Ours also meshes the parts and finds the least load."""
    outcome, work = calculate(joint | {"simulate": True}), "Meshing and solving a new shape"
    load = outcome.result.values["simulation.assembly.bolt_load"]

    def solve_anew():
        condensed.cache_clear()
        tightness = Tightness(outcome.resolved, outcome.result)
        problems = [problem for regime in tightness.regimes.values() for problem in regime.problems]
        for problem in [tightness.simulation.assembly, *problems]:
            tightness.simulation.response(problem, load)

    if not shutil.which("ccx"):
        return Figure(work, "not measured", "ccx is not on PATH", "20× faster", False)
    (settings.DATA_DIR / "joint.inp").write_text(deck(outcome.resolved), encoding="ascii")
    solve = partial(subprocess.run, ["ccx", "-i", "joint"], cwd=settings.DATA_DIR, check=True, capture_output=True)
    ccx, own = medians(5, solve, solve_anew)
    return Figure(
        work, f"{span(own)} ({ccx / own:.0f}× faster)", f"CalculiX: {span(ccx)}", "20× faster", ccx >= 20 * own
    )


def _live_update():
    client, steps = client_of(User.objects.create_user("engineer")), count()
    url = reverse("calculations:live", args=["flange_joint"])

    def post(fields, is_simulated):
        body = urlencode({**fields, "regimes.0.pressure": f"1,{next(steps):03}"})
        assert ("calculix" in client.post(url, body, FORM, headers=HTMX).text) == is_simulated

    plain, simulated = medians(
        100, *(partial(post, form_data(two_regimes() | {"simulate": flag}), flag) for flag in (False, True))
    )
    baseline = f"without it: {span(plain)}"
    return Figure("Live update with the simulation", compared(simulated, plain), baseline, "3×", simulated <= 3 * plain)
