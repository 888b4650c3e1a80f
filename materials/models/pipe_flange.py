"""Pipe flanges of GOST 33259, row 1. A record is one size of one type, with the sizes of all its faces."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from config.lib.numbers import tidy, write_number
from materials.designation import PIPE, Designation, pipe
from materials.inline import STATUSES, CatalogueFlange, Seat
from materials.inline.flange import capped_hub_length
from materials.models.base import figure
from materials.models.flange import FlangeRecord, bolt_count

# The size that stands for those which a face needs beyond the raised face.
_FACE_SIZES = {"smooth": "D2", "male_female": "D4", "tongue_groove": "D4", "ring_groove": "D8"}


class PipeFlange(FlangeRecord):
    """Sizes carry the symbols of the standard's tables."""

    table = "pipe_flanges"
    key_fields = ("type", "diameter", "pn")
    catalogue = PIPE

    type = models.CharField(_("type"), max_length=2, choices=[("01", _("01, flat")), ("11", _("11, weld-neck"))])
    diameter = figure(_("nominal diameter DN"), 10, 4000)
    pn = figure(_("nominal pressure PN, kgf/cm²"), 1, 1000)
    D = figure(_("outer diameter D, mm"))
    D1 = figure(_("bolt circle D1, mm"))
    bore = figure(_("bore, or hole for the pipe, mm"))
    b = figure(_("thickness with the face b, mm"))
    hub_diameter = figure(_("hub at the plate Dm, mm"), optional=True)
    neck_diameter = figure(_("hub at the weld Dn, mm"), optional=True)
    H = figure(_("height H, mm"), optional=True)
    H1 = figure(_("cylindrical end of the hub H1, mm"), optional=True)
    hole_diameter = figure(_("hole diameter, mm"))
    bolt_diameter = figure(_("thread diameter, mm"), 1, 600)
    bolt_count = bolt_count()
    D2 = figure(_("raised face D2, mm"))
    face_height = figure(_("height of the raised face, mm"))
    D3 = figure(_("inside of the tongue D3, mm"), optional=True)
    D4 = figure(_("outside of the tongue or spigot D4, mm"), optional=True)
    D5 = figure(_("inside of the groove D5, mm"), optional=True)
    D6 = figure(_("outside of the groove or recess D6, mm"), optional=True)
    D8 = figure(_("mean diameter of the ring groove D8, mm"), optional=True)
    D9 = figure(_("face around the ring groove D9, mm"), optional=True)
    b2 = figure(_("width of the ring groove b2, mm"), optional=True)
    h3 = figure(_("depth of the ring groove h3, mm"), optional=True)
    mass = figure(_("mass, kg"), 0.01, optional=True)
    # Which of H1, D4 and D8 are less sure than the rest, separated by spaces.
    single_source = models.CharField(_("sizes from a single source"), max_length=20, blank=True, editable=False)

    class Meta:
        verbose_name = _("pipe flange of GOST 33259")
        verbose_name_plural = _("pipe flanges")
        ordering = ["diameter", "pn", "-type"]

    def __str__(self) -> str:
        return f"{write_number(self.diameter)}-{write_number(self.pn)}-{self.type} {_('GOST')} {PIPE}"

    @property
    def nominal_pressure(self) -> float:
        """In MPa, as the standard rounds it."""
        return tidy(self.pn / 10)

    def statuses(self) -> set[str]:
        return {self.status, "single_source"} if self.single_source else {self.status}

    def name(self) -> Designation:
        return Designation("B", self.diameter, self.pn, False, "", PIPE, self.type)

    def offered(self) -> list[Designation]:
        faces = [letter for letter, face in pipe.FACES.items() if getattr(self, _FACE_SIZES[face.pair])]
        return [self.name()._replace(execution=letter) for letter in faces]

    def row(self, name: Designation) -> CatalogueFlange:
        pair = pipe.FACES[str(name.execution)].pair
        provenance = self.provenance()
        if not {"H1", _FACE_SIZES[pair]}.isdisjoint(self.single_source.split()):
            weakest = max(provenance.status, "single_source", key=STATUSES.index)
            provenance = provenance.model_copy(update={"status": weakest})
        inside = min(self.neck_diameter if self.type == "11" else self.bore, self.D3 or self.D)
        gaskets = {"smooth": (self.D2, inside), "male_female": (self.D4, inside), "tongue_groove": (self.D4, self.D3)}
        outer, inner = gaskets.get(pair, (None, None))
        return self._row(
            name,
            pipe_standard=name.standard,
            type=pipe.TYPES[self.type],
            nominal_diameter=self.diameter,
            nominal_pressure=self.nominal_pressure,
            face=pair,
            outer_diameter=self.D,
            thickness=tidy(self.b - self.face_height),
            circle_diameter=self.D1,
            face_diameter=(pair == "ring_groove" and self.D9) or self.D2,
            face_height=self.face_height,
            gasket_outer_diameter=outer,
            gasket_inner_diameter=outer and inner,
            tongue_outer_diameter=self.D4,
            tongue_inner_diameter=self.D3,
            ring_diameter=self.D8 if pair == "ring_groove" else None,
            seat=self._seat(str(name.execution)),
            mass=self.mass,
            provenance=provenance,
            **(self._hub() if self.type == "11" else {"pipe_diameter": self.bore}),
        )

    def _seat(self, face: str) -> Seat:
        match pipe.FACES[face].pair:
            case "male_female":
                return Seat(outer_diameter=self.D6)
            case "tongue_groove":
                return Seat(outer_diameter=self.D6, inner_diameter=self.D5)
            case "ring_groove":
                return Seat(ring_diameter=self.D8, ring_width=self.b2)
        return Seat(outer_diameter=self.D if face == "A" else self.D2)

    def _hub(self) -> dict[str, Any]:
        S_0, S_1 = (tidy((diameter - self.bore) / 2) for diameter in (self.neck_diameter, self.hub_diameter))
        length = tidy(self.H - self.b - self.H1) if self.H1 else None
        return {
            "inner_diameter": self.bore,
            "shell_thickness": S_0,
            "hub_thickness": S_1,
            "hub_length": length and capped_hub_length(length, self.bore, S_0),
            "full_hub_thickness": S_1,
            "full_hub_length": length,
        }
