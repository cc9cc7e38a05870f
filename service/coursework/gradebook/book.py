"""An assignment's students by its questions, and what the whole shows."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean, median

from flask import request
from sqlalchemy import select
from sqlalchemy.orm import Session, contains_eager, joinedload, subqueryload

from mechnote.language import Text, phrases
from mechnote.marking import MISTAKES
from mechnote.units import Unit
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.stages import results_of
from service.coursework.courses.directory import in_order
from service.coursework.courses.models import Student
from service.coursework.works.marking import CONDITIONS, TARGET
from service.coursework.works.models import HAS_HAND_MARK, Attempt, Work
from service.groundwork.pages.forms import tidy_line

_ = phrases(__name__)

BANDS = 10
_MOST_MISSED = 5


@dataclass(frozen=True)
class Column:
    name: str
    title: Text
    symbol: Text
    unit: Unit | None = None
    """Of the answer, where the column has one."""


@dataclass(frozen=True)
class Miss:
    column: Column
    count: int
    usual_mistake: Text | None


def chosen_group() -> str | None:
    return tidy_line(request.args.get("group", "")) or None


def works_of(
    session: Session,
    assignment: Assignment,
    group: str | None = None,
    *,
    in_full: bool = False,
) -> list[Work]:
    """The works in the roster's order, loaded for grading. Leavers who did none are omitted.

    `in_full` also loads the variants' inputs and the attempts' answers.
    """
    attempts, variant = subqueryload(Work.attempts), joinedload(Work.variant, innerjoin=True)
    own = (
        select(Work)
        .join(Work.student)
        .where(Work.assignment_id == assignment.id)
        .where(~Student.has_left | Work.attempts.any() | HAS_HAND_MARK)
        .options(
            contains_eager(Work.student),
            variant if in_full else variant.load_only(Variant.label, Variant.machine_id),
        )
        .options(attempts.undefer_group("sheet") if in_full else attempts)
    )
    works = session.scalars(own if group is None else own.where(Student.group == group))
    return sorted(works, key=lambda work: in_order(work.student))


def columns_of(assignment: Assignment) -> Iterator[Column]:
    rubric, results = assignment.rubric, results_of(assignment)
    if rubric.chosen:
        yield Column(CONDITIONS, _("Design conditions"), _("Conditions"))
    for name in (target.name for target in rubric.targets if target.name in results):
        title, symbol = results[name].title or results[name].label, results[name].label
        yield Column(TARGET + name, _("Target: {quantity}", quantity=title), symbol)
    for name in (question.name for question in rubric.questions):
        if name in results and name not in rubric.chosen:
            result = results[name]
            yield Column(name, result.title or result.label, result.label, result.unit)


class Book:
    def __init__(self, assignment: Assignment, works: Sequence[Work]) -> None:
        self.assignment, self.works = assignment, works
        self.columns = list(columns_of(assignment))
        self.findings = {w: w.counted.findings for w in works if w.counted and w.counted.findings}

    @cached_property
    def grades(self) -> list[float]:
        return [grade for work in self.works if (grade := work.grade) is not None]

    @property
    def mean(self) -> float:
        return fmean(self.grades)

    @property
    def median(self) -> float:
        return median(self.grades)

    @property
    def distribution(self) -> list[int]:
        """How many grades are in each tenth; a full grade is in the last."""
        counts = Counter(min(int(round(grade * BANDS, 9)), BANDS - 1) for grade in self.grades)
        return [counts[band] for band in range(BANDS)]

    @property
    def most_missed(self) -> list[Miss]:
        """The steps that are most often wrong. A carried error does not count."""
        misses = sorted(map(self._miss, self.columns), key=lambda miss: -miss.count)
        return [miss for miss in misses[:_MOST_MISSED] if miss.count]

    @property
    def resemblances(self) -> list[tuple[Work, str, list[str]]]:
        """A work, another variant that any of its attempts fits, and who has that variant."""
        holders: dict[str, list[str]] = {}
        for work in self.works:
            holders.setdefault(work.variant.label, []).append(work.student.name)
        return [
            (work, label, holders.get(label, []))
            for work in self.works
            for label in dict.fromkeys(
                label
                for one in work.attempts
                if one.findings
                for label in one.findings["resembles"]
            )
        ]

    @property
    def held(self) -> list[Attempt]:
        """Attempts whose carried credit awaits the instructor's word."""
        return [one for work in self.works for one in work.attempts if one.held and not one.is_void]

    @property
    def unchecked(self) -> int:
        return sum(one.has_unchecked_credit for work in self.works for one in work.attempts)

    @property
    def outdated(self) -> int:
        """How many attempts were marked before a change to the questions or the variants."""
        revision = self.assignment.revision
        return sum(one.revision != revision for work in self.works for one in work.attempts)

    @property
    def failed(self) -> int:
        return sum(one.has_failed for work in self.works for one in work.attempts)

    def _miss(self, column: Column) -> Miss:
        found = self.findings.values()
        count = sum(one["verdicts"].get(column.name) in ("wrong", "missing") for one in found)
        usual = Counter(filter(None, (one["mistakes"].get(column.name) for one in found)))
        return Miss(column, count, MISTAKES[usual.most_common(1)[0][0]] if usual else None)
