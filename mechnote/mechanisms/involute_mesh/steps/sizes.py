"""All that the geometry hands on to the later steps, and the table of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from mechnote.calculation import Sheet
from mechnote.calculation.blocks import Cell
from mechnote.language import Text, phrases, symbol_text
from mechnote.mechanisms.involute_mesh.steps.geometry import Diameters, Teeth
from mechnote.mechanisms.involute_mesh.steps.givens import Givens, Section
from mechnote.mechanisms.involute_mesh.steps.setting import Setting

_ = phrases(__name__)


@dataclass(frozen=True)
class Sizes:
    given: Givens
    section: Section
    setting: Setting
    diameters: Diameters
    teeth: Teeth

    @property
    def module(self) -> float:
        return float(self.given.module.value)


def tabulate(sheet: Sheet, sizes: Sizes) -> None:
    mention = _("The main sizes are gathered in table {table}.")
    sheet.table(mention, _("Main sizes"), *size_table(sizes))


def size_table(sizes: Sizes) -> tuple[list[Text], Callable[[], Iterator[list[Cell]]]]:
    """The header and the rows of the table of sizes."""
    diameters, teeth = sizes.diameters, sizes.teeth

    def rows() -> Iterator[list[Cell]]:
        for title, symbol, values in (
            (_("Number of teeth"), "z", sizes.given.teeth),
            (_("Profile shift coefficient"), "x", sizes.setting.shifts),
            (_("Reference diameter, mm"), "d", diameters.reference),
            (_("Base diameter, mm"), "d_b", diameters.base),
            (_("Working pitch diameter, mm"), "d_w", diameters.working),
            (_("Tip diameter, mm"), "d_a", diameters.tip),
            (_("Root diameter, mm"), "d_f", diameters.root),
            (_("Tooth thickness on the reference circle, mm"), "s", teeth.thickness),
            (_("Tooth thickness on the tip circle, mm"), "s_a", teeth.tip_thickness),
        ):
            yield [title, symbol_text(symbol), *values]

    wheels = [_("Wheel {number}", number=i + 1) for i in range(len(sizes.given.teeth))]
    return [_("Quantity"), _("Symbol"), *wheels], rows
