"""Crank OA about the origin, rod AB, and a slider to the right on the line y = −offset."""

from typing import Annotated

from mechnote.drawing import polar
from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.description import Description, assemble
from mechnote.mechanisms.linkages.inputs import (
    Amassed,
    Distance,
    Length,
    Load,
    centre,
    inertia,
    mass,
)
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.parts import (
    bar,
    check_reach,
    crank,
    law,
    sole_driver,
)
from mechnote.mechanisms.linkages.solver.chain import FRAME, Link, Slide
from mechnote.units import MM, N

_ = phrases(__name__)


class SliderCrank(MechanismInputs):
    crank_mm: Annotated[Length, Label(_("Length of the crank"), MM, "l_{OA}")]
    rod_mm: Annotated[Length, Label(_("Length of the connecting rod"), MM, "l_{AB}")]
    offset_mm: Annotated[
        Distance, Label(_("Offset of the guide"), MM, "e", hint=_("Positive is below the pivot"))
    ] = 0
    speed_rpm: fields.Speed
    angle_deg: fields.Angle
    acceleration_rad_s2: fields.Acceleration = 0
    crank_mass_kg: fields.CrankMass = 0
    crank_inertia_kg_m2: fields.CrankInertia = 0
    crank_centre_mm: fields.CrankCentre = None
    rod_mass_kg: Annotated[Amassed, mass(2, _("Mass of the connecting rod"))] = 0
    rod_inertia_kg_m2: Annotated[
        Amassed, inertia(2, _("Moment of inertia of the connecting rod"))
    ] = 0
    rod_centre_mm: Annotated[
        Distance | None, centre(2, "A", _("Centre of mass of the connecting rod"))
    ] = None
    slider_mass_kg: Annotated[Amassed, mass(3, _("Mass of the slider"))] = 0
    slider_force_n: Annotated[
        Load, Label(_("Force on the slider"), N, "F_{3x}", hint=_("Positive is to the right"))
    ] = 0
    working_stroke_only: fields.WorkingStroke = False
    load_table: fields.LoadTable
    gravity_m_s2: fields.Gravity = fields.GRAVITY
    speed_fluctuation: fields.Fluctuation = fields.FLUCTUATION


def describe(given: SliderCrank) -> Description:
    check_reach(
        "rod_mm", given.rod_mm, abs(given.offset_mm + polar(given.crank_mm, given.angle_deg).imag)
    )
    links = [
        Link("frame", {"O": 0}),
        crank(given, given.crank_mm),
        bar(
            2,
            "rod",
            "AB",
            given.rod_mm,
            given.rod_mass_kg,
            given.rod_inertia_kg_m2,
            given.rod_centre_mm,
        ),
        Link(
            "slider",
            {"B": 0},
            given.slider_mass_kg,
            centre="B",
            force=given.slider_force_n,
            law=law(given),
        ),
    ]
    guide = Slide("guide", 3, FRAME, "B", origin=-1j * given.offset_mm, travel_name="slider")
    return Description(
        assemble(links, [sole_driver(given)], guide, given.gravity_m_s2, [guide]),
        function=_("a transmission between rotation and reciprocating motion"),
        construction=_("a slider-crank linkage with an offset guide")
        if given.offset_mm
        else _("a central slider-crank linkage"),
        offsets={guide: "e"},
        more_givens=lambda _sheet, givens: {"y_{Q3}": -givens["e"]} if given.offset_mm else {},
    )


KIND = linkage_kind(
    title=_("Slider-crank"),
    summary=_("The mechanism of engines, pumps and presses, central or offset."),
    topic=_("Analysis of a slider-crank mechanism"),
    model=SliderCrank,
    describe=describe,
    example={
        "kind": "slider-crank",
        "crank_mm": 50,
        "rod_mm": 200,
        "offset_mm": 20,
        "speed_rpm": 300,
        "angle_deg": 235,
        "rod_mass_kg": 4,
        "rod_inertia_kg_m2": 0.017,
        "rod_centre_mm": 70,
        "slider_mass_kg": 6,
        "slider_force_n": -900,
        "working_stroke_only": True,
        "speed_fluctuation": 0.04,
    },
)
