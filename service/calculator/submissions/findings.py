"""What a worker finds for an input."""

from dataclasses import dataclass
from typing import Self, TypedDict

from mechnote.language import Language
from mechnote.mechanisms import read_task
from mechnote.refusal import RefusedError
from service.calculator.submissions.summary import Summary, summarise
from service.core.database import Json
from service.core.errors import faults_as_json
from service.core.version import VERSION
from service.groundwork.documents.actions import NoteRecipe, untitled


class Findings(TypedDict):
    """The columns of a `Submission` that its calculation fills."""

    version: str
    outcome: Json | None
    summary: Summary | None
    refusal: Json | None


@dataclass(frozen=True)
class Problem:
    """All that the findings depend on. The title page, with its names, is not among it."""

    data: Json
    language: Language
    typed_in: Language
    check_limit_percent: float

    @classmethod
    def of(cls, recipe: NoteRecipe, typed_in: Language) -> Self:
        return cls(untitled(recipe.data), recipe.language, typed_in, recipe.check_limit_percent)

    def solve(self) -> Findings:
        task = read_task(self.data)
        try:
            calculation = task.calculate(self.check_limit_percent)
        except RefusedError as refusal:
            errors = faults_as_json(refusal.faults, self.language)
            return Findings(version=VERSION, outcome=None, summary=None, refusal=errors)
        outcome = calculation.as_json(self.language)
        summary = summarise(task, calculation, self.typed_in)
        return Findings(version=VERSION, outcome=outcome, summary=summary, refusal=None)
