"""Cranks OA about the origin and CB about (frame, 0); the couplers meet at E, left of A→B."""

from typing import Annotated

from mechnote.drawing import polar
from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.description import Description, assemble
from mechnote.mechanisms.linkages.inputs import Amassed, Degrees, Length, Rate, inertia, mass
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.parts import (
    bar,
    check_reach,
    driver,
)
from mechnote.mechanisms.linkages.solver.chain import Abscissa, Link
from mechnote.units import MM

_ = phrases(__name__)


class FiveBar(MechanismInputs):
    crank1_mm: Annotated[Length, Label(_("Length of crank {number}", number=1), MM, "l_{OA}")]
    crank2_mm: Annotated[Length, Label(_("Length of crank {number}", number=2), MM, "l_{CB}")]
    coupler1_mm: Annotated[Length, Label(_("Length of the first coupler"), MM, "l_{AE}")]
    coupler2_mm: Annotated[Length, Label(_("Length of the second coupler"), MM, "l_{BE}")]
    frame_mm: Annotated[Length, Label(_("Distance between the pivots"), MM, "l_{OC}")]
    angle1_deg: Annotated[Degrees, fields.crank_angle(1)]
    angle2_deg: Annotated[Degrees, fields.crank_angle(2)]
    speed1_rpm: Annotated[Rate, fields.crank_speed(1)]
    speed2_rpm: Annotated[Rate, fields.crank_speed(2)]
    acceleration1_rad_s2: Annotated[Rate, fields.crank_acceleration(1)] = 0
    acceleration2_rad_s2: Annotated[Rate, fields.crank_acceleration(2)] = 0
    coupler1_mass_kg: Annotated[Amassed, mass(3, _("Mass of the first coupler"))] = 0
    coupler1_inertia_kg_m2: Annotated[
        Amassed, inertia(3, _("Moment of inertia of the first coupler"))
    ] = 0
    coupler2_mass_kg: Annotated[Amassed, mass(4, _("Mass of the second coupler"))] = 0
    coupler2_inertia_kg_m2: Annotated[
        Amassed, inertia(4, _("Moment of inertia of the second coupler"))
    ] = 0
    gravity_m_s2: fields.Gravity = fields.GRAVITY


def describe(given: FiveBar) -> Description:
    first = polar(given.crank1_mm, given.angle1_deg)
    apart = abs(given.frame_mm + polar(given.crank2_mm, given.angle2_deg) - first)
    check_reach(
        "coupler1_mm", given.coupler1_mm, abs(apart - given.coupler2_mm), apart + given.coupler2_mm
    )
    links = [
        Link("frame", {"O": 0, "C": given.frame_mm}),
        Link("crank1", {"O": 0, "A": given.crank1_mm}),
        Link("crank2", {"C": 0, "B": given.crank2_mm}),
        bar(
            3,
            "coupler1",
            "AE",
            given.coupler1_mm,
            given.coupler1_mass_kg,
            given.coupler1_inertia_kg_m2,
        ),
        bar(
            4,
            "coupler2",
            "BE",
            given.coupler2_mm,
            given.coupler2_mass_kg,
            given.coupler2_inertia_kg_m2,
        ),
    ]
    drivers = [
        driver(1, "O", given.angle1_deg, given.speed1_rpm, given.acceleration1_rad_s2),
        driver(2, "C", given.angle2_deg, given.speed2_rpm, given.acceleration2_rad_s2),
    ]
    return Description(
        assemble(links, drivers, Abscissa("E"), given.gravity_m_s2),
        function=_("a guiding mechanism that adds two rotations into the motion of a point"),
        construction=_("a hinged five-bar linkage with two drivers"),
        position_field="angle1_deg",
        more_givens=lambda _sheet, givens: {"x_{C}": givens["l_{OC}"]},
    )


KIND = linkage_kind(
    title=_("Five-bar linkage"),
    summary=_("Two drivers, with the partial ratios that add their motions."),
    topic=_("Analysis of a five-bar linkage with two drivers"),
    assumptions=[
        _("the cycle is one turn of the faster crank, with the other turning in proportion")
    ],
    model=FiveBar,
    describe=describe,
    example={
        "kind": "five-bar",
        "crank1_mm": 45,
        "crank2_mm": 35,
        "coupler1_mm": 170,
        "coupler2_mm": 160,
        "frame_mm": 200,
        "angle1_deg": 120,
        "angle2_deg": 40,
        "speed1_rpm": 90,
        "speed2_rpm": -90,
        "coupler1_mass_kg": 1.2,
        "coupler1_inertia_kg_m2": 0.003,
        "coupler2_mass_kg": 1.1,
        "coupler2_inertia_kg_m2": 0.0025,
    },
)
