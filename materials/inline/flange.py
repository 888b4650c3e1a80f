"""A catalogue flange as a case holds it, and the sizes that follow from its pipe."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field, StrictBool

from config.lib.names import astm_keys, readings_of
from config.lib.numbers import write_number
from materials.designation import STANDARDS, pipe
from materials.designation.base import ASME, EN, Pair, Side, catalogue_of, citation
from materials.inline.base import Frozen, Name, Provenance, RecordRef, Size, Words

# A case and the catalogue name these alike.
FLANGE_SIZES = ("inner_diameter", "outer_diameter", "thickness", "shell_thickness", "hub_thickness", "hub_length")
# The case's name -> the catalogue's.
BOLT_SIZES = {"diameter": "bolt_diameter", "count": "bolt_count", "circle_diameter": "circle_diameter"}
# The charts of the hub factors end at these values of l/√(D·S0) and S1/S0.
LONGEST_HUB, THICKEST_HUB = 2, 5
# Sizes that differ by less, in mm, are the same: a stud of 5/8 inch is typed as 15.88.
SAME_SIZE = 0.01


class Pipe(NamedTuple):
    outer_diameter: float
    wall: float

    def __str__(self) -> str:
        return f"{write_number(self.outer_diameter)}×{write_number(self.wall)}"

    @classmethod
    def of(cls, inner_diameter: float, wall: float) -> "Pipe":
        return cls(round(inner_diameter + 2 * wall, 6), wall)


class Seat(Frozen):
    """Where the gasket lies on a pair of faces; both flanges of a pair have the same. A size that is lacking is None.

    A smooth face and a recess have only `outer_diameter`, and a groove has both diameters.
    """

    outer_diameter: Size | None = None
    inner_diameter: Size | None = None
    # The mean diameter and the width of a ring groove; for ASME B16.5, those of the tabulated ring.
    ring_diameter: Size | None = None
    ring_width: Size | None = None


class CatalogueFlange(Frozen):
    """One execution of a catalogue flange, in the names that a case uses, with the gasket proposed for it.

    A size is None where the table lacks it, or where it follows from a pipe that has not been given.
    """

    designation: Name
    type: Literal["weld_neck", "flat"]
    # A number for a vessel flange, and the face's letter for a pipe flange.
    execution: int | Annotated[Words, Field(max_length=3)]
    # MPa. An ASME flange has a class instead.
    nominal_pressure: Size | None = None
    face: Pair
    protection: Literal["lining", "cladding"] | None = None
    outer_diameter: Size
    inner_diameter: Size | None = None
    thickness: Size
    shell_thickness: Size | None = None
    hub_thickness: Size | None = None
    hub_length: Size | None = None
    circle_diameter: Size
    hole_diameter: Size
    bolt_diameter: Size
    bolt_count: int
    gasket_outer_diameter: Size | None = None
    gasket_inner_diameter: Size | None = None
    seat: Seat = Seat()
    # Kilograms.
    mass: Size | None = None
    # The steel that the designation names, if any, and whether it asks for a PTFE gasket (Ф).
    steel: Words = ""
    ptfe: StrictBool = False
    # The year that the designation cites, if it is not that of the table.
    edition: Annotated[Words, Field(pattern="^[0-9]{2,4}$")] | None = None
    provenance: Provenance
    record: RecordRef | None = None

    # Only pipe flanges have the rest.
    pipe_standard: Literal["33259", "12820", "12821", "B16.5", "1092-1"] | None = None
    nominal_diameter: Size | None = None
    pressure_class: int | None = None
    blind: StrictBool | None = None
    # The hole for the pipe in a flat flange, or the outer diameter of an ASME or EN flange's pipe.
    pipe_diameter: Size | None = None
    hub_diameter: Size | None = None
    # The hub as it is made. `hub_length` and `hub_thickness` are capped where the hub factors end.
    full_hub_length: Size | None = None
    full_hub_thickness: Size | None = None
    face_diameter: Size | None = None
    face_height: Size | None = None
    # A metal or spiral-wound gasket takes these sizes on any flat face.
    tongue_outer_diameter: Size | None = None
    tongue_inner_diameter: Size | None = None
    ring_diameter: Size | None = None
    # The ring of ASME B16.20 for a ring-joint flange, and its height by its section: oval or octagonal.
    ring_number: Words | None = None
    ring_heights: dict[Literal["oval", "octagonal"], Size] | None = None
    gasket_provenance: Provenance | None = None

    @property
    def standard(self) -> str:
        """The standard that the designation names."""
        return self.pipe_standard or ("28759.3" if self.type == "weld_neck" else "28759.2")

    @property
    def catalogue(self) -> str:
        """The standard whose table holds the sizes."""
        return catalogue_of(self.standard)

    @property
    def is_pipe_flange(self) -> bool:
        return self.pipe_standard is not None

    @property
    def needs_pipe(self) -> bool:
        return self.pipe_diameter is not None

    @property
    def fixes_pipe_diameter(self) -> bool:
        """Whether the neck is made for one outer diameter of pipe, so that the wall alone need be given."""
        return self.standard in (ASME, EN)

    @property
    def rating(self) -> float:
        """The class or the nominal pressure, which orders the flanges of one catalogue."""
        return self.pressure_class or self.nominal_pressure or 0

    @property
    def side(self) -> Side | None:
        if isinstance(self.execution, int):
            return STANDARDS["28759.3" if self.type == "weld_neck" else "28759.2"].face(self.execution).side
        return pipe.FACES[self.execution].side if self.execution in pipe.FACES else None

    @property
    def named(self) -> str:
        """The designation with the edition that the user cited."""
        if not self.edition:
            return self.designation
        return self.designation.replace(citation(self.standard), citation(self.standard, self.edition))

    def gasket_sizes(self, form: str, ring_width: float | None = None) -> tuple[float, float] | None:
        """Return the outer and inner diameters proposed for a gasket of this form, if the table gives them."""
        outer, inner = self.gasket_outer_diameter, self.gasket_inner_diameter
        if self.ring_diameter and ring_width:
            outer, inner = round(self.ring_diameter + ring_width, 6), round(self.ring_diameter - ring_width, 6)
        elif form == "metal" and self.catalogue == "33259" and self.face != "ring_groove":
            outer, inner = self.tongue_outer_diameter, self.tongue_inner_diameter
        elif form == "soft" and self.standard == ASME and self.face == "smooth":
            # The table's diameters are a winding's. A sheet gasket covers the raised face from the pipe outwards.
            outer, inner = self.face_diameter, self.pipe_diameter
        return (outer, inner) if outer and inner else None

    def takes(self, pipe: Pipe) -> bool:
        """Return whether the pipe is one of this nominal size."""
        if self.pipe_diameter is None or not 0.01 <= pipe.wall < pipe.outer_diameter / 2 - 0.01:
            return False
        excess = pipe.outer_diameter - self.pipe_diameter
        if self.fixes_pipe_diameter:
            # Tables and people round the inch diameters differently.
            return abs(excess) <= max(1, 0.01 * self.pipe_diameter) and pipe.wall < self.pipe_diameter / 2 - 0.01
        # A flat flange is bored for the metric and inch pipes of its size, while the table holds one of those holes.
        return -max(2, 0.06 * self.pipe_diameter) <= excess <= max(4, min(0.1 * self.pipe_diameter, 15))

    def on_pipe(self, pipe: Pipe) -> "CatalogueFlange":
        """Return the flange with the sizes that follow from a pipe that it `takes`."""
        S_0 = pipe.wall
        if not (self.pipe_diameter and self.hub_diameter and self.full_hub_length):
            outer = self.pipe_diameter if self.pipe_diameter and self.fixes_pipe_diameter else pipe.outer_diameter
            sizes = {"inner_diameter": round(outer - 2 * S_0, 6)}
        else:
            D = round(self.pipe_diameter - 2 * S_0, 6)
            S_1 = round((self.hub_diameter - D) / 2, 6)
            sizes = {
                "inner_diameter": D,
                "full_hub_thickness": S_1,
                "hub_thickness": _capped(S_1, THICKEST_HUB, S_0),
                "hub_length": capped_hub_length(self.full_hub_length, D, S_0),
            }
        return self.model_copy(update={**sizes, "shell_thickness": S_0})

    def fitted(self, inner_diameter: float, shell_thickness: float) -> "CatalogueFlange":
        """Return the flange on the pipe of these sizes, or unchanged if it needs none or does not take that one."""
        pipe = Pipe.of(inner_diameter, shell_thickness)
        return self.on_pipe(pipe) if self.takes(pipe) else self

    def differing(self, flange: Mapping[str, Any], bolts: Mapping[str, Any]) -> list[str]:
        """Return the names of what a case has changed. A size that the table lacks is no change."""
        bore, wall = flange.get("inner_diameter"), flange.get("shell_thickness")
        row = self.fitted(bore, wall) if isinstance(bore, int | float) and isinstance(wall, int | float) else self
        names = ["type"] if flange.get("type") != self.type or self.blind else []
        if row.inner_diameter is None:
            names.append("inner_diameter")
        # Most sizes are exactly the table's, which is quicker to see.
        sizes = vars(row)
        names += [n for n in FLANGE_SIZES if flange.get(n) != sizes[n] and not _is_same(flange.get(n), sizes[n])]
        names += [
            f"bolts.{ours}"
            for ours, theirs in BOLT_SIZES.items()
            if bolts.get(ours) != sizes[theirs] and not _is_same(bolts.get(ours), sizes[theirs])
        ]
        return [*names, "material"] if self.steel and not self.is_of(flange.get("material") or "") else names

    def is_of(self, material: Any) -> bool:
        """Return whether a material, named or inline, is the steel that the designation names."""
        grade = str(material.get("name") if isinstance(material, dict) else getattr(material, "name", material))
        if self.steel == grade:
            return True
        own, other = readings_of(self.steel), readings_of(grade)
        return not ({*own}.isdisjoint((*other, *astm_keys(grade))) and {*other}.isdisjoint(astm_keys(self.steel)))


def capped_hub_length(length: float, D: float, S_0: float) -> float:
    return _capped(length, LONGEST_HUB, math.sqrt(D * S_0))


def _capped(size: float, ratio: float, base: float) -> float:
    """Return the size, or else the greatest one in whole micrometres that is at most `ratio` times `base`."""
    if size / base <= ratio:
        return size
    cap = round(ratio * base, 3)
    return cap if cap / base <= ratio else round(cap - 0.001, 3)


def _is_same(entered: Any, tabulated: float | None) -> bool:
    return tabulated is None or (isinstance(entered, int | float) and abs(entered - tabulated) < SAME_SIZE)
