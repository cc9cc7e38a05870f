"""The kinematic diagram: to scale, but for what would be too small to see."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, grid
from mechnote.language import phrases
from mechnote.mechanisms.gear_train.inputs import GearTrain
from mechnote.mechanisms.gear_train.train import Part, Stage, Train, height_of
from mechnote.mechanisms.gearing import symbols

_ = phrases(__name__)

_HEIGHT = 68
_LEAST_RADIUS = 5.0
_GAP = 13
"""Between stages, with room for a bearing."""
_STAGES_IN_A_LINE = 4


class _Sketch(NamedTuple):
    """A stage whose input shaft comes from the left along y = 0 and ends at `entry`."""

    drawing: Drawing
    entry: complex
    exit: complex


def diagram(inputs: GearTrain) -> Drawing:
    return draw_train(Train(inputs))


def draw_train(train: Train, height: float = _HEIGHT) -> Drawing:
    """Draw the kinematic diagram.

    `height` is the room for a train that fits in one line, in millimetres.
    """
    lines = -(-len(train.stages) // (_STAGES_IN_A_LINE + 1))
    in_a_line = -(-len(train.stages) // lines)
    scale = height * (1 if lines == 1 else 0.62) / height_of(train.stages)

    def sketch(stage: Stage) -> _Sketch:
        draw, least = (_planetary, 42) if stage.fixed else (_row, 14 * len(stage.meshes) + 14)
        return draw(stage, max(scale, min(least, height) / height_of([stage])), _LEAST_RADIUS)

    def named_line(stages: Sequence[Stage]) -> Drawing:
        """A shaft that goes on in the next line bears its link's name."""
        drawing, start, end = _line(map(sketch, stages), overhang=5)
        first, last = train.link_of[stages[0].input], train.link_of[stages[-1].output]
        drawing.label(_("input") if first is train.links[0] else first.name, start, LEFT)
        drawing.label(_("output") if last is train.links[-1] else last.name, end, RIGHT)
        return drawing

    starts = range(0, len(train.stages), in_a_line)
    return grid([named_line(train.stages[first : first + in_a_line]) for first in starts])


def draw_to_scale(stages: Sequence[Stage], scale: float) -> Drawing:
    """Draw the stages with every radius true, and the first stage's input axis along y = 0."""
    sketches = ((_planetary if stage.fixed else _row)(stage, scale, 0) for stage in stages)
    return _line(sketches, overhang=0).drawing


def _line(sketches: Iterable[_Sketch], overhang: float) -> _Sketch:
    """Stages side by side, with a bearing before each and after the last."""
    drawing = Drawing()
    start = shaft = complex(-overhang)
    right = 0.0
    for sketch in sketches:
        extent = sketch.drawing.extent
        shift = complex(right + _GAP * 0.75 - extent.left, shaft.imag)
        drawing.place(sketch.drawing, shift)
        drawing.line(shaft, sketch.entry + shift)
        symbols.bearing(drawing, complex(right + _GAP * 0.375, shaft.imag))
        shaft, right = sketch.exit + shift, extent.right + shift.real
    end = complex(right + _GAP * 0.75 + overhang, shaft.imag)
    drawing.line(shaft, end)
    symbols.bearing(drawing, end - overhang - _GAP * 0.375)
    drawing.label("0", _GAP * 0.375 + 2.5 * DOWN, DOWN)
    return _Sketch(drawing, start, end)


def _row(stage: Stage, scale: float, least_radius: float) -> _Sketch:
    drawing = Drawing()
    onward = UP if stage.meshes[0].offset(stage.input) > 0 else DOWN
    pitch_point = centre = 0j
    across = 0.0
    for wheel in stage.wheels:
        radius = max(least_radius, scale * stage.spec.module_mm * wheel.teeth / 2)
        if wheel.internal:
            radius = max(radius, across / 2 + 3) if least_radius else radius
            centre = pitch_point - onward * radius
            symbols.ring(drawing, centre, radius, 5.5)
            drawing.label(wheel.name, centre + 5.5 + UP * radius, RIGHT)
            return _Sketch(drawing, 0, centre + 5.5)
        centre = pitch_point + onward * radius if across else 0j
        pitch_point, across = centre + onward * radius, across + 2 * radius
        symbols.wheel(drawing, centre, radius)
        if wheel not in (stage.input, stage.output):
            drawing.line(centre, centre - 8)
            symbols.bearing(drawing, centre - 5.5)
        inside_ring = stage.output.internal
        side = LEFT if inside_ring or wheel is stage.output else RIGHT
        drawing.label(wheel.name, centre + UP * radius * 0.6, side)
    return _Sketch(drawing, 0, centre)


def _planetary(stage: Stage, scale: float, least_radius: float) -> _Sketch:
    """Laid out so that no shaft crosses a part.

    A turning central wheel leads off to one side. The carrier, or the other central wheel if the
    carrier is fixed, leads off to the other, through the sleeve of a fixed sun wheel if need be.
    """
    carrier = stage.parts["H"]
    first, second = stage.meshes
    rims = {first.first: first.second, second.second: second.first}
    near = next(part for part in (stage.input, stage.output) if part is not carrier)
    far = next(part for part in rims if part is not near)
    stepped = "2p" in stage.parts
    if not stepped and stage.fixed is carrier and near.internal:
        near, far = far, near
    onward = 1 if near is stage.input else -1

    arm, size = _drawn_sizes(stage, scale, least_radius)
    planes = {near: 0.0, far: 17.0 * onward if stepped else 0.0}
    arm_inside = not stepped and (near.internal or stage.fixed is carrier)
    pin = complex(8.5 * onward if stepped else (-6.5 if arm_inside else 6.5) * onward, arm)

    drawing = Drawing()
    for part in (near, far) if stepped else (near,):
        centre = complex(planes[part], arm)
        symbols.wheel(drawing, centre, size[part])
        drawing.line(centre, pin if stepped else pin + 2.6 * (1 if pin.real > 0 else -1))
        outward = -onward if part is near and not arm_inside else onward
        drawing.label(rims[part].name, centre + UP * size[part] * 0.3, outward)

    ends: dict[Part, complex] = {carrier: complex(pin.real)}
    for part, outward in ((near, -onward), (far, onward)):
        radius = arm + size[part] if part.internal else arm - size[part]
        web = outward * (11.5 if arm_inside and part is near else 7.5)
        ends[part] = _central_wheel(drawing, part, stage, planes[part], radius, web)
    if stage.fixed is carrier:
        symbols.bearing(drawing, pin)
        drawing.label(carrier.name, pin + 2.5j, UP)
    else:
        drawing.line(symbols.sleeve(drawing, pin), pin.real)
        drawing.label(carrier.name, complex(pin.real, arm * 0.55), onward)
    return _Sketch(drawing, ends[stage.input], ends[stage.output])


def _drawn_sizes(
    stage: Stage, scale: float, least_radius: float
) -> tuple[float, dict[Part, float]]:
    """The carrier's radius, and the satellite's for each central wheel."""
    first, second, pin = stage.contacts
    arm = scale * float(pin.offset(pin.second))
    sizes = {first.first: scale * float(abs(first.offset(first.second)))}
    stepped = second.first is not first.second
    sizes[second.second] = (
        scale * float(abs(second.offset(second.first))) if stepped else sizes[first.first]
    )
    if not least_radius:
        return arm, sizes
    # A satellite that reaches past the central axis would be drawn across a shaft.
    overreach = max(0, max(sizes.values()) + 3 - arm) / 2
    growth = max(-overreach, least_radius - min(sizes.values()))
    sizes = {wheel: size + growth for wheel, size in sizes.items()}
    room = (size + (3 if wheel.internal else least_radius) for wheel, size in sizes.items())
    return max(arm, *room), sizes


def _central_wheel(
    drawing: Drawing, wheel: Part, stage: Stage, plane: float, radius: float, web: float
) -> complex:
    """Draw a sun or a ring, and return where its shaft starts.

    `web` is how far outward a drum or sleeve reaches.
    """
    if wheel.internal and wheel is stage.fixed:
        symbols.fixed_ring(drawing, plane, radius)
    elif wheel.internal:
        symbols.ring(drawing, plane, radius, web)
    elif wheel is stage.fixed:
        symbols.fixed_wheel(drawing, plane, radius, web * 0.8)
    else:
        symbols.wheel(drawing, plane, radius)
    if wheel.internal:
        drawing.label(wheel.name, complex(plane, 1.5 - radius), UP)
        return complex(plane + web)
    drawing.label(wheel.name, complex(plane, -radius), DOWN)
    return complex(plane)
