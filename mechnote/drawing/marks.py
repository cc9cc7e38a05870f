"""The few things that every figure is made of."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple

from mechnote.language import Text

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j

Align = Literal["left", "centre", "right"]


class Pen(Enum):
    """Line width in millimetres, dashes, and colour."""

    THICK = (0.5, "", "#000")
    MEDIUM = (0.35, "", "#000")
    THIN = (0.2, "", "#000")
    DASHED = (0.3, "2 1", "#000")
    DOTTED = (0.4, "0.4 0.8", "#000")
    AXIS = (0.2, "5 1 0.6 1", "#000")
    GRID = (0.15, "", "#bbb")
    """Labels may cross this one."""


class Fill(Enum):
    NONE = "none"
    WHITE = "#fff"
    GREY = "#ddd"
    BLACK = "#000"


@dataclass(frozen=True)
class Stroke:
    points: tuple[complex, ...]
    pen: Pen | None
    fill: Fill = Fill.NONE
    closed: bool = False


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float
    pen: Pen | None
    fill: Fill = Fill.NONE


@dataclass(frozen=True)
class Lettering:
    """Text centred vertically on `at`; with `toward`, it finds a free place near `at`."""

    text: Text
    at: complex
    size: float
    align: Align = "centre"
    toward: complex | None = None


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        points = list(points) or [0j]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )
