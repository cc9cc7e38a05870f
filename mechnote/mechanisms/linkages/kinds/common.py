"""Make a `Kind` of a description."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mechnote.drawing import Drawing
from mechnote.language import Text, phrases
from mechnote.mechanisms.kind import Family, Kind, Model
from mechnote.mechanisms.linkages.assignment import assignment, assumed
from mechnote.mechanisms.linkages.cycle import cycle_of_linkage
from mechnote.mechanisms.linkages.description import Description
from mechnote.mechanisms.linkages.drive import Drive
from mechnote.mechanisms.linkages.figures import scheme
from mechnote.mechanisms.linkages.headline import headline
from mechnote.mechanisms.linkages.note import loaded_for, work
from mechnote.mechanisms.linkages.synthesis.sketch import askew
from mechnote.mechanisms.linkages.timing import timed
from mechnote.refusal import RefusedError

_ = phrases(__name__)

_ASSUMPTIONS = (
    _(
        "the links are rigid, the pairs have no clearance, and their reactions are found"
        " without friction"
    ),
    _("$x$ points right and $y$ up, gravity acts down, and counter-clockwise is positive"),
)
_DEFAULTS = (
    _("unless given, masses and loads are zero and a centre of mass is at mid-link"),
    _("the drive applies only a torque to a crank, or only a force along a driving pair"),
)


@dataclass(frozen=True, kw_only=True)
class LinkageKind(Kind[Model]):
    describe: Callable[[Model], Description]
    """The chain in the position to analyse, with its driver at its true speed."""


def linkage_kind(
    *,
    title: Text,
    summary: Text,
    topic: Text,
    model: type[Model],
    describe: Callable[[Model], Description],
    example: Mapping[str, Any],
    assumptions: Sequence[Text] = (),
    defaults: Sequence[Text] = (),
) -> LinkageKind[Model]:
    """`defaults` are for the manual; a task sheet says what holds for its own input instead."""

    @_keeping_last
    def described(inputs: Model) -> Description:
        description = describe(inputs)
        if isinstance(inputs, Drive) and not description.chain.actuator:
            return timed(description, inputs)
        return description

    def diagram(inputs: Model) -> Drawing:
        description = described(inputs)
        cycle = loaded_for(description).cycle
        if description.sizes and description.sizes.found:
            with suppress(RefusedError):
                description = described(askew(inputs))
                cycle = loaded_for(description).cycle
        return scheme.diagram(cycle, description.offsets)

    return LinkageKind(
        describe=described,
        name=example["kind"],
        family=Family.LINKAGE,
        title=title,
        summary=summary,
        topic=topic,
        assignment=lambda inputs: assignment(inputs, described(inputs)),
        assumptions=[*_ASSUMPTIONS, *_DEFAULTS, *defaults, *assumptions],
        assumed=lambda inputs: [*_ASSUMPTIONS, *assumptions, *assumed(described(inputs))],
        model=model,
        example=example,
        work=lambda inputs: work(inputs, described(inputs)),
        diagram=diagram,
        cycle=lambda inputs: cycle_of_linkage(inputs, described(inputs)),
        headline=lambda inputs: headline(described(inputs).chain),
    )


def _keeping_last(describe: Callable[[Model], Description]) -> Callable[[Model], Description]:
    """A task's parts ask for its description in turn, and a synthesis is worth doing once."""
    last: tuple[Model, Description] | None = None

    def kept(inputs: Model) -> Description:
        nonlocal last
        known = last  # Another thread may replace it.
        if known is None or known[0] is not inputs:
            known = last = inputs, describe(inputs)
        return known[1]

    return kept
