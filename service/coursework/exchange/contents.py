"""What an assignment's file holds. The bounds are those of the forms that would set the same."""

import json
from datetime import date, datetime
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    NaiveDatetime,
    model_validator,
)

from mechnote.bank import ReadyMachine
from mechnote.language import phrases
from mechnote.marking import Rubric
from mechnote.reading.files import parse_document
from mechnote.refusal import refused
from mechnote.variants import MAX_VARIANTS, Range
from mechnote.variants.solving import label_key
from service.coursework.assignment_pages.terms import LONGEST_INSTRUCTIONS
from service.coursework.assignments.models import MOST_WEIGHT, Counting, Release
from service.coursework.project_pages.drawing import MOST_VARIANTS
from service.coursework.projects.models import Stage
from service.groundwork.pages.forms import LONGEST_LINE, tidy_line, tidy_text

_ = phrases(__name__)

FORMAT = "mechnote-assignment"
VERSION = 1
MOST_MACHINES = 50


def _bounded(fields: object) -> object:
    """Holds free-form fields to the limits of an input file."""
    return parse_document(json.dumps(fields, ensure_ascii=False).encode(), "JSON")


def _not_blank(line: str) -> str:
    if not (tidy := tidy_line(line)):
        raise refused("", _("This must not be blank."))
    return tidy


_Title = Annotated[str, Field(max_length=LONGEST_LINE), AfterValidator(_not_blank)]
_Text = Annotated[str, Field(max_length=LONGEST_INSTRUCTIONS), AfterValidator(tidy_text)]
_Percent = Annotated[float, Field(ge=0, le=100)]
_Fields = Annotated[dict[str, Any], BeforeValidator(_bounded)]
_FIRST_DAY, _LAST_DAY = date(2000, 1, 1), date(2200, 1, 1)
_LocalTime = Annotated[
    NaiveDatetime,
    Field(
        ge=datetime.combine(_FIRST_DAY, datetime.min.time()),
        lt=datetime.combine(_LAST_DAY, datetime.min.time()),
    ),
]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Terms(_Strict):
    """An assignment's terms, named as its columns are. Times are by the course's clock."""

    title: _Title
    instructions: _Text = ""
    opens_at: _LocalTime | None = None
    deadline: _LocalTime | None = None
    late_days: Annotated[int, Field(ge=0, le=365)] = 7
    penalty_percent: _Percent = 10
    attempt_limit: Annotated[int, Field(ge=1, le=1000)] | None = 3
    counting: Counting = Counting.BEST
    release: Release = Release.BY_HAND
    pass_percent: Annotated[float, Field(ge=1, le=100)] = 100
    weight: Annotated[float, Field(ge=0, le=MOST_WEIGHT)] = 1
    drawings_percent: _Percent = 0
    defence_percent: _Percent = 0

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.opens_at and self.deadline and self.deadline <= self.opens_at:
            raise refused("deadline", _("The deadline must be later than the opening."))
        if self.release is Release.AFTER_DEADLINE and not self.deadline:
            raise refused(
                "deadline", _("The note is released after a deadline, but there is none.")
            )
        if self.drawings_percent + self.defence_percent > 100:
            raise refused("defence_percent", _("These two shares come to more than 100 %."))
        return self


class ListedVariant(_Strict):
    label: Annotated[str, Field(max_length=40), AfterValidator(_not_blank)]
    changes: _Fields
    input: _Fields | None = None
    """Only where the assignment's input with `changes` would not give it."""


class Drawing(_Strict):
    count: Annotated[int, Field(ge=1, le=MAX_VARIANTS)]
    ranges: Annotated[tuple[Range, ...], Field(max_length=500)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(isinstance(value, str) for one in self.ranges for value in one.values):
            raise refused("ranges", _("A range lists numbers only."))
        return self


class PackedAssignment(_Strict):
    terms: Terms
    input: _Fields
    rubric: Annotated[Rubric, BeforeValidator(_bounded)] = Rubric()
    drawing: Annotated[Drawing, BeforeValidator(_bounded)] | None = None
    variants: Annotated[tuple[ListedVariant, ...], Field(max_length=MAX_VARIANTS)] = ()

    @model_validator(mode="after")
    def _check(self) -> Self:
        # Release 0.1.0 told a 7 from a 07, and a draft would keep only one of them.
        if len({label_key(one.label) for one in self.variants}) < len(self.variants):
            raise refused("variants", _("Two variants have the same label."))
        return self


class PackedStage(_Strict):
    terms: Terms
    rubric: Annotated[Rubric, BeforeValidator(_bounded)] = Rubric()


class PackedProject(_Strict):
    title: _Title
    instructions: _Text = ""
    variant_count: Annotated[int, Field(ge=1, le=MOST_VARIANTS)]
    machines: Annotated[
        tuple[Annotated[ReadyMachine, BeforeValidator(_bounded)], ...],
        Field(min_length=1, max_length=MOST_MACHINES),
    ]
    stages: Annotated[dict[Stage, PackedStage], Field(min_length=1)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.variant_count < len(self.machines):
            raise refused("variant_count", _("There are fewer variants than machines."))
        for name, stage in self.stages.items():
            if stage.rubric.chosen or stage.rubric.targets:
                raise refused(f"stages.{name}.rubric", _("A stage can have only questions."))
            marked_by_hand = stage.terms.drawings_percent + stage.terms.defence_percent
            if name is Stage.DEFENCE and marked_by_hand != 100:
                reason = _("This stage has no answers, so its two shares must add up to 100 %.")
                raise refused(f"stages.{name}.terms", reason)
        return self


class Contents(_Strict):
    format: Literal["mechnote-assignment"]
    version: Literal[1]
    starts_on: Annotated[date, Field(ge=_FIRST_DAY, lt=_LAST_DAY)]
    """The day from which its dates are counted when they are moved."""
    assignment: PackedAssignment | None = None
    project: PackedProject | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.assignment is None) == (self.project is None):
            raise refused("", _("The file must hold one assignment or one project."))
        return self
