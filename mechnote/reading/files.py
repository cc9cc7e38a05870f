"""TOML and JSON files, with the slips that editors and habit leave in them."""

import json
import math
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from mechnote.language import Text, phrases
from mechnote.reading.encoding import decode
from mechnote.reading.numbers import MAX_LENGTH, UnreadableError, read_number
from mechnote.refusal import RefusedError, refused

_ = phrases(__name__)

MAX_BYTES = 256 * 1024
MAX_DEPTH = 16
MAX_LINE_LENGTH = 10_000
MAX_VALUES = 5_000
# Counted before parsing, so it leaves room for the points and commas of numbers and comments.
_MAX_PUNCTUATION = 4 * MAX_VALUES

# A string left open matches too, or the search would start over at each quote inside it.
_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_NUMBER = r"[-+−–]?[.,]?\d[^\n#{}\[\]\"'=:,]*+(?:,\d[^\n#{}\[\]\"'=:,]*+)*+"
_SLIPS = (
    r"|[“„”«](?P<curly>[^\n“„”«»\"]*+(?:«[^\n«»]*+»[^\n“„”«»\"]*+){0,9}+)[”“»\"]"
    r"|[‘’](?P<single>[^\n‘’]*+)’"
    r"|(?P<space>[^\S\n\t ])|(?P<minus>[−–])|(?P<invisible>[\u200b-\u200f\u202a-\u202e\u2060])"
)
_TOML_SLIP = re.compile(
    rf"(?s:\"\"\".*?\"\"\"|'''.*?''')|{_STRING}|'[^'\n]*+'|#.*"
    rf"|(?<==)[^\S\n]*+(?:(?P<number>{_NUMBER})|(?P<truth>True|False|TRUE|FALSE)\b){_SLIPS}"
)
_JSON_SLIP = re.compile(
    rf"{_STRING}|(?P<comment>//.*)|(?P<comma>,)(?=\s*+[\]}}])"
    rf"|(?<=:)[^\S\n]*+(?:(?P<number>{_NUMBER})|(?P<truth>True|False)\b){_SLIPS}"
)
_PLAIN_NUMBER = re.compile(r"[-+−–]?[\d\s.,\u200b-\u200f]+(?:[eE][-+]?\d+)?\s*")
_KEY_PART = r"""[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
# Sought inside strings and comments too, so that no trick of quoting can hide one.
_DEEP_KEY = re.compile(rf"(?:^|[\[{{,])(?:{_KEY_PART}\.){{{MAX_DEPTH}}}{_KEY_PART}", re.MULTILINE)
_TOML_LINE = re.compile(r"\(at line (\d+)")


def read_document(path: Path) -> dict[str, object]:
    return parse_document(read_bytes(path, MAX_BYTES), path.name)


def read_bytes(path: Path, limit: int) -> bytes:
    """Read one byte past `limit` at most: enough for a parser to see that the file is too big."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except FileNotFoundError:
        raise refused("", _("There is no file {path}.", path=str(path))) from None
    except OSError as error:
        reason = _("{path} cannot be read: {cause}.", path=str(path), cause=error.strerror)
        raise refused("", reason) from None


def parse_document(content: bytes, name: str) -> dict[str, object]:
    """Read TOML or JSON, told apart by content; `name` is only for messages."""
    if len(content) > MAX_BYTES:
        raise refused("", _("{name} is larger than {limit} KB.", name=name, limit=MAX_BYTES >> 10))
    text = decode(content, name)
    if not text.strip():
        raise refused("", _("{name} is empty.", name=name))
    if sum(map(text.count, ".,:=[{")) > _MAX_PUNCTUATION:
        raise _too_many(name)
    is_json = re.match(r"(?:\s|//.*+)*+(?:\{|\[\s*[{\d\]])", text)
    try:
        document = _json(text, name) if is_json else _toml(text, name)
    except RefusedError:
        raise
    except RecursionError:
        raise _too_deep() from None
    except ValueError:  # Python will not convert an integer of thousands of digits.
        raise refused("", _("{name} holds a number that is too long.", name=name)) from None
    if not isinstance(document, dict):
        raise refused("", _("{name} must hold named fields, not a list.", name=name))
    for count, (path, value) in enumerate(_walk(document, ())):
        if count > MAX_VALUES:
            raise _too_many(name)
        _check(path, value)
    return document


def _toml(text: str, name: str) -> object:
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > MAX_LINE_LENGTH:
            raise _at_line(name, text, number, _("the line is too long"))
    try:
        return _loaded(text)
    except tomllib.TOMLDecodeError:
        mended = _TOML_SLIP.sub(_mend, text)
    try:
        return _loaded(mended)
    except tomllib.TOMLDecodeError as error:
        place = _TOML_LINE.search(str(error))
        number = int(place[1]) if place else text.rstrip().count("\n") + 1
        if re.search("overwrite|twice|Duplicate", str(error)):
            reason = _("this name is given twice")
        else:
            reason = _('expected name = value, with text in "straight quotes"')
        raise _at_line(name, text, number, reason) from None


def _loaded(toml: str) -> object:
    # The parser's time and memory grow with the square of a dotted key's length.
    if _DEEP_KEY.search(toml):
        raise _too_deep()
    return tomllib.loads(toml, parse_float=_finite)


def _json(text: str, name: str) -> object:
    def unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
        fields: dict[str, object] = {}
        for key, value in pairs:
            if key in fields:
                raise _at_line(
                    name, text, _repeat_line(text, key), _("this name is given twice"), key[:80]
                )
            fields[key] = value
        return fields

    decoder = json.JSONDecoder(object_pairs_hook=unique, parse_float=_finite, parse_constant=str)
    try:
        return decoder.decode(text)
    except json.JSONDecodeError:
        mended = _JSON_SLIP.sub(_mend, text)
    try:
        return decoder.decode(mended)
    except json.JSONDecodeError as error:
        reason = _("a comma, quote or bracket is missing or out of place")
        raise _at_line(name, text, error.lineno, reason) from None


def _repeat_line(text: str, key: str) -> int:
    """The line on which an object names `key` for the second time."""
    named, spellings = [False], (json.dumps(key), f'"{key}"')
    for token in re.finditer(rf"[{{}}]|({_STRING})(\s*+:)?", text):
        if token[0] == "{":
            named.append(False)
        elif token[0] == "}" and len(named) > 1:
            named.pop()
        elif token[2] and token[1] in spellings:
            if named[-1]:
                return text.count("\n", 0, token.start()) + 1
            named[-1] = True
    return 1


def _mend(slip: re.Match[str]) -> str:
    """Put one slip right. Strings and TOML comments are matched only to be stepped over."""
    match slip.lastgroup:
        case "curly" | "single" as quotes:
            return json.dumps(slip[quotes], ensure_ascii=False)
        case "number":
            return json.dumps(_typed(slip["number"].strip()), ensure_ascii=False)
        case "truth":
            return slip["truth"].lower()
        case "minus":
            return "-"
        case "space" | "comma" | "comment":
            return " "
        case "invisible":
            return ""
    return slip[0]


def _typed(typed: str) -> float | str:
    """A number where it is beyond doubt; else text, to be read by the field that knows its unit."""
    if len(typed) > MAX_LENGTH or not _PLAIN_NUMBER.fullmatch(typed) or re.match(r"0\d", typed):
        return typed
    try:
        value = read_number(typed)
    except UnreadableError:
        return typed
    return int(value) if value.is_integer() and "." not in typed else value


def _finite(literal: str) -> float | str:
    """Keep `nan` and `1e999` as text, which the field that receives it will refuse by name."""
    value = float(literal)
    return value if math.isfinite(value) else literal


def _walk(value: object, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], object]]:
    yield path, value
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _walk(item, (*path, key))
    elif isinstance(value, list):
        for number, item in enumerate(value, 1):
            yield from _walk(item, (*path, str(number)))


def _check(path: tuple[str, ...], value: object) -> None:
    if len(path) > MAX_DEPTH:
        raise _too_deep()
    for text in value if isinstance(value, dict) else [value]:
        if isinstance(text, str) and re.search("[\0\ud800-\udfff]", text):
            raise refused(".".join(path), _("The text holds a code that is not a character."))


def _too_many(name: str) -> RefusedError:
    return refused("", _("{name} holds more than {limit} values.", name=name, limit=MAX_VALUES))


def _too_deep() -> RefusedError:
    return refused("", _("The file is nested more than {limit} levels deep.", limit=MAX_DEPTH))


def _at_line(name: str, text: str, number: int, reason: Text, field: str = "") -> RefusedError:
    line = "".join(text.split("\n")[number - 1 : number]).strip()
    message = _(
        "{name}, line {number}: {reason}: {line}",
        name=name,
        number=str(number),
        reason=reason,
        line=line[:80],
    )
    return refused(field, message)
