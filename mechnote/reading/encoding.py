"""Text from a file's bytes, whichever program saved it."""

import codecs
import re
import unicodedata
from functools import cache
from itertools import islice

from mechnote.language import Text, phrases, verbatim
from mechnote.refusal import Fault, RefusedError, refused

_ = phrases(__name__)

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "koi8_u", "mac_cyrillic", "mac_roman")
_SAMPLE_BYTES = 20_000
# PDF, PNG and JPEG, which would otherwise pass for damaged UTF-16.
_SIGNATURES = (b"%PDF-", b"\x89PNG\r\n", b"\xff\xd8\xff")
_NOT_TEXT = _("{name} is not a text file.")

ENCODINGS: dict[str, Text] = {
    "utf-8": verbatim("UTF-8"),
    "utf-16-le": verbatim("UTF-16 LE"),
    "utf-16-be": verbatim("UTF-16 BE"),
    "utf-32-le": verbatim("UTF-32 LE"),
    "utf-32-be": verbatim("UTF-32 BE"),
    "cp1251": _("Cyrillic ({name})", name="Windows-1251"),
    "cp866": _("Cyrillic ({name})", name="CP866"),
    "koi8_u": _("Cyrillic ({name})", name="KOI8"),
    "mac_cyrillic": _("Cyrillic ({name})", name="Mac"),
    "cp1252": _("Western European ({name})", name="Windows-1252"),
    "mac_roman": _("Western European ({name})", name="Mac"),
    "cp1250": _("Central European ({name})", name="Windows-1250"),
    "cp1257": _("Baltic ({name})", name="Windows-1257"),
    "cp1253": _("Greek ({name})", name="Windows-1253"),
    "cp1254": _("Turkish ({name})", name="Windows-1254"),
    "cp1255": _("Hebrew ({name})", name="Windows-1255"),
    "cp1256": _("Arabic ({name})", name="Windows-1256"),
    "cp1258": _("Vietnamese ({name})", name="Windows-1258"),
    "gb18030": _("Chinese ({name})", name="GBK, GB 18030"),
    "cp950": _("Chinese ({name})", name="Big5"),
    "cp932": _("Japanese ({name})", name="Shift JIS"),
    "euc_jp": _("Japanese ({name})", name="EUC-JP"),
    "cp949": _("Korean ({name})", name="EUC-KR"),
}
"""Those that a person can choose, by Python's name."""

# Nearly any pair of bytes is a character in each of these, so only a known word tells them apart.
_WORDS_FOR_NAME = {
    "gb18030": "姓名",
    "cp950": "姓名",
    "cp932": "氏名 名前",
    "euc_jp": "氏名 名前",
    "cp949": "이름 성명",
}

MAX_COMBINING_MARKS = 30
"""On one letter, as in Unicode's stream-safe text (UAX #15)."""

_COMMON_LETTERS = frozenset("оеаинтсрвлкмі")
_CYRILLIC_WORD = re.compile("[а-яёіїєґ]+")
_LATIN_WORD = re.compile("[a-zß-öø-ÿšžœ]+")
_WORD = re.compile(r"[^\W\d_²]+")
_NOT_LATIN = re.compile(rb"[^A-Za-z]")
_USUAL_SIGNS = frozenset("\N{NO-BREAK SPACE}«»“”„‘’–—№°·×²…")
# Text copied from a chat or a forum comes between these.
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_MOST_FENCES = 100
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


class UndecodableError(RefusedError):
    """The file is damaged, or else it is in another encoding."""


def decode(content: bytes, name: str, encoding: str = "") -> str:
    """Composed Unicode with `\\n` line ends and no byte-order mark. `name` is for messages."""
    if content.startswith(_SIGNATURES):
        raise refused("", _NOT_TEXT.format(name=name))
    try:
        text = content.decode(encoding or encoding_of(content))
    except UnicodeDecodeError as error:
        line = str(error.object.count(b"\n", 0, error.start) + 1)
        reason = _("Line {line} of the file is damaged. Retype it and save as UTF-8.", line=line)
        raise UndecodableError(Fault("", reason)) from None
    # DOS programs end a file with Ctrl-Z.
    text = text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "").rstrip("\x1a\x00")
    if _CONTROL.search(text):
        raise refused("", _NOT_TEXT.format(name=name))
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "```" in text:
        text = _FENCE.sub("", text, count=_MOST_FENCES)
    if not text.isascii() and (pile := _piles().search(text)):
        reason = _(
            "Line {line} has more than {limit} accents on one letter.",
            line=str(text.count("\n", 0, pile.start()) + 1),
            limit=MAX_COMBINING_MARKS,
        )
        raise refused("", reason)
    return unicodedata.normalize("NFC", text)


def composed(text: str) -> str:
    """Unicode's composed form, in linear time: a letter keeps only its first thirty accents."""
    if len(text) > MAX_COMBINING_MARKS and not text.isascii():
        text = _piles().sub(lambda pile: pile[0][:MAX_COMBINING_MARKS], text)
    return unicodedata.normalize("NFC", text)


@cache
def _piles() -> re.Pattern[str]:
    """Finds the runs of combining marks that are too long: normalising one takes quadratic time."""
    basic = (chr(code) for code in range(0x10000))
    marks = "".join(s for s in basic if unicodedata.combining(unicodedata.normalize("NFKD", s)[0]))
    # The historic scripts go as one range, since `re` would try their marks one by one.
    mark = f"[{marks}\U00010000-\U0001efff]"
    return re.compile(f"{mark}(?<!{mark}{mark}){mark}{{{MAX_COMBINING_MARKS},}}")


def encoding_of(content: bytes) -> str:
    """The key in `ENCODINGS` of the one that the text is most likely in."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE_BYTES].rstrip(b"\0")
    if b"\0" in sample and len(content) % 2 == 0:
        return "utf-16-be" if sample[::2].count(0) > sample[1::2].count(0) else "utf-16-le"
    if _is_utf8(content):
        return "utf-8"
    for page, words in _WORDS_FOR_NAME.items():
        if any(word.encode(page) in sample for word in words.split()) and _fits(content, page):
            return page
    sample = _beyond_ascii(content)
    pages = (page for page in _CODE_PAGES if _fits(content, page))
    return max(pages, key=lambda page: _plausibility(sample.decode(page)))


def looks_garbled(content: bytes, encoding: str) -> bool:
    """Whether a Cyrillic or Western code page makes less of the text than it would of words."""
    if encoding not in _CODE_PAGES:
        return False
    text = _beyond_ascii(content).decode(encoding, "replace")
    return _plausibility(text) < sum(not sign.isascii() for sign in text)


def _beyond_ascii(content: bytes) -> bytes:
    """A sample of the text that code pages read differently."""
    runs = islice(re.finditer(rb"[\x80-\xff][^\n]{0,200}", content), 500)
    # Each with the Latin letters before it, which belong to its first word.
    lines = (
        _NOT_LATIN.split(content[max(run.start() - 20, 0) : run.start()])[-1] + run[0]
        for run in runs
    )
    return b"\n".join(lines)[:_SAMPLE_BYTES]


def _fits(content: bytes, encoding: str) -> bool:
    try:
        content.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _is_utf8(content: bytes) -> bool:
    """Whether it is UTF-8, even with a few damaged bytes, which a code page would make worse."""
    sound = content.decode("utf-8", "ignore")
    damaged = len(content) - len(sound.encode())
    return not damaged or len(sound) - len(sound.encode("ascii", "ignore")) > damaged


def _plausibility(text: str) -> int:
    """How much the text looks like Russian, Ukrainian or Western European words.

    General detectors need a paragraph of prose; a table of numbers may hold a single word.
    """
    odd_signs = sum(not (char.isascii() or char.isalpha() or char in _USUAL_SIGNS) for char in text)
    words = (word for word in _WORD.findall(text) if not word.isascii())
    return sum(map(_word_score, words)) - 3 * odd_signs


def _word_score(word: str) -> int:
    letters = [char for char in word.lower() if not char.isascii()]
    if word.islower() or word.istitle() or word.isupper():
        if len(word) > 1 and _CYRILLIC_WORD.fullmatch(word.lower()):
            return sum(3 if letter in _COMMON_LETTERS else 1 for letter in letters)
        if _LATIN_WORD.fullmatch(word.lower()) and 2 * len(letters) <= len(word):
            return 2 * len(letters)
    return -len(letters) if len(word) > 1 else -1
