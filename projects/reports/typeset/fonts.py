"""The bundled fonts: their metrics, and their subsets as PDF objects."""

import io
import json
from collections.abc import Collection, Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path

import pydyf
from django.conf import settings
from fontTools import subset
from fontTools.ttLib import TTFont

# In every subset, so that most reports can reuse the subsets of an earlier one.
COMMON = [*map(chr, range(0x20, 0x7F)), *map(chr, range(ord("А"), ord("я") + 1)), *"ё«»—№°"]


def assets() -> Path:
    return settings.ASSETS_DIR / "static" / "reports"


class Face:
    """A bundled font. A character's code in the PDF does not depend on the subset, so text is encoded at once."""

    def __init__(self, file_name: str) -> None:
        self.file_name = file_name
        self.name = "Zatvor" + file_name.removesuffix(".ttf").replace("-", "")

    @property
    def path(self) -> Path:
        return assets() / "fonts" / self.file_name

    def open(self) -> TTFont:
        font = TTFont(io.BytesIO(self.path.read_bytes()), recalcBBoxes=False, recalcTimestamp=False)
        # Reading the glyphs' real names takes longer than all the rest.
        font.setGlyphOrder([".notdef", *(f"g{index}" for index in range(1, font["maxp"].numGlyphs))])
        return font

    @cached_property
    def advances(self) -> dict[str, float]:
        """The width of each character that the font has, in ems."""
        font = self.open()
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}

    @cached_property
    def codes(self) -> dict[int, int]:
        """Unicode -> two-byte code, for the characters beyond U+FFFF. They take the codes of the surrogates."""
        return {point: 0xD800 + n for n, point in enumerate(sorted(p for p in map(ord, self.advances) if p > 0xFFFF))}

    def encoded(self, words: str) -> str:
        return words.translate(self.codes).encode("utf-16-be", "surrogatepass").hex()

    def embed(self, pdf: pydyf.PDF, used: Collection[int]) -> bytes:
        """Add a subset with the `used` codes to the file, and return its reference."""
        points = {code: point for point, code in self.codes.items()}
        characters = tuple((code, chr(points.get(code, code))) for code in sorted({*used, *map(ord, COMMON)}))
        program, glyphs, bounds, slope = _subset(self, characters)

        def add(item: pydyf.Object) -> bytes:
            pdf.add_object(item)
            return item.reference

        def stream(content: bytes, **entries: int) -> bytes:
            return add(pydyf.Stream([content], entries, compress=True))

        name = f"/ZATVOR+{self.file_name.removesuffix('.ttf')}"
        descriptor = {
            "Type": "/FontDescriptor",
            "FontName": name,
            "Flags": 4,
            "FontBBox": pydyf.Array(bounds),
            "ItalicAngle": slope,
            "Ascent": 890,
            "Descent": -215,
            "CapHeight": 660,
            "StemV": 80,
            "FontFile2": stream(program, Length1=len(program)),
        }
        descendant = {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": "<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>",
            "FontDescriptor": add(pydyf.Dictionary(descriptor)),
            "CIDToGIDMap": stream(glyphs),
            "W": pydyf.Array(f"{code} [{1000 * self.advances[character]:.1f}]" for code, character in characters),
        }
        composite = {
            "Type": "/Font",
            "Subtype": "/Type0",
            "BaseFont": name,
            "Encoding": "/Identity-H",
            "DescendantFonts": pydyf.Array([add(pydyf.Dictionary(descendant))]),
            "ToUnicode": stream(_unicode_map(characters)),
        }
        return add(pydyf.Dictionary(composite))


REGULAR = Face("LiberationSerif-Regular.ttf")
ITALIC = Face("LiberationSerif-Italic.ttf")
BOLD = Face("LiberationSerif-Bold.ttf")
SANS = Face("LiberationSans-Regular.ttf")
# The nearest to the sloped lettering of drawings.
LETTERING = Face("LiberationSans-Italic.ttf")
FALLBACK = Face("DejaVuSerif.ttf")
# It alone has ⌀, ∅ and many other technical signs.
SIGNS = Face("DejaVuSans.ttf")
FACES = {face.name: face for face in (REGULAR, FALLBACK, SIGNS, ITALIC, BOLD, SANS, LETTERING)}
REPLACEMENT = "\N{REPLACEMENT CHARACTER}"


@cache
def face_for(character: str, preferred: Face = REGULAR) -> Face | None:
    """Return the preferred font if it has the character, else another bundled font that has it."""
    return next((face for face in (preferred, *FACES.values()) if character in face.advances), None)


def missing_from_fonts(*data: object) -> str:
    """Return each character of some texts, or of structures that hold texts, that no bundled font has."""
    characters = dict.fromkeys(json.dumps(data, ensure_ascii=False, default=str))
    return "".join(character for character in characters if not (character.isspace() or face_for(character)))


def drawable(words: str) -> str:
    """Return the words with a visible mark for each character that no bundled font has."""
    return "".join(c if face_for(c) else " " if c.isspace() else REPLACEMENT for c in words)


@lru_cache(maxsize=32)
def _subset(face: Face, characters: tuple[tuple[int, str], ...]) -> tuple[bytes, bytes, list[int], int]:
    """The font program, the map from codes to its glyphs, its bounding box and its slope."""
    font = face.open()
    # Removed first: the subsetter would spend most of its time parsing them, only to drop them.
    for table in {"GSUB", "GPOS", "GDEF", "MATH", "kern", "FFTM"}.intersection(font.keys()):
        del font[table]
    subsetter = subset.Subsetter(subset.Options(hinting=False, notdef_outline=True, prune_unicode_ranges=False))
    subsetter.populate(unicodes=[ord(character) for _code, character in characters])
    subsetter.subset(font)
    glyphs, names = bytearray(2 * characters[-1][0] + 2), font.getBestCmap()
    for code, character in characters:
        glyphs[2 * code : 2 * code + 2] = font.getGlyphID(names[ord(character)]).to_bytes(2)
    program, head = io.BytesIO(), font["head"]
    font.save(program)
    bounds = [1000 * edge // head.unitsPerEm for edge in (head.xMin, head.yMin, head.xMax, head.yMax)]
    return program.getvalue(), bytes(glyphs), bounds, int(font["post"].italicAngle)


def _unicode_map(characters: Sequence[tuple[int, str]]) -> bytes:
    """What lets a reader search and copy the text."""
    entries = "".join(
        f"1 beginbfchar <{code:04x}> <{c.encode('utf-16-be').hex()}> endbfchar\n" for code, c in characters
    )
    return (
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
        f"1 begincodespacerange <0000> <ffff> endcodespacerange\n{entries}"
        "endcmap CMapName currentdict /CMap defineresource pop end end"
    ).encode()
