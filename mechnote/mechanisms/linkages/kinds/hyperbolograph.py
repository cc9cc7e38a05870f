"""Descartes' hyperbolograph: a ruler OD lifts a square, and their crossing M draws the curve."""

from typing import Annotated

from pydantic import Field

from mechnote.drawing import polar
from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.description import Conic, Description, assemble
from mechnote.mechanisms.linkages.inputs import Amassed, Length, inertia, mass
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.parts import (
    bar,
    check_reach,
    sole_driver,
)
from mechnote.mechanisms.linkages.solver.chain import FRAME, Abscissa, Link, Slide
from mechnote.units import MM

_ = phrases(__name__)


class Hyperbolograph(MechanismInputs):
    guide_mm: Annotated[Length, Label(_("Distance from the pivot to the vertical guide"), MM, "a")]
    arm_mm: Annotated[Length, Label(_("Height of the slider's arm above its hinge"), MM, "b")]
    ruler_mm: Annotated[Length, Label(_("Length of the ruler"), MM, "l_{OD}")]
    speed_rpm: fields.Speed
    angle_deg: Annotated[fields.Angle, Field(ge=1, le=89)]
    acceleration_rad_s2: fields.Acceleration = 0
    ruler_mass_kg: Annotated[Amassed, mass(1, _("Mass of the ruler"))] = 0
    ruler_inertia_kg_m2: Annotated[Amassed, inertia(1, _("Moment of inertia of the ruler"))] = 0
    slider_mass_kg: Annotated[Amassed, mass(3, _("Mass of the slider"))] = 0
    tracer_mass_kg: Annotated[Amassed, mass(5, _("Mass of the tracing block"))] = 0
    gravity_m_s2: fields.Gravity = fields.GRAVITY


def describe(given: Hyperbolograph) -> Description:
    ruler = polar(1, given.angle_deg)
    # A block at the very end of the ruler would leave the driver no range to work in.
    needed = 1.01 * (given.guide_mm / ruler.real + given.arm_mm / ruler.imag)
    check_reach("ruler_mm", given.ruler_mm, needed)
    links = [
        Link("frame", {"O": 0}),
        bar(1, "ruler", "OD", given.ruler_mm, given.ruler_mass_kg, given.ruler_inertia_kg_m2),
        Link("block", {"A": 0}),
        Link("slider", {"A": 0, "B": 1j * given.arm_mm}, given.slider_mass_kg, centre="A"),
        Link("ruler_block", {"M": 0}),
        Link("tracer", {"M": 0}, given.tracer_mass_kg, centre="M"),
    ]
    slides = [
        Slide("block", 2, 1, "A"),
        Slide("guide", 3, FRAME, "A", given.guide_mm, direction=1j, along=1j, travel_name="slider"),
        Slide("ruler_block", 4, 1, "M", reach=given.ruler_mm),
        Slide("tracer", 5, 3, "M", origin=1j * given.arm_mm),
    ]
    return Description(
        assemble(links, [sole_driver(given)], Abscissa("M"), given.gravity_m_s2, slides),
        function=_("a guiding mechanism that traces a hyperbola"),
        construction=_("a six-link linkage with a turning ruler, a slider and three blocks"),
        offsets={slides[1]: "a"},
        rocks=True,
        more_givens=lambda _sheet, givens: {"x_{Q3}": givens["a"], "l_{AB}": givens["b"]},
        conic=Conic(
            "M",
            _("Point {point} should trace the hyperbola with asymptotes $x$ = $a$, $y$ = $b$:"),
            lambda _sheet, givens: (givens["a"], givens["b"]),
            lambda x, y, a, b: (x - a) * (y - b) / (a * b),
        ),
    )


KIND = linkage_kind(
    title=_("Hyperbolograph"),
    summary=_("A ruler and a sliding square, with the traced curve checked against the hyperbola."),
    topic=_("Analysis of a hyperbolograph"),
    assumptions=[_("the ruler rocks as far as the tracing point stays on it")],
    model=Hyperbolograph,
    describe=describe,
    example={
        "kind": "hyperbolograph",
        "guide_mm": 80,
        "arm_mm": 60,
        "ruler_mm": 260,
        "speed_rpm": 10,
        "angle_deg": 35,
        "slider_mass_kg": 0.5,
        "tracer_mass_kg": 0.1,
    },
)
