"""What the calculator must keep from a visitor while assignments await their release."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from sqlalchemy import select
from sqlalchemy.orm import Session

from mechnote.marking import Question
from mechnote.marking.disclosure import Results, Shown, ShownCycle, may_disclose
from mechnote.mechanisms import Task
from mechnote.mechanisms.cycle import Cycle
from service.core.database import Json, now
from service.coursework.assignments.models import Assignment, Release, Variant
from service.coursework.assignments.solved import fingerprint
from service.coursework.courses.models import Course, Student
from service.coursework.works.models import Work
from service.coursework.works.release import Releases
from service.groundwork.accounts.models import User

_AT_A_TIME = 500


def unreleased(session: Session) -> list[Assignment]:
    """Those handed out whose answers may still be hidden from someone."""
    is_held = ~Assignment.is_released & (Assignment.release != Release.AT_ONCE)
    found = (
        select(Assignment)
        .join(Assignment.course)
        .where(Assignment.is_handed_out, ~Course.is_archived)
        .where(is_held | (Assignment.opens_at > now()))
    )
    return list(session.scalars(found.order_by(Assignment.id)))


def closing_the_calculator(session: Session) -> list[Assignment]:
    closing = (one for one in unreleased(session) if one.closes_calculator)
    return [one for one in closing if _hidden_variants(session, one)]


def _hidden_variants(session: Session, assignment: Assignment) -> set[int]:
    releases = Releases(session, assignment)
    own = select(Variant.id).where(Variant.assignment_id == assignment.id)
    return {variant_id for variant_id in session.scalars(own) if not releases.to_all(variant_id)}


class VariantGuard:
    """Stands between one input and one visitor."""

    def __init__(self, session: Session, task: Task, user: User | None) -> None:
        self._session, self._task, self._user = session, task, user

    @property
    def is_needed(self) -> bool:
        return bool(self._hidden)

    @property
    def is_closed(self) -> bool:
        return any(assignment.closes_calculator for assignment in self._hidden)

    @property
    def is_variant(self) -> bool:
        return any(not ids.isdisjoint(self._same) for ids in self._hidden.values())

    def would_disclose(self, results: Results, cycle: Cycle | None = None) -> bool:
        if not self._hidden or (self._same and not self.is_variant):
            return False  # A released variant is open, however near the hidden ones are.
        typed = self._task.data
        shown = ShownCycle(typed, results, cycle) if cycle else Shown(typed, results)
        return any(
            shown.discloses(data, hidden, *asked) for data, hidden, asked in self._hidden_answers()
        )

    def _hidden_answers(self) -> Iterator[tuple[Json, Results, list[tuple[Question, ...]]]]:
        """Each hidden input once, with the questions of every stage that still hides it."""
        copies: dict[str, int] = {}
        asked: dict[str, list[tuple[Question, ...]]] = defaultdict(list)
        for assignment, ids in self._hidden.items():
            machines = assignment.project.machines if assignment.project else [None]
            questions = {one and one.id: assignment.rubric_for(one).questions for one in machines}
            own = select(Variant.id, Variant.fingerprint, Variant.machine_id)
            rows = self._session.execute(own.where(Variant.assignment_id == assignment.id))
            for variant_id, key, machine_id in (row for row in rows if row.id in ids):
                copies[key] = variant_id
                asked[key].append(questions[machine_id])
        inputs = select(Variant.fingerprint, Variant.data, Variant.results)
        wanted = list(copies.values())
        for start in range(0, len(wanted), _AT_A_TIME):
            some = wanted[start : start + _AT_A_TIME]
            for key, data, results in self._session.execute(
                inputs.where(Variant.id.in_(some))
            ).all():
                yield data, results, asked[key]

    @cached_property
    def _hidden(self) -> dict[Assignment, set[int]]:
        """The variants that this visitor may not see, in assignments of this input's kind."""
        if self._user and self._user.may_teach:
            return {}
        data, session = self._task.data, self._session
        alike = [
            one
            for one in unreleased(session)
            if any(may_disclose(data, base) for base in one.bases)
        ]
        seen: set[int] = set()
        if self._user and alike:
            own = select(Work.variant_id).join(Work.student).where(Student.user_id == self._user.id)
            seen.update(session.scalars(own.where(Work.is_released)))
        return {one: ids for one in alike if (ids := _hidden_variants(session, one) - seen)}

    @cached_property
    def _same(self) -> set[int]:
        """The variants of those assignments that are this very input."""
        same = select(Variant.id).where(
            Variant.fingerprint == fingerprint(self._task),
            Variant.assignment_id.in_(one.id for one in self._hidden),
        )
        return set(self._session.scalars(same))
