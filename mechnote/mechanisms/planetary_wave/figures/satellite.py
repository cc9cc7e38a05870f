"""A satellite with its cranks and the mesh force, for each of the two methods."""

import cmath
import math
from typing import NamedTuple

from mechnote.drawing import DOWN, UP, Drawing, Pen, polar
from mechnote.language import phrases
from mechnote.mechanisms.planetary_wave.inputs import PRESSURE_ANGLE_DEG
from mechnote.mechanisms.planetary_wave.solver.satellite import Loading

_ = phrases(__name__)


class _Frame(NamedTuple):
    crank: complex
    pitch_point: complex
    pins: dict[str, complex]
    """By the numbers of their cranks."""


def turn_about_pitch_point(load: Loading, angle_deg: float, radius: float = 38) -> Drawing:
    drawing = Drawing()
    crank, pitch_point, pins = _draw_satellite(drawing, load, angle_deg, radius)
    sense = math.copysign(1, crank.imag)
    for number, letter, symbol, sign in (("4", "F", "β", sense), ("5", "D", "γ", -sense)):
        pin = pins[number]
        drawing.line(pitch_point, pin, pen=Pen.THIN)
        drawing.label(letter, pin, pin.real)
        _push(drawing, pin, sign * crank, crank, f"R_{{{number}2}}^n")
        apart = math.degrees(cmath.phase((pitch_point - pin) / crank))
        if abs(apart) > 3:
            reach = abs(pitch_point - pin) * 0.35
            drawing.angle(pitch_point, reach, angle_deg + 180, angle_deg + 180 + apart, symbol)
    drawing.label("O", pins["1"], crank * DOWN)
    _push(drawing, pins["1"], crank, crank, "R_{12}^n")
    drawing.arrow(pins["1"], pins["1"] + 12j * crank, "F_t")
    _draw_hinges(drawing, pins)
    return drawing


def forces_on_pins(load: Loading, angle_deg: float, radius: float = 38) -> Drawing:
    """The reactions are drawn as the parts that the steps find."""
    drawing = Drawing()
    crank, _pitch_point, pins = _draw_satellite(drawing, load, angle_deg, radius)
    drawing.arrow(pins["1"], pins["1"] + 12j * crank, "F_t")
    for pin in pins.values():
        drawing.arrow(pin, pin + 10 * crank)
        drawing.label("N", pin + 8 * crank, crank * DOWN)
    for number, way in (("4", UP), ("5", DOWN)):
        _push(drawing, pins[number], way, crank, "Q")
    _draw_hinges(drawing, pins)
    return drawing


def _draw_satellite(drawing: Drawing, load: Loading, angle_deg: float, radius: float) -> _Frame:
    """Draw the satellite on its cranks.

    The pitch point lies beyond the teeth, the farther the larger the working angle is.
    """
    crank, slant = polar(1, angle_deg), load.normal.real
    rack = math.radians(PRESSURE_ANGLE_DEG)
    radius *= min(1, 2.4 * slant / math.cos(rack))
    base, centre = radius * math.cos(rack), radius / 5 * crank
    pitch_point = centre + base / slant * crank
    share = load.distance_mm / (load.radius_mm * slant) * math.cos(rack)
    distance, away = radius * min(max(share, 0.6), 0.7), DOWN if crank.imag >= 0 else UP

    drawing.circle(centre, radius)
    drawing.label("2", centre - radius * crank * polar(1, -40), -crank)
    drawing.line(-distance - 4, distance + 4, pen=Pen.AXIS)
    drawing.line(centre, pitch_point, pen=Pen.AXIS)
    along = load.mesh_force(angle_deg) / load.force
    contact = pitch_point + along * base * (load.normal.imag / slant - math.tan(rack))
    drawing.line(pitch_point - 19 * along, contact, pen=Pen.THIN)
    drawing.arrow(contact - 18 * along, contact)
    drawing.label(_("$F_{P max}$"), contact - 12 * along, along * UP)
    drawing.line(pitch_point, pitch_point + 17j * crank, pen=Pen.THIN)
    working = math.degrees(cmath.phase(load.normal))
    drawing.angle(pitch_point, 13, angle_deg + 90 - working, angle_deg + 90, "α_w")
    drawing.dot(pitch_point)
    drawing.label("P", pitch_point, crank * DOWN)
    axes = {"1": 0.0, "4": distance, "5": -distance}
    for number, axis in axes.items():
        drawing.line(axis, axis + centre)
        drawing.pivot(axis, away)
        drawing.label(number, axis + centre / 2, crank * UP)
    drawing.angle(0, 4.5, 0, angle_deg, "φ")
    drawing.dimension(7 * away, distance + 7 * away, "a", 6 * away.imag)
    return _Frame(crank, pitch_point, {number: axis + centre for number, axis in axes.items()})


def _push(drawing: Drawing, pin: complex, way: complex, crank: complex, symbol: str) -> None:
    """A force on a pin, drawn on the side away from the crank's pivot."""
    if (way / crank).real >= 0:
        drawing.arrow(pin, pin + 15 * way, symbol)
    else:
        drawing.arrow(pin - 15 * way, pin - 1.1 * way)
        drawing.label(symbol, pin - 15 * way, -way)


def _draw_hinges(drawing: Drawing, pins: dict[str, complex]) -> None:
    for pin in pins.values():
        drawing.hinge(pin)
