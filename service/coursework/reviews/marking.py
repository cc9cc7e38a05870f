"""The instructor's verdict on a hand-in, and the marks for the drawings and the defence."""

from mechnote.language import Text, phrases
from service.core.database import now
from service.core.web import db
from service.coursework.reviews import actions
from service.coursework.reviews.models import HandIn, State
from service.coursework.works.grading import read_mark, typed_mark
from service.coursework.works.models import Work
from service.groundwork.accounts.access import signed_in_user
from service.groundwork.pages.forms import Form

_ = phrases(__name__)


def marks_of(work: Work) -> dict[str, Text]:
    """The marks by hand to which the assignment's terms give a share of the grade."""
    titles = {"drawings": _("Mark for the drawings"), "defence": _("Mark for the defence")}
    terms = work.assignment
    return {f"{n}_score": title for n, title in titles.items() if getattr(terms, f"{n}_percent")}


def stored(work: Work) -> dict[str, object]:
    """The values of the review's form.

    With the version, so that a verdict never falls on files that the instructor has not seen.
    """
    latest = next(iter(actions.versions_of(db(), work)), None)
    marks = {name: typed_mark(getattr(work, name)) for name in marks_of(work)}
    return {"version": latest and latest.number, **marks}


def fill(work: Work, latest: HandIn | None, form: Form) -> State | None:
    """Store a review, and give its verdict. There is none if the form was only saved."""
    scores = {name: read_mark(form, name) for name in marks_of(work)}
    text = form.text("text", actions.LONGEST_REMARK)
    verdict = {"return": State.RETURNED, "accept": State.ACCEPTED}.get(form.typed("verdict"))
    if verdict is State.RETURNED and not text:
        form.refuse("text", _("Say what the student should correct."))
    form.check()
    for name, score in scores.items():
        if score != getattr(work, name):
            setattr(work, name, score)
            work.remarked_at = now()
    actions.remark(db(), work, signed_in_user(), text)
    if latest and verdict:
        latest.state, work.remarked_at = verdict, now()
    return verdict
