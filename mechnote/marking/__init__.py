"""A student's answers against a calculation, for any mechanism. The sheets are in `sheets`."""

from mechnote.marking.answers import Answer, Prompt, prompts, read_answers
from mechnote.marking.design import Design
from mechnote.marking.grading import VERDICTS, Mark, Verdict, grade
from mechnote.marking.marks import Marks, mark
from mechnote.marking.mistakes import MISTAKES, Mistake
from mechnote.marking.resemblance import VariantIndex
from mechnote.marking.rubric import Question, Rubric, askable, check_rubric

__all__ = [
    "MISTAKES",
    "VERDICTS",
    "Answer",
    "Design",
    "Mark",
    "Marks",
    "Mistake",
    "Prompt",
    "Question",
    "Rubric",
    "VariantIndex",
    "Verdict",
    "askable",
    "check_rubric",
    "grade",
    "mark",
    "prompts",
    "read_answers",
]
