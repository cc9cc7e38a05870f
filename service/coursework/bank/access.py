"""Which machines an instructor may choose. Another's is answered as if it did not exist."""

from flask import abort
from sqlalchemy import select
from sqlalchemy.orm import Session

from mechnote.bank import ReadyMachine, machine_named, machine_names
from service.core.web import db
from service.coursework.bank.models import SavedMachine
from service.groundwork.accounts.access import signed_in_user
from service.groundwork.accounts.models import User


def teacher() -> User:
    user = signed_in_user()
    return user if user.may_teach else abort(403)


def own_machines(session: Session, user: User) -> dict[str, SavedMachine]:
    own = select(SavedMachine).where(SavedMachine.owner_id == user.id).order_by(SavedMachine.id)
    return {one.name: one for one in session.scalars(own)}


def offered_machines(session: Session, user: User) -> dict[str, ReadyMachine]:
    """The machines to choose from, by name: the user's own, then the ready ones."""
    own = {name: one.ready for name, one in own_machines(session, user).items()}
    return own | {name: machine_named(name) for name in machine_names()}


def offered_machine(name: str) -> ReadyMachine:
    return offered_machines(db(), teacher()).get(name) or abort(404)
