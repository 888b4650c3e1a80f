import pytest

from calculations.engine.refusal import RefusalError
from calculations.forms.editor import Editor
from calculations.forms.entries import Entries
from calculations.kinds import get_kind
from tests.support import case


def editing(name, **typed):
    data = case(name)
    return retyped(Editor.of(get_kind(data["kind"]), data), {k.replace("__", "."): v for k, v in typed.items()})


def retyped(editor, typed):
    return Editor(editor.kind, Entries(editor.entries | typed))


def shown(editor):
    return {entry.path for entry in editor.root.inputs()}


def test_only_the_chosen_types_fields_count_and_switching_back_restores_the_rest():
    flat = editing("flange_coursework_99", flanges__0__type="flat")
    assert "flanges.0.hub_length" not in shown(flat)
    assert "hub_length" not in flat.data["flanges"][0]
    assert retyped(flat, {"flanges.0.type": "weld_neck"}).data == case("flange_coursework_99")


def test_a_field_follows_its_sibling():
    assert "yield_safety_factor" in shown(editing("valve_general"))
    nuclear = editing("valve_general", service="nuclear")
    assert "yield_safety_factor" not in shown(nuclear) | set(nuclear.data)


def test_the_second_side_can_be_a_twin_or_a_cover_and_comes_back_as_typed():
    twin = retyped(editing("flange_coursework_99"), {"flanges:mate": "same"})
    assert [flange["thickness"] for flange in twin.data["flanges"]] == [57, 57]
    assert twin.form.shown_as("flanges.1.thickness") == "flanges.0.thickness"
    covered = retyped(twin, {"flanges:mate": "cover"})
    assert (len(covered.data["flanges"]), covered.data["cover"]["type"]) == (1, "flat")
    assert retyped(covered, {"flanges:mate": "flange"}).data == case("flange_coursework_99")


def test_a_change_to_one_twin_leaves_the_other():
    twin = retyped(editing("flange_coursework_99"), {"flanges:mate": "same"})
    twin.apply({"flanges.0.thickness": 70})
    assert [flange["thickness"] for flange in twin.data["flanges"]] == [70, 57]
    twin.apply({"flanges.1.thickness": 70})
    assert twin.entries["flanges:mate"] == "same"


def test_removing_a_regime_moves_the_next_up_and_adding_undoes_it():
    editor = editing("flange_tubesheet")
    operating, test = case("flange_tubesheet")["regimes"]
    editor.remove("regimes.0")
    assert editor.data["regimes"] == [test]
    editor.remove("regimes.0")
    assert editor.data["regimes"] == [test]
    editor.add("regimes.1")
    assert editor.data["regimes"] == [test, operating]


def test_an_optional_part_comes_back_as_it_was():
    editor = editing("flange_tubesheet")
    editor.remove("insert")
    assert "insert" not in editor.data
    editor.add("insert")
    assert editor.data == case("flange_tubesheet")


def test_an_applied_change_keeps_the_text_of_other_fields():
    editor = editing("flange_coursework_99", regimes__0__pressure="25 bar", bolts__count="many")
    editor.apply({"flanges.0.thickness": 62.5, "flanges.0.hub_length": None, "bolts.necked": True})
    assert [editor.entries[path] for path in ("regimes.0.pressure", "bolts.count")] == ["25 bar", "many"]
    assert editor.data["flanges"][0]["thickness"] == 62.5
    assert "hub_length" not in editor.data["flanges"][0]
    assert editor.data["bolts"]["necked"] is True


def test_an_applied_change_does_not_bring_back_what_was_typed_for_another_type():
    editor = editing("flange_coursework_99", flanges__0__type="flat")
    editor.apply({"flanges.0.type": "weld_neck"})
    assert "hub_length" not in editor.data["flanges"][0]


@pytest.mark.parametrize("path", ["regimes.7.pressure", "regimes.x", "bolts.count.deeper", "title.a.b"])
def test_a_change_that_fits_nowhere_is_refused(path):
    with pytest.raises(RefusalError, match="does not fit"):
        editing("flange_coursework_99").apply({path: 1})


def test_an_inline_material_gives_way_to_another_name_or_to_the_database():
    assert editing("flange_tubesheet", insert__material="09Г2С").data["insert"]["material"] == "09Г2С"
    editor = editing("flange_tubesheet")
    editor.remove("insert.material")
    assert editor.data["insert"]["material"] == "12Х18Н10Т"


def test_an_applied_name_replaces_an_inline_material_of_that_name():
    editor = editing("flange_tubesheet")
    editor.apply({"bolts.material": "30ХМА"})
    assert editor.data["bolts"]["material"] == "30ХМА"
