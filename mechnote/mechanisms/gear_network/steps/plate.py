"""The drawing sheet of a gear system or a gearbox."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial

from mechnote.calculation import Plate, Quantity, Sheet
from mechnote.calculation.blocks import Table
from mechnote.language import Symbol, Text, phrases, verbatim
from mechnote.mechanisms.gear_network.figures.diagram import draw_network
from mechnote.mechanisms.gear_network.figures.vectors import vectors
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.steps.givens import link_name

_ = phrases(__name__)


def show_diagram(sheet: Sheet, network: Network) -> None:
    diagram = cache(partial(draw_network, network))
    sheet.plates.construction(
        Plate.GEARS, _("Kinematic diagram"), lambda room: diagram().filling(room, 3), 270 + 210j
    )
    sheet.plates.table(
        Plate.GEARS,
        _("Wheels"),
        [_("Wheel"), _("Link"), "z"],
        lambda: ([w.mark, link_name(network, w.link), w.teeth] for w in network.wheels),
    )


def show_system(
    sheet: Sheet, speeds: Mapping[str, Quantity], torques: Mapping[str, Quantity]
) -> None:
    sheet.turn_to("kinematics")
    _show_vectors(sheet, _("Speeds of the links"), _stated(speeds.values()), "μ_n")
    with sheet.within("forces"):
        _show_vectors(sheet, _("External torques"), _stated(torques.values()), "μ_M")
    listed = sheet.known("mobility", "ratio", "input_power_w", "circulating_power_w")
    sheet.plates.listing(Plate.GEARS, _("Results"), listed)


def show_gears(sheet: Sheet, table: Table, outputs: Mapping[str, Quantity]) -> None:
    """Put the gears on the drawing sheet.

    `outputs` are the speeds of the output by the name of the gear.
    """
    rows = [(verbatim("{gear}: {speed}", gear=gear, speed=n), n) for gear, n in outputs.items()]
    _show_vectors(sheet, _("Speed of the output in each gear"), rows, "μ_n")
    sheet.plates.table(Plate.GEARS, table.caption, table.header, table.rows)


def _stated(quantities: Iterable[Quantity]) -> list[tuple[Text, Quantity]]:
    return [(verbatim("{value}", value=quantity), quantity) for quantity in quantities]


def _show_vectors(
    sheet: Sheet, heading: Text, rows: Sequence[tuple[Text, Quantity]], mu: Symbol
) -> None:
    if rows:
        room = complex(200, 14 * len(rows))
        sheet.plates.construction(Plate.GEARS, heading, partial(vectors, rows, mu), room)
