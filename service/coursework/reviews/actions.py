"""Handing in, remarking and reviewing."""

from collections.abc import Sequence

from sqlalchemy import Select, select
from sqlalchemy.orm import Session, contains_eager

from mechnote.language import phrases
from mechnote.refusal import refused
from service.core.database import now
from service.core.locks import lock
from service.coursework.assignments.models import Assignment
from service.coursework.courses.models import Course, Student
from service.coursework.reviews import files
from service.coursework.reviews.models import HandIn, Remark, State, Upload
from service.coursework.works.models import Work
from service.groundwork.accounts.models import User

_ = phrases(__name__)

LONGEST_REMARK = 2000
_MOST_REMARKS = 200


def versions_of(session: Session, work: Work) -> list[HandIn]:
    """The versions of a work's files, the latest first."""
    own = select(HandIn).where(HandIn.work_id == work.id).order_by(HandIn.number.desc())
    return list(session.scalars(own))


def remarks_on(session: Session, work: Work) -> list[Remark]:
    return list(
        session.scalars(select(Remark).where(Remark.work_id == work.id).order_by(Remark.id))
    )


def queue_of(course: Course) -> Select[HandIn]:
    """What waits for an instructor, the longest first."""
    work = contains_eager(HandIn.work)
    return (
        select(HandIn)
        .join(Work)
        .join(Assignment)
        .join(Work.student)
        .where(Assignment.course_id == course.id, HandIn.state == State.WAITING)
        .options(work.contains_eager(Work.assignment), work.contains_eager(Work.student))
        .order_by(HandIn.queued_at, HandIn.id)
    )


def twins_of(session: Session, hand_in: HandIn) -> list[Student]:
    """Other students of the course who have sent one of these very files."""
    work, digests = hand_in.work, [upload.digest for upload in hand_in.uploads]
    senders = select(Work.student_id).join(HandIn).join(Upload).where(Upload.digest.in_(digests))
    others = Student.course_id == work.assignment.course_id, Student.id != work.student_id
    return list(session.scalars(select(Student).where(Student.id.in_(senders), *others)))


def hand_in(session: Session, work: Work, sent: Sequence[files.Sent], text: str) -> None:
    """Store new files as a new version. Words alone answer a return, and queue it again."""
    lock(session, work)
    latest = next(iter(versions_of(session, work)), None)
    # The second click of a double click sends the same files.
    if latest and [upload.digest for upload in latest.uploads] == [file.digest for file in sent]:
        if latest.state is State.WAITING:
            sent = []
        elif not text:
            raise refused("files", _("These are the files that you sent last time."))
    elif not (sent or (text and latest)):
        raise refused("files", _("Choose the files to hand in."))
    if sent:
        _add_version(session, work, latest, sent)
    elif latest and latest.state is not State.WAITING:
        latest.state, latest.queued_at = State.WAITING, now()
    remark(session, work, work.student.user, text)


def _add_version(
    session: Session, work: Work, latest: HandIn | None, sent: Sequence[files.Sent]
) -> None:
    size = files.stored_bytes(session, work) + sum(len(file.content) for file in sent)
    if (latest and latest.number >= files.MOST_VERSIONS) or size > files.MOST_MB_A_WORK * files.MB:
        reason = _(
            "A work keeps at most {count} versions and {limit} MB. Ask your instructor how to hand"
            " this in.",
            count=files.MOST_VERSIONS,
            limit=files.MOST_MB_A_WORK,
        )
        raise refused("files", reason)
    version = HandIn(work_id=work.id, number=latest.number + 1 if latest else 1)
    if latest and latest.state is State.WAITING:
        latest.state, version.queued_at = State.REPLACED, latest.queued_at
    session.add(version)
    for file in sent:
        files.store(session, version, file)
    work.has_files = True


def remark(session: Session, work: Work, author: User | None, text: str) -> None:
    earlier, is_students = remarks_on(session, work), author == work.student.user
    if not text or (earlier and (earlier[-1].author, earlier[-1].text) == (author, text)):
        return
    if is_students and len(earlier) >= _MOST_REMARKS:
        raise refused("text", _("This conversation is full. Speak to your instructor."))
    session.add(Remark(work_id=work.id, author=author, text=text))
    if not is_students:
        work.remarked_at = now()
