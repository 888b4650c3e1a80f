"""Unfit joints are stopped for their own fault, and ordinary ones pass quietly."""

import pytest

from tests.calculations.verdicts.invented import ORDINARY, UNFIT
from tests.calculations.verdicts.joints import UNCONFIRMED, broken, reserved, result_of

pytestmark = pytest.mark.usefixtures("library")


@pytest.mark.parametrize("name", UNFIT)
def test_an_unfit_joint_is_stopped_for_its_fault(name):
    fault, joint = UNFIT[name]
    result = result_of(joint(), record=True)
    assert fault in broken(result) | reserved(result)


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_joint_passes_quietly(name):
    result = result_of(ORDINARY[name](), record=True)
    assert (result.failures, reserved(result) - UNCONFIRMED, result.warnings) == ([], set(), ())
