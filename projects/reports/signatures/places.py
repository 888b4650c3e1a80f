"""What a report tells its signers and verifiers about itself, in an entry of the PDF's catalogue.

The places of the stamps travel in the file, so a later version signs an earlier version's report in the right spot.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pydyf

ENTRY = "ZatvorReport"
FORMAT = 1
# Flags of a field and of its widget.
READ_ONLY, PRINTED = 1, 4

# Left, bottom, right and top on the first page, in points.
Rectangle = tuple[float, float, float, float]


class Description(NamedTuple):
    places: Mapping[str, Rectangle]
    draft: bool

    def as_pdf(self) -> str:
        places = " ".join(f"/{step} [{' '.join(f'{n:.2f}' for n in box)}]" for step, box in self.places.items())
        return f"<</Format {FORMAT} /Draft {str(self.draft).lower()} /Places <<{places}>> >>"


def line_name(step: str) -> str:
    return f"{step}_line"


def add_lines(pdf: pydyf.PDF, page: pydyf.Dictionary, rows: Mapping[str, Rectangle]) -> None:
    """Add an empty, read-only text field over each step's row of the title block, for its signer to fill.

    A signature may appear in one place only, and that is the title page.
    """
    fields = []
    for step, row in rows.items():
        field = {"Type": "/Annot", "Subtype": "/Widget", "FT": "/Tx", "T": pydyf.String(line_name(step))}
        # With a state, pyHanko lets no later revision rewrite the field's appearance in place.
        field["AS"] = "/N"
        pdf.add_object(
            pydyf.Dictionary({**field, "Ff": READ_ONLY, "F": PRINTED, "Rect": pydyf.Array(row), "P": page.reference})
        )
        fields.append(pdf.objects[-1].reference)
    page["Annots"] = pydyf.Array([*page.get("Annots", ()), *fields])
    form = pydyf.Dictionary({"Fields": pydyf.Array(fields)})
    pdf.add_object(form)
    pdf.catalog["AcroForm"] = form.reference


def read_description(catalogue: Any) -> Description:
    """Empty for a PDF that is not a report."""
    if f"/{ENTRY}" not in catalogue:
        return Description({}, False)
    entry = catalogue[f"/{ENTRY}"]
    places = {name[1:]: tuple(map(float, box)) for name, box in entry["/Places"].items()}
    return Description(places, bool(entry["/Draft"]))  # type: ignore[arg-type]
