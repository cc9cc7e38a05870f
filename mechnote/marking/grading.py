"""A verdict on each answer: against the true value first, then against the student's own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from mechnote.calculation import Calculation, Quantity
from mechnote.language import Language, Text, joined, phrases
from mechnote.marking.answers import Answer
from mechnote.marking.carrying import OwnNumbers
from mechnote.marking.mistakes import Mistake, Slip, slips
from mechnote.marking.rubric import Question
from mechnote.marking.tolerance import Tolerance, tolerance_for
from mechnote.marking.working import Values, Working

_ = phrases(__name__)

Verdict = Literal["correct", "carried", "wrong", "unreadable", "missing"]

VERDICTS: dict[Verdict, Text] = {
    "correct": _("Correct"),
    "carried": _("Carried error"),
    "wrong": _("Wrong"),
    "unreadable": _("Unreadable"),
    "missing": _("No answer"),
}

# Three significant digits. Dozens of slips are tried, and a looser match would name one by chance.
_CLOSE = 0.005
_ERROR_BANDS_PERCENT = (10, 50)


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
    own = OwnNumbers(calculation)
    # In the order of the steps, so that an error is known before it is carried.
    marks = {
        name: _mark(calculation, asked[name], answers.get(name), own)
        for name in calculation.named
        if name in asked
    }
    return {name: marks[name] for name in asked}


def _mark(
    calculation: Calculation, question: Question, answer: Answer | None, own: OwnNumbers
) -> Mark:
    quantity = calculation.named[question.name]
    if answer is None:
        return Mark(question, quantity, "missing")
    if (value := answer.value) is None:
        return Mark(question, quantity, "unreadable", answer.typed, explanation=answer.reason)
    tolerance, expected = tolerance_for(question, calculation), float(quantity.value)
    error = tolerance.error_percent(value, expected)
    mark = Mark(question, quantity, "correct", answer.typed, value, error)
    if not tolerance.accepts(value, expected):
        mark = _carried(mark, value, tolerance, own) or _wrong(mark, value, tolerance, own)
    own.record(quantity, value, mark.verdict == "correct")
    return mark


def _carried(mark: Mark, value: float, tolerance: Tolerance, own: OwnNumbers) -> Mark | None:
    if not (sources := own.sources(mark.quantity, partial(tolerance.accepts, value))):
        return None
    explanation = _(
        "This step is right. The error comes from your value of {symbols}.",
        symbols=joined(source.label for source in sources),
    )
    return replace(mark, verdict="carried", explanation=explanation)


def _wrong(mark: Mark, value: float, tolerance: Tolerance, own: OwnNumbers) -> Mark:
    working = Working(mark.quantity, own.slipped | own.mistaken)
    slip = _find_slip(working, value, tolerance, own.answered)
    if not slip and working.sources:
        slip = _find_slip(Working(mark.quantity, {}), value, tolerance, own.answered)
    if not slip:
        explanation = _(
            "This follows neither from the given data nor from your earlier answers."
            " Check the formula and the arithmetic."
        )
        return replace(mark, verdict="wrong", step=mark.quantity, explanation=explanation)
    own.slipped |= {q: used for q, used in slip.changes.items() if q is not mark.quantity}
    explanation = slip.why
    if slip.step is not mark.quantity:
        explanation = joined([_where(slip.step), explanation], " ")
    return replace(
        mark, verdict="wrong", mistake=slip.mistake, step=slip.step, explanation=explanation
    )


def _find_slip(
    working: Working, value: float, tolerance: Tolerance, answered: Values
) -> Slip | None:
    # Modulo a turn, any angle multiplied by 1000 would match by chance.
    close = replace(tolerance, share=min(tolerance.share, _CLOSE), period=None)
    plain = replace(tolerance, period=None)
    loose_match = None
    for slip in slips(working):
        # An answered step has had its own verdict.
        if slip.step in answered:
            continue
        outcome = working.value_with(slip.changes)
        own = slip.step is working.result
        if own and slip.mistake == "sign" and tolerance.accepts(value, outcome):
            return slip
        if close.accepts(value, outcome):
            return slip
        if own and not loose_match and plain.accepts(value, outcome):
            loose_match = slip
    return loose_match


def _where(step: Quantity) -> Text:
    if step.title is None:
        return _("The slip is in an earlier step, {symbol}.", symbol=step.label)
    return _("The slip is in an earlier step: “{title}”.", title=step.title)
