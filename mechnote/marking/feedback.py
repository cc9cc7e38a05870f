"""What a student is told of their marks, on a page and on paper alike.

Without `reveal` it holds nothing from which a true value could be worked back.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from mechnote.calculation import Check, Quantity
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.marking.design import Design, Target
from mechnote.marking.grading import VERDICTS, Mark, Verdict
from mechnote.marking.marks import Marks
from mechnote.marking.mistakes import MISTAKES
from mechnote.units import PERCENT, Amount

_ = phrases(__name__)


@dataclass(frozen=True)
class Truth:
    amount: Amount
    steps: Sequence[Quantity]
    """The earlier step in which the slip was made, if any, and then the answer's own."""


@dataclass(frozen=True)
class Feedback:
    verdict: Verdict
    words: Text
    mistake: Text | None
    error: Text | None
    explanation: Text | None
    origins: Sequence[str]
    """The answers in which the errors that it follows from were first made."""
    by_way_of: Sequence[str]
    """The answers that it takes them from, where those only passed them on."""
    truth: Truth | None


@dataclass(frozen=True)
class Finding:
    """About the values that the student chose."""

    is_met: bool
    words: Text
    details: Sequence[Text] = ()

    @property
    def verdict(self) -> Verdict:
        return "correct" if self.is_met else "wrong"


def feedback_on(marks: Marks, *, reveal: bool) -> dict[str, Feedback]:
    origins = _origins(marks.answers)
    return {
        name: Feedback(
            mark.verdict,
            verdict_of(mark),
            MISTAKES[mark.mistake] if mark.mistake and mark.mistake != "not_smallest" else None,
            error_of(mark, reveal),
            mark.explanation,
            origins[name],
            [cause for cause in mark.causes if cause not in origins[name]],
            _truth(mark) if reveal else None,
        )
        for name, mark in marks.answers.items()
    }


def score_line(marks: Marks, final: float | None) -> Text:
    earned = _percent(marks.score)
    if final is None or _percent(final) == earned:
        return _("Score: {score}.", score=earned)
    return _(
        "Final score: {final}; the answers earn {earned}.", final=_percent(final), earned=earned
    )


def verdict_of(mark: Mark) -> Text:
    return MISTAKES[mark.mistake] if mark.mistake == "not_smallest" else VERDICTS[mark.verdict]


def error_of(mark: Mark, reveal: bool) -> Text | None:
    if mark.error_percent is None:
        return None
    if reveal:
        return verbatim("{error}", error=Amount(round(mark.error_percent, 2), PERCENT, 3))
    if mark.error_over_percent is None:
        return _("within tolerance")
    return verbatim(">\xa0{error}", error=Amount(mark.error_over_percent, PERCENT))


def design_findings(design: Design, reveal: bool) -> list[Finding]:
    """On the conditions, and then on each target."""
    unmet = [_unmet(check, reveal) for check in design.conditions if check.status == "fail"]
    if design.conditions_met:
        conditions = Finding(True, _("It meets every obligatory design condition."))
    elif unmet:
        conditions = Finding(False, _("It does not meet these design conditions:"), unmet)
    else:
        conditions = Finding(False, _("These values give no mechanism."))
    return [conditions, *(Finding(one.met, _target(one, reveal)) for one in design.targets)]


def _origins(answers: Mapping[str, Mark]) -> dict[str, list[str]]:
    """A cause is always an earlier step than its effect, so there is no circle."""
    found: dict[str, list[str]] = {}

    def firsts(name: str) -> Iterator[str]:
        for cause in answers[name].causes:
            yield from origins(cause) or [cause]

    def origins(name: str) -> list[str]:
        if name not in found:
            found[name] = sorted(set(firsts(name)), key=list(answers).index)
        return found[name]

    return {name: origins(name) for name in answers}


def _truth(mark: Mark) -> Truth:
    quantity = mark.quantity
    earlier = [mark.step] if mark.step and mark.step is not quantity and mark.step.formula else []
    return Truth(Amount(quantity.value, quantity.unit), [*earlier, quantity])


def _percent(share: float) -> Amount:
    return Amount(round(share * 100, 1), PERCENT)


def _unmet(check: Check, reveal: bool) -> Text:
    # A remedy names the values that would do.
    return joined([check.rule.title, check.remedy], ". ") if reveal else check.rule.title


def _target(target: Target, reveal: bool) -> Text:
    quantity = target.quantity
    aim = quantity.statement(Amount(quantity.value, quantity.unit))
    if target.met:
        return _("The target {target} is reached.", target=aim)
    if reveal and target.reached is not None:
        reached = Amount(target.reached, quantity.unit)
        return _(
            "The target {target} is missed: your choice gives {value}.", target=aim, value=reached
        )
    return _("The target {target} is missed.", target=aim)
