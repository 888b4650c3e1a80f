"""Replace a case's names with the reference data they stand for."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, TypeVar, cast, get_args

from pydantic import BaseModel

from calculations.case.schema import join, specs
from calculations.case.validation import MAX_ERRORS
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.text import FixedText, Joined, Text
from calculations.kinds.namesakes import compared, flattering
from calculations.provenance import IMPORTED
from materials import lookup
from materials.inline import USUAL_LIFE_HOURS, GasketMaterial, Material, Role

T = TypeVar("T")
Model = TypeVar("Model", bound=BaseModel)

# What an inline material takes from the record of its name, unless it has its own.
_OF_STUD = ("name_en", "min_temperature")
_OF_STEEL = (*_OF_STUD, "steel_class")
_OF_GASKET = (*_OF_STUD, "max_temperature", "max_pressure_smooth", "max_pressure_confined", "elastomer")


class Resolver:
    """Gathers every unknown name, so that one refusal lists them all.

    An inline material takes the limits of the record of its name. `overstated` lists those that are better than it.
    """

    def __init__(self, library: lookup.Library | None = None) -> None:
        self._library = library
        self._errors: list[Notice] = []
        self.overstated: list[Notice] = []

    @cached_property
    def library(self) -> lookup.Library:
        return self._library or lookup.current()

    def tentative(self) -> "Resolver":
        """Return a copy of this resolver that ignores lookup errors."""
        return Resolver(self._library)

    def find(self, field: str, question: Callable[[lookup.Library], T], *other_fields: str) -> T | None:
        """Return the answer, or else None, with the error kept for each of the fields that could mend it."""
        try:
            return question(self.library)
        except lookup.NotFoundError as error:
            self._errors += [Notice(name, FixedText(str(error))) for name in (field, *other_fields)]
            return None

    def steel(
        self,
        part: Model,
        path: str,
        role: Role,
        *,
        thickness: float | None = None,
        design_life_hours: float = USUAL_LIFE_HOURS,
    ) -> Model:
        """Return the part with its `material` inline."""
        name = vars(part)["material"]
        if name is None:
            return part
        if isinstance(name, Material):
            record = self.library.namesake(name.name, role, thickness=thickness, design_life_hours=design_life_hours)
            if role in ("vessel", "bolt") and not is_from_record(name):
                part = part.model_copy(
                    update={"material": name.model_copy(update={"namesake": compared(name, record)})}
                )
            if record is None and name.min_temperature is None:
                return self._with_limit_of_any_role(part, vars(part)["material"])
            # The class of a stud steel changes its allowable stress, so it is never assumed.
            return self._beside_record(part, path, record, _OF_STUD if role == "stud" else _OF_STEEL)
        found = self.find(
            f"{path}.material",
            lambda library: library.steel(name, role, thickness=thickness, design_life_hours=design_life_hours),
        )
        return part.model_copy(update={"material": found}) if found else part

    def gasket(self, part: Model, path: str, thickness: float) -> Model:
        """Return the part with its `material` inline."""
        name = vars(part)["material"]
        if isinstance(name, GasketMaterial):
            return self._beside_record(part, path, self.library.gasket_namesake(name.name, thickness), _OF_GASKET)
        found = self.find(f"{path}.material", lambda library: library.gasket(name, thickness))
        return part.model_copy(update={"material": found}) if found else part

    def unknown_names(self, model: type[BaseModel], data: Any, path: str = "") -> list[Notice]:
        """Look up the materials that unvalidated data names, and return all lookup errors so far."""
        for name, spec in specs(model).items() if isinstance(data, dict) else ():
            value, field = data.get(name), join(path, name)
            if spec.label and spec.shape == "material" and isinstance(value, str):
                self.find(field, partial(_any_size, name=value, role=spec.label.role))
            elif spec.shape == "part":
                self.unknown_names(spec.model_for(value), value, field)
            elif spec.shape == "list" and isinstance(value, list):
                for index, item in enumerate(value[:MAX_ERRORS]):
                    self.unknown_names(spec.model_for(item), item, join(field, index))
        return self._errors

    def _with_limit_of_any_role(self, part: Model, entered: Material) -> Model:
        """A grade is as brittle in the cold whichever part it is listed for."""
        records = (self.library.namesake(entered.name, role) for role in get_args(Role))
        limits = [record.min_temperature for record in records if record and record.min_temperature is not None]
        if not limits:
            return part
        return part.model_copy(update={"material": entered.model_copy(update={"min_temperature": max(limits)})})

    def _beside_record(
        self, part: Model, path: str, record: Material | GasketMaterial | None, inherited: tuple[str, ...]
    ) -> Model:
        entered = vars(part)["material"]
        if record is None or entered is record:
            return part
        if not is_from_record(entered) and (better := list(flattering(entered, record))):
            message = Text(
                "The author's figures for “{name}” are better than the reference record's: {list}. "
                "They must be backed by the material's certificate.",
                name=entered.name,
                list=Joined(", ", *better),
            )
            self.overstated.append(Notice(f"{path}.material", message))
        missing = {
            name: getattr(record, name)
            for name in inherited
            if _is_blank(getattr(entered, name)) and not _is_blank(getattr(record, name))
        }
        return part.model_copy(update={"material": entered.model_copy(update=missing)}) if missing else part

    def raise_errors(self) -> None:
        if self._errors:
            raise RefusalError(*self._errors)


def is_from_record(part: Any) -> bool:
    """Return whether a part claims to be a record's frozen values. `calculations.provenance` checks that claim."""
    return bool(part and part.record and part.record.digest != IMPORTED)


def frozen_or(held: Any, current: T) -> T:
    """Return the values that a case holds if they are an earlier version of the same record, and else today's."""
    now = getattr(current, "record", None)
    is_earlier = now and is_from_record(held) and held.record.key == now.key and held.record.digest != now.digest
    return cast(T, held) if is_earlier else current


def _is_blank(value: object) -> bool:
    return value is None or value is False or value == ""


def _any_size(library: lookup.Library, name: str, role: str) -> object:
    return library.gasket(name, 0.0) if role == "gasket" else library.steel(name, cast(Role, role))
