"""What a mechanism's package tells the rest of the product."""

import fnmatch
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import partial
from typing import Any, Generic, TypeVar

from mechnote.calculation import DEFAULT_LIMIT_PERCENT, Calculation, Sheet, Whole
from mechnote.calculation.abridging import abridged
from mechnote.drawing import Drawing
from mechnote.inputs import GroupShape, MechanismInputs, Offer, shape_of
from mechnote.language import Language, Text, joined, phrases
from mechnote.mechanisms.cycle import Cycle
from mechnote.refusal import refused

_ = phrases(__name__)

Model = TypeVar("Model", bound=MechanismInputs)


class Family(Enum):
    """Mechanisms by construction, in the catalogue's order."""

    GEAR = _("Gear mechanisms")
    LINKAGE = _("Linkages")
    CAM = _("Cam mechanisms")
    INTERMITTENT = _("Intermittent drives")
    WEDGE = _("Wedge mechanisms")
    COUPLING = _("Couplings")
    MACHINE_DRIVE = _("Machine drives")
    MACHINE = _("Course project")


@dataclass(frozen=True)
class Suggestion:
    """Another input, of any kind, that is worth one click."""

    label: Text
    data: Mapping[str, Any]


@dataclass(frozen=True)
class MovingPart:
    title: Text
    cycle: Callable[[], Cycle]
    """Raises `RefusedError` if this input cannot move."""


@dataclass(frozen=True, kw_only=True)
class Kind(Generic[Model]):
    name: str
    family: Family
    title: Text
    summary: Text
    """One line for the catalogue."""
    topic: Text
    """The subject on the title page."""
    assignment: Sequence[Offer] | Callable[[Model], Text | Iterable[Offer]]
    """What the task sheet asks the student to do; a function if that depends on the inputs."""
    assumptions: Sequence[Offer]
    """Listed on the task sheet and in the manual; each starts with a small letter."""
    assumed: Callable[[Model], Iterable[Offer]] | None = None
    """The assumptions for one input's task sheet, where they are not always the same."""
    model: type[Model]
    example: Mapping[str, Any]
    work: Callable[[Model], Sheet | Whole]
    diagram: Callable[[Model], Drawing]
    """Shown beside the form and on task sheets, so it must give away no answer."""
    suggest: Callable[[Model], Sequence[Suggestion]] | None = None
    cycle: Callable[[Model], Cycle] | None = None
    """Its motion, to explore and to tabulate. It gives answers away."""
    moving_parts: Callable[[Model], Mapping[str, MovingPart]] | None = None
    """In place of `cycle`, for a machine: by the names of its parts."""
    headline: Sequence[str] | Callable[[Model], Sequence[str]] = ()
    """The names of the few results to show first, in order; `*` matches any text."""
    description: Callable[[Model, Language], Sequence[Text]] | None = None
    """Paragraphs on how it works, for the introduction."""
    subject: Callable[[Model], Text] | None = None
    """Words the topic for one input."""
    part_diagram: Callable[[Model, str], Drawing | None] | None = None
    """Shown in place of `diagram` while the form is at the part of this name."""

    @property
    def shape(self) -> GroupShape:
        return shape_of(self.model)


@dataclass(frozen=True)
class Task:
    """A kind with valid inputs."""

    kind: Kind[Any]
    inputs: MechanismInputs

    @property
    def data(self) -> dict[str, Any]:
        """The input as JSON, with only the fields that were given."""
        return {"kind": self.kind.name, **self.inputs.model_dump(mode="json", exclude_unset=True)}

    @property
    def topic(self) -> Text:
        return self.kind.subject(self.inputs) if self.kind.subject else self.kind.topic

    @property
    def assignment(self) -> Text:
        asked = self.kind.assignment
        offers = asked(self.inputs) if callable(asked) else asked
        return offers if isinstance(offers, Text) else joined(self.inputs.note.picked(offers), " ")

    @property
    def assumptions(self) -> Sequence[Text]:
        assumed = self.kind.assumed(self.inputs) if self.kind.assumed else self.kind.assumptions
        return self.inputs.note.picked(assumed)

    @property
    def moving_parts(self) -> Mapping[str, MovingPart]:
        """Those that have a cycle. A single mechanism is one part, with a blank name."""
        if self.kind.moving_parts:
            return self.kind.moving_parts(self.inputs)
        cycle = self.kind.cycle
        return {"": MovingPart(self.kind.title, partial(cycle, self.inputs))} if cycle else {}

    def headline(self, names: Collection[str]) -> list[str]:
        """The main ones among the names of its results, in order."""
        chosen = self.kind.headline
        patterns = chosen(self.inputs) if callable(chosen) else chosen
        found = ([p] if p in names else fnmatch.filter(names, p) for p in patterns)
        return list(dict.fromkeys(name for some in found for name in some))

    def calculate(self, limit_percent: float = DEFAULT_LIMIT_PERCENT) -> Calculation:
        """With every result and check, and as much of the working as the input's `note` asks."""
        return abridged(self.calculate_whole(limit_percent), self.inputs.note)

    def calculate_whole(self, limit_percent: float = DEFAULT_LIMIT_PERCENT) -> Calculation:
        try:
            return self.kind.work(self.inputs).finish(limit_percent)
        except ArithmeticError as error:
            reason = _("These values are too extreme to calculate. Check their sizes and units.")
            raise refused("", reason) from error
