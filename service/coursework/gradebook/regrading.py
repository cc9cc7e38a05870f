"""Marking every attempt again, by today's questions and variants.

Only attempts are written to, so manual marks, comments and extensions are out of its reach.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sqlalchemy import select, update
from sqlalchemy.orm import Load, Session

from mechnote.language import Language
from service.core.database import Json
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.batches.actions import start
from service.coursework.batches.models import Batch, Purpose
from service.coursework.works.marking import Marker
from service.coursework.works.models import Attempt, Work
from service.coursework.works.release import release_to_those_who_passed


@dataclass(frozen=True)
class Change:
    work: Work
    grade: float | None
    """What it will be."""
    verdicts: dict[str, tuple[str | None, str | None]]
    """Those that differ, before and after."""


def start_regrade(session: Session, assignment: Assignment, language: Language) -> Batch:
    own = select(Attempt.id).join(Attempt.work).where(Work.assignment_id == assignment.id)
    # By variant, so that a part works few of them.
    items = [{"id": found} for found in session.scalars(own.order_by(Work.variant_id, Attempt.id))]
    common = {"language": language, "rubric": assignment.rubric_data}
    return start(session, assignment, Purpose.REGRADE, common, items)


def mark_again(session: Session, batch: Batch, items: Sequence[Json]) -> Json:
    markers: dict[int | None, Marker] = {}
    attempts = (
        select(Attempt, Variant)
        .options(Load(Attempt).undefer_group("sheet"))
        .join(Attempt.work)
        .join(Work.variant)
        .where(Attempt.id.in_([item["id"] for item in items]))
        .order_by(Variant.id)
    )
    marked = []
    for attempt, variant in session.execute(attempts).all():
        data, rubric = attempt.data if attempt.has_own_input else variant.data, variant.rubric_data
        if (marker := markers.get(variant.machine_id)) is None:
            marker = markers[variant.machine_id] = Marker(session, batch.assignment_id, rubric)
        outcome = marker.outcome(data, attempt.answers, is_trusted=attempt.is_trusted)
        marked.append({"id": attempt.id, "data": data, "rubric_data": rubric, **outcome})
    return {"items": marked}


def changes(works: Sequence[Work], marked: Sequence[Json]) -> Iterator[Change]:
    """What a regrade would change, for each student whose grade or verdicts would differ."""
    fresh = {item["id"]: item for item in marked}
    scores = {item["id"]: item["score"] for item in marked}
    for work in works:
        if (counted := work.counted_with(scores)) is None:
            continue
        item = fresh.get(counted.id) or {"score": counted.score, "findings": counted.findings}
        before = work.counted.findings["verdicts"] if work.counted and work.counted.findings else {}
        after = item["findings"]["verdicts"]
        pairs = {name: (before.get(name), after.get(name)) for name in before | after}
        verdicts = {name: (old, new) for name, (old, new) in pairs.items() if old != new}
        grade = work.grade_with(scores)
        if verdicts or grade != work.grade:
            yield Change(work, grade, verdicts)


def apply_regrade(session: Session, batch: Batch, marked: Sequence[Json]) -> None:
    shared = {"rubric_data": batch.common["rubric"], "revision": batch.revision, "job_id": None}
    session.execute(update(Attempt), [shared | item for item in marked])
    release_to_those_who_passed(session, batch.assignment)
