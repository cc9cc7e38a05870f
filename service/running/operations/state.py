"""How the queues and their workers are doing."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, exists, func, select
from sqlalchemy.orm import Session

from mechnote.language import Text, phrases
from service.core.broker import Broker, Queue
from service.core.database import now
from service.groundwork.jobs import processes
from service.groundwork.jobs.models import Job, Process, Status

_ = phrases(__name__)

LATELY = timedelta(minutes=10)
STALLED_AFTER = timedelta(minutes=1)


@dataclass(frozen=True)
class QueueState:
    queue: Queue
    waiting: int
    waiting_since: datetime | None
    running: int
    done_lately: int
    failed: int
    workers: int
    is_stalled: bool
    """A job has long been waiting, and all that while none was worked on."""
    forsaken: int | None
    """A job that lost its worker long ago and has not been queued again."""

    def work_left_undone(self) -> Iterator[Text]:
        if not self.workers:
            yield _("No worker serves the queue {queue}.", queue=self.queue.value)
        elif self.is_stalled:
            reason = _("Jobs wait in the queue {queue}, but its workers take none. Restart them.")
            yield reason.format(queue=self.queue.value)

    def sweeping_left_undone(self) -> Iterator[Text]:
        if self.forsaken:
            reason = _(
                "Job {job} lost its worker and is not taken up again. "
                "An open transaction in the database may be holding it."
            )
            yield reason.format(job=str(self.forsaken))


@dataclass(frozen=True)
class ServiceState:
    queues: list[QueueState]
    processes: list[Process]
    broker_answers: bool

    def troubles(self) -> Iterator[Text]:
        """What keeps work from being done."""
        if not self.broker_answers:
            yield _("The broker does not answer. Submissions are accepted and wait for it.")
        for state in self.queues:
            yield from state.work_left_undone()
            yield from state.sweeping_left_undone()
        if all(process.queue for process in self.processes):
            yield _("No scheduler is running, so interrupted jobs are not taken up again.")
        if len({process.version for process in self.processes}) > 1:
            yield _("The processes run different versions. Restart the older ones.")


def service_state(session: Session, broker: Broker) -> ServiceState:
    alive = processes.alive(session)
    queues = [_queue_state(session, queue, alive) for queue in Queue]
    return ServiceState(queues, alive, broker.depth(Queue.RESULTS) is not None)


def _queue_state(session: Session, queue: Queue, alive: list[Process]) -> QueueState:
    def count(status: Status) -> int:
        return session.scalar(counting.where(Job.status == status)) or 0

    counting = select(func.count()).where(Job.queue == queue)
    long_ago = now() - LATELY
    # The bound on the message's time lets the index skip the jobs of earlier days.
    recent = (Job.published_at > long_ago - timedelta(days=1)) & (Job.finished_at > long_ago)
    waiting = (Job.queue == queue) & (Job.status == Status.QUEUED)
    forsaken = (
        Job.queue == queue,
        Job.status == Status.RUNNING,
        Job.lease_ends_at < now() - STALLED_AFTER,
    )
    return QueueState(
        queue=queue,
        waiting=count(Status.QUEUED),
        waiting_since=session.scalar(select(func.min(Job.published_at)).where(waiting)),
        running=count(Status.RUNNING),
        done_lately=session.scalar(counting.where(Job.status == Status.DONE, recent)) or 0,
        failed=count(Status.FAILED),
        workers=sum(process.queue is queue for process in alive),
        is_stalled=_is_stalled(session, queue),
        forsaken=session.scalar(select(func.min(Job.id)).where(*forsaken)),
    )


def _is_stalled(session: Session, queue: Queue) -> bool:
    """Whether a queue's work has stopped being done.

    A long queue that moves is not stalled, nor is one behind a long job.
    """

    def has(*conditions: ColumnElement[bool]) -> bool:
        return bool(session.scalar(select(exists().where(Job.queue == queue, *conditions))))

    long_ago = now() - STALLED_AFTER
    # Not by its message, which the sweep may be sending again and again.
    return (
        has(Job.status == Status.QUEUED, Job.created_at < long_ago)
        and not has(Job.status == Status.RUNNING, Job.lease_ends_at > long_ago)
        and not has((Job.started_at > long_ago) | (Job.finished_at > long_ago))
    )
