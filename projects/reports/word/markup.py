"""WordprocessingML as text. Every word passes through `escaped`."""

import re
from xml.sax.saxutils import escape

from calculations.engine.layout import Fence, Fraction, Literal, Node, Power, Root, Row, Symbol
from projects.reports.content.blocks import CENTRE, LEFT, RIGHT, Spans, Tone, spans

RED = "B30D0D"
COLOURS = {"pass": "0D6126", "reserved": "A86600", "fail": RED}
TONES: dict[Tone, str] = {
    "plain": "",
    "strong": "<w:b/>",
    "alarm": f'<w:b/><w:color w:val="{RED}"/>',
    "quiet": '<w:color w:val="595959"/>',
    "note": '<w:sz w:val="18"/>',
}
ALIGNMENTS = {LEFT: "left", CENTRE: "center", RIGHT: "right"}
KEEP_WITH_NEXT = "<w:keepNext/>"
TAB = "<w:r><w:tab/></w:r>"

_NOT_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def printable(words: str) -> str:
    return _NOT_XML.sub("\ufffd", words)


def escaped(words: str) -> str:
    return escape(printable(words))


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def size(points: float) -> str:
    return f'<w:sz w:val="{round(2 * points)}"/>'


def aligned(align: float) -> str:
    return f'<w:jc w:val="{ALIGNMENTS[align]}"/>'


def paragraph(runs: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'


def run(words: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escaped(words)}</w:t></w:r>' if words else ""


def runs(content: Spans, tone: Tone = "plain") -> str:
    """Symbols and numbers in running text are ordinary text with subscripts."""
    look = TONES[tone]
    return "".join(run(span, look) if isinstance(span, str) else _linear(span, look) for span in spans(content))


def field(instruction: str, shown: str = "", look: str = "") -> str:
    code = f'<w:r><w:rPr>{look}</w:rPr><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    mark = f'<w:r><w:rPr>{look}</w:rPr><w:fldChar w:fldCharType="{{}}"/></w:r>'.format
    return mark("begin") + code + mark("separate") + run(shown, look) + mark("end")


def math(node: Node) -> str:
    """Office Math, which Word's equation editor opens."""
    match node:
        case Literal(words):
            return _math_run(words)
        case Symbol(base, sub, sup):
            return _scripted(_math_run(base, italic=base.isalpha()), _math_run(sub), _math_run(sup))
        case Row(items):
            return "".join(map(math, items))
        case Fence(left, inner, right):
            marks = f'<m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr>'
            return f"<m:d>{marks}<m:e>{math(inner)}</m:e></m:d>"
        case Fraction(numerator, denominator):
            return f"<m:f><m:num>{math(numerator)}</m:num><m:den>{math(denominator)}</m:den></m:f>"
        case Root(inner):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{math(inner)}</m:e></m:rad>'
        case Power(Symbol(base, sub, ""), exponent):
            return _scripted(math(Symbol(base, "", "")), _math_run(sub), math(exponent))
        case Power(base, exponent):
            return _scripted(math(base), "", math(exponent))


def _math_run(words: str, *, italic: bool = False) -> str:
    """Upright words are "normal text": there a decimal comma gets no space, and no letter is read as a command."""
    upright = "" if italic or words.isdecimal() else "<m:rPr><m:nor/></m:rPr>"
    return f'<m:r>{upright}{_MATH_FONT}<m:t xml:space="preserve">{escaped(words)}</m:t></m:r>' if words else ""


def _scripted(base: str, sub: str, sup: str) -> str:
    if not sub and not sup:
        return base
    tag = "m:s" + "Sub" * bool(sub) + "Sup" * bool(sup)
    return f"<{tag}><m:e>{base}</m:e>{sub and f'<m:sub>{sub}</m:sub>'}{sup and f'<m:sup>{sup}</m:sup>'}</{tag}>"


def _linear(node: Node, look: str) -> str:
    lowered, raised = (f'{look}<w:vertAlign w:val="{place}script"/>' for place in ("sub", "super"))
    match node:
        case Literal(words):
            return run(words, look)
        case Symbol(base, sub, sup):
            return run(base, '<w:rStyle w:val="Emphasis"/>' + look) + run(sub, lowered) + run(sup, raised)
        case Row(items):
            return "".join(_linear(item, look) for item in items)
        case Power(base, Literal(exponent)):
            return _linear(base, look) + run(exponent, raised)
    return f"<m:oMath>{math(node)}</m:oMath>"
