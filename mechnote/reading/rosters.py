"""A list of students from a registrar, Moodle or Canvas."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from mechnote.language import Text, phrases
from mechnote.reading.headers import Headers, header_key
from mechnote.reading.tables import RowFault, Table, parse_table
from mechnote.refusal import refused

_ = phrases(__name__)

MAX_LENGTH = 200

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

LABELS: dict[RosterField, Text] = {
    "full_name": _("Full name"),
    "last_name": _("Last name"),
    "first_name": _("First name"),
    "middle_name": _("Middle name"),
    "email": _("Email address"),
    "student_id": _("ID number"),
    "group": _("Group"),
    "variant": _("Variant"),
    "login": _("Login"),
    "canvas_id": _("Canvas ID"),
}

_SPELLINGS: dict[RosterField, str] = {
    "full_name": "Full name|Name|Student|Student name|ФИО|Ф.И.О.|ФИО студента|Ф.И.О. студента"
    "|ФИО обучающегося|Фамилия Имя Отчество|Фамилия Имя|Фамилия И.О.|Фамилия и инициалы|Студент"
    "|Обучающийся|Полное имя|ПІБ|П.І.Б.|ПIБ|ПІП|ПІБ студента|П.І.Б. студента|ПІБ здобувача"
    "|Прізвище ім'я по батькові|Прізвище ім'я та по батькові|Прізвище ім'я|Прізвище та ім'я"
    "|Прізвище та ініціали|Здобувач|Повне ім'я",
    "last_name": "Last name|Lastname|Surname|Family name|Фамилия|Прізвище",
    "first_name": "First name|Firstname|Given name|Forename|Имя|Ім'я|Імя",
    "middle_name": "Middle name|Patronymic|Отчество|По батькові",
    "email": "Email address|E-mail address|Email|E-mail|Mail|Адрес электронной почты|Почта"
    "|Электронная почта|Эл. почта|Электронный адрес|Електронна пошта|Ел. пошта|Пошта"
    "|Адреса електронної пошти|Електронна адреса",
    "student_id": "ID number|IDnumber|ID|Student ID|Student number|SIS User ID|Record book"
    "|Индивидуальный номер|Номер зачётной книжки|№ зачётной книжки|Зачётная книжка|Зачётка"
    "|Номер зачётки|№ зачётки|Студенческий билет|Шифр|Індивідуальний номер|Ідентифікаційний номер"
    "|Номер ID|Номер залікової книжки|№ залікової книжки|Залікова книжка|Студентський квиток",
    "group": "Group|Groups|Section|Группа|Группы|Учебная группа|Група|Групи|Академічна група",
    "variant": "Variant|Variant no|Variant number|Вариант|№ варианта|Номер варианта|Варіант"
    "|№ варіанта|№ варіанту|Номер варіанта|Номер варіанту",
    "login": "Login|Username|SIS Login ID|Логин|Логін",
    "canvas_id": "Canvas ID|ID в Canvas|ID у Canvas",
}
SPELLINGS: list[tuple[str, RosterField]] = [
    (spelling, field) for field, names in _SPELLINGS.items() for spelling in names.split("|")
]
_HEADERS = Headers(SPELLINGS)
_EMAIL = re.compile(r"[^@\s,;<>]+@[^@\s,;<>.]+(?:\.[^@\s,;<>.]+)+")
# Canvas exports its grade settings and its own preview account among the students.
_NOT_STUDENTS = {"points possible", "student test", "test student"}


@dataclass(frozen=True)
class RosterEntry:
    row: int
    name: str
    """The full-name cell as it stands, or else last, first and middle name in that order."""
    email: str = ""
    student_id: str = ""
    group: str = ""
    variant: str = ""
    login: str = ""
    canvas_id: str = ""


@dataclass(frozen=True)
class Roster:
    entries: tuple[RosterEntry, ...]
    faults: tuple[RowFault, ...]


def parse_roster_table(content: bytes, name: str) -> Table:
    return parse_table(content, name, _HEADERS.knows)


def recognise_columns(table: Table) -> dict[RosterField, int]:
    """A first guess at the index of each field's column, for the instructor to confirm."""
    keys = [header_key(header) for header in table.headers]
    from_canvas = "sis user id" in keys or "sis login id" in keys
    columns: dict[RosterField, int] = {}
    for index, header in enumerate(table.headers):
        field = "canvas_id" if from_canvas and keys[index] == "id" else _HEADERS.find(header)
        if field:
            columns.setdefault(field, index)
    if "last_name" in columns and "first_name" not in columns and "name" in keys:
        columns["first_name"] = columns.pop("full_name")

    def guess(field: RosterField, fits: Callable[[str], object]) -> None:
        for index in range(len(keys)):
            fitting = sum(bool(fits(row.cells[index])) for row in table.rows)
            if index not in columns.values() and 2 * fitting >= len(table.rows) > 0:
                columns.setdefault(field, index)

    guess("email", _EMAIL.fullmatch)
    if not columns.keys() & {"last_name", "first_name"}:
        guess("full_name", re.compile(r"[^\d@]+ [^\d@]+").fullmatch)
    return columns


def read_roster(table: Table, columns: Mapping[RosterField, int]) -> Roster:
    """The students of the rows that are sound, and a fault for every other row."""
    columns = {field: index for field, index in columns.items() if 0 <= index < len(table.headers)}
    if not columns.keys() & {"full_name", "last_name", "first_name"}:
        raise refused("", _("Choose the column that holds the students’ names."))
    entries, faults = [], list(table.faults)
    first_rows: dict[tuple[str, str], int] = {}
    for row in table.rows:
        entry = _entry(row.number, {field: row.cells[index] for field, index in columns.items()})
        if _is_canvas_setting(entry, "canvas_id" in columns):
            continue
        identities = _identities(entry)
        if reason := _fault(entry, [first_rows[key] for key in identities if key in first_rows]):
            faults.append(RowFault(row.number, "", reason))
        else:
            entries.append(entry)
            first_rows |= dict.fromkeys(identities, row.number)
    return Roster(tuple(entries), tuple(sorted(faults, key=lambda fault: fault.row)))


def _entry(row: int, cells: dict[str, str]) -> RosterEntry:
    parts = [cells.pop(part, "") for part in ("last_name", "first_name", "middle_name")]
    name = cells.pop("full_name", "") or " ".join(filter(None, parts))
    # Canvas has no address column, but its login is often one.
    if not cells.get("email") and _EMAIL.fullmatch(cells.get("login", "")):
        cells["email"] = cells["login"]
    return RosterEntry(row, name, **cells)


def _is_canvas_setting(entry: RosterEntry, from_canvas: bool) -> bool:
    nameless = not entry.name and not entry.canvas_id
    return from_canvas and (nameless or header_key(entry.name) in _NOT_STUDENTS)


def _identities(entry: RosterEntry) -> list[tuple[str, str]]:
    """What tells one student from another: namesakes are fine if anything else does."""
    given = {
        "email": entry.email,
        "student_id": entry.student_id,
        "login": entry.login,
        "canvas_id": entry.canvas_id,
    }
    keys = [(field, value.casefold()) for field, value in given.items() if value]
    return keys or [("name", f"{entry.name}\n{entry.group}".casefold())]


def _fault(entry: RosterEntry, earlier_rows: list[int]) -> Text | None:
    if not entry.name:
        return _("The name is missing.")
    if any(len(str(value)) > MAX_LENGTH for value in vars(entry).values()):
        return _("A cell is longer than {limit} characters.", limit=MAX_LENGTH)
    if entry.email and not _EMAIL.fullmatch(entry.email):
        return _("“{typed}” is not an email address.", typed=entry.email)
    if re.fullmatch(r"\d[.,]\d+[eE]\+\d+", entry.student_id):
        return _(
            "A spreadsheet has rounded the ID to {typed}. Format its column as text.",
            typed=entry.student_id,
        )
    if earlier_rows:
        return _("The same student is in row {row}.", row=str(earlier_rows[0]))
    return None
