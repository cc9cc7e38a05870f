"""Crank OA about the origin, rod AB, and a slider on a guide at any angle and offset."""

import math
from typing import Annotated

from mechnote.calculation import ZERO, Expression, Sheet
from mechnote.drawing import polar
from mechnote.inputs import Label
from mechnote.language import joined, phrases
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.description import Description, Givens, assemble
from mechnote.mechanisms.linkages.drive import RamDrive
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.inputs import Amassed, Distance, Load, centre, inertia, mass
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.kinds.cylinders import (
    Cylinders,
    cylinders_of,
    take_cylinder,
    unit_at,
    with_cylinders,
)
from mechnote.mechanisms.linkages.loads.inputs import PistonLoads
from mechnote.mechanisms.linkages.loads.sliders import Sliders
from mechnote.mechanisms.linkages.parts import check_sized, law, sized_bar
from mechnote.mechanisms.linkages.solver.chain import FRAME, Link, Slide
from mechnote.mechanisms.linkages.steps.algebra import Direction
from mechnote.mechanisms.linkages.symbols import between
from mechnote.mechanisms.linkages.synthesis import slider_crank as synthesis
from mechnote.mechanisms.linkages.synthesis.fields import (
    ROD_CENTRE,
    CrankCentreRatio,
    Share,
    centre_ratio,
)
from mechnote.mechanisms.linkages.synthesis.sizing import sizes_of
from mechnote.units import N

_ = phrases(__name__)


class _Links(RamDrive, synthesis.SliderCrankSizes):
    crank_mass_kg: fields.CrankMass = 0
    crank_inertia_kg_m2: fields.CrankInertia = 0
    crank_centre_mm: fields.CrankCentre = None
    crank_centre_ratio: CrankCentreRatio = None
    rod_mass_kg: Annotated[Amassed, mass(2, _("Mass of the connecting rod"))] = 0
    rod_inertia_kg_m2: Annotated[
        Amassed, inertia(2, _("Moment of inertia of the connecting rod"))
    ] = 0
    rod_centre_mm: Annotated[
        Distance | None, centre(2, "A", _("Centre of mass of the connecting rod"))
    ] = None
    rod_centre_ratio: Annotated[Share | None, centre_ratio(2, "AB", ROD_CENTRE)] = None
    slider_mass_kg: Annotated[Amassed, mass(3, _("Mass of the slider"))] = 0
    slider_force_n: Annotated[
        Load, Label(_("Force on the slider"), N, "F", hint=_("Positive is away from the pivot"))
    ] = 0
    working_stroke_only: fields.WorkingStroke = False
    load_table: fields.LoadTable
    gravity_m_s2: fields.Gravity = fields.GRAVITY
    speed_fluctuation: fields.Fluctuation = fields.FLUCTUATION


class _Cylinders(PistonLoads):
    cylinders: Cylinders


class SliderCrank(Dynamics, _Cylinders, _Links):
    """Fields are listed from the last base to the first."""


def describe(given: SliderCrank) -> Description:
    sizes, driver = sizes_of(given, synthesis.work), given.crank_driver()
    way, offset = unit_at(given.guide_angle_deg), sizes["offset_mm"]
    cylinders = cylinders_of(given.cylinders, given.guide_angle_deg, given.sense)
    if given.angle_deg is not None:
        for each in cylinders:
            pin = polar(sizes["crank_mm"], given.angle_deg + each.crank_deg - each.guide_deg)
            check_sized(sizes, "rod_mm", abs(offset + pin.imag))
    links = [
        Link("frame", {"O": 0}),
        sized_bar(sizes, 1, "crank", "OA"),
        sized_bar(sizes, 2, "rod", "AB"),
        Link(
            "slider",
            {"B": 0},
            given.slider_mass_kg,
            centre="B",
            force=given.slider_force_n * way,
            law=law(given),
            force_symbol="F",
        ),
    ]
    guide = Slide("guide", 3, FRAME, "B", -1j * offset * way, way, travel_name="slider")

    links, guides = with_cylinders(links, guide, cylinders)

    def restated(sheet: Sheet, givens: Givens) -> Givens:
        found = _guided(givens, 3, given.guide_angle_deg, givens.get("β", ZERO))
        if cylinders[1:]:
            sheet.given_fact(_("Number of cylinders, all alike"), joined([len(cylinders)]))
        for each in cylinders[1:]:
            own = take_cylinder(sheet, each, givens)
            found |= own | _guided(givens, each.piston, each.guide_deg, own[f"β_{{{each.number}}}"])
        return found

    working = -1 if given.slider_force_n > 0 or given.is_engine else 1
    return Description(
        assemble(links, [driver], guide, given.gravity_m_s2, guides, working=working),
        function=_("a transmission between rotation and reciprocating motion"),
        construction=_("a slider-crank linkage with an offset guide")
        if offset
        else _("a central slider-crank linkage"),
        offsets={guide: "e"},
        more_givens=restated,
        sizes=sizes,
        sliders=[Sliders(given, guides, [math.radians(each.phase_deg) for each in cylinders])],
    )


def _guided(givens: Givens, link: int, angle_deg: float, angle: Expression) -> Givens:
    """A slider's guide and force, by the symbols that the general formulas use."""
    quarters, slant = divmod(angle_deg, 90)
    along = Direction((angle,)) if slant else Direction(quarters=int(quarters) % 4)
    start, force = (
        along.turned(-1).vector(givens.get("e", ZERO)),
        along.vector(givens.get("F", ZERO)),
    )
    return {
        f"x_{{Q{link}}}": start.x,
        f"y_{{Q{link}}}": start.y,
        f"β_{{{between(FRAME, link)}}}": along.angle,
        f"F_{{{link}x}}": force.x,
        f"F_{{{link}y}}": force.y,
    }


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
