"""Fields that the student chooses are marked on the conditions and on the targets reached."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mechnote.calculation import Calculation, Check, Quantity
from mechnote.language import Language
from mechnote.marking.rubric import Question, Rubric
from mechnote.marking.tolerance import tolerance_for
from mechnote.mechanisms import Task, read_task
from mechnote.variants import overridden


@dataclass(frozen=True)
class Target:
    question: Question
    quantity: Quantity
    """The variant's own, whose value is to be reached."""
    reached: float | None
    error_percent: float | None
    met: bool


@dataclass(frozen=True)
class Design:
    choice: Mapping[str, float | None]
    conditions: Sequence[Check]
    conditions_met: bool
    """False too where the choice gives no mechanism. A warning does not count against it."""
    targets: Sequence[Target]

    def as_json(self, language: Language = "en", reveal: bool = True) -> dict[str, object]:
        conditions = [check.as_json(language) for check in self.conditions]
        if not reveal:  # A remedy names the values that would do.
            conditions = [{**check, "remedy": None} for check in conditions]
        targets = {
            target.question.name: {
                "met": target.met,
                "target": float(target.quantity.value),
                "reached": target.reached if reveal else None,
                "error_percent": target.error_percent if reveal else None,
            }
            for target in self.targets
        }
        return {
            "choice": dict(self.choice),
            "conditions_met": self.conditions_met,
            "conditions": conditions,
            "targets": targets,
        }


def designed(task: Task, choice: Mapping[str, float | None]) -> tuple[Task, Calculation]:
    """The variant with the student's values in place of its own; refused if it has no answer."""
    own = read_task(overridden(task.data, choice))
    return own, own.calculate()


def judge_design(
    rubric: Rubric,
    choice: Mapping[str, float | None],
    variant: Calculation,
    own: Calculation | None,
) -> Design:
    conditions = own.condition_checks if own else []
    results = own.results if own else {}
    return Design(
        choice,
        conditions,
        own is not None and all(check.status != "fail" for check in conditions),
        [
            _target(question, variant, results.get(question.name))
            for question in rubric.targets
            if question.name in variant.named
        ],
    )


def _target(question: Question, variant: Calculation, reached: float | None) -> Target:
    quantity = variant.named[question.name]
    if reached is None:
        return Target(question, quantity, None, None, met=False)
    tolerance, aim = tolerance_for(question, variant), float(quantity.value)
    error = tolerance.error_percent(reached, aim)
    return Target(question, quantity, reached, error, tolerance.accepts(reached, aim))
