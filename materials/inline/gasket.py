"""A gasket's material as a case holds it."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from materials.inline.base import Named, Provenance, RecordRef, Size
from materials.inline.gasket_figures import AnnexG, En13555
from materials.inline.materials import ExpansionTable, TemperatureLimit

_Stress = Annotated[float, Field(strict=True, gt=0, le=2000)]


class GasketMaterial(Named):
    """A gasket's factors. Every code reads `m` and `seating_stress`; a code that needs more asks for it."""

    form: Literal["soft", "metal", "ring"]
    m: Annotated[float, Field(strict=True, ge=0, le=20)]
    seating_stress: Annotated[float, Field(strict=True, ge=0, le=1000)]
    allowable_pressure: _Stress | None = None
    compression_factor: Annotated[float, Field(strict=True, gt=0, le=1)] | None = None
    modulus: Annotated[float, Field(strict=True, ge=0.5, le=500_000)] | None = None
    # Rubber: the modulus is multiplied by 1 + b/2h.
    shape_dependent_modulus: StrictBool = False
    # The thicknesses that the figures are given for.
    thickness_from: Size | None = None
    thickness_up_to: Size | None = None
    # °C. Hotter service breaks the rule `gasket_temperature`; colder service gets the reservation `cold_service`.
    max_temperature: TemperatureLimit | None = None
    min_temperature: TemperatureLimit | None = None
    # MPa, for the rule `gasket_pressure_limit`: on a smooth face, and in a recess or groove.
    max_pressure_smooth: _Stress | None = None
    max_pressure_confined: _Stress | None = None
    # Rubber or vegetable fibre, which bears much less than other soft gaskets.
    elastomer: StrictBool = False
    # MPa at assembly. The window of tightening takes these in place of its own shares of [q] and y.
    target_stress: _Stress | None = None
    greatest_stress: _Stress | None = None
    # What EN 1591-1 reads. With `en_1591_only`, `m` and `seating_stress` are not those that other codes mean.
    annex_g: AnnexG | None = None
    en_13555: En13555 | None = None
    expansion: ExpansionTable | None = None
    en_1591_only: StrictBool = False
    provenance: Provenance | None = None
    record: RecordRef | None = None
