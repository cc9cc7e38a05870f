"""The grade sheet that an instructor signs: a page or more for each group."""

from collections import Counter
from itertools import groupby

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from mechnote.language import phrases
from mechnote.templating import TEMPLATES
from service.core.database import Json
from service.coursework.course_grades.book import CourseBook
from service.coursework.course_grades.scales import WORDS, Scales
from service.groundwork.documents.actions import Order

_ = phrases(__name__)

RENDER = "course_grades.render_sheet"


def grade_sheet(book: CourseBook) -> Order:
    """The order for the sheet. It holds the grades, so a changed one makes a new document."""
    course, scales = book.course, Scales(book.course)
    groups = []
    # The roster's order takes no notice of case, and so neither can its division into groups.
    for _key, members in groupby(book.standings, key=lambda one: one.student.group.casefold()):
        standings = list(members)
        students = [(one.student, scales.final(one.grade)) for one in standings]
        rows = [[one.name, one.id_number, final and list(final)] for one, final in students]
        unfinished = [
            row
            for row, one in enumerate(standings)
            if one.grade is not None and not one.is_complete
        ]
        groups.append({"name": students[0][0].group, "rows": rows, "unfinished": unfinished})
    details = course.title_page
    recipe = {
        "language": course.language,
        "heading": [details[name] for name in ("institution", "department") if name in details],
        "course": course.title,
        "instructor": details.get("instructor", ""),
        "groups": groups,
    }
    return Order(RENDER, recipe)


def render_sheet(recipe: Json) -> bytes:
    from mechnote.printing import print_pdf  # A web process needs no WeasyPrint.

    css = (TEMPLATES / "course_grades/sheet.css").read_text(encoding="utf-8")
    return print_pdf(sheet_html(recipe), css)


def sheet_html(recipe: Json) -> str:
    language, loader = recipe["language"], FileSystemLoader(TEMPLATES)
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined)
    return environment.get_template("course_grades/sheet.html").render(
        recipe,
        _=lambda message, **values: _(message, **values).render(language),
        words={grade: text.render(language) for grade, text in WORDS.items()},
        tally=lambda rows: Counter(final and final[1] for _name, _id, final in rows),
    )
