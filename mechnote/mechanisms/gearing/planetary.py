"""The four planetary types: central wheels 1 and 3, satellite 2 or block 2–2′, carrier H.

The rules here take tooth counts or quantities alike, so a search and a note share them.
"""

import math
import operator
from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Generic, Literal, TypeVar

from pydantic import BeforeValidator

from mechnote.calculation import Expression
from mechnote.language import Text, phrases
from mechnote.refusal import refused

_ = phrases(__name__)

Count = TypeVar("Count", int, Expression)
TypeName = Literal["single-row", "external-internal", "external-external", "internal-internal"]

LEAST_TEETH = 17
"""The standard rack undercuts a wheel with fewer."""
LEAST_TOOTH_DIFFERENCE = 9
"""With less, the tips of a standard pinion and ring foul each other as they leave the mesh."""


@dataclass(frozen=True)
class Teeth(Generic[Count]):
    z1: Count
    z2: Count
    z2p: Count
    """The same as `z2` in a single row."""
    z3: Count


@dataclass(frozen=True)
class PlanetaryType:
    name: TypeName
    letter: str
    title: Text
    first_internal: bool
    second_internal: bool

    @property
    def stepped(self) -> bool:
        return self.name != "single-row"

    def spans(self, z: Teeth[Count]) -> tuple[Count, Count]:
        """Twice the centre distance of each mesh, in modules. Coaxiality makes them equal."""
        return (
            z.z1 - z.z2 if self.first_internal else z.z1 + z.z2,
            z.z3 - z.z2p if self.second_internal else z.z3 + z.z2p,
        )

    def phasing(self, z: Teeth[Count]) -> Count:
        """Identical blocks fit if this is a multiple of their number times gcd(z₂, z₂′)."""
        alike = self.first_internal == self.second_internal
        return z.z1 * z.z2p - z.z2 * z.z3 if alike else z.z1 * z.z2p + z.z2 * z.z3

    def reversed_ratio(self, z: Teeth[int]) -> Fraction:
        """The ratio from wheel 1 to wheel 3 with the carrier held."""
        sign = 1 if self.first_internal == self.second_internal else -1
        return Fraction(sign * z.z2 * z.z3, z.z1 * z.z2p)

    def has_room(self, z: Teeth[int], satellites: int) -> bool:
        sine = math.sin(math.pi / satellites) - 1e-12
        first, second = self.spans(z)
        return satellites == 1 or (first * sine > z.z2 + 2 and second * sine > z.z2p + 2)

    def assembles(self, z: Teeth[int], satellites: int) -> bool:
        """Whether identical satellites can be fitted at equal angles."""
        return self.phasing(z) % (satellites * math.gcd(z.z2, z.z2p)) == 0

    def takes(self, z: Teeth[int], satellites: int) -> bool:
        """Whether the assembly and neighbour conditions both hold."""
        return self.assembles(z, satellites) and self.has_room(z, satellites)

    def external_wheels(self, z: Teeth[Count]) -> dict[str, Count]:
        """The teeth of each wheel that has them outside, by its number."""
        wheels = [("1", z.z1, not self.first_internal), ("2", z.z2, True)]
        wheels += [("2′", z.z2p, self.stepped), ("3", z.z3, not self.second_internal)]
        return {number: teeth for number, teeth, external in wheels if external}

    def internal_meshes(self, z: Teeth[Count]) -> dict[str, tuple[Count, Count]]:
        """The teeth of each ring and of the satellite inside it, by the ring's number."""
        meshes = {"1": (z.z1, z.z2)} if self.first_internal else {}
        return meshes | ({"3": (z.z3, z.z2p)} if self.second_internal else {})

    def interferes(self, z: Teeth[int]) -> bool:
        return any(
            operator.lt(*interference_sides(ring, pinion)) or ring - pinion < LEAST_TOOTH_DIFFERENCE
            for ring, pinion in self.internal_meshes(z).values()
        )


def interference_sides(ring: Count, pinion: Count) -> tuple[Count, Count]:
    """The ring's tips clear the pinion's roots if the first is at least the second.

    This is z_ring ≥ (z² − 34)/(2z − 34), where 34 ≈ 4/sin² 20°, with nothing to divide by zero.
    """
    return ring * (2 * pinion - 34), pinion**2 - 34


TYPES: dict[TypeName, PlanetaryType] = {
    kind.name: kind
    for kind in (
        PlanetaryType("single-row", "А", _("single row (James)"), False, True),
        PlanetaryType("external-internal", "Б", _("external and internal meshes"), False, True),
        PlanetaryType("external-external", "В", _("two external meshes (David)"), False, False),
        PlanetaryType("internal-internal", "Г", _("two internal meshes (David)"), True, True),
    )
}
TYPE_CHOICES: dict[str, Text] = {
    name: _("{letter}: {title}", letter=kind.letter, title=kind.title)
    for name, kind in TYPES.items()
}


def by_course_letter(typed: object) -> object:
    letter = str(typed).upper()
    if letter == "B":
        reason = _(
            "A Latin B could mean Б (external-internal) or В (external-external)."
            " Write the name or the Cyrillic letter."
        )
        raise refused("", reason)
    # A Latin A looks the same as the Cyrillic one and can mean nothing else.
    letter = "А" if letter == "A" else letter
    return next((kind.name for kind in TYPES.values() if kind.letter == letter), typed)


TypeField = Annotated[TypeName, BeforeValidator(by_course_letter)]
