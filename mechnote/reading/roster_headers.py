"""What a roster's header means, from its words: `№ зач. книжки`, `Шифр студента`, `Гр.`."""

import re
from functools import lru_cache
from typing import Literal

from mechnote.reading.headers import Headers, header_key

RosterField = Literal[
    "full_name",
    "last_name",
    "first_name",
    "middle_name",
    "email",
    "student_id",
    "group",
    "variant",
    "login",
    "canvas_id",
]

# The platforms' own headers, and those whose words alone would mislead.
_FIXED: dict[RosterField, str] = {
    "full_name": "Name|Student name|Полное имя|Повне ім'я|姓名|氏名|名前|이름|성명",
    "last_name": "Last name|Family name",
    "first_name": "First name|Given name",
    "middle_name": "Middle name",
    "student_id": "SIS User ID|学号|學號|学籍番号|학번",
    "group": "班级|班級",
    "login": "SIS Login ID",
    "canvas_id": "Canvas ID|ID в Canvas|ID у Canvas",
}
_FIXED_HEADERS = Headers((text, key) for key, texts in _FIXED.items() for text in texts.split("|"))

# A stem that ends in "-" takes any ending, and may be cut short: «зач.», «студ.», «гр.».
_STEMS = {
    "full_name": "фио піб пiб піп name",
    "last_name": "фамил- прізвищ- surname lastname",
    "first_name": "имя імя инициал- ініціал- forename firstname",
    "middle_name": "отчеств- батьков- patronymic",
    "email": "mail email почт- пошт- мейл",
    "address": "адрес- address",
    "electronic": "e электронн- електронн-",
    "student_id": "зачетн- зачетк- заліков- книжк- билет- квит- зк id idnumber record book card",
    "group": "групп- груп- group groups section",
    "variant": "вариант- варіант- variant",
    "login": "логин логін login username",
    "student": "студен- обучающ- учащ- слушател- курсант- здобувач- student students",
    "personal": "индивидуальн- індивідуальн- ідентифікаційн- личн- особов- табельн- matriculation",
    "number": "no n nr num number # номер- код code",
    "cipher": "шифр-",
    "idle": "уч учебн- академ- навчальн- полн- повн- вищої освіти дела справи full study academic"
    " и та і по of s",
}
_WORDS = [(stem, sense) for sense, stems in _STEMS.items() for stem in stems.split()]
_INITIALISMS = re.compile(r"\b(?:ф и о|п [іi] [бп]|з к)\b")
_NAME_PARTS = {"last_name", "first_name", "middle_name"}
_ENOUGH_ALONE = {"фио", "піб", "пiб", "піп", "имя", "імя", "гр", "зк", "вар", "id"}
_MOST_WORDS = 10


def roster_field(header: str) -> RosterField | None:
    """The field that a header names. Every word must be known: `Student One` is a student."""
    if field := _FIXED_HEADERS.find(header):
        return field
    key = header_key(re.sub(r"\([^()\d]*\)", "", header).replace("№", " № ")).replace(" ' ", "")
    words = _INITIALISMS.sub(lambda letters: letters[0].replace(" ", ""), key).split()
    if words[-2:] == ["и", "о"]:  # «Фамилия И.О.»
        words[-2:] = ["имя"]
    if len(words) == 1 and len(words[0]) < 4 and words[0] not in _ENOUGH_ALONE:
        return None  # More likely a symbol or a unit.
    senses = {_sense(word) for word in words[:_MOST_WORDS]}
    return None if "" in senses or len(words) > _MOST_WORDS else _field(senses - {"idle"})


@lru_cache(maxsize=1024)
def _sense(word: str) -> str:
    """Blank for a word that is unknown, or that is short for several."""
    if whole := [sense for stem, sense in _WORDS if stem == word]:
        return whole[0]
    stems = ((stem[:-1], sense) for stem, sense in _WORDS if stem.endswith("-"))
    senses = {
        sense
        for stem, sense in stems
        if word.startswith(stem) or (len(word) > 1 and stem.startswith(word))
    }
    return senses.pop() if len(senses) == 1 else ""


def _field(senses: set[str]) -> RosterField | None:
    if "email" in senses or {"electronic", "address"} <= senses:
        return "email"
    if "group" in senses:
        return "group"
    if "variant" in senses:
        return "variant"
    if "login" in senses:
        return "login"
    is_own_number = "number" in senses and senses & {"student", "personal"}
    if is_own_number or senses & {"student_id", "cipher"}:
        return "student_id"
    if "full_name" in senses or len(senses & _NAME_PARTS) > 1 or senses == {"student"}:
        return "full_name"
    parts: tuple[RosterField, ...] = ("last_name", "first_name", "middle_name")
    return next((part for part in parts if part in senses), None)
