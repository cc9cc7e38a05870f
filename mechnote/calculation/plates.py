"""What a calculation puts on its drawing sheets, which are "plates" here as `Sheet` is taken."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING

from mechnote.calculation.blocks import Cell
from mechnote.calculation.expressions import Quantity
from mechnote.language import Text, phrases, verbatim

if TYPE_CHECKING:
    from mechnote.drawing import Drawing

_ = phrases(__name__)


class Plate(Enum):
    """The sheets of a course project in their order, each with its name in the title block."""

    KINEMATICS = _("Kinematic analysis of the linkage")
    MOTION = _("Law of motion of the machine")
    FORCES = _("Force analysis of the linkage")
    GEARS = _("Study of the gearing")
    CAM = _("Synthesis of the cam mechanism")


@dataclass(frozen=True, eq=False)
class Construction:
    plate: Plate
    heading: Text
    draw: "Callable[[complex], Drawing]"
    room: complex


@dataclass(frozen=True, eq=False)
class PlateTable:
    plate: Plate
    heading: Text
    header: Sequence[Text | str]
    rows: Callable[[], Iterable[Sequence[Cell]]]


class Plates:
    """Collects each sheet's contents in reading order. Nothing is drawn until sheets are made."""

    def __init__(self) -> None:
        self.items: list[Construction | PlateTable] = []

    def construction(
        self, plate: Plate, heading: Text, draw: "Callable[[complex], Drawing]", room: complex
    ) -> None:
        """Add a drawing that deserves `room`, a width and height in millimetres, on an A1 sheet.

        `draw` is tried with several rooms. It keeps its lines within the one it gets, at the
        largest standard scale that does, and names that scale with `Drawing.state_scale`.
        """
        self.items.append(Construction(plate, heading, draw, room))

    def table(
        self,
        plate: Plate,
        heading: Text,
        header: Sequence[Text | str],
        rows: Callable[[], Iterable[Sequence[Cell]]],
    ) -> None:
        """Add a table. Its cells are those of a note's table, and print the same numbers."""
        self.items.append(PlateTable(plate, heading, header, rows))

    def listing(self, plate: Plate, heading: Text, quantities: Sequence[Quantity]) -> None:
        """A table with the title, the symbol and the value of each quantity, if there are any."""
        if not quantities:
            return
        self.table(
            plate,
            heading,
            [_("Quantity"), _("Symbol"), _("Value")],
            lambda: ([q.title, q.label, verbatim("{value}", value=q.amount)] for q in quantities),
        )
