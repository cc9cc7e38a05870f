"""Text from a file's bytes, whichever program saved it."""

import codecs
import re
import unicodedata

from mechnote.language import phrases
from mechnote.refusal import refused

_ = phrases(__name__)

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "koi8_u", "mac_cyrillic", "mac_roman")
_SAMPLE_BYTES = 20_000

_COMMON_LETTERS = frozenset("оеаинтсрвлкмі")
_CYRILLIC_WORD = re.compile("[а-яёіїєґ]+")
_LATIN_WORD = re.compile("[a-zß-öø-ÿšžœ]+")
_WORD = re.compile(r"[^\W\d_²]+")
_USUAL_SIGNS = frozenset("\N{NO-BREAK SPACE}«»“”„‘’–—№°·×²…")
# Text copied from a chat or a forum comes between these.
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def decode(content: bytes) -> str:
    """Composed Unicode with `\\n` line ends and no byte-order mark."""
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError as error:
        line = str(error.object.count(b"\n", 0, error.start) + 1)
        reason = _("Line {line} of the file is damaged. Retype it and save as UTF-8.", line=line)
        raise refused("", reason) from None
    # DOS programs end a file with Ctrl-Z.
    text = text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "").rstrip("\x1a\x00")
    if _CONTROL.search(text):
        raise refused("", _("This is not a text file."))
    return unicodedata.normalize("NFC", _FENCE.sub("", re.sub(r"\r\r?\n|\r", "\n", text)))


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE_BYTES].rstrip(b"\0")
    if b"\0" in sample and len(content) % 2 == 0:
        return "utf-16-be" if sample[::2].count(0) > sample[1::2].count(0) else "utf-16-le"
    if _is_utf8(content):
        return "utf-8"
    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    return max(_CODE_PAGES, key=lambda page: _plausibility(sample.decode(page, "replace")))


def _is_utf8(content: bytes) -> bool:
    """True too where a few bytes are damaged: a code page would turn the rest into nonsense."""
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
