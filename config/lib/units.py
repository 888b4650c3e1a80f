"""Units as engineers write them, and their conversion to the ones that the program calculates in."""

import math
import re
import unicodedata
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.numbers import MAX_LENGTH, parse_number, tidy

KGF = 9.80665
LBF = 4.4482216152605
INCH = 25.4
HOURS_IN_A_YEAR = 8760
ATMOSPHERE = 0.101325

# Latin letters that look like Cyrillic ones become those, and signs of multiplication and powers are dropped.
# Windows-1251 has no "²", so a spreadsheet saves «см?».
_FOLD = str.maketrans("abcehkmoptxy?", "авсенкмортху2", " .·⋅∙•*×^-−")
_GAUGE = re.compile(r"[\s,(]*(изб(ыт(очное)?)?\.?|g|gauge|(?<=[\s(])и)\)?$", re.IGNORECASE)
# A Russian «а» must stand apart, since «бара» is only a form of «бар».
ABSOLUTE = re.compile(r"[\s,(]*(абс(олютн\w+)?\.?|abs(olute)?\.?|a|(?:(?<=[\s(])|(?<=^ат)|^)а)\)?$", re.IGNORECASE)
# A word that goes on with a dash or a number is a tag or a volume: «в К-101», «т. 2».
_LOOSELY_NAMED = r"(?:[,:(\[—–]|\b(?:в|по|in|градусах|degrees)\s)\s*({})(?![\w/]|-|\.? ?[0-9])"
_LOOSE_FORCE = (
    r"тонн(?:ах?|ы|о)?|т|кг|килограмм\w*|(?:кило|мега)ньютон\w*|фунт\w*|t|kg|ton(?:ne)?s?|kilonewtons?|pounds?"
)


class Scale(NamedTuple):
    factor: float
    offset: float = 0.0

    def convert(self, value: float) -> float:
        """Return the value in the program's unit. Raises ValueError with a message."""
        if self == (1, 0):
            return value
        # Rounded to drop the noise of binary arithmetic: 25 bar is 2.5 MPa exactly.
        converted = tidy(value * self.factor + self.offset)
        if not math.isfinite(converted):
            raise ValueError(_("The number is too large."))
        return converted


def _fold(unit: str) -> str:
    return unicodedata.normalize("NFKC", re.sub("[º˚⁰]", "°", unit)).casefold().translate(_FOLD)


class Units(dict[str, Scale]):
    """The units of one kind of quantity by their folded spellings, the program's own first.

    A key of `scales` lists the spellings of one unit: its English name, its Russian name, and any others. `loose` is
    a pattern of words that suggest another unit than the program's, but are not converted, such as «тоннах».
    With `gauge`, a unit may be marked as gauge. With `absolute`, one marked as absolute is converted to gauge.
    """

    def __init__(
        self, scales: dict[str, float | Scale], *, gauge: bool = False, absolute: bool = False, loose: str = ""
    ) -> None:
        super().__init__(
            (_fold(name), scale if isinstance(scale, Scale) else Scale(scale))
            for names, scale in scales.items()
            for name in names.split()
        )
        self.scales, self._gauge, self.takes_absolute = scales, gauge, absolute
        self._loose = loose and re.compile(_LOOSELY_NAMED.format(loose), re.IGNORECASE)
        self.names = [(names.split() * 2)[:2] for names in scales]

    def scale(self, unit: str) -> Scale | None:
        """Return None if this is not a unit of the quantity."""
        scale = self.get(_fold(unit))
        if not scale and self._gauge:
            scale = self.get(_fold(_GAUGE.sub("", unit)))
        if not scale and self.takes_absolute and (plain := self.get(_fold(ABSOLUTE.sub("", unit)))):
            scale = Scale(plain.factor, -ATMOSPHERE)
        return scale

    def loosely_named(self, text: str) -> str:
        """Return the word by which a text such as «Нагрузки в тоннах» suggests a unit, or ""."""
        return found[1] if self._loose and (found := self._loose.search(text)) else ""

    def listed(self, language: str | None) -> list[str]:
        """Return one name for each unit."""
        names = [russian if language == "ru" else english for english, russian in self.names]
        mark = "абс." if language == "ru" else "abs."
        return names + [f"{name} {mark}" for name in names if self.takes_absolute]


_LOOSE_PRESSURE = r"ата|bara|psia|bars|(?:кило)?паскал\w*|килограмм\w*|кгс?|фунт\w*|(?:kilo)?pascals?|atmospheres?"
# Also for stresses, which cannot be absolute.
PRESSURE = Units(
    {
        "MPa МПа N/mm2 Н/мм2 MPag": 1,
        "kgf/cm² кгс/см² kg/cm2 кг/см2 кгс/кв.см at ат ати": KGF / 100,
        "bar бар barg барах": 0.1,
        "kPa кПа kPag": 1e-3,
        "atm атм атмосферах": ATMOSPHERE,
        "psi psi psig lbf/in2": LBF / INCH**2,
        "ksi": 1e3 * LBF / INCH**2,
        "kgf/mm² кгс/мм² кг/мм2": KGF,
        "GPa ГПа": 1e3,
        "mbar мбар": 1e-4,
        "Pa Па": 1e-6,
    },
    gauge=True,
    loose=_LOOSE_PRESSURE,
)
FLUID_PRESSURE = Units(PRESSURE.scales, gauge=True, absolute=True, loose=_LOOSE_PRESSURE)
LENGTH = Units(
    {
        "mm мм": 1,
        "cm см": 10,
        "m м": 1e3,
        'in дюйм inch inches дюйма дюймов дюймы дюймах " ″ ” “': INCH,
        "ft": 12 * INCH,
    },
    loose=r"(?:санти)?метрах|(?:centi)?met(?:re|er)s",
)
AREA = Units({"mm² мм²": 1, "cm² см²": 100, "m² м²": 1e6, "in²": INCH**2})
FORCE = Units(
    {
        "N Н": 1,
        "kN кН": 1e3,
        "MN МН": 1e6,
        "kgf кгс": KGF,
        "tf тс": 1e3 * KGF,
        "lbf lbf lb lbs": LBF,
        "kip kip kips": 1e3 * LBF,
    },
    loose=_LOOSE_FORCE,
)
MOMENT = Units(
    {
        "N·mm Н·мм": 1,
        "N·m Н·м kN·mm кН·мм": 1e3,
        "kN·m кН·м": 1e6,
        "MN·m МН·м": 1e9,
        "kgf·mm кгс·мм": KGF,
        "kgf·cm кгс·см": 10 * KGF,
        "kgf·m кгс·м": 1e3 * KGF,
        "tf·m тс·м": 1e6 * KGF,
        "lbf·in lbf·in in·lbf lb·in in·lb": LBF * INCH,
        "lbf·ft lbf·ft ft·lbf lb·ft ft·lb": 12 * LBF * INCH,
        "kip·in kip·in in·kip": 1e3 * LBF * INCH,
        "kip·ft kip·ft ft·kip": 12e3 * LBF * INCH,
    },
    # Loads that are given in kN or in tonnes have no moments in N·mm.
    loose=rf"(?:{_LOOSE_FORCE}|кН|kN|МН|MN|тс|tf|кгс|kgf|lbf|kips?|ньютон\w*)(?:[-·* ]?(?:м|m|метр\w*))?",
)
TEMPERATURE = Units(
    {
        "°C °C C ° оС 0С град градС градЦ degC": 1,
        "K К": Scale(1, -273.15),
        "°F °F F degF оF": Scale(5 / 9, -160 / 9),
    },
    loose=r"кельвин\w*|фаренгейт\w*|kelvins?|fahrenheit|(?-i:[KКF])(?=\s*(?:$|[,;)\]]|\.\s*$))",
)
TIME = Units(
    {
        "h ч hr hrs hours час часа часов часы часах": 1,
        "years лет year yr yrs год года годы годах г": HOURS_IN_A_YEAR,
        "thousand·h тыс.ч тыс.час тыс.часов": 1e3,
    }
)
HEATING_RATE = Units({"°C/h °C/ч K/h К/ч": 1, "°C/min °C/мин": 60})
COMPLIANCE = Units({"mm/N мм/Н": 1, "mm/kN мм/кН": 1e-3, "m/N м/Н": 1e3})
ANGLE = Units({"° ° deg град": 1})
MASS = Units({"kg кг": 1, "lb lb lbs": 0.45359237})

# Those that a column of a table may have.
IN_TABLES = (PRESSURE, LENGTH, AREA, FORCE, MOMENT, TEMPERATURE, TIME, MASS)
# As on a drawing: M24, Ø600.
_SIZE_SIGN = re.compile(r"^\s*[MМØø⌀∅]\s*(?=[0-9])")
_INCH_FRACTION = re.compile(r"(?:([0-9]{1,3})[- ]+)?([0-9]{1,2})[/⁄](2|4|8|16|32|64) ?([^0-9]+)")


def split_unit(text: str, units: Units | None = None) -> tuple[float, str]:
    """Return the number at the start of the text and the unit after it, or "". Raises ValueError with a message."""
    if units is LENGTH:
        text = _SIZE_SIGN.sub("", text).replace("''", '"')
        if inches := _fraction_of_an_inch(text):
            return inches, "in"
    try:
        return parse_number(text), ""
    except ValueError:
        text = text.strip()
        for index in range(len(text) - 1 if len(text) <= MAX_LENGTH else 0, 0, -1):
            if text[index].isalpha() or text[index] in '°˚℃℉"″”“':
                try:
                    return parse_number(text[:index]), text[index:]
                except ValueError:
                    continue
        raise


def _fraction_of_an_inch(text: str) -> float | None:
    """Return the inches of 3/4", 1-1/2 in or 1½″."""
    spelled = re.sub("[¼-¾⅛-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    found = _INCH_FRACTION.fullmatch(spelled.strip())
    # 11/2 is a slip for 1 1/2 more often than five and a half.
    if found and LENGTH.scale(found[4]) == Scale(INCH) and int(found[2]) < int(found[3]):
        return int(found[1] or 0) + int(found[2]) / int(found[3])
    return None


def scale_of(unit: str, units: Units | None, own: object) -> Scale:
    """Return the scale of a typed unit. Raises ValueError with a message that names `own`, the field's unit."""
    if units and (scale := units.scale(unit)):
        return scale
    if not str(own):
        raise ValueError(_("Enter a number without a unit."))
    raise ValueError(_("“%(typed)s” cannot be converted to %(unit)s.") % {"typed": unit, "unit": own})


def convert(text: str, unit: str, units: Units | None, own: object) -> float:
    """Return a typed number in `own`, the program's unit. A bare one is in `unit`. Raises ValueError with a message."""
    value, typed = split_unit(text, units)
    return (scale_of(typed or unit, units, own) if typed or unit else Scale(1)).convert(value)
