"""The form of an assignment's terms. A project's schedule shares its dates, weight and release."""

from collections.abc import Sequence

from mechnote.language import phrases
from mechnote.units import PERCENT
from service.core.database import Json
from service.coursework.assignments.models import MOST_WEIGHT, Assignment, Counting, Release
from service.coursework.projects.models import Stage
from service.groundwork.pages.forms import Form

_ = phrases(__name__)

RELEASES = {
    Release.BY_HAND: _("When I release it"),
    Release.AFTER_DEADLINE: _("After the deadline and the days for late work"),
    Release.AFTER_PASSING: _("To each student who reaches the pass mark"),
    Release.AT_ONCE: _("At once"),
}

COUNTINGS = {
    Counting.BEST: _("The best one, after any penalty"),
    Counting.LATEST: _("The latest one"),
}

LONGEST_INSTRUCTIONS = 4000

_PLAIN = (
    *("title", "instructions", "late_days", "penalty_percent", "attempt_limit", "counting"),
    *("pass_percent", "drawings_percent", "defence_percent"),
)
_TOO_EARLY = _("The deadline must be later than the opening.")


def saved_terms(assignment: Assignment, groups: Sequence[str]) -> dict[str, object]:
    return {name: getattr(assignment, name) for name in _PLAIN} | saved_schedule(assignment, groups)


def fill_terms(assignment: Assignment, form: Form, groups: Sequence[str]) -> None:
    drawings, defence = (
        form.number(name, 0, 100, PERCENT) or 0 for name in ("drawings_percent", "defence_percent")
    )
    if assignment.stage is Stage.DEFENCE and drawings + defence != 100:
        reason = _("This stage has no answers, so these two shares must add up to 100 %.")
        form.refuse("defence_percent", reason)
    elif drawings + defence > 100:
        form.refuse("defence_percent", _("These two shares come to more than 100 %."))
    terms = read_schedule(assignment, form, groups) | {
        "title": form.line("title", required=True),
        "instructions": form.text("instructions", LONGEST_INSTRUCTIONS),
        "late_days": form.count("late_days", 0, 365) or 0,
        "penalty_percent": form.number("penalty_percent", 0, 100, PERCENT) or 0,
        "attempt_limit": form.count("attempt_limit", 1, 1000),
        "counting": form.choice("counting", Counting),
        "pass_percent": form.number("pass_percent", 1, 100, PERCENT, required=True),
        "drawings_percent": drawings,
        "defence_percent": defence,
    }
    form.check()
    set_terms(assignment, terms)


def saved_schedule(
    assignment: Assignment, groups: Sequence[str], prefix: str = ""
) -> dict[str, object]:
    moments = {"opens_at": assignment.opens_at, "deadline": assignment.deadline}
    for group in groups:
        is_own = group in assignment.group_deadlines
        moments[f"deadline.{group}"] = assignment.deadline_of(group) if is_own else None
    zone = assignment.course.zone
    saved: dict[str, object] = {name: one and one.astimezone(zone) for name, one in moments.items()}
    saved |= {"weight": assignment.weight, "release": assignment.release}
    return {prefix + name: value for name, value in saved.items()}


def read_schedule(
    assignment: Assignment, form: Form, groups: Sequence[str], prefix: str = ""
) -> Json:
    """Read the dates, weight and release from the fields that start with `prefix`."""
    zone, common = assignment.course.zone, f"{prefix}deadline"
    opens_at = form.moment(f"{prefix}opens_at", zone)
    names = {common: "", **{f"{common}.{group}": group for group in groups}}
    deadlines = {name: moment for name in names if (moment := form.moment(name, zone))}
    for name, moment in deadlines.items():
        if opens_at and moment <= opens_at:
            form.refuse(name, _TOO_EARLY)
    release = form.choice(f"{prefix}release", Release)
    if not form.line(common) and deadlines:
        form.refuse(common, _("Set the deadline for the groups that have none of their own."))
    elif not form.line(common) and release is Release.AFTER_DEADLINE:
        form.refuse(common, _("Set the deadline after which the note is released."))
    weight = form.number(f"{prefix}weight", 0, MOST_WEIGHT)
    return {
        "opens_at": opens_at,
        "deadline": deadlines.pop(common, None),
        "group_deadlines": {names[name]: one.isoformat() for name, one in deadlines.items()},
        "weight": assignment.weight if weight is None else weight,
        "release": release,
    }


def set_terms(assignment: Assignment, terms: Json) -> None:
    if terms["deadline"] != assignment.deadline:
        assignment.has_24_hour_days = False
    for name, value in terms.items():
        setattr(assignment, name, value)
