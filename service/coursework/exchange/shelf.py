"""The assignments and projects that an instructor keeps for later courses."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from mechnote.language import phrases
from mechnote.refusal import refused
from service.core.database import now
from service.core.locks import lock
from service.coursework.exchange.models import SavedAssignment
from service.groundwork.accounts.models import User

_ = phrases(__name__)

MOST_SAVED = 100


def shelf_of(session: Session, owner: User) -> list[SavedAssignment]:
    own = select(SavedAssignment).where(SavedAssignment.owner_id == owner.id)
    return list(session.scalars(own.order_by(SavedAssignment.id.desc())))


def keep(session: Session, owner: User, title: str, file: bytes, *, is_project: bool) -> None:
    """Put a copy on the shelf, beside any of its title: two courses may share a title."""
    lock(session, owner)
    shelf = shelf_of(session, owner)
    if same := next((one for one in shelf if one.title == title and one.file == file), None):
        same.saved_at = now()
    elif len(shelf) >= MOST_SAVED:
        raise refused(
            "", _("You can keep {limit} assignments. Delete one first.", limit=MOST_SAVED)
        )
    else:
        session.add(
            SavedAssignment(owner_id=owner.id, title=title, is_project=is_project, file=file)
        )
