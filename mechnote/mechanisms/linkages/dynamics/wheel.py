"""The flywheel as a part: its shaft, diameter, width and mass."""

import math
from functools import partial

from mechnote.calculation import PI, UNIT, Expression, Quantity, Sheet
from mechnote.drawing import RIGHT, UP, Drawing, Pen
from mechnote.language import Symbol, Text, phrases, verbatim
from mechnote.mechanisms.linkages.dynamics.inputs import Flywheel
from mechnote.mechanisms.linkages.plates.motion import show_wheel
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.units import KG, KG_M2, M_S, MM, M, Unit

_ = phrases(__name__)

# What the course allows a steel rim.
MOST_RIM_SPEED_M_S = 100


def work_wheel(
    sheet: Sheet, given: Flywheel, on_crank: Quantity, omega: Expression, ratio: Expression
) -> None:
    """Work the flywheel's dimensions. `ratio` is the motor's speed over the crank's."""
    inertia = on_crank
    if given.shaft == "motor":
        sheet.given_fact(_("Shaft of the flywheel"), _("the motor's"))
        sheet.say(_("The flywheel sits on the motor's shaft, where the same energy needs"))
        title, name = _("Moment of inertia of the flywheel on its shaft"), "flywheel.inertia_kg_m2"
        inertia = sheet.step(_("J′_f"), on_crank / ratio**2, KG_M2, title, name=name, quiet=True)
        words = _(
            "That is reduced to the crank. On the motor's shaft, where it sits, it has {own}."
        )
        sheet.conclude(words.format(own=inertia))
    else:
        ratio = UNIT
        sheet.say(_("The flywheel sits on the crank's shaft."))
    slender, density = (sheet.take(given, field) for field in ("width_ratio", "density_kg_m3"))
    hollow = sheet.take(given, "bore_ratio") if given.bore_ratio else None
    sheet.say(
        _("It is a rim, whose spokes and hub are neglected, with the diameters, width and mass")
        if hollow
        else _("It is a solid disc, with the diameter, width and mass")
    )

    def result(symbol: Symbol, formula: Expression, unit: Unit, title: Text, name: str) -> Quantity:
        return sheet.step(symbol, formula, unit, title, name=f"flywheel.{name}", quiet=True)

    body = PI * density * slender * (1 - hollow**4 if hollow else UNIT)
    formula = 1000 * (32 * inertia / body) ** 0.2
    diameter = result(_("D_f"), formula, MM, _("Diameter of the flywheel"), "diameter_mm")
    area = squares = diameter.to(M) ** 2
    inner = None
    if hollow:
        inner = result(_("d_f"), hollow * diameter, MM, _("Inner diameter of the rim"), "bore_mm")
        area, squares = area - inner.to(M) ** 2, squares + inner.to(M) ** 2
    width = result(_("b_f"), slender * diameter, MM, _("Width of the flywheel"), "width_mm")
    formula = density * width.to(M) * (PI * area / 4)
    mass = result(_("m_f"), formula, KG, _("Mass of the flywheel"), "mass_kg")
    draw = partial(sketch, diameter, inner, width)
    sheet.figure(_("It is sketched in figure {figure}."), _("Flywheel"), draw)
    show_wheel(sheet, draw, diameter)
    title = _("Moment of inertia of the flywheel, from its sizes and mass")
    made = sheet.step(_("J_f^∗"), mass * squares / 8, KG_M2, title)
    sheet.verify("flywheel.sizes", title, made, inertia)
    rim = sheet.step(
        _("v_f"),
        omega * ratio * diameter.to(M) / 2,
        M_S,
        _("Speed of the flywheel's rim"),
        name="flywheel.rim_speed_m_s",
    )
    sheet.condition(
        "flywheel.rim_speed",
        _("The rim is not too fast for steel"),
        rim,
        "≤",
        MOST_RIM_SPEED_M_S,
        unit=M_S,
        severity="warning",
        remedy=_("The rim may burst. Make the flywheel wider, or put it on a slower shaft."),
    )
    words = _("The flywheel has the diameter {diameter}, the width {width} and the mass {mass}.")
    sheet.conclude(words.format(diameter=diameter, width=width, mass=mass))


def sketch(
    diameter: Quantity, bore: Quantity | None, width: Quantity, height: float = 60
) -> Drawing:
    """A section through the axis. A rim is carried by a thin web."""
    drawing, outer = Drawing(), height / 2
    inner = outer * value(bore) / value(diameter) if bore else 0
    half = min(outer * value(width) / value(diameter), 2 * outer)
    shaft = min(0.12 * outer, inner / 2 or math.inf)
    for side in (UP, -UP):
        steps = [(half, outer), (half, inner), (half / 4, inner), (half / 4, shaft)]
        right = [x + y * side for x, y in (steps if bore else [(half, outer), (half, shaft)])]
        section = [*right, *(-at.conjugate() for at in reversed(right))]
        drawing.polygon(*section)
        drawing.hatch(*section)
    for x in (-half, half):
        drawing.line(x + outer * UP, x - outer * UP)
    drawing.line(-half - 5, half + 5 * RIGHT, pen=Pen.AXIS)
    drawing.dimension(half + outer * UP, half - outer * UP, _stated(diameter), 12)
    drawing.dimension(-half + outer * UP, half + outer * UP, _stated(width), 7)
    if bore:
        drawing.dimension(-half - inner * UP, -half + inner * UP, _stated(bore), 12)
    return drawing


def _stated(size: Quantity) -> Text:
    return verbatim("{size}", size=size)
