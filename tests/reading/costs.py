"""Files made to be dear to read, and what reading them costs."""

import random
import re
import time
import tracemalloc
from contextlib import suppress
from pathlib import Path

from mechnote.language import LANGUAGES
from mechnote.mechanisms import read_task
from mechnote.reading import files
from mechnote.reading.cells import UPLOADED
from mechnote.reading.encoding import composed
from mechnote.reading.numbers import UnreadableError, read_number
from mechnote.reading.rosters import parse_roster, read_roster
from mechnote.refusal import RefusedError
from mechnote.variants import read_records
from tests.rig.examples import HANDBOOK

MOST_SECONDS, MOST_MEGABYTES = 1, 100
_CLEAR_REFS = Path("/proc/self/clear_refs")

_TEXT = [*"a1 \n\tя\u0301\u0323\u0f73\uff9e\u200b😀\ufdfa?.,-'\"\\", "a" * 50, " " * 50, "```"]
_DOCUMENT = [*_TEXT, *"=:[]{}#«»“”‘’", ".a", ".a" * 14, "=1\n", '"""', "//", "\\u0301", "~"]
_TABLE = [*_TEXT, *";|@(№", "~", "~", "Aa Bb", "ФИО", "группа ", "1.450", "speed_rpm", "stages.1."]


def _read_input(content):
    read_task(files.parse_document(content, "input"))


def _read_words(content):
    text = content.decode(errors="replace")
    composed(text)
    for typed in (text, text[:100]):
        with suppress(UnreadableError):
            read_number(typed)


# A reader, the most bytes that it takes, the beginnings of its files, and their pieces.
READERS = {
    "input": (
        _read_input,
        files.MAX_BYTES,
        ["", 'kind="wedge"\n', "a=", "a=[", "[", '{"a":', '{"kind":"wedge","', '{"a":1'],
        _DOCUMENT,
    ),
    "roster": (
        lambda content: read_roster(parse_roster(content, "roster")),
        UPLOADED.text_bytes,
        ["", "ФИО\n", "№;ФИО;Email;ID\n", "Name" + "," * 400 + "\n"],
        _TABLE,
    ),
    "answers": (
        lambda content: read_records(HANDBOOK, content, "answers", UPLOADED),
        UPLOADED.text_bytes,
        ["", "variant;speed_rpm;ratio\n", "ratio;"],
        _TABLE,
    ),
    "words": (_read_words, 2**20, ["", "1"], _TEXT),
}


def _numbered(template, count):
    return "".join(template.replace("~", str(number)) for number in range(count))


def _spelt(number):
    return "".join(chr(ord("а") + int(digit)) for digit in str(number))


# The dearest files known: each was once over the bounds, or is as large as the limits allow.
DEAREST = {
    "dotted keys": ("input", lambda: _numbered("k~" + ".a" * 4990 + "=1\n", 26)),
    "fewer dotted keys": ("input", lambda: _numbered("k~" + ".a" * 4990 + "=1\n", 3)),
    "deep tables": ("input", lambda: f"[{'t.' * 15}t]\n" + _numbered(f"k~{'.a' * 15}=1\n", 1200)),
    "escaped accents": (
        "input",
        lambda: '{"kind":"a' + "\\u0301" * 21_000 + "\\u0323" * 21_000 + '"}',
    ),
    "accents": ("input", lambda: "#a" + "\u0301" * 60_000 + "\u0323" * 60_000),
    "spaces in a number": ("input", lambda: '{"a":1' + " " * 250_000 + "x}"),
    "a long key twice": (
        "input",
        lambda: "{" + _numbered('"~":1,', 8000) + f'"{"я" * 40_000}":1,' * 2 + '"a":1}',
    ),
    "unknown fields": ("input", lambda: 'kind="gear-train"\n' + _numbered("speed_~=1\n", 4990)),
    "accents in a form": ("words", lambda: "a" + "\u0301" * 85_000 + "\u0323" * 85_000),
    "most students": (
        "roster",
        lambda: "№;ФИО;ID;Email" + ";x" * 46 + _numbered("\n~;Аа Бб;~;a~@b.c" + ";я~" * 46, 1990),
    ),
    "long names": ("roster", lambda: "Name\n" + _numbered("Aa " * 330 + "~\n", 1990)),
    "many words": (
        "roster",
        lambda: "".join(f"{_spelt(n)} ном" + ";\n"[n % 500 == 499] for n in range(90_000)),
    ),
    "most answers": (
        "answers",
        lambda: "ratio;speed_rpm" + ";Note" * 48 + _numbered("\n1,450;~" + ";я~" * 48, 1990),
    ),
    "lost signs": (
        "answers",
        lambda: "".join(f"stages.{n}.z?" + ";\n"[n % 500 == 499] for n in range(90_000)),
    ),
    "wide and ragged": ("answers", lambda: "ratio" + ";Note" * 499 + "\n1" * 1990),
}


def pumped(reader, seed):
    """A few pieces repeated in lines up to some size: what grows too fast shows on repetition.

    `~` stands for the number of the repeat, which makes keys and cells differ.
    """
    _read, most_bytes, beginnings, pieces = READERS[reader]
    draw = random.Random(seed)

    def some(least, most):
        return "".join(draw.choices(pieces, k=draw.randint(least, most)))

    size = most_bytes // draw.choice([1, 1, 3, 10, 50])
    run = some(1, 3)
    run *= max(draw.choice([1, 10, 100, 1900, 9000, size]) // len(run.encode()), 1)
    line = some(0, 2) + run + some(0, 2) + draw.choice(["\n", "=1\n", ";", ""])
    count = size // (len(line.encode()) + 4 * line.count("~")) + 1
    body = "".join(line.replace("~", str(n)) for n in range(count)) if "~" in line else line * count
    encoding = draw.choice(["utf-8"] * 4 + ["cp1251", "utf-16"])
    content = (draw.choice(beginnings) + body).encode(encoding, "replace")[: size - 10]
    return content.decode(encoding, "ignore").encode(encoding) + some(0, 2).encode()[:8]


def read_or_refuse(reader, content):
    """A crash is raised."""
    try:
        READERS[reader][0](content)
    except RefusedError as refusal:
        faults = refusal.faults
    else:
        faults = ()
    assert all(fault.render(language) for fault in faults for language in LANGUAGES)


def megabytes_to_read(reader, content):
    """The peak of what is allocated. Unlike resident memory, it is the same on every run."""
    tracemalloc.start()
    try:
        read_or_refuse(reader, content)
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def assert_bounded(reader, content):
    """In CPU time and resident memory. Both vary with the machine's load, so only drills ask."""
    _CLEAR_REFS.write_text("5")  # Linux then starts the peak afresh.
    peak, start = _peak_megabytes(), time.thread_time()
    read_or_refuse(reader, content)
    seconds, megabytes = time.thread_time() - start, _peak_megabytes() - peak
    assert seconds < MOST_SECONDS, content[:200]
    assert megabytes < MOST_MEGABYTES, content[:200]


def _peak_megabytes():
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
