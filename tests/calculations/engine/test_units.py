"""A formula's arguments declare their units, and a recording sheet holds every call to them."""

import ast

import pytest

from calculations.engine.quantity import MM, MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import STANDARDS, parameters
from calculations.engine.text import Text
from calculations.flange.codes.asme_viii_1 import ASME
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.bolts import grip_length
from calculations.flange.codes.gost_r_52857_4_2007.gasket import seating_force
from calculations.kinds import all_kinds
from tests.support import ROOT


@pytest.fixture
def given():
    sheet = Sheet(GOST, record=True)
    sheet.section(Text("Gasket"))
    figures = ((1000, MM), (10, MM), (20, MPA))
    return sheet, *(sheet.given(Quantity("x", unit, Text("Gasket")), value, "x") for value, unit in figures)


def test_a_swapped_pair_is_refused(given):
    sheet, D_sp, b_0, q = given
    assert sheet.calc(seating_force, D_sp, b_0, q) == pytest.approx(314_159.27)
    with pytest.raises(TypeError, match="takes b_0"):
        sheet.calc(seating_force, D_sp, q, b_0)


def test_every_item_of_a_list_is_checked(given):
    sheet, D_sp, b_0, q = given
    assert sheet.calc(grip_length, [D_sp, b_0]) == 1010
    with pytest.raises(TypeError, match="takes thicknesses"):
        sheet.calc(grip_length, [D_sp, b_0, q])


def test_a_constant_cites_its_own_standard_on_another_s_sheet(given):
    sheet = given[0]
    sheet.constant(Quantity("J", MM, Text("Gasket")), 1.0, ASME.at("2-14"))
    step = sheet.finish("flange_joint", "").steps[-1]
    assert (step.standard, step.clause) == (ASME.name, "2-14")


def test_every_argument_of_every_formula_has_a_unit():
    all_kinds()
    functions = {formula.function for standard in STANDARDS.values() for formula in standard.formulas}
    shipped = [function for function in functions if function.__module__.startswith("calculations")]
    assert len(shipped) > 250
    assert [function.__name__ for function in shipped if any(p.unit is None for p in parameters(function))] == []


def test_no_call_hides_its_arguments_behind_a_star():
    """A wrapper may pass its own `*arguments` on, since mypy still counts them."""
    starred = [
        f"{path.name}:{call.lineno}"
        for path in (ROOT / "calculations").rglob("*.py")
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call)
        and getattr(call.func, "attr", "") == "calc"
        and any(isinstance(a, ast.Starred) and ast.unparse(a) != "*arguments" for a in call.args)
    ]
    assert starred == []
