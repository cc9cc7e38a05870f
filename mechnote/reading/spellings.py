"""The ways people write a unit."""

import re
from fractions import Fraction

from mechnote import units
from mechnote.language import LANGUAGES
from mechnote.units import Unit

# Units that people answer in although no note prints them.
_MICROMETRE = Unit("μm", "мкм", "мкм", "length", Fraction(1, 10**6))
_ARC_MINUTE = Unit("′", "′", "′", "angle", Fraction(units.DEG.size) / 60)
_ARC_SECOND = Unit("″", "″", "″", "angle", Fraction(units.DEG.size) / 3600)
_MINUTE = Unit("min", "мин", "хв", "time", 60)
_CM_S = Unit("cm/s", "см/с", "см/с", "velocity", Fraction(1, 100))
_REV_S = Unit("rev/s", "об/с", "об/с", "angular velocity", Fraction(units.RPM.size) * 60)
_DEG_S = Unit("°/s", "°/с", "°/с", "angular velocity", Fraction(units.RPM.size) / 6)
_NCM = Unit("N·cm", "Н·см", "Н·см", "torque", Fraction(1, 100))
_KN_M = Unit("kN/m", "кН/м", "кН/м", "stiffness", 1000)
_M_MIN = Unit("m/min", "м/мин", "м/хв", "velocity", Fraction(1, 60))
_TONNE = Unit("t", "т", "т", "mass", 1000)
_KPA = Unit("kPa", "кПа", "кПа", "pressure", 1000)
_BAR = Unit("bar", "бар", "бар", "pressure", 10**5)

# Exact by definition: the international inch and pound, and standard gravity.
_IN, _LB, _G = Fraction("0.0254"), Fraction("0.45359237"), Fraction("9.80665")
_FT, _LBF = 12 * _IN, _LB * _G
FOOT = Unit("ft", "фут", "фут", "length", _FT)

_OTHER_NAMES = {
    Unit("in", "дюйм", "дюйм", "length", _IN): '" inch inches дюйма дюймов дюйми дюймів',
    FOOT: "' foot feet фута футов фути футів",
    Unit("in/s", "дюйм/с", "дюйм/с", "velocity", _IN): "in/sec ips",
    Unit("ft/s", "фут/с", "фут/с", "velocity", _FT): "ft/sec fps",
    Unit("ft/min", "фут/мин", "фут/хв", "velocity", _FT / 60): "fpm",
    Unit("in/s²", "дюйм/с²", "дюйм/с²", "acceleration", _IN): "in/sec2",
    Unit("ft/s²", "фут/с²", "фут/с²", "acceleration", _FT): "ft/sec2",
    Unit("lb", "фунт", "фунт", "mass", _LB): "lbm lbs pound pounds фунта фунтов фунти фунтів",
    Unit("lb", "фунт", "фунт", "force", _LBF): "lbf lbs pound pounds фунта фунтов фунти фунтів",
    Unit("kgf", "кгс", "кгс", "force", _G): "",
    Unit("lb·in", "фунт·дюйм", "фунт·дюйм", "torque", _LBF * _IN): "lbf·in in·lb in·lbf",
    Unit("lb·ft", "фунт·фут", "фунт·фут", "torque", _LBF * _FT): "lbf·ft ft·lb ft·lbf",
    Unit("lb·in²", "фунт·дюйм²", "фунт·дюйм²", "moment of inertia", _LB * _IN**2): "",
    Unit("lb·ft²", "фунт·фут²", "фунт·фут²", "moment of inertia", _LB * _FT**2): "",
    Unit("lb/in", "фунт/дюйм", "фунт/дюйм", "stiffness", _LBF / _IN): "lbf/in",
    Unit("psi", "psi", "psi", "pressure", _LBF / _IN**2): "lb/in2 lbf/in2",
    _M_MIN: "",
    _TONNE: "tonne tonnes тонна тонны тонн тонни",
    _KPA: "",
    _BAR: "",
    units.MPA: "N/mm2 Н/мм2",
    _MICROMETRE: "um",
    _ARC_MINUTE: "' arcmin угл.мин кут.хв",
    _ARC_SECOND: "'' \" arcsec угл.с кут.с",
    _MINUTE: "",
    _CM_S: "",
    _REV_S: "rps r/s об/сек",
    _DEG_S: "deg/s град/с",
    _NCM: "",
    _KN_M: "",
    units.M: "metre metres meter meters метр метра метров метри метрів",
    units.RAD: "radian radians радиан радіан",
    units.DEG: "deg degree degrees град градус градуса градусов градуси градусів",
    units.S: "sec сек",
    units.M_S: "m/sec м/сек m·s-1 м·с-1",
    units.M_S2: "m/sec2 м/сек2 m·s-2 м·с-2",
    units.RAD_S: "rad/sec рад/сек 1/s 1/с s-1 с-1 rad·s-1 рад·с-1",
    units.RAD_S2: "rad/sec2 рад/сек2 1/s2 1/с2 s-2 с-2 rad·s-2 рад·с-2",
    units.RPM: "r/min rev/min 1/min min-1 1/мин мин-1 1/хв хв-1 об/м",
    units.N: "newton newtons ньютон ньютона ньютонов ньютонів",
    units.W: "watt watts ватт ват",
}
# On a mixed keyboard layout "Н·м" often has a Latin H, and "м/с" a Latin c.
_LOOKALIKES = str.maketrans("abchkmoptx²³¹⁻", "авснкмортх231-")
_JOINERS = re.compile(r"[\s·*×.^()]|-(?!\d)")


def _key(spelling: str) -> str:
    return _JOINERS.sub("", spelling.casefold().translate(_LOOKALIKES))


_SPELLINGS = [
    (_key(spelling), unit)
    for unit in (*units.UNITS, *_OTHER_NAMES)
    for spelling in (*map(unit.render, LANGUAGES), *_OTHER_NAMES.get(unit, "").split())
]
# Case is ignored, but a millinewton must not be taken for a meganewton.
_MILLI = re.compile("[mм](?:[NНH]|Pa|Па)")


def find_unit(spelling: str, dimension: str = "") -> Unit | None:
    """The unit of a spelling.

    `dimension` settles one with two meanings: a pound, or an inch mark.
    """
    key = _key(spelling)
    if not key or _MILLI.fullmatch(spelling):
        return None
    meanings = [unit for known, unit in _SPELLINGS if known == key]
    return min(meanings, key=lambda unit: unit.dimension != dimension, default=None)


def conversion(source: Unit, target: Unit) -> Fraction | None:
    """The factor from one unit to another, or None where they measure different things."""
    work_in_newton_metres = (source.dimension, target.dimension) == ("torque", "energy")
    if source.dimension != target.dimension and not work_in_newton_metres:
        return None
    return Fraction(source.size) / Fraction(target.size)
