"""The form of the comparison of seals."""

from typing import Any

from django import forms

from calculations.engine.text import Text
from calculations.forms.numbers import NumberField
from calculations.forms.simple import USUAL_STUD_STEEL, choice_field, flag_field, number_field, steel_field
from calculations.seal.explanations import EXPLANATIONS
from calculations.seal.gost_26303_84.case import TIGHTENING
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import METAL_RECORDS, METALS, SEAL_TYPES
from calculations.seal.rd_26_01_168_88.flat import GREATEST_STEEL_YIELD
from materials.lookup import Library

_HINTS = {
    "test_pressure": Text("Empty: the usual one is proposed."),
    "body": Text("One steel for both."),
    "studs": Text("With its strength category."),
    "tightening": EXPLANATIONS["studs.tightening"],
    "cover_thickness": Text("Empty: a sufficient one is proposed for each type."),
}
_OF_THE_RING = Text("The material of this type's ring or gasket.")


class DutyForm(forms.Form):
    """Each type of seal has a field of its own name for its material."""

    INITIAL = {
        "insulated": True,
        "body": "20Х2МА",
        "studs": USUAL_STUD_STEEL,
        "double_cone": "20Х2МА",
        "triangular": "20Х2МА",
        "octagonal": "10",
        "flat": "copper",
    }
    # A path of the case -> the field that fills it, where their names differ.
    FIELDS_BY_PATH = {"cover.thickness": "cover_thickness", "cover.material": "body", "flange.material": "body"}

    def __init__(self, data: Any, library: Library) -> None:
        super().__init__(data, initial=self.INITIAL)
        steels = {name: name for name in library.names("seal_ring") if name not in METAL_RECORDS.values()}
        rings = {name: choice_field(title, steels) for name, title in SEAL_TYPES.items()}
        soft_steels = {name: name for name in library.names("seal_ring") if _is_soft_steel(library, name)}
        rings["flat"] = choice_field(
            SEAL_TYPES["flat"], {metal: METALS[metal] for metal in METAL_RECORDS} | soft_steels
        )
        self.fields = {
            "vessel_diameter": number_field(q.VESSEL_DIAMETER),
            "pressure": number_field(q.PRESSURE),
            "temperature": number_field(q.TEMPERATURE),
            "test_pressure": number_field(q.TEST_PRESSURE, required=False),
            "body": steel_field(Text("Steel of the cover and the flange"), library, "seal_body"),
            "studs": steel_field(Text("Steel of the studs"), library, "stud"),
            "tightening": choice_field(Text("Tightening"), TIGHTENING),
            "cover_thickness": number_field(q.COVER_THICKNESS, required=False),
            **rings,
            "insulated": flag_field(Text("Cover and flange are insulated")),
        }
        for name, field in self.fields.items():
            field.help_text = str(_HINTS.get(name) or EXPLANATIONS.get(name) or _OF_THE_RING)
            if isinstance(field, NumberField) and not field.required:
                field.widget.attrs["placeholder"] = str(Text("to be proposed"))

    def case(self, seal_type: str) -> dict[str, Any]:
        """The duty as a case of this type, with every size left out."""
        data, material = self.cleaned_data, self.cleaned_data[seal_type]
        seal = {"type": seal_type, "material": material}
        if seal_type == "flat":
            seal = {"type": "flat", "metal": material} if material in METAL_RECORDS else {**seal, "metal": "steel"}
        duty = ("vessel_diameter", "pressure", "temperature", "test_pressure", "insulated")
        thickness = {} if data["cover_thickness"] is None else {"thickness": data["cover_thickness"]}
        return {
            "format": 1,
            "kind": "high_pressure_seal",
            "title": str(SEAL_TYPES[seal_type]),
            **{name: data[name] for name in duty if data[name] is not None},
            "seal": seal,
            "cover": {"material": data["body"], **thickness},
            "flange": {"material": data["body"]},
            "studs": {"material": data["studs"], "tightening": data["tightening"]},
        }


def _is_soft_steel(library: Library, name: str) -> bool:
    strengths = library.steel(name, "seal_ring").yield_strength
    return bool(strengths and max(strengths.values()) <= GREATEST_STEEL_YIELD)
