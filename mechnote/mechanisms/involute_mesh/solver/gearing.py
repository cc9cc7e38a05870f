"""All that fixes a pair but its shifts. Lengths are in normal modules, and angles in radians."""

from dataclasses import dataclass, field
from typing import Literal

from mechnote.mechanisms.gearing.cutting import Cutter

MeshType = Literal["external", "internal", "rack"]


@dataclass(frozen=True)
class Gearing:
    teeth: tuple[int, ...]
    """Of a rack and pinion, only the pinion's."""
    type: MeshType = "external"
    cutter: Cutter = field(default_factory=Cutter)
    ring_shortening: float = 0

    @property
    def side(self) -> int:
        """1 for an external pair and −1 for an internal one, as in the textbook's ±."""
        return -1 if self.type == "internal" else 1

    def radius(self, wheel: int) -> float:
        """The radius of the reference circle of wheel 0 or 1."""
        return self.teeth[wheel] * self.cutter.stretch / 2
