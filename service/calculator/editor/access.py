"""What the editor may work out for a visitor from whom some variants' answers are hidden.

It shows sizes and positions only where the calculator would show that input's results.
"""

from functools import cache

from mechnote.mechanisms import Task, kind_named, read_task
from mechnote.refusal import refused
from service.calculator.mechanisms.access import WITHHELD, Guard, guard_of, require_no_obstacle
from service.core.web import db
from service.groundwork.accounts.access import current_user
from service.groundwork.rates.limits import VariantTry


def drawing_guard() -> Guard:
    """For any drawing, since a half-built one is no input yet. Ask it only about the kind."""
    return guard_of(_any_linkage())


def admit_solving(task: Task) -> None:
    """Raises `RefusedError` unless the visitor may see this input's results.

    An input that has no results is refused too: it could be a variant with one field spoilt.
    """
    guard = guard_of(task)
    require_no_obstacle(guard)
    if guard.is_needed:
        user, results = current_user(), task.calculate().results
        db().commit()  # A try has its own transaction, which an earlier try's refund would block.
        attempt = VariantTry(user.id if user else None)
        if guard.would_disclose(results):
            raise refused("", WITHHELD)
        attempt.passed()


@cache
def _any_linkage() -> Task:
    return read_task(kind_named("linkage").example)
