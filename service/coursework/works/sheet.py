"""An attempt's marks, as a page shows them beside the boxes."""

from collections import Counter
from dataclasses import dataclass
from typing import Self

from markupsafe import Markup

from mechnote.language import Text
from mechnote.marking import VERDICTS, Prompt, Verdict, prompts
from mechnote.marking.feedback import Feedback, Finding, design_findings, feedback_on, score_line
from mechnote.marking.rubric import carried_terms
from mechnote.note.steps import step_html
from service.core.language import current_language
from service.coursework.assignments.solved import solved
from service.coursework.works.marking import attempt_marks
from service.coursework.works.models import Attempt
from service.coursework.works.remarks import remarks_on
from service.coursework.works.threads import Threads


@dataclass(frozen=True)
class Tally:
    verdict: Verdict
    words: Text
    count: int
    first: str
    """The name of the first box with this verdict."""


class MarkedSheet:
    """Without `reveal` it holds no true value, so no template can show one."""

    def __init__(self, attempt: Attempt, *, reveal: bool) -> None:
        marks = attempt_marks(attempt)
        task, calculation = solved(attempt.data)
        self.attempt, self.reveals = attempt, reveal
        self.prompts = {one.name: one for one in prompts(task, marks.rubric, calculation)}
        self.score = score_line(marks, remarks_on(attempt)["score"])
        self.feedback = feedback_on(marks, reveal=reveal)
        self.design: list[Finding] = design_findings(marks.design, reveal) if marks.design else []
        is_carried = any(one.verdict == "carried" for one in self.feedback.values())
        self.terms = carried_terms(marks.rubric) if is_carried else None
        self._calculation = marks.calculation if reveal else None

    @classmethod
    def of(cls, attempt: Attempt | None, *, reveal: bool) -> Self | None:
        return cls(attempt, reveal=reveal) if attempt and attempt.score is not None else None

    def typed(self, name: str) -> str:
        return str(self.attempt.answers[name][0]) if name in self.attempt.answers else ""

    def verdict_on(self, prompt: Prompt) -> Verdict | None:
        """Chosen values are judged together."""
        if prompt.chosen and prompt.name in self.prompts:
            return "correct" if all(one.is_met for one in self.design) else "wrong"
        return self.feedback[prompt.name].verdict if prompt.name in self.feedback else None

    @property
    def parts(self) -> list[tuple[str, Verdict]]:
        """All that is scored, each with the box that it stands by. Those to choose come first."""
        design = [(next(iter(self.prompts)), finding.verdict) for finding in self.design]
        return design + [(name, one.verdict) for name, one in self.feedback.items()]

    @property
    def tallies(self) -> list[Tally]:
        counts = Counter(verdict for _name, verdict in self.parts)
        first = {verdict: name for name, verdict in reversed(self.parts)}
        return [Tally(v, words, counts[v], first[v]) for v, words in VERDICTS.items() if counts[v]]

    def threads(self, boxes: list[Prompt]) -> Threads:
        carried = {n: one.origins for n, one in self.feedback.items() if one.verdict == "carried"}
        return Threads({box.name: carried.get(box.name, ()) for box in boxes})

    def steps(self, feedback: Feedback) -> list[Markup]:
        """The earlier step in which a slip was made, if there is one, and the answer's own."""
        if not (self._calculation and feedback.truth):
            return []
        language = current_language()
        return [step_html(self._calculation, step, language) for step in feedback.truth.steps]
