"""The article's stack: tuber K4 lies on the lifted tuber K3 and on its neighbour K5."""

from collections.abc import Sequence

from mechnote.calculation import Quantity, Sheet, degrees
from mechnote.calculation.columns import column
from mechnote.calculation.functions import acos, atan, cos, sin, sqrt
from mechnote.language import Text, phrases
from mechnote.mechanisms.potato_sorter import solver
from mechnote.mechanisms.potato_sorter.figures import scheme
from mechnote.mechanisms.potato_sorter.inputs import Sizes, Tuber
from mechnote.mechanisms.potato_sorter.steps.construction import Givens, Seat
from mechnote.units import DEG, MM, NM, Amount, M

_ = phrases(__name__)

_PUBLISHED_NM = {
    80: (0.05116, 0.07399, 0.09873),
    60: (None, 0.05527, 0.08),
    37: (None, 0.05725, 0.05794),
}
"""The article's table: for each diameter of K4 as printed, the torques for these of K5."""
_PUBLISHED_NEIGHBOURS_MM = (37, 60, 80)


def work_neighbours(
    sheet: Sheet, sizes: Sizes, tubers: Sequence[Tuber], given: Givens, seat: Seat, torque: Quantity
) -> None:
    """Work out the torque of a tuber that lies on two others.

    The main tuber is K3, and `torque` is that for it alone.
    """
    section, places = solver.pick_up(sizes, tubers[0]), range(len(tubers))
    heaps = {
        (upper, side): heap
        for upper in places
        for side in places
        if (heap := solver.heaped(sizes, tubers[0], tubers[upper], tubers[side]))
    }
    sheet.subsection(_("A tuber on two others"))
    if not heaps:
        sheet.say(_("With these sizes no tuber can lie on the main one and its neighbour at once."))
        return
    alone = solver.spiral_press(section, tubers[0]).torque_nm
    torques = {pair: alone + heap.press.torque_nm for pair, heap in heaps.items()}
    upper, side = worst = max(torques, key=torques.__getitem__)
    sheet.figure(
        _(
            "In the article's stack, upper tuber 4 lies on tuber 3 and on its neighbour 5, whose"
            " size sets the angle $φ_{45}$. Here the neighbour lies in the nearest gap that has"
            " room for it (figure {figure})."
        ),
        _("A tuber on two others"),
        lambda: scheme.heap(section, heaps[worst]),
    )
    sheet.say(
        _(
            "The torque is largest for an upper tuber of {upper} and a neighbour of {side}. The"
            " neighbour's centre lies $u$ to the left of $C$, $v$ above it and $L$ from it. The"
            " triangle of the three centres then gives its angle $μ$ at $C$, and the torque:",
            upper=given.diameters[upper].amount,
            side=given.diameters[side].amount,
        )
    )
    worked = _work_heap(sheet, given, seat, torque, upper, side, heaps[worst].gaps)
    sheet.verify(
        "heap.torque", _("Largest torque with a tuber on two others"), worked, torques[worst]
    )
    order = sorted(places, key=lambda place: tubers[place].diameter_mm)
    cells = dict(zip(torques, column(torques.values()), strict=True))
    sheet.table(
        _("Table {table} gives all such stacks. A dash means that the upper tuber cannot lie so."),
        _("Torque with a tuber on two others, N·m"),
        [_("Upper tuber, mm"), *(_beside(tubers[place].diameter_mm) for place in order)],
        lambda: [
            [tubers[up].diameter_mm, *(cells.get((up, beside)) for beside in order)] for up in order
        ],
    )


def _work_heap(
    sheet: Sheet, given: Givens, seat: Seat, torque: Quantity, upper: int, side: int, gaps: int
) -> Quantity:
    shafts, gamma = given.shafts, seat.contact.shaft_angle
    top, neighbour = given.diameters[upper], given.diameters[side]
    across = sheet.step("u", gaps * shafts.distance if gaps > 1 else shafts.distance, MM)
    height = sqrt((shafts.diameter + neighbour) ** 2 - shafts.distance**2) / 2
    above = sheet.step("v", height - sqrt(seat.reach**2 - (shafts.distance / 2) ** 2), MM)
    span = sheet.step("L", sqrt(across**2 + above**2), MM)
    near = sheet.step("c_{34}", (seat.diameter + top) / 2, MM)
    far = sheet.step("c_{45}", (top + neighbour) / 2, MM)
    corner = sheet.step("μ", acos((span**2 + near**2 - far**2) / (2 * span * near)), DEG)
    angle = sheet.step("φ_{45}", degrees(90) - atan(above / across) - corner, DEG)
    pressure = given.masses[upper] * given.gravity * cos(angle)
    return sheet.step(
        "M_{45}",
        torque + pressure * seat.reach.to(M) * sin(angle + gamma),
        NM,
        _("Largest torque with a tuber on two others"),
        name="heap.torque_nm",
        quiet=True,
    )


def compare_with_article(sheet: Sheet, design: Quantity) -> None:
    sheet.subsection(_("Comparison with the article"))
    known = [torque for row in _PUBLISHED_NM.values() for torque in row if torque]
    cells = dict(zip(known, column(known), strict=True))
    sheet.table(
        _(
            "Table {table} quotes the article's own torques, for a tuber of 80 mm under an upper"
            " tuber that also lies on a neighbour. They were read off drawings whose sizes it does"
            " not give, and a dash is a stack for which it has no value."
        ),
        _("Torques published in the article, N·m"),
        [_("Upper tuber, mm"), *map(_beside, _PUBLISHED_NEIGHBOURS_MM)],
        lambda: [
            [upper, *(cells[torque] if torque else None for torque in row)]
            for upper, row in _PUBLISHED_NM.items()
        ],
    )
    sheet.say(
        _(
            "The article adopts {adopted} as the largest torque, although its table reaches {most}."
            " This note departs from it and adopts the largest torque that it has found, {design}.",
            adopted=Amount(0.07, NM),
            most=Amount(max(known), NM),
            design=design,
        )
    )


def _beside(diameter_mm: float) -> Text:
    return _("Neighbour of {size}", size=Amount(diameter_mm, MM))
