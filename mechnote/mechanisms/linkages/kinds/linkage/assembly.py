"""From a sketch and dimensions to links with their own axes, on the branch that is drawn."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from mechnote.drawing import polar
from mechnote.language import phrases
from mechnote.mechanisms.linkages.description import assemble
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME
from mechnote.mechanisms.linkages.kinds.linkage.dimensions import Dimensions
from mechnote.mechanisms.linkages.kinds.linkage.inputs import Linkage, SliderInputs
from mechnote.mechanisms.linkages.parts import law, weighted
from mechnote.mechanisms.linkages.solver.chain import (
    FRAME,
    Abscissa,
    Chain,
    Coordinate,
    Driver,
    Group,
    Link,
    Slide,
)
from mechnote.mechanisms.linkages.solver.motion import move
from mechnote.refusal import refused

_ = phrases(__name__)

_WORKING = {"slower": 0, "forward": 1, "backward": -1}


class Axes(NamedTuple):
    origin: complex
    turn: complex

    @classmethod
    def of(cls, places: Mapping[str, complex]) -> "Axes":
        """From a link's first joint toward the next one that stands apart from it."""
        origin, *others = places.values()
        span = next((at - origin for at in others if abs(at - origin) > 1e-9), 1)
        return cls(origin, span / abs(span))

    def local(self, at: complex) -> complex:
        return (at - self.origin) / self.turn


def chain_of(given: Linkage, dimensions: Dimensions, first: str) -> Chain:
    """With the link `first` as its driver. Drivers are at rest, at the angles that are drawn."""
    driving = [first, given.second_link] if given.second_driver else [first]
    names = [FRAME_NAME, *driving, *(name for name in given.links if name not in driving)]
    sketch = dimensions.sketch
    axes, directions = orient(given, dimensions)
    links = [Link(FRAME_NAME, {joint: sketch[joint] for joint in given.frame})]
    dimensions.check(links[FRAME].points)
    links += (_link(given, dimensions, axes[name], name, names.index(name)) for name in names[1:])
    slides = []
    for name, slider in given.sliders.items():
        joint = given.runner(name)
        direction, along = (directions[name] / axes[link].turn for link in (slider.on, slider.link))
        block, guide = names.index(slider.link), names.index(slider.on)
        through = axes[slider.on].local(sketch[joint])
        if dimensions.lengths and guide != FRAME:
            # A sketch says only which way round a block lies on a link that turns.
            along, through = 1j ** round(cmath.phase(along) / math.pi * 2), 0
            if slider.block_angle_deg is not None:
                along = polar(1, slider.block_angle_deg)
        if slider.point_mm:
            through = complex(*slider.point_mm)
        elif slider.point_of in links[guide].points:
            through = links[guide].points[slider.point_of]
        slides.append(Slide(name, block, guide, joint, _foot(through, direction), direction, along))

    drivers = []
    for number, name in enumerate(driving, start=1):
        pivot = next(joint for joint in given.links[name].joints if joint in given.frame)
        drivers.append(Driver(number, pivot, cmath.phase(axes[name].turn) % math.tau, 0))
    chain = assemble(links, drivers, 1, given.gravity_m_s2, slides)
    groups = [_as_drawn(group, sketch, directions) for group in chain.groups]
    chain = replace(chain, groups=groups, working=_WORKING[given.working_stroke])
    for name, slider in given.sliders.items():
        if slider.point_at_deg is not None:
            chain = _with_guide_moved(chain, name, slider)
    return replace(chain, output=_output(chain, given.output))


def _foot(through: complex, direction: complex) -> complex:
    """Travel is counted from the point of a guide that is nearest to its link's origin."""
    return 1j * direction * (through / direction).imag


def orient(given: Linkage, dimensions: Dimensions) -> tuple[dict[str, Axes], dict[str, complex]]:
    """Each link's axes and each guide's direction, as they are drawn."""
    axes = {FRAME_NAME: Axes(0, 1)}
    for name, link in given.links.items():
        axes[name] = Axes.of({joint: dimensions.sketch[joint] for joint in link.joints})
    directions = {}
    for name, slider in given.sliders.items():
        own = dimensions.lengths or slider.angle_deg is None
        directions[name] = polar(1, slider.angle_deg or 0) * (axes[slider.on].turn if own else 1)
        pins = [
            given.links[link].joints for link in (slider.link, slider.on) if link in given.links
        ]
        if dimensions.lengths and slider.angle_deg is None and [*map(len, pins)] == [1, 1]:
            # A cylinder's axis runs from its pivot to its piston's pin.
            span = dimensions.sketch[pins[0][0]] - dimensions.sketch[pins[1][0]]
            directions[name] = span / abs(span) if span else 1
            axes[slider.on] = axes[slider.on]._replace(turn=directions[name])
    # A block with one joint lies along its guide.
    for name, slider in reversed(given.sliders.items()):
        if len(given.links[slider.link].joints) == 1:
            axes[slider.link] = axes[slider.link]._replace(turn=directions[name])
    return axes, directions


def _link(given: Linkage, dimensions: Dimensions, drawn: Axes, name: str, number: int) -> Link:
    own = given.links[name]
    shape = dimensions.shape(own.joints)
    axes = Axes.of({joint: shape[joint] for joint in own.joints})
    points = {joint: axes.local(shape[joint]) for joint in own.joints}
    link = Link(name, points, own.mass_kg, own.inertia_kg_m2)
    link = replace(
        link,
        force=complex(*own.force_n),
        torque=own.torque_nm,
        law=law(own),
        force_point=own.force_at,
    )
    centre = sum(points.values()) / len(points)
    if own.centre_at:
        centre = points[own.centre_at]
    elif own.centre_ratio is not None:
        centre = own.centre_ratio * points[own.joints[1]]
    elif own.centre_mm:
        centre = drawn.local(complex(*own.centre_mm))
    asked = own.centre_ratio is not None or own.centre_mm is not None
    return weighted(link, number, centre, [*given.joints, *given.sliders], asked=asked)


def _with_guide_moved(chain: Chain, name: str, slider: SliderInputs) -> Chain:
    """The fixed guide put through a joint's place at some angle of the driver."""
    assert slider.point_at_deg is not None
    old = next(slide for slide in chain.slides if slide.name == name)
    place = next(n for n, group in enumerate(chain.groups) if old in (j.pair for j in group.joints))
    before = replace(chain, groups=chain.groups[:place])
    if slider.point_of not in before.carriers:
        reason = _("The place of this joint depends on the guide. Choose one nearer the driver.")
        raise refused(f"sliders.{name}.point_of", reason)
    turn = math.radians(slider.point_at_deg) - chain.lead.angle
    at = complex(move(before, [turn]).place(slider.point_of).item())
    if cmath.isnan(at):
        raise refused(f"sliders.{name}.point_at_deg", _("The driver does not reach this angle."))
    new = replace(old, origin=_foot(at, old.direction))
    slides = [new if slide is old else slide for slide in chain.slides]
    groups = assemble(chain.links, chain.drivers, 1, 0, slides).groups
    groups = [replace(g, branch=was.branch) for g, was in zip(groups, chain.groups, strict=True)]
    return replace(chain, slides=slides, groups=groups)


def _as_drawn(
    group: Group, places: Mapping[str, complex], directions: Mapping[str, complex]
) -> Group:
    """The group on the branch that the coordinates show."""
    first, inner, second = (places[joint.pair.point] for joint in group.joints)
    match group.type:
        case "RRR":
            side = ((second - first).conjugate() * (inner - first)).imag
        case "RRP":
            slide = group.second.pair
            assert isinstance(slide, Slide)
            way = 1 if slide.block == group.second.link else -1
            side = way * ((inner - first) / directions[slide.name]).real
        case "RPR":
            side = ((first - second) / directions[group.inner.pair.name]).real
        case _:
            side = 1
    return replace(group, branch=1 if side > 0 else -1)


def _output(chain: Chain, name: str) -> Coordinate:
    """By default, what the last group does against the frame, or else against its base."""
    if not name:
        legs = chain.groups[-1].legs
        leg = min(legs[::-1], key=lambda leg: leg.base != FRAME)
        return leg.coordinate
    for slide in chain.slides:
        if name == slide.name or (name == chain.links[slide.block].name and slide.guide == FRAME):
            return slide
    number = next((n for n, link in enumerate(chain.links) if link.name == name), None)
    if number is None:
        return Abscissa(name)
    # A block has no angle of its own. If it bears its joint's name, that joint is meant.
    if number in (chain.lead.link, *chain.unknowns):
        return number
    if name in chain.carriers:
        return Abscissa(name)
    slides = (slide for slide in chain.slides if number in (slide.block, slide.guide))
    mates = (link for slide in slides for link in (slide.block, slide.guide))
    return next((link for link in mates if link in (chain.lead.link, *chain.unknowns)), number)
