import pytest

from mechnote.language import LANGUAGES
from mechnote.reading.rosters import (
    LABELS,
    RosterEntry,
    parse_roster_table,
    read_roster,
    recognise_columns,
)
from mechnote.refusal import RefusedError


def roster(text):
    table = parse_roster_table(text.encode(), "roster.csv")
    return read_roster(table, recognise_columns(table))


@pytest.mark.parametrize(
    "headers",
    [
        "First name,Last name,ID number,Email address,Groups",
        "First name,Surname,ID number,Email address,Groups",
        "NAME,SURNAME,ID,E-mail,Group",
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты,Группы",
        "Ім’я,Прізвище,Індивідуальний номер,Електронна пошта,Групи",
    ],
)
def test_moodle_participants_are_recognised(headers):
    assert roster(f"{headers}\nOne,Student,0429,One@example.org,M-21").entries == (
        RosterEntry(2, "Student One", "One@example.org", "0429", "M-21"),
    )


def test_canvas_settings_and_its_preview_account_are_not_students():
    read = roster(
        "Student,ID,SIS User ID,SIS Login ID,Section,Gears (17)\n"
        ",,,,,Manual Posting\n"
        "    Points Possible,,,,,100\n"
        '"Student, One",71,0429,one@example.org,A,\n'
        '"Student, Test",99,,5f2c,A,\n'
    )
    address = "one@example.org"
    assert read.entries == (
        RosterEntry(4, "Student, One", address, "0429", "A", "", address, "71"),
    )
    assert not read.faults


@pytest.mark.parametrize("header", ["ФИО", "Ф. И. О.", "ПІБ", "Прізвище, ім'я, по батькові"])
def test_a_registrar_s_list_has_one_name_column(header):
    read = roster(f"Список группы М-21\n\n№;{header}\n1;Студент Первый")
    assert read.entries == (RosterEntry(4, "Студент Первый"),)


def test_a_list_with_no_header_loses_no_student():
    read = roster("Student One\nStudent Two")
    assert [entry.name for entry in read.entries] == ["Student One", "Student Two"]


def test_bad_rows_are_named_and_namesakes_go_through():
    read = roster(
        "Name,Email,ID\nA B,a@example.org,\nA B,b@example.org,\nC D,A@example.org,\n"
        ",e@example.org,\nF G,f at example,\nH I,,2.02E+11"
    )
    assert [entry.row for entry in read.entries] == [2, 3]
    assert [fault.render() for fault in read.faults] == [
        "Row 4: The same student is in row 2.",
        "Row 5: The name is missing.",
        "Row 6: “f at example” is not an email address.",
        "Row 7: A spreadsheet has rounded the ID to 2.02E+11. Format its column as text.",
    ]


def test_a_roster_needs_names():
    with pytest.raises(RefusedError, match="names"):
        roster("Email\na@example.org")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_site_s_own_labels_are_recognised(language):
    headers = ";".join(label.render(language) for label in LABELS.values())
    assert list(recognise_columns(parse_roster_table(headers.encode(), "r"))) == list(LABELS)
