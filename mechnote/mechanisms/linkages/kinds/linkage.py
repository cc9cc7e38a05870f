"""Any chain of class II groups, given by the coordinates of its joints in one position."""

import cmath
import math
from collections.abc import Collection
from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from mechnote.calculation import Sheet
from mechnote.drawing import polar
from mechnote.inputs import Inputs, Label, MechanismInputs
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.description import Description, Givens, assemble
from mechnote.mechanisms.linkages.inputs import (
    Amassed,
    Degrees,
    Distance,
    Load,
    weighted,
)
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.solver.chain import (
    FRAME,
    Abscissa,
    Chain,
    Coordinate,
    Group,
    Link,
    Slide,
)
from mechnote.refusal import refused
from mechnote.units import DEG, KG, KG_M2, MM, NM, Amount, N, Unit

_ = phrases(__name__)


_FRAME = "frame"
_Name = Annotated[str, Field(max_length=24)]
_Point = tuple[
    Annotated[Distance, Label(verbatim("x"), MM)], Annotated[Distance, Label(verbatim("y"), MM)]
]
_Force = tuple[Annotated[Load, Label(verbatim("x"), N)], Annotated[Load, Label(verbatim("y"), N)]]


class LinkInputs(Inputs):
    joints: Annotated[
        list[_Name],
        Field(min_length=1, max_length=6),
        Label(_("Joints of the link"), hint=_("Its angle is that from the first to the second")),
    ]
    mass_kg: Annotated[Amassed, Label(_("Mass"), KG)] = 0
    inertia_kg_m2: Annotated[
        Amassed, Label(_("Moment of inertia"), KG_M2, hint=_("About the centre of mass"))
    ] = 0
    centre_mm: Annotated[
        _Point | None, Label(_("Centre of mass"), MM, hint=_("The mean of the joints if left out"))
    ] = None
    force_n: Annotated[_Force, Label(_("Force at the centre of mass"), N)] = (0, 0)
    torque_nm: Annotated[Load, Label(_("Torque on the link"), NM, hint=fields.SIGN_HINT)] = 0
    working_stroke_only: fields.WorkingStroke = False
    load_table: fields.LoadTable


class SliderInputs(Inputs):
    link: Annotated[_Name, Label(_("Link that slides"))]
    on: Annotated[_Name, Label(_("Link that guides it"), hint=_("The frame if left out"))] = _FRAME
    through: Annotated[
        _Name,
        Label(
            _("Joint that runs along the guide"),
            hint=_("The sliding link's first joint if left out"),
        ),
    ] = ""
    angle_deg: Annotated[
        Degrees | None,
        Label(
            _("Angle of the guide"),
            DEG,
            hint=_("That of the guiding link if left out; 0 for the frame"),
        ),
    ] = None


class Linkage(MechanismInputs):
    driver: Annotated[_Name, Label(_("Driving link"), hint=_("It must be hinged to the frame"))]
    speed_rpm: fields.Speed
    acceleration_rad_s2: fields.Acceleration = 0
    frame: Annotated[
        list[_Name], Field(min_length=1, max_length=12), Label(_("Joints of the frame"))
    ]
    output: Annotated[
        _Name,
        Label(
            _("Output"), hint=_("A link, slider or joint; chosen from the last group if left out")
        ),
    ] = ""
    gravity_m_s2: fields.Gravity = fields.GRAVITY
    speed_fluctuation: fields.Fluctuation = fields.FLUCTUATION
    joints_mm: Annotated[
        dict[str, _Point],
        Field(min_length=2, max_length=30),
        Label(_("Joints"), MM, hint=_("Their coordinates in the position to analyse")),
    ]
    links: Annotated[
        dict[str, LinkInputs], Field(min_length=3, max_length=13), Label(_("Moving links"))
    ]
    sliders: Annotated[
        dict[str, SliderInputs],
        Field(max_length=12, default_factory=dict),
        Label(_("Prismatic pairs")),
    ]

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        _check_name("driver", self.driver, self.links)
        lists = {"frame": self.frame} | {
            f"links.{name}.joints": link.joints for name, link in self.links.items()
        }
        for path, joints in lists.items():
            for place, joint in enumerate(joints, start=1):
                _check_name(f"{path}.{place}", joint, self.joints_mm)
                if any(
                    math.dist(self.joints_mm[joint], self.joints_mm[other]) < 0.01
                    for other in joints[: place - 1]
                ):
                    raise refused(
                        f"{path}.{place}", _("Two joints of one link are at the same place.")
                    )
        for joint in self.joints_mm:
            if not any(joint in joints for joints in lists.values()):
                raise refused(f"joints_mm.{joint}", _("No link has this joint."))
        if _FRAME in self.links:
            raise refused(f"links.{_FRAME}", _("This name is already in use. Choose another."))
        for name, slider in self.sliders.items():
            if name in self.joints_mm:
                raise refused(f"sliders.{name}", _("This name is already in use. Choose another."))
            _check_name(f"sliders.{name}.link", slider.link, self.links)
            others = [link for link in (_FRAME, *self.links) if link != slider.link]
            _check_name(f"sliders.{name}.on", slider.on, others)
            if slider.through:
                _check_name(
                    f"sliders.{name}.through", slider.through, self.links[slider.link].joints
                )
        if self.output:
            moving = [joint for joint in self.joints_mm if joint not in self.frame]
            _check_name("output", self.output, dict.fromkeys([*self.sliders, *self.links, *moving]))
        joints = self.links[self.driver].joints
        sliding = any({s.link, s.on} == {self.driver, _FRAME} for s in self.sliders.values())
        if len(joints) < 2 or sliding or sum(joint in self.frame for joint in joints) != 1:
            reason = _("The driver needs exactly one joint on the frame, and another that moves.")
            raise refused("driver", reason)
        return self


def _check_name(field: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise refused(field, _("Choose one of: {options}.", options=joined(known)))


def describe(given: Linkage) -> Description:
    names = [_FRAME, given.driver, *(name for name in given.links if name != given.driver)]
    places = {name: complex(*at) for name, at in given.joints_mm.items()}
    # A link's own axes start at its first joint and point to its second.
    axes = {_FRAME: (0j, 1 + 0j)}
    for name, link in given.links.items():
        origin = places[link.joints[0]]
        span = places[link.joints[1]] - origin if len(link.joints) > 1 else 1
        axes[name] = origin, span / abs(span)
    directions = {
        name: axes[slider.on][1] if slider.angle_deg is None else polar(1, slider.angle_deg)
        for name, slider in given.sliders.items()
    }
    # A block with one joint lies along its guide.
    for name, slider in reversed(given.sliders.items()):
        if len(given.links[slider.link].joints) == 1:
            axes[slider.link] = axes[slider.link][0], directions[name]

    def local(link: str, at: complex) -> complex:
        return (at - axes[link][0]) / axes[link][1]

    links = [Link(_FRAME, {joint: places[joint] for joint in given.frame})]
    for number, name in enumerate(names[1:], start=1):
        own = given.links[name]
        points = {joint: local(name, places[joint]) for joint in own.joints}
        middle = sum(points.values()) / len(points)
        at = middle if own.centre_mm is None else local(name, complex(*own.centre_mm))
        law = fields.law(own.load_table, own.working_stroke_only)
        made = Link(
            name,
            points,
            own.mass_kg,
            own.inertia_kg_m2,
            "",
            complex(*own.force_n),
            own.torque_nm,
            law,
        )
        links.append(weighted(made, number, at, [*places, *given.sliders]))
    slides = []
    for name, slider in given.sliders.items():
        joint = slider.through or given.links[slider.link].joints[0]
        direction, along = (directions[name] / axes[link][1] for link in (slider.on, slider.link))
        # Travel is counted from the point of the guide that is nearest to its link's origin.
        origin = 1j * direction * (local(slider.on, places[joint]) / direction).imag
        slides.append(
            Slide(
                name,
                names.index(slider.link),
                names.index(slider.on),
                joint,
                origin,
                direction,
                along,
            )
        )

    pivot = next(joint for joint in given.links[given.driver].joints if joint in given.frame)
    angle = math.degrees(cmath.phase(axes[given.driver][1])) % 360
    driver = fields.driver(1, pivot, angle, given.speed_rpm, given.acceleration_rad_s2)
    chain = assemble(links, [driver], 1, given.gravity_m_s2, slides)
    groups = [_as_drawn(group, places, directions) for group in chain.groups]
    return Description(
        replace(chain, groups=groups, output=_output(chain, given.output)),
        function=_("a transmission from the driver's rotation to the motion of the output"),
        construction=_("a linkage with revolute and prismatic pairs")
        if slides
        else _("a hinged linkage"),
        position_field="joints_mm",
        more_givens=lambda sheet, _givens: _givens_of(sheet, given, chain),
        own_names=True,
    )


def _as_drawn(group: Group, places: dict[str, complex], directions: dict[str, complex]) -> Group:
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
        return leg.pair if isinstance(leg.pair, Slide) else leg.link
    for slide in chain.slides:
        if name == slide.name or (name == chain.links[slide.block].name and slide.guide == FRAME):
            return slide
    names = [link.name for link in chain.links]
    return names.index(name) if name in names else Abscissa(name)


def _givens_of(sheet: Sheet, given: Linkage, chain: Chain) -> Givens:
    names, angle = [link.name for link in chain.links], math.degrees(chain.lead.angle)
    title = _("Angle of the driver, from its joints' coordinates")
    givens: Givens = {"φ_{1}": sheet.measured("φ_{1}", round(angle, 11), DEG, title)}

    def take(symbol: str, size: float, unit: Unit, title: Text) -> None:
        if size:
            givens[symbol] = sheet.given(symbol, size, unit, title)

    def locate(point: str, at: tuple[float, float], title: Text) -> None:
        pair = joined((Amount(size, digits=10) for size in at), ";\xa0")
        sheet.given_fact(title, verbatim("({pair})", pair=pair))
        for axis, size in zip("xy", at, strict=True):
            symbol, short = f"{axis}_{{{point}}}", size == round(size, 2)
            givens.setdefault(symbol, sheet.measured(symbol, size, MM, exact=short))

    for name, at in given.joints_mm.items():
        words = _("Fixed joint {name}, mm") if name in given.frame else _("Joint {name}, mm")
        locate(name, at, words.format(name=name))
    for number, name in enumerate(names[1:], start=1):
        link, which = given.links[name], {"link": number, "name": name}
        sheet.given_fact(_("Joints of link {link} ({name})", **which), joined(link.joints))
        take(f"m_{{{number}}}", link.mass_kg, KG, _("Mass of link {link}", **which))
        take(
            f"J_{{S{number}}}",
            link.inertia_kg_m2,
            KG_M2,
            _("Moment of inertia of link {link}", **which),
        )
        if link.centre_mm and (centre := chain.links[number].centre):
            locate(centre, link.centre_mm, _("Centre of mass of link {link}, mm", **which))
        for axis, size in zip("xy", link.force_n, strict=True):
            take(
                f"F_{{{number}{axis}}}",
                size,
                N,
                _("Force on link {link} along ${axis}$", axis=axis, **which),
            )
        take(f"M_{{{number}}}", link.torque_nm, NM, _("Torque on link {link}", **which))
    for slider in given.sliders.values():
        title = _(
            "Guide of link {link} on link {guide}",
            link=names.index(slider.link),
            guide=names.index(slider.on),
        )
        slant = Amount(slider.angle_deg or 0, DEG, 10)
        along = slider.angle_deg is None and slider.on != _FRAME
        sheet.given_fact(
            title, _("along the link") if along else _("at {angle} to the $x$ axis", angle=slant)
        )
    return givens


KIND = linkage_kind(
    title=_("Any linkage"),
    summary=_("Any chain of class II groups, sliders included, given by its joints' coordinates."),
    topic=_("Analysis of a planar linkage"),
    assumptions=[
        _("a given force acts at the centre of mass"),
        _("a link's axis runs from its first joint to its second"),
    ],
    model=Linkage,
    describe=describe,
    example={
        "kind": "linkage",
        "driver": "crank",
        "speed_rpm": 90,
        "frame": ["O", "C"],
        "joints_mm": {
            "O": [0, 0],
            "A": [40, 70],
            "B": [330, 190],
            "C": [300, -60],
            "D": [690, 120],
        },
        "links": {
            "crank": {"joints": ["O", "A"]},
            "coupler": {"joints": ["A", "B"], "mass_kg": 6, "inertia_kg_m2": 0.05},
            "rocker": {"joints": ["C", "B"], "mass_kg": 5, "inertia_kg_m2": 0.03},
            "rod": {"joints": ["B", "D"], "mass_kg": 7, "inertia_kg_m2": 0.08},
            "tray": {
                "joints": ["D"],
                "mass_kg": 40,
                "force_n": [600, 0],
                "working_stroke_only": True,
            },
        },
        "sliders": {"guide": {"link": "tray"}},
    },
)
