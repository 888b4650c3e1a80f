"""What every catalogue of flanges offers, and the flanges of vessels."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from config.lib.numbers import tidy, write_number
from materials.designation import STANDARDS, Designation, write_designation
from materials.inline import CatalogueFlange, Seat
from materials.models.base import SourcedRecord, figure


def bolt_count() -> Any:
    return models.IntegerField(_("number of bolts"), validators=[MinValueValidator(4), MaxValueValidator(1000)])


class FlangeRecord(SourcedRecord):
    """One size of a catalogue. Its executions differ only in the face."""

    catalogue: Any
    # The nominal one, in mm.
    diameter: Any

    class Meta:
        abstract = True

    def name(self) -> Designation:
        """Return the designation of the first execution."""
        raise NotImplementedError

    def offered(self) -> list[Designation]:
        """Return the designations of the executions whose sizes the record has."""
        raise NotImplementedError

    def row(self, name: Designation) -> CatalogueFlange:
        """Return the execution that a designation of this size names."""
        raise NotImplementedError

    def _row(self, name: Designation, **sizes: Any) -> CatalogueFlange:
        common = {
            "designation": write_designation(name._replace(edition="")),
            "edition": name.edition or None,
            "execution": name.execution,
            "steel": name.steel,
            "ptfe": name.ptfe,
            "provenance": self.provenance(),
            "record": self.reference(),
        }
        bolts = {size: getattr(self, size) for size in ("hole_diameter", "bolt_diameter", "bolt_count")}
        return CatalogueFlange(**common | bolts | sizes)


class Flange(FlangeRecord):
    """A flange of a vessel. Sizes carry the symbols of the standards' tables."""

    table = "flanges"
    key_fields = ("standard", "diameter", "nominal_pressure")

    standard = models.CharField(
        _("standard"), max_length=10, choices=[(number, standard.title) for number, standard in STANDARDS.items()]
    )
    diameter = figure(_("nominal diameter, mm"), 10)
    nominal_pressure = figure(_("nominal pressure, MPa"), 0.01, 100)
    D = figure(_("inner diameter D, mm"))
    D1 = figure(_("outer diameter D1, mm"))
    D2 = figure(_("bolt circle D2, mm"))
    D3 = figure(_("recess or groove D3, mm"))
    D4 = figure(_("raised face D4, mm"))
    a = figure(_("groove width a, mm"))
    D5 = figure(_("spigot or tongue D5, mm"))
    a1 = figure(_("tongue width a1, mm"))
    D6 = figure(_("hub at the weld D6, mm"), optional=True)
    D7 = figure(_("hub at the plate D7, mm"), optional=True)
    b = figure(_("thickness with the face b, mm"), 7)
    H = figure(_("height H, mm"), optional=True)
    S = figure(_("shell of a flat flange S, mm"), optional=True)
    hole_diameter = figure(_("hole diameter, mm"))
    bolt_diameter = figure(_("thread diameter, mm"), 1, 600)
    bolt_count = bolt_count()
    # Kilograms by execution, from the first; None where unknown.
    masses = models.JSONField(_("masses, kg"), default=list, editable=False)

    class Meta:
        verbose_name = _("vessel flange")
        verbose_name_plural = _("vessel flanges")
        ordering = ["diameter", "nominal_pressure", "standard"]

    def __str__(self) -> str:
        return f"{write_number(self.diameter)}-{write_number(self.nominal_pressure)} {self.get_standard_display()}"

    @property
    def catalogue(self) -> str:
        return self.standard

    def name(self) -> Designation:
        return Designation(1, self.diameter, self.nominal_pressure, False, "", self.standard)

    def offered(self) -> list[Designation]:
        return [self.name()._replace(execution=number) for number in self.executions()]

    def executions(self) -> range:
        return STANDARDS[self.standard].executions()

    def row(self, name: Designation) -> CatalogueFlange:
        standard, number = STANDARDS[self.standard], int(name.execution)
        face = standard.face(number)
        # Note 1 to table 1 of GOST 28759.3: PTFE creeps, so its recess is tighter.
        recess, width = (self.D5, self.a1 + 0.6) if name.ptfe else (self.D3, self.a)
        seat = Seat(
            outer_diameter=self.D4 if face.pair == "smooth" else recess,
            inner_diameter=tidy(recess - 2 * width) if face.pair == "tongue_groove" else None,
        )
        wall: dict[str, Any] = {"type": "flat", "shell_thickness": self.S}
        if standard.weld_neck:
            wall = {
                "type": "weld_neck",
                "shell_thickness": (self.D6 - self.D) / 2,
                "hub_thickness": (self.D7 - self.D) / 2,
                "hub_length": self.H - self.b,
            }
        return self._row(
            name._replace(standard=self.standard),
            nominal_pressure=self.nominal_pressure,
            face=face.pair,
            protection=standard.protection(number),
            outer_diameter=self.D1,
            inner_diameter=self.D,
            thickness=self.b - face.height,
            circle_diameter=self.D2,
            gasket_outer_diameter=recess - 1,
            gasket_inner_diameter=round(recess - 2 * width + 1, 3),
            seat=seat,
            mass=self.masses[number - 1] if number <= len(self.masses) else None,
            **wall,
        )
