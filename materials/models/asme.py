"""Flanges of ASME B16.5 and the spiral-wound gaskets and rings of ASME B16.20 that fit them."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from config.lib.numbers import tidy
from materials.designation import ASME, Designation, asme
from materials.inline import CatalogueFlange, Seat
from materials.models.base import SourcedRecord, figure
from materials.models.fasteners import INCH
from materials.models.flange import FlangeRecord, bolt_count


class AsmeSize(SourcedRecord):
    key_fields = ("nps", "pressure_class")

    nps = figure(_("size NPS, inches"), 0.125, 100)
    pressure_class = figure(_("pressure class"), 25, 5000)
    diameter = figure(_("nominal diameter DN"), 6, 4000)

    class Meta:
        abstract = True
        ordering = ["nps", "pressure_class"]

    def __str__(self) -> str:
        return f"NPS {asme.write_inches(self.nps)} Class {self.pressure_class:g}"


class AsmeFlange(AsmeSize, FlangeRecord):
    """A weld-neck flange. The blind flange and the ring-joint one have the same outer diameter, bolts and plate."""

    table = "asme_flanges"
    catalogue = ASME

    outer_diameter = figure(_("outer diameter O, mm"))
    circle_diameter = figure(_("bolt circle W, mm"))
    thickness = figure(_("plate without the face tf, mm"))
    length = figure(_("length without the face Y, mm"))
    hub_diameter = figure(_("hub at the plate X, mm"))
    pipe_diameter = figure(_("hub at the weld A, mm"))
    face_diameter = figure(_("raised face R, mm"))
    face_height = figure(_("height of the raised face, mm"))
    hole_diameter = figure(_("hole diameter, mm"))
    stud_size = figure(_("stud diameter, inches"), 0.25, 8)
    bolt_count = bolt_count()

    class Meta(AsmeSize.Meta):
        verbose_name = _("flange of ASME B16.5")
        verbose_name_plural = _("ASME flanges")

    @property
    def bolt_diameter(self) -> float:
        return tidy(self.stud_size * INCH)

    def name(self) -> Designation:
        return Designation(asme.RAISED_FACE, self.nps, self.pressure_class, False, "", ASME, asme.WELD_NECK)

    def offered(self) -> list[Designation]:
        kinds = (asme.WELD_NECK, asme.BLIND)
        return [self.name()._replace(execution=face, type=kind) for face in asme.FACES for kind in kinds]

    def gasket_identity(self) -> tuple[float, float]:
        """Return the size and class of this flange's gasket. Small flanges of class 900 are those of class 1500."""
        return self.nps, 1500 if self.pressure_class == 900 and self.nps <= 2.5 else self.pressure_class

    def row(self, name: Designation) -> CatalogueFlange:
        same = ("outer_diameter", "circle_diameter", "thickness", "hub_diameter", "pipe_diameter")
        face: dict[str, Any] = {"face": "ring_groove", "seat": Seat()}
        if name.execution == asme.RAISED_FACE:
            face = {"face": "smooth", "seat": Seat(outer_diameter=self.face_diameter)}
            face |= {"face_diameter": self.face_diameter, "face_height": self.face_height}
        return self._row(
            name,
            pipe_standard=ASME,
            type="weld_neck",
            blind=name.type == asme.BLIND or None,
            nominal_diameter=self.diameter,
            pressure_class=round(self.pressure_class),
            full_hub_length=tidy(self.length - self.thickness),
            **{size: getattr(self, size) for size in same},
            **face,
        )


class AsmeGasket(AsmeSize):
    table = "asme_gaskets"

    inner_diameter = figure(_("inside of the winding, mm"))
    outer_diameter = figure(_("outside of the winding, mm"))
    centring_ring = figure(_("outside of the centring ring, mm"))

    class Meta(AsmeSize.Meta):
        verbose_name = _("spiral-wound gasket of ASME B16.20")
        verbose_name_plural = _("ASME gasket sizes")

    def proposal(self) -> dict[str, Any]:
        """Return the fields that this gasket adds to a catalogue flange."""
        return {
            "gasket_outer_diameter": self.outer_diameter,
            "gasket_inner_diameter": self.inner_diameter,
            "gasket_provenance": self.provenance(),
        }


class AsmeRing(AsmeSize):
    table = "asme_rings"

    number = models.CharField(_("ring number"), max_length=10)
    pitch_diameter = figure(_("mean diameter of the ring, mm"))
    width = figure(_("width of the ring, mm"))
    oval_height = figure(_("height of an oval ring, mm"))
    octagonal_height = figure(_("height of an octagonal ring, mm"))

    class Meta(AsmeSize.Meta):
        verbose_name = _("ring of ASME B16.20")
        verbose_name_plural = _("ASME rings")

    def proposal(self) -> dict[str, Any]:
        """Return the fields that this ring adds to a ring-joint flange. The groove is known only through it."""
        return {
            "gasket_outer_diameter": tidy(self.pitch_diameter + self.width),
            "gasket_inner_diameter": tidy(self.pitch_diameter - self.width),
            "gasket_provenance": self.provenance(),
            "ring_number": self.number,
            "ring_heights": {"oval": self.oval_height, "octagonal": self.octagonal_height},
            "seat": Seat(ring_diameter=self.pitch_diameter, ring_width=self.width),
        }
