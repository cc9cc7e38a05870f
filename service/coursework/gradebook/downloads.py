"""The four files in which any gradebook leaves the site."""

from collections.abc import Sequence

from flask import Response, request

from mechnote.language import phrases
from mechnote.spreadsheets import CSV_TYPE, Rows, write_csv, write_platform_csv
from service.core.language import current_language
from service.coursework.gradebook import platforms
from service.coursework.gradebook.book import chosen_group
from service.groundwork.pages.downloads import file_name, send_download, send_workbook

_ = phrases(__name__)

FILE = "<any('grades.xlsx', 'grades.csv', 'moodle.csv', 'canvas.csv'):name>"
"""For a route's rule."""

_GRADES = _("Grades")


def send_grades(name: str, title: str, table: Rows, lines: Sequence[platforms.Line]) -> Response:
    """Send the grades as the file that is asked for.

    `table` is for people, and `lines` are for the platforms, under a column of this title.
    """
    subject, language = f"{title} {chosen_group() or ''}", current_language()
    match name:
        case "grades.xlsx":
            return send_workbook(subject, _GRADES, table)
        case "grades.csv":
            kind, content = _GRADES.render(language), write_csv(table, language)
        case "moodle.csv":
            key = request.args.get("key", "")
            kind = f"Moodle {platforms.MOODLE_KEYS.get(key, '')}"
            content = write_platform_csv(platforms.moodle_table(title, lines, key))
        case _:
            kind, content = "Canvas", write_platform_csv(platforms.canvas_table(title, lines))
    return send_download(content, CSV_TYPE, f"{file_name(kind, subject)}.csv")
