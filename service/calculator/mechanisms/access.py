"""Who may use the calculator, and for what."""

from collections.abc import Callable, Mapping
from typing import Protocol

from flask import Flask, abort, current_app
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from mechnote.language import Text, phrases
from mechnote.mechanisms import Task
from mechnote.mechanisms.cycle import Cycle
from mechnote.refusal import refused
from service.calculator.mechanisms.models import Audience, CalculatorSwitch
from service.core.database import insert_new
from service.core.web import current_settings, db
from service.groundwork.accounts.access import current_user, signed_in_user
from service.groundwork.accounts.models import User

_ = phrases(__name__)

WITHHELD = _(
    "This is a variant of an assignment, or close to one, and its answers are not released yet."
)
_CLOSED = _(
    "An instructor has closed the calculator to this kind of mechanism until the answers to an"
    " assignment are released."
)
_SWITCH = 1


class Guard(Protocol):
    """What assignments forbid of one input for one visitor. Only a higher floor knows."""

    @property
    def is_needed(self) -> bool:
        """Some variants of its kind are hidden from the visitor."""

    @property
    def is_closed(self) -> bool:
        """Its whole kind is."""

    @property
    def is_variant(self) -> bool:
        """It is one of those variants, number for number."""

    def would_disclose(self, results: Mapping[str, float], cycle: Cycle | None = None) -> bool:
        """With a `cycle`, in any of its positions."""


Guarding = Callable[[Session, Task, User | None], Guard]


def init_app(app: Flask, guarding: Guarding) -> None:
    app.extensions["guarding"] = guarding
    app.jinja_env.globals.update(has_calculator=_shows_calculator)


def audience() -> Audience:
    if switch := db().get(CalculatorSwitch, _SWITCH):
        return switch.audience
    return Audience.EVERYONE if current_settings().guest_calculator else Audience.STAFF


def set_audience(chosen: Audience) -> None:
    insert_new(db(), CalculatorSwitch, id=_SWITCH, audience=chosen)
    db().get_one(CalculatorSwitch, _SWITCH).audience = chosen


def has_calculator(user: User | None) -> bool:
    if user and user.may_teach:
        return True
    return audience() in (Audience.EVERYONE, Audience.SIGNED_IN if user else None)


def _shows_calculator(user: User | None) -> bool:
    """For the menu, which the page that reports a lost database has too."""
    try:
        return has_calculator(user)
    except SQLAlchemyError:
        return False


def require_calculator() -> None:
    if not has_calculator(current_user()):
        signed_in_user()
        abort(403)


def guard_of(task: Task) -> Guard:
    guarding: Guarding = current_app.extensions["guarding"]
    return guarding(db(), task, current_user())


def obstacle_to(guard: Guard) -> Text | None:
    """Why the input is refused before any calculation, which so tells nothing of an answer."""
    if guard.is_closed:
        return _CLOSED
    return WITHHELD if guard.is_variant else None


def require_no_obstacle(guard: Guard) -> None:
    if reason := obstacle_to(guard):
        raise refused("", reason)
