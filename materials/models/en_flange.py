"""Weld-neck flanges of EN 1092-1, type 11, with a raised face."""

from django.utils.translation import gettext_lazy as _

from config.lib.numbers import tidy, write_number
from materials.designation import EN, Designation, en
from materials.inline import CatalogueFlange, Seat
from materials.models.base import figure
from materials.models.flange import FlangeRecord, bolt_count


class EnFlange(FlangeRecord):
    """Sizes carry the symbols of the standard's tables."""

    table = "en_flanges"
    key_fields = ("diameter", "pn")
    catalogue = EN

    diameter = figure(_("nominal diameter DN"), 10, 4000)
    pn = figure(_("nominal pressure PN, bar"), 1, 1000)
    D = figure(_("outer diameter D, mm"))
    K = figure(_("bolt circle K, mm"))
    C2 = figure(_("thickness with the face C2, mm"))
    H2 = figure(_("length with the face H2, mm"), optional=True)
    N1 = figure(_("hub at the plate N1, mm"), optional=True)
    A = figure(_("hub at the weld A, mm"))
    d1 = figure(_("raised face d1, mm"))
    face_height = figure(_("height of the raised face, mm"))
    hole_diameter = figure(_("hole diameter, mm"))
    bolt_diameter = figure(_("thread diameter, mm"), 1, 600)
    bolt_count = bolt_count()

    class Meta:
        verbose_name = _("flange of EN 1092-1")
        verbose_name_plural = _("EN flanges")
        ordering = ["diameter", "pn"]

    def __str__(self) -> str:
        return f"DN {write_number(self.diameter)} PN {write_number(self.pn)} EN {EN}"

    @property
    def nominal_pressure(self) -> float:
        return tidy(self.pn / 10)

    def name(self) -> Designation:
        return Designation(en.RAISED_FACE, self.diameter, self.pn, False, "", EN, en.WELD_NECK)

    def offered(self) -> list[Designation]:
        return [self.name()]

    def row(self, name: Designation) -> CatalogueFlange:
        return self._row(
            name,
            pipe_standard=EN,
            type="weld_neck",
            nominal_diameter=self.diameter,
            nominal_pressure=self.nominal_pressure,
            face="smooth",
            outer_diameter=self.D,
            circle_diameter=self.K,
            thickness=tidy(self.C2 - self.face_height),
            pipe_diameter=self.A,
            hub_diameter=self.N1,
            full_hub_length=self.H2 and tidy(self.H2 - self.C2),
            face_diameter=self.d1,
            face_height=self.face_height,
            gasket_outer_diameter=self.d1,
            gasket_inner_diameter=self.A,
            seat=Seat(outer_diameter=self.d1),
        )
