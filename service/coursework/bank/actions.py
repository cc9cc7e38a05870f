"""Keeping an assignment's machine for later projects."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from mechnote.bank import STAGES, ReadyMachine, Stage, Wording, typical_questions, typical_ranges
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.variants import fields
from service.core.database import Json
from service.core.locks import lock
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.solved import solved
from service.coursework.bank.access import own_machines
from service.coursework.bank.models import SavedMachine
from service.coursework.projects import models as projects
from service.coursework.projects.stages import results_at
from service.groundwork.accounts.models import User

_ = phrases(__name__)

MOST_MACHINES = 30
MOST_LISTED = 50

_NOT_SHARED = ("kind", "name", "description", "note")


def save_machine(
    session: Session, owner: User, assignment: Assignment, title: Wording, description: Wording
) -> SavedMachine:
    """Save an assignment's machine to its owner's bank, replacing one of the same title."""
    ranges = assignment.drawing["ranges"] if assignment.drawing else typical_ranges(assignment.base)
    machine = ReadyMachine(
        title=title,
        description=description,
        input={name: one for name, one in assignment.base.items() if name not in _NOT_SHARED},
        table=_table(session, assignment),
        ranges=tuple(ranges),
        questions=_questions(assignment),
    )
    lock(session, owner)
    own = own_machines(session, owner).values()
    saved = next((one for one in own if one.ready.title == machine.title), None)
    if saved is None and len(own) >= MOST_MACHINES:
        reason = _("You can keep {limit} machines. Delete one first.", limit=MOST_MACHINES)
        raise refused("", reason)
    saved = saved or SavedMachine(owner_id=owner.id)
    saved.data = machine.model_dump(mode="json")
    session.add(saved)
    session.flush()
    return saved


def _table(session: Session, assignment: Assignment) -> Json:
    """The machine's table: its first unflagged variants, with the base's value in each gap."""
    own = select(Variant.changes, Variant.flags).where(Variant.assignment_id == assignment.id)
    found = session.execute(own.order_by(Variant.id))
    listed = [changes for changes, flags in found if not flags][:MOST_LISTED]
    usual = {path: field.value for path, field in fields(assignment.base).items()}
    paths = dict.fromkeys(path for changes in listed for path in changes)
    return {path: [changes.get(path, usual.get(path)) for changes in listed] for path in paths}


def _questions(assignment: Assignment) -> dict[Stage, tuple[str, ...]]:
    """The assignment's questions by stage. A stage with none gets the typical ones."""
    calculation = solved(assignment.base).calculation
    asked = [one.name for one in assignment.rubric.questions]
    typical = typical_questions(assignment.base, calculation)
    questions: dict[Stage, tuple[str, ...]] = {}
    for stage in STAGES:
        results = results_at(calculation, projects.Stage(stage))
        own, usual = (tuple(filter(results.__contains__, names)) for names in (asked, typical))
        if own or usual:
            questions[stage] = own or usual
    return questions
