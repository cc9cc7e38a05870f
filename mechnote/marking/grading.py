"""A verdict on each answer: against the true value first, then against the student's own."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from mechnote.calculation import Calculation, Quantity
from mechnote.language import Language, Text, joined, phrases, uncapitalised
from mechnote.marking.alternatives import unmet_conditions
from mechnote.marking.answers import Answer
from mechnote.marking.carrying import Lead, OwnNumbers
from mechnote.marking.diagnosis import find_slip
from mechnote.marking.mistakes import Mistake
from mechnote.marking.plausibility import is_degenerate, is_within_reach
from mechnote.marking.rubric import Question
from mechnote.marking.tolerance import Tolerance, tolerance_for
from mechnote.marking.working import Working

_ = phrases(__name__)

Verdict = Literal["correct", "carried", "wrong", "unreadable", "missing"]

VERDICTS: dict[Verdict, Text] = {
    "correct": _("Correct"),
    "carried": _("Carried error"),
    "wrong": _("Wrong"),
    "unreadable": _("Unreadable"),
    "missing": _("No answer"),
}

_ERROR_BANDS_PERCENT = (10, 50)

_CARRIED = _("This step is right. The error comes from your value of {symbols}.")
_FROM_ABSURD = _(
    "This follows from your value of {symbols}, but no likely error gives that value, so nothing"
    " is carried from it."
)
_NO_WORK = _("An error is not carried to an answer that only repeats a given, an answer or zero.")
_UNEXPLAINED = _(
    "This follows neither from the given data nor from your earlier answers."
    " Check the formula and the arithmetic."
)
_NOT_SMALLEST = _(
    "Valid, but not the smallest: your numbers meet the design conditions, and so does a smaller"
    " set."
)


@dataclass(frozen=True)
class Mark:
    question: Question
    quantity: Quantity
    verdict: Verdict
    typed: str = ""
    value: float | None = None
    error_percent: float | None = None
    """Against the true value, even where the error is carried."""
    mistake: Mistake | None = None
    step: Quantity | None = None
    """Where a wrong answer went wrong."""
    explanation: Text | None = None
    """It holds symbols and no values, so it can be shown before the answers are released."""
    causes: tuple[str, ...] = ()
    """The names of the earlier answers that it follows from."""

    @property
    def earned(self) -> bool:
        return self.verdict in ("correct", "carried")

    @property
    def error_over_percent(self) -> float | None:
        """A round figure that the error exceeds. The exact error would give the answer away."""
        if self.verdict == "correct" or self.error_percent is None:
            return None
        bands = (self.question.tolerance_percent, *_ERROR_BANDS_PERCENT)
        return max((band for band in bands if band < self.error_percent), default=0)

    def as_json(self, language: Language = "en", reveal: bool = True) -> dict[str, object]:
        entry: dict[str, object] = {
            "verdict": self.verdict,
            "error_percent": self.error_percent if reveal else None,
            "mistake": self.mistake,
            "explanation": self.explanation.render(language) if self.explanation else None,
            "typed": self.typed,
            "value": self.value,
            "weight": self.question.weight,
        }
        if reveal:
            return entry | {"expected": float(self.quantity.value) + 0.0}
        return entry | {"error_over_percent": self.error_over_percent}


def grade(
    calculation: Calculation, questions: Iterable[Question], answers: Mapping[str, Answer]
) -> dict[str, Mark]:
    """Marks in the order of `questions`. One that the calculation lacks is left out."""
    asked = {one.name: one for one in questions if one.name in calculation.named}
    grader = _Grader(calculation, {name: answers[name] for name in asked if name in answers})
    # In the order of the steps, so that an error is known before it is carried.
    marks = {name: grader.mark(asked[name]) for name in calculation.named if name in asked}
    return {name: grader.reviewed(marks[name]) for name in asked}


class _Grader:
    """Goes through one student's answers."""

    def __init__(self, calculation: Calculation, answers: Mapping[str, Answer]) -> None:
        self._calculation, self._answers = calculation, answers
        self._own = OwnNumbers(calculation)
        values = {calculation.named[n]: a.value for n, a in answers.items() if a.value is not None}
        self._unmet = unmet_conditions(calculation, values)
        self._names: dict[Quantity, str] = {}
        """Of the answers that are marked so far."""
        self._givens = {abs(float(q.value)) for q in calculation.givens if isinstance(q, Quantity)}
        self._worked_from: set[Quantity] = set()
        """The errors that the student has carried through a real step."""
        self._repeats: dict[Quantity, set[Quantity]] = {}
        """Carried answers that took no work, each with the errors that it comes from."""

    def mark(self, question: Question) -> Mark:
        quantity = self._calculation.named[question.name]
        if (answer := self._answers.get(question.name)) is None:
            return Mark(question, quantity, "missing")
        if (value := answer.value) is None:
            return Mark(question, quantity, "unreadable", answer.typed, explanation=answer.reason)
        self._names.setdefault(quantity, question.name)
        tolerance, expected = tolerance_for(question, self._calculation), float(quantity.value)
        error = tolerance.error_percent(value, expected)
        mark = Mark(question, quantity, "wrong", answer.typed, value, error)
        if tolerance.accepts(value, expected):
            self._own.record_correct(quantity, value)
            return replace(mark, verdict="correct")
        if quantity in self._unmet:
            return self._other_set(mark, value, tolerance)
        if lead := self._own.lead(quantity, partial(tolerance.accepts, value)):
            return self._following(mark, value, lead)
        return self._wrong(mark, value, tolerance)

    def reviewed(self, mark: Mark) -> Mark:
        """A repeat, such as a reaction equal to a force, counts only beside real work."""
        origins = self._repeats.get(mark.quantity)
        if origins is None or origins <= self._worked_from:
            return mark
        return replace(mark, verdict="wrong", explanation=_NO_WORK, causes=())

    def _other_set(self, mark: Mark, value: float, tolerance: Tolerance) -> Mark:
        is_plausible = is_within_reach(value, Working(mark.quantity, {}), tolerance)
        self._own.record_error(mark.quantity, value, is_plausible=is_plausible and value > 1)
        if unmet := self._unmet[mark.quantity]:
            titles = joined((uncapitalised(rule.title) for rule in unmet), "; ")
            reason = _("Your numbers do not meet these conditions: {titles}.", titles=titles)
            return replace(mark, explanation=reason)
        return replace(mark, mistake="not_smallest", explanation=_NOT_SMALLEST)

    def _following(self, mark: Mark, value: float, lead: Lead) -> Mark:
        own = self._own
        is_seen_before = abs(value) in {*self._givens, *map(abs, own.answered.values())}
        own.record_following(mark.quantity, value, lead)
        if absurd := [source for source in lead.sources if source in own.absurd]:
            return self._caused(mark, absurd, _FROM_ABSURD)
        origins = own.origins(lead.sources)
        # A valid set of teeth may give the target ratio exactly, with an error of zero.
        if not all(self._unmet.get(origin) == [] for origin in origins):
            if not value or (lead.is_repeat and abs(value) in self._givens):
                return replace(mark, explanation=_NO_WORK)
            if lead.is_repeat or is_seen_before:
                self._repeats[mark.quantity] = origins
            else:
                self._worked_from |= origins
        return self._caused(replace(mark, verdict="carried"), lead.sources, _CARRIED)

    def _caused(self, mark: Mark, sources: Sequence[Quantity], why: Text) -> Mark:
        """A step that was not asked for stands for the answer that showed a slip in it."""
        unasked = set(sources).difference(self._own.answered)
        answers = {*sources, *self._own.origins(unasked)} - {mark.quantity}
        causes = [name for quantity, name in self._names.items() if quantity in answers]
        symbols = joined(source.label for source in sources)
        return replace(mark, explanation=why.format(symbols=symbols), causes=tuple(causes))

    def _wrong(self, mark: Mark, value: float, tolerance: Tolerance) -> Mark:
        own, quantity = self._own, mark.quantity
        used = {q: v for q, v in (own.slipped | own.mistaken).items() if q not in own.absurd}
        workings = [Working(quantity, used)]
        if workings[0].sources:
            workings.append(Working(quantity, {}))
        slip = find_slip(workings, value, tolerance, own.answered)
        is_plausible = not is_degenerate(value, tolerance) and (
            slip is not None or any(is_within_reach(value, one, tolerance) for one in workings)
        )
        own.record_error(quantity, value, is_plausible=is_plausible)
        if not slip:
            return replace(mark, step=quantity, explanation=_UNEXPLAINED)
        own.record_slip(quantity, slip.changes if is_plausible else {})
        why = slip.why if slip.step is quantity else joined([_where(slip.step), slip.why], " ")
        return replace(mark, mistake=slip.mistake, step=slip.step, explanation=why)


def _where(step: Quantity) -> Text:
    if step.title is None:
        return _("The slip is in an earlier step, {symbol}.", symbol=step.label)
    return _("The slip is in an earlier step: “{title}”.", title=step.title)
