from collections.abc import Callable

from sqlalchemy import update
from sqlalchemy.orm import Session

from service.core.database import Json
from service.coursework.assignment_pages.drawing import make_variants
from service.coursework.batches.models import Batch, Part, Purpose
from service.coursework.gradebook import paper, regrading
from worker.tasks import job_type


@job_type(Purpose.VARIANTS, time_limit_s=900)
def variants(session: Session, key: str) -> None:
    _do(session, key, make_variants)


@job_type(Purpose.REGRADE, time_limit_s=300)
def regrade(session: Session, key: str) -> None:
    _do(session, key, regrading.mark_again)


@job_type(Purpose.PAPER, time_limit_s=300)
def mark_paper(session: Session, key: str) -> None:
    _do(session, key, paper.mark_rows)


def _do(session: Session, key: str, work: Callable[[Session, Batch, list[Json]], Json]) -> None:
    """Do one part of a batch. If a newer batch has replaced it meanwhile, store nothing."""
    if part := session.get(Part, key):
        outcome = work(session, part.batch, part.request["items"])
        session.execute(update(Part).where(Part.key == key).values(outcome=outcome))
