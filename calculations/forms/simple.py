"""Fields for the small forms that stand outside the workbench."""

from collections.abc import Mapping

from django import forms

from calculations.engine.quantity import Quantity
from calculations.engine.text import Joined, Text
from calculations.forms.numbers import NumberField
from materials.inline import Role
from materials.lookup import Library

USUAL_STUD_STEEL = "25Х1МФ КП590"


def number_field(quantity: Quantity, *, required: bool = True) -> NumberField:
    label = Joined(", ", quantity.name, quantity.unit) if quantity.unit.message else quantity.name
    return NumberField(unit=quantity.unit, label=str(label), required=required)


def choice_field(label: Text, choices: Mapping[str, Text | str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=str(label), choices=[(key, str(name)) for key, name in choices.items()])


def steel_field(label: Text, library: Library, role: Role) -> forms.ChoiceField:
    return choice_field(label, {name: name for name in library.names(role)})


def flag_field(label: Text) -> forms.BooleanField:
    return forms.BooleanField(label=str(label), required=False)
