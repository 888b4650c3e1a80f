"""SVG for diagrams, in presentation attributes only, so that pages and PDF show the same."""

from xml.etree.ElementTree import Element, SubElement, tostring

from django.utils.safestring import SafeString, mark_safe

INK, GREY, GRID, PASS, FAIL = "#1d4e79", "#6b7680", "#d5dbe1", "#1a7340", "#b3261e"
RESERVED = "#855400"


def canvas(width: int, height: int, title: str) -> Element:
    return Element(
        "svg",
        {
            "xmlns": "http://www.w3.org/2000/svg",
            "viewBox": f"0 0 {width} {height}",
            "role": "img",
            "aria-label": title,
            "font-family": "sans-serif",
            "font-size": "13",
        },
    )


def add(parent: Element, tag: str, text: str | None = None, **attributes: str | float) -> Element:
    """Underscores in attribute names become hyphens."""
    worded = {
        name.replace("_", "-"): value if isinstance(value, str) else f"{value:.2f}"
        for name, value in attributes.items()
    }
    element = SubElement(parent, tag, worded)
    element.text = text
    return element


def markup(root: Element) -> SafeString:
    return mark_safe(tostring(root, encoding="unicode"))
