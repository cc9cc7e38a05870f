"""A train's wheels, links and points of contact.

All axes lie in one vertical plane, so every tangential force is horizontal. Heights are in
millimetres above the input axis, and a planetary stage is taken with one satellite at the top.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from itertools import pairwise

from mechnote.calculation.expressions import exactly
from mechnote.mechanisms.gear_train.inputs import GearTrain, Planetary, Row
from mechnote.mechanisms.gearing.planetary import TYPES


@dataclass(frozen=True, eq=False)
class Part:
    """A wheel, or a carrier, which has no teeth."""

    name: str
    """In the note, where wheels are numbered through the train: 4, 5′, H."""
    key: str
    """Within its stage, as in the input: 1, 2p, H."""
    stage: int
    height: Fraction
    teeth: int = 0
    internal: bool = False


@dataclass(frozen=True, eq=False)
class Contact:
    """A mesh, or the pin by which a carrier (`second`) holds a satellite."""

    first: Part
    second: Part
    height: Fraction

    @property
    def is_mesh(self) -> bool:
        return bool(self.second.teeth)

    @property
    def internal(self) -> bool:
        return self.first.internal or self.second.internal

    def other(self, part: Part) -> Part:
        return self.second if part is self.first else self.first

    def offset(self, part: Part) -> Fraction:
        """How far above the part's own axis the force acts."""
        return self.height - part.height


class Purpose(Enum):
    SHAFT = auto()
    IDLER = auto()
    SATELLITE = auto()


@dataclass(frozen=True, eq=False)
class Link:
    purpose: Purpose
    parts: Sequence[Part]

    @property
    def name(self) -> str:
        return "–".join(part.name for part in self.parts)

    @property
    def index(self) -> str:
        """Its subscript in symbols."""
        return self.parts[0].name

    @property
    def height(self) -> Fraction:
        return self.parts[0].height


@dataclass(frozen=True)
class Stage:
    number: int
    spec: Row | Planetary
    parts: dict[str, Part]
    contacts: Sequence[Contact]
    """The meshes from wheel 1 on, then the pin."""
    input: Part
    output: Part
    fixed: Part | None = None
    inner_links: Sequence[Link] = ()

    @property
    def meshes(self) -> list[Contact]:
        return [contact for contact in self.contacts if contact.is_mesh]

    @property
    def wheels(self) -> list[Part]:
        return [part for part in self.parts.values() if part.teeth]

    @property
    def satellites(self) -> int:
        return self.spec.satellites if isinstance(self.spec, Planetary) else 1

    @property
    def coaxial(self) -> bool:
        if isinstance(self.spec, Row):
            return True
        first, second = TYPES[self.spec.meshes].spans(self.spec.teeth)
        return first == second


class Train:
    def __init__(self, inputs: GearTrain) -> None:
        self.inputs = inputs
        self.stages: list[Stage] = []
        several_carriers = sum(isinstance(spec, Planetary) for spec in inputs.stages) > 1
        height, first_wheel = Fraction(0), 1
        for number, spec in enumerate(inputs.stages, start=1):
            if isinstance(spec, Row):
                stage = _row(number, spec, height, first_wheel)
            else:
                carrier = f"H{number}" if several_carriers else "H"
                stage = _planetary(number, spec, height, first_wheel, carrier)
            self.stages.append(stage)
            height = stage.output.height
            first_wheel += len(spec.teeth) if isinstance(spec, Row) else 3

        ends = [part for stage in self.stages for part in (stage.input, stage.output)]
        joints = zip(ends[1:-1:2], ends[2::2], strict=True)
        self.shafts = [Link(Purpose.SHAFT, parts) for parts in (ends[:1], *joints, ends[-1:])]
        self.links = self.shafts[:1]
        """The moving links, from the input to the output."""
        for stage, shaft in zip(self.stages, self.shafts[1:], strict=True):
            self.links += [*stage.inner_links, shaft]
        self.link_of = {part: link for link in self.links for part in link.parts}
        """A fixed part is not in it."""

    @property
    def meshes(self) -> list[Contact]:
        return [mesh for stage in self.stages for mesh in stage.meshes]

    def stage_of(self, part: Part) -> Stage:
        return self.stages[part.stage - 1]

    def contacts_of(self, link: Link) -> list[tuple[Part, Contact]]:
        return [
            (part, contact)
            for part in link.parts
            for contact in self.stage_of(part).contacts
            if part in (contact.first, contact.second)
        ]


def height_of(stages: Sequence[Stage]) -> float:
    """The height from the lowest pitch circle's foot to the highest one's top, in millimetres."""
    reaches = [
        part.height + side * mesh.offset(part)
        for stage in stages
        for mesh in stage.meshes
        for part in (mesh.first, mesh.second)
        for side in (1, -1)
    ]
    return float(max(reaches) - min(reaches))


def _row(number: int, spec: Row, height: Fraction, first_wheel: int) -> Stage:
    half_module = exactly(spec.module_mm) / 2
    # Turning back toward the input axis keeps a long train compact.
    onward = half_module if height < 0 else -half_module
    wheels = [Part(str(first_wheel), "1", number, height, spec.teeth[0])]
    contacts = []
    for place, (driving, teeth) in enumerate(pairwise(spec.teeth), start=1):
        internal = spec.internal and place == len(spec.teeth) - 1
        pitch_point = wheels[-1].height + onward * driving
        axis = pitch_point + onward * (-teeth if internal else teeth)
        wheels.append(Part(str(first_wheel + place), str(place + 1), number, axis, teeth, internal))
        contacts.append(Contact(wheels[-2], wheels[-1], pitch_point))
    idlers = [Link(Purpose.IDLER, [wheel]) for wheel in wheels[1:-1]]
    parts = {wheel.key: wheel for wheel in wheels}
    return Stage(number, spec, parts, contacts, wheels[0], wheels[-1], None, idlers)


def _planetary(number: int, spec: Planetary, axis: Fraction, first: int, carrier: str) -> Stage:
    kind, z = TYPES[spec.meshes], spec.teeth
    spans = kind.spans(z)
    arm = exactly(spec.module_mm) * spans[0] / 2
    rims = [Part(str(first + 1), "2", number, axis + arm, z.z2)]
    if kind.stepped:
        rims.append(Part(f"{first + 1}′", "2p", number, axis + arm, z.z2p))
    one = Part(str(first), "1", number, axis, z.z1, kind.first_internal)
    three = Part(str(first + 2), "3", number, axis, z.z3, kind.second_internal)
    parts = {part.key: part for part in (one, *rims, three, Part(carrier, "H", number, axis))}
    contacts = [
        Contact(one, rims[0], axis + arm * z.z1 / spans[0]),
        Contact(rims[-1], three, axis + arm * z.z3 / spans[1]),
        Contact(rims[0], parts["H"], axis + arm),
    ]
    (output,) = {"1", "3", "H"} - {spec.fixed, spec.input}
    driving, driven, fixed = parts[spec.input], parts[output], parts[spec.fixed]
    satellite = Link(Purpose.SATELLITE, rims)
    return Stage(number, spec, parts, contacts, driving, driven, fixed, [satellite])
