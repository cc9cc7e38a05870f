"""One submission, marked."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from mechnote.calculation import Calculation
from mechnote.language import Language, phrases
from mechnote.marking.answers import Answer, prompts
from mechnote.marking.design import Design, designed, judge_design
from mechnote.marking.grading import Mark, grade
from mechnote.marking.rubric import Rubric
from mechnote.mechanisms import Task
from mechnote.refusal import RefusedError

_ = phrases(__name__)


@dataclass(frozen=True)
class Marks:
    task: Task
    """With the student's choices, where they give a mechanism."""
    calculation: Calculation
    rubric: Rubric
    answers: Mapping[str, Mark]
    design: Design | None = None

    @property
    def score(self) -> float:
        """The share of the weights that was earned."""
        parts = list(self._parts())
        total = sum(weight for weight, _earned in parts)
        return sum(weight for weight, earned in parts if earned) / total if total else 0.0

    def as_json(self, language: Language = "en", reveal: bool = True) -> dict[str, object]:
        """Without `reveal`, nothing from which a true value could be worked back."""
        answers = {name: mark.as_json(language, reveal) for name, mark in self.answers.items()}
        design = {"design": self.design.as_json(language, reveal)} if self.design else {}
        return {"score": self.score, "answers": answers, **design}

    def _parts(self) -> Iterator[tuple[float, bool]]:
        for mark in self.answers.values():
            yield mark.question.weight, mark.earned
        if self.design:
            yield self.rubric.conditions_weight, self.design.conditions_met
            for target in self.design.targets:
                yield target.question.weight, target.met


def mark(
    task: Task,
    rubric: Rubric,
    answers: Mapping[str, Answer],
    calculation: Calculation | None = None,
) -> Marks:
    """Pass the task's `calculation` to save working it again for each student of a variant."""
    variant = calculation or task.calculate()
    questions = [question for question in rubric.questions if question.name not in rubric.chosen]
    choice = {
        prompt.name: answers[prompt.name].value if prompt.name in answers else None
        for prompt in prompts(task, rubric, variant)
        if prompt.chosen
    }
    if not choice:
        return Marks(task, variant, rubric, grade(variant, questions, answers))
    if None not in choice.values():
        with suppress(RefusedError):
            own_task, own = designed(task, choice)
            design = judge_design(rubric, choice, variant, own)
            return Marks(own_task, own, rubric, grade(own, questions, answers), design)
    reason = _("This cannot be checked, because the chosen values give no mechanism.")
    unchecked = {
        name: replace(mark, verdict="wrong", typed=answers[name].typed, explanation=reason)
        if name in answers
        else mark
        for name, mark in grade(variant, questions, {}).items()
    }
    return Marks(task, variant, rubric, unchecked, judge_design(rubric, choice, variant, None))
