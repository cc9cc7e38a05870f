"""A gradebook as rows. Grades are in percent."""

from collections.abc import Iterator

from mechnote.language import joined, phrases
from mechnote.marking import VERDICTS
from mechnote.reading.rosters import LABELS
from mechnote.spreadsheets import Cell
from mechnote.variants import fields
from mechnote.variants.columns import with_unit
from service.coursework.gradebook.book import Book

_ = phrases(__name__)


def full_table(book: Book) -> Iterator[list[Cell]]:
    """The table of every grade and answer. The works must have been loaded in full."""
    known = fields(book.assignment.base)
    chosen = [path for path in book.assignment.rubric.chosen if path in known]
    header: list[Cell] = [LABELS[name] for name in ("full_name", "group", "student_id", "email")]
    header += [LABELS["variant"], _("Grade, %"), _("Score of the answers, %"), _("Manual mark, %")]
    header += [_("Days late"), _("Attempts"), _("Sent"), _("Comment"), _("Has left")]
    has_hand_marks = book.assignment.answers_percent < 100
    header += [_("Drawings, %"), _("Defence, %")] if has_hand_marks else []
    header += [with_unit(known[path].title, known[path].shape.label.unit) for path in chosen]
    for column in book.columns:
        title = joined([column.title, column.symbol])
        header += [with_unit(title, column.unit) if column.unit else title]
        header += [_("Verdict: {quantity}", quantity=title)]
    yield header
    zone = book.assignment.course.zone
    for work in book.works:
        student, attempt = work.student, work.counted
        values = {name: pair[1] for name, pair in attempt.answers.items()} if attempt else {}
        verdicts = book.findings[work]["verdicts"] if attempt else {}
        row: list[Cell] = [student.name, student.group, student.id_number, student.email]
        row += [
            work.variant.label,
            in_percent(work.grade),
            in_percent(attempt.score if attempt else None),
        ]
        row += [in_percent(work.manual_score), attempt.days_late if attempt else None]
        row += [
            len(work.attempts),
            f"{attempt.sent_at.astimezone(zone):%F %R}" if attempt else None,
        ]
        row += [work.comment, _("yes") if student.has_left else None]
        row += map(in_percent, (work.drawings_score, work.defence_score)) if has_hand_marks else []
        row += map(values.get, chosen)
        for column in book.columns:
            verdict = verdicts.get(column.name)
            row += [values.get(column.name), VERDICTS[verdict] if verdict else None]
        yield row


def in_percent(share: float | None) -> float | None:
    return None if share is None else round(share * 100, 2)
