"""The drive in a section along its axis."""

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from mechnote.language import Text, phrases, symbol_text, verbatim
from mechnote.mechanisms.gearing import symbols
from mechnote.mechanisms.planetary_wave.inputs import (
    USUAL_CRANK_DISTANCE,
    PlanetaryWave,
    pitch_radius_mm,
)

_ = phrases(__name__)

_RING = 32.0
_DRUM = _RING + 9
_THROW = 3.0
# Places along the axis.
_SATELLITES = {"2": (30.0, UP), "3": (44.0, DOWN)}
_WASHERS = {"6": (76.0, UP), "7": (88.0, DOWN)}
_END = 132.0
_HALF_PIN = 4.5


def diagram(drive: PlanetaryWave) -> Drawing:
    distance = _RING * _crank_share(drive)
    drawing = Drawing()
    pins = [*_SATELLITES.values(), *_WASHERS.values()]
    external = drive.wave.deformation == "external"
    end, bearing = (94, 66) if external else (106, 101)
    _crank_shaft(drawing, -4, end, pins, bearings=(12, bearing))
    drawing.label("1", 3, UP)
    drawing.label("n_1", -4, LEFT)
    for number, side in (("4", UP), ("5", DOWN)):
        axis = distance * side
        _crank_shaft(drawing, axis + 8, axis + 62, list(_SATELLITES.values()), bearings=(12, 58))
        drawing.label(number, axis + 20, side)
    for number, (x, side) in _SATELLITES.items():
        _wheel(drawing, x + side * _THROW, _RING - _THROW, pins=(-distance, 0, distance))
        drawing.label(number, x + side * (_THROW + distance / 2), RIGHT if side == UP else LEFT)
    for side in (UP, DOWN):
        drawing.line(side * _DRUM + 37, side * _DRUM + _END)
        symbols.anchor(drawing, side * (_DRUM + 1.1) + 62, side)
        _ring(drawing, side, 37, _RING)
    drawing.label("8", _DRUM * UP + 47, UP)
    drawing.label("M", _DRUM * UP + _END, RIGHT)
    drawing.label(_teeth(_("z_P"), drive.planetary.ring_teeth), _RING * UP + 24, LEFT)
    drawing.label(_teeth(_("z_s"), drive.planetary.inner_teeth), (_RING - 6) * DOWN + 28, LEFT)
    (_external_wave if external else _internal_wave)(drawing, drive)
    return drawing


def _external_wave(drawing: Drawing, drive: PlanetaryWave) -> None:
    """Draw two nested washers that press the flexible wheel onto the rigid one."""
    rigid, flexible = 17.0, 18.0
    for (number, (x, side)), back, lip_at in zip(
        _WASHERS.items(), (33, 27), (111, 102), strict=True
    ):
        centre = x + side * _THROW
        under = symbols.sleeve(drawing, centre)
        for way, hub in ((DOWN, under), (UP, 2 * centre - under)):
            corner, lip = way * back + side, way * (flexible + 0.8 + (4 if way == side else 0))
            drawing.line(hub, corner + x, corner + lip_at, lip + lip_at)
            drawing.line(lip + lip_at - 2.5, lip + lip_at + 2.5)
        drawing.label(number, x + 22 * UP, LEFT)
    for side in (UP, DOWN):
        drawing.line(side * flexible + 98, side * flexible + 129, pen=Pen.MEDIUM)
        drawing.line(side * rigid + 99, side * rigid + 114)
        _coupling(drawing, side * flexible + 126, side)
        drawing.line(side * (flexible + 1) + 126, side * _DRUM + 126)
    drawing.line(106.5 + rigid * UP, 106.5 + rigid * DOWN)
    drawing.line(106.5, 118)
    symbols.anchor(drawing, 118, RIGHT)
    drawing.label("0", 120, RIGHT)
    drawing.label(_teeth(_("z_{rigid}"), drive.wave.inner_teeth), 106.5 + 9 * DOWN, RIGHT)
    drawing.line(118 + flexible * UP, 116 + 13 * UP, pen=Pen.THIN)
    drawing.text(_teeth(_("z_{flex}"), drive.wave.ring_teeth), 109 + 10.5 * UP, "left")


def _internal_wave(drawing: Drawing, drive: PlanetaryWave) -> None:
    """Draw two washers that press the flexible wheel into the ring, each at one side."""
    ring = 28.0
    for number, (x, side) in _WASHERS.items():
        _wheel(drawing, x + side * _THROW, ring - _THROW - 1.2, pins=(0,))
        drawing.label(number, x + side * ring / 2, RIGHT)
    for side in (UP, DOWN):
        rim = side * (ring - 0.8)
        drawing.line(rim + 72, rim + 123, pen=Pen.MEDIUM)
        _ring(drawing, side, 83, ring, right_lip=False)
        _coupling(drawing, rim + 120, side)
        drawing.line(rim + side + 120, rim + 5 * side + 120)
        symbols.anchor(drawing, rim + 5 * side + 120, side)
    drawing.label("0", (ring + 5) * UP + 124, RIGHT)
    drawing.label(_teeth(_("z_{rigid}"), drive.wave.ring_teeth), (ring + 4) * UP + 84, RIGHT)
    drawing.label(_teeth(_("z_{flex}"), drive.wave.inner_teeth), (ring - 0.8) * DOWN + 106, UP)


def _coupling(drawing: Drawing, at: complex, side: complex) -> None:
    """The teeth that face the flexible wheel's end."""
    drawing.line(at + side - 3, at + side + 3)
    if side == DOWN:
        drawing.label(_("coupling"), at + 3, RIGHT)


def _crank_share(drive: PlanetaryWave) -> float:
    """The side cranks' distance as a share of the radius, within what can be drawn."""
    if drive.crank_distance_mm is None:
        return USUAL_CRANK_DISTANCE
    radius = pitch_radius_mm(drive.planetary, drive.planetary.inner_teeth)
    return min(max(drive.crank_distance_mm / radius, 0.5), 0.68)


def _crank_shaft(
    drawing: Drawing,
    start: complex,
    end: complex,
    pins: list[tuple[float, complex]],
    bearings: tuple[float, float],
) -> None:
    axis = start.imag * UP
    corners = [
        axis + x + corner
        for x, side in pins
        for corner in (-_HALF_PIN, side * _THROW - _HALF_PIN, side * _THROW + _HALF_PIN, _HALF_PIN)
    ]
    drawing.line(start, *corners, end)
    for x in bearings:
        symbols.bearing(drawing, axis + x)


def _wheel(drawing: Drawing, centre: complex, radius: float, pins: tuple[float, ...]) -> None:
    """A satellite or a washer from the side, broken by the bearing of each pin."""
    low = centre + (radius - 0.45) * DOWN
    high = centre + (radius - 0.45) * UP
    for rim in (low, high):
        drawing.line(rim - 1.6, rim + 1.6)
    for pin in pins:
        under = symbols.sleeve(drawing, centre + pin * UP)
        drawing.line(low, under)
        low = 2 * (centre + pin * UP) - under
    drawing.line(low, high)


def _ring(
    drawing: Drawing, side: complex, middle: float, radius: float, *, right_lip: bool = True
) -> None:
    """Draw one side of a wide ring of the output."""
    back, lip = middle + side * (radius + 0.45), side * -2.2
    drawing.line(back - 12 + lip, back - 12, back + 10, back + 10 + lip * right_lip)
    drawing.line(back, side * _DRUM + middle)


def _teeth(symbol: Text, teeth: int) -> Text:
    return verbatim("{symbol} = {teeth}", symbol=symbol_text(symbol), teeth=teeth)
