"""The crank, rod and offset of a slider-crank, from its stroke, ratios and time ratio."""

import math
from functools import partial
from typing import Annotated

from pydantic import Field

from mechnote.calculation import PI, Quantity
from mechnote.calculation.functions import cos, sin, sqrt, tan
from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages.inputs import Degrees, Distance, Length
from mechnote.mechanisms.linkages.steps.algebra import absolute
from mechnote.mechanisms.linkages.synthesis import fields, figures
from mechnote.mechanisms.linkages.synthesis.sizing import Sizing, one_of, time_ratio_of
from mechnote.refusal import refused
from mechnote.units import DEG, M_S, MM, MM_S, ONE

_ = phrases(__name__)


class SliderCrankSizes(MechanismInputs):
    crank_mm: fields.Crank = None
    rod_mm: Annotated[Length | None, Label(_("Length of the connecting rod"), MM, "l_{AB}")] = None
    offset_mm: Annotated[
        Distance,
        Label(
            _("Offset of the guide"),
            MM,
            "e",
            hint=_("Positive is below the pivot when the slider is to the right of it"),
        ),
    ] = 0
    guide_angle_deg: Annotated[
        Degrees,
        Label(
            _("Angle of the guide"),
            DEG,
            "β",
            hint=_("From the pivot toward the slider: 90 is above it and 270 below"),
        ),
    ] = 0
    stroke_mm: fields.Stroke = None
    mean_slider_speed_m_s: Annotated[
        Annotated[float, Field(ge=1e-4, le=1000)] | None,
        Label(
            _("Mean speed of the slider"),
            M_S,
            _("v_{mean}"),
            hint=_("Over a whole turn. It gives the stroke, or with a stroke the crank's speed"),
        ),
    ] = None
    rod_ratio: Annotated[
        Annotated[float, Field(gt=1, le=1000)] | None,
        Label(_("Connecting rod over crank"), ONE, "λ", hint=fields.FOR_THE_ROD),
    ] = None
    crank_ratio: Annotated[
        Annotated[float, Field(ge=0.001, lt=1)] | None,
        Label(_("Crank over connecting rod"), ONE, "λ_{1}", hint=fields.FOR_THE_ROD),
    ] = None
    offset_ratio: Annotated[
        fields.Share, Label(_("Offset over crank"), ONE, "λ_{e}", hint=_("In place of the offset"))
    ] = 0
    time_ratio: fields.TimeRatio = None


def work(sizing: Sizing) -> None:
    given = sizing.inputs
    speed_known = one_of(given, "speed_rpm", "omega_rad_s", required=False)
    one_of(given, "mean_slider_speed_m_s", "mean_cutting_speed_m_s", required=False)
    by_speed = ("mean_slider_speed_m_s",) if speed_known else ()
    scale = one_of(given, "crank_mm", "stroke_mm", *by_speed)
    # A stroke, a time ratio and an offset leave no choice of the rod.
    triangle = scale != "crank_mm" and "offset_mm" in sizing and sizing.number("time_ratio") > 1
    rod = one_of(given, "rod_mm", "rod_ratio", "crank_ratio", required=not triangle)
    one_of(given, "offset_ratio", "time_ratio", *(("offset_mm",) if rod else ()), required=False)
    if scale in by_speed:
        _stroke_from_speed(sizing)
    if rod == "crank_ratio":
        sizing.find("rod_ratio", 1 / sizing["crank_ratio"])
    if scale == "crank_mm":
        _from_crank(sizing)
    elif sizing.number("time_ratio") > 1:
        _from_time_ratio(sizing)
    else:
        _from_stroke(sizing)
    if "offset_ratio" in sizing:
        sizing.find("offset_mm", sizing["offset_ratio"] * sizing["crank_mm"])
    if scale != "crank_mm" or "offset_mm" in sizing.found:
        sizes = map(sizing.number, ("crank_mm", "rod_mm", "offset_mm", "guide_angle_deg"))
        sizing.figure(partial(figures.slider_crank, *sizes))
    if not speed_known and "mean_slider_speed_m_s" in sizing:
        _speed_from_stroke(sizing)
    sizing.centres("crank", "rod")


def _stroke_from_speed(sizing: Sizing) -> None:
    name = "omega_rad_s" if "omega_rad_s" in sizing else "speed_rpm"
    if name not in sizing:
        raise refused(name, _("A crank at rest gives the slider no mean speed. Give its speed."))
    sizing.sheet.say(_("The slider makes two strokes in one turn of the crank."))
    half_turn = PI if name == "omega_rad_s" else 30
    speed = sizing["mean_slider_speed_m_s"].to(MM_S)
    sizing.find("stroke_mm", half_turn * speed / absolute(sizing[name]))


def _speed_from_stroke(sizing: Sizing) -> None:
    if "stroke_mm" not in sizing:
        crank, rod = sizing["crank_mm"], sizing["rod_mm"]
        if "offset_mm" in sizing:
            least = sizing.number("crank_mm") + abs(sizing.number("offset_mm"))
            if "rod_ratio" in sizing:
                sizing.require("rod_ratio", least / sizing.number("crank_mm"))
            else:
                sizing.require("rod_mm", least)
            far, near = (
                sqrt(side**2 - sizing["offset_mm"] ** 2) for side in (rod + crank, rod - crank)
            )
            sizing.find("stroke_mm", far - near)
        else:
            sizing.find("stroke_mm", 2 * crank)
    sizing.sheet.say(_("The slider makes two strokes in one turn of the crank."))
    speed = 30 * sizing["mean_slider_speed_m_s"].to(MM_S) / sizing["stroke_mm"]
    sizing.find("speed_rpm", -speed if sizing.choice("rotation") == "clockwise" else speed)


def _from_crank(sizing: Sizing) -> None:
    crank = sizing["crank_mm"]
    rod = _rod(sizing)
    if sizing.number("time_ratio") > 1:
        if "rod_ratio" not in sizing:
            sizing.require("rod_mm", float(crank.value))
        _limit_time_ratio(sizing, math.sqrt(crank.value / rod.value))
        _state_triangle(sizing)
        theta = sizing.overlap()
        stroke = sqrt(2 * (rod**2 + crank**2) - 2 * (rod**2 - crank**2) * cos(theta))
        sizing.find("stroke_mm", stroke)
        _offset(sizing, theta)


def _from_stroke(sizing: Sizing) -> None:
    """Size it from the stroke, with a central guide or one whose offset is given."""
    stroke, half = sizing["stroke_mm"], sizing.number("stroke_mm") / 2
    if "rod_mm" in sizing:
        sizing.require("rod_mm", half)
    if "offset_mm" not in sizing and "offset_ratio" not in sizing:
        sizing.sheet.say(
            _("The guide passes through the crank's pivot, so the stroke is twice the crank.")
        )
        sizing.find("crank_mm", stroke / 2)
        _rod(sizing)
        return
    ratio = sizing.number("rod_ratio") or (sizing.number("rod_mm") / half) ** 2
    name = "offset_mm" if "offset_mm" in sizing else "offset_ratio"
    # At this offset the rod is square to the guide in the inner extreme position.
    most = (ratio - 1) * (half / math.sqrt(ratio) if name == "offset_mm" else 1)
    sizing.require(name, -most, most)
    sizing.sheet.say(
        _(
            "In the extreme positions the crank and the rod lie in line, so the slider is"
            " $l_{AB}$\xa0+\xa0$l_{OA}$ and $l_{AB}$\xa0−\xa0$l_{OA}$ from the pivot. The"
            " projections of these distances on the guide differ by the stroke, which fixes the"
            " crank."
        )
    )
    e = sizing[name]
    if "rod_mm" in sizing:
        minor = 4 * sizing["rod_mm"] ** 2 - stroke**2
        share = 1 - 4 * e**2 / minor if name == "offset_mm" else minor / (minor + e**2 * stroke**2)
        crank = stroke / 2 * sqrt(share)
    elif name == "offset_ratio":
        lam = sizing["rod_ratio"]
        crank = stroke / (sqrt((lam + 1) ** 2 - e**2) - sqrt((lam - 1) ** 2 - e**2))
    else:
        lam = sizing["rod_ratio"]
        root = sizing.sheet.step("q", sqrt((lam**2 - 1) ** 2 - (4 * lam * e / stroke) ** 2))
        crank = stroke / (2 * lam) * sqrt((lam**2 + 1 + root) / 2)
    sizing.find("crank_mm", crank)
    _rod(sizing)


def _from_time_ratio(sizing: Sizing) -> None:
    stroke, half = sizing["stroke_mm"], sizing.number("stroke_mm") / 2
    if "rod_ratio" in sizing:
        _limit_time_ratio(sizing, sizing.number("rod_ratio") ** -0.5)
    elif "rod_mm" in sizing:
        sizing.require("rod_mm", half)
        _limit_time_ratio(sizing, half / sizing.number("rod_mm"))
    else:
        widest = math.atan(2 * half / abs(sizing.number("offset_mm")))
        _limit_time_ratio(sizing, math.tan(widest / 2))
    _state_triangle(sizing)
    theta = sizing.overlap()
    if "rod_ratio" in sizing:
        lam = sizing["rod_ratio"]
        sizing.find("crank_mm", stroke / sqrt(2 * (lam**2 + 1) - 2 * (lam**2 - 1) * cos(theta)))
    elif "rod_mm" in sizing:
        chord = 2 * sizing["rod_mm"] * sin(theta / 2)
        sizing.find("crank_mm", sqrt(stroke**2 - chord**2) / (2 * cos(theta / 2)))
    else:
        area = 2 * absolute(sizing["offset_mm"]) * stroke
        sizing.find("crank_mm", sqrt(stroke**2 - area * tan(theta / 2)) / 2)
        sizing.find("rod_mm", sqrt(stroke**2 + area / tan(theta / 2)) / 2)
        return
    _rod(sizing)
    _offset(sizing, theta)


def _limit_time_ratio(sizing: Sizing, half_tangent: float) -> None:
    """`half_tangent` is tan(θ/2) when the rod just becomes square to the guide."""
    sizing.require("time_ratio", 1, time_ratio_of(2 * math.degrees(math.atan(half_tangent))))


def _state_triangle(sizing: Sizing) -> None:
    sizing.sheet.say(
        _(
            "In the extreme positions the crank and the rod lie in line. The pivot $O$ and the"
            " slider's extreme points then make a triangle with the sides"
            " $l_{AB}$\xa0+\xa0$l_{OA}$, $l_{AB}$\xa0−\xa0$l_{OA}$ and $H$, the angle $θ$ at $O$,"
            " and the height $e$. The law of cosines and the triangle's area give the sizes."
        )
    )


def _rod(sizing: Sizing) -> Quantity:
    if "rod_mm" in sizing:
        return sizing["rod_mm"]
    return sizing.find("rod_mm", sizing["rod_ratio"] * sizing["crank_mm"])


def _offset(sizing: Sizing, theta: Quantity) -> None:
    crank, rod, stroke = sizing["crank_mm"], sizing["rod_mm"], sizing["stroke_mm"]
    sizing.find("offset_mm", (rod**2 - crank**2) * sin(theta) / stroke)
