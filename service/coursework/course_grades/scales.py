"""A grade out of 100, on the five-point scale and as an ECTS letter."""

import math
from typing import NamedTuple

from mechnote.language import phrases
from service.coursework.courses.models import Course

_ = phrases(__name__)

FIVE_POINT = {"5": 90, "4": 74, "3": 60, "2": 0}
ECTS = {"A": 90, "B": 82, "C": 74, "D": 64, "E": 60, "FX": 35, "F": 0}
"""The least points of each grade, unless a course sets its own."""

WORDS = {"5": _("excellent"), "4": _("good"), "3": _("satisfactory"), "2": _("unsatisfactory")}


class Final(NamedTuple):
    points: int
    five_point: str
    ects: str


def points_of(grade: float) -> int:
    """A grade as whole points of 100. A half goes up, even if round-off left it short."""
    return math.floor(grade * 100 + 0.5 + 1e-9)


class Scales:
    def __init__(self, course: Course) -> None:
        self.bounds: dict[str, int] = FIVE_POINT | ECTS | course.grade_bounds

    def final(self, grade: float | None) -> Final | None:
        """The points, and the five-point and ECTS grades that follow from them once rounded."""
        if grade is None:
            return None
        points = points_of(grade)
        five_point, ects = (
            next(name for name in scale if self.bounds[name] <= points)
            for scale in (FIVE_POINT, ECTS)
        )
        return Final(points, five_point, ects)
