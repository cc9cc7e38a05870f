"""The steps where the sizes are given: one tuber, every pair of sizes, and the worst pair."""

import math
from collections.abc import Mapping, Sequence

from mechnote.calculation import Quantity, Sheet
from mechnote.calculation.columns import column
from mechnote.calculation.functions import cos
from mechnote.language import phrases
from mechnote.mechanisms.potato_sorter import solver
from mechnote.mechanisms.potato_sorter.figures import plots, scheme
from mechnote.mechanisms.potato_sorter.inputs import GRAVITY_M_S2, PotatoSorter, Sizes, Tuber
from mechnote.mechanisms.potato_sorter.steps.construction import (
    Givens,
    Seat,
    work_passing,
    work_seat,
    work_shafts,
    work_upper,
)
from mechnote.mechanisms.potato_sorter.steps.equilibrium import work_equilibrium
from mechnote.mechanisms.potato_sorter.steps.neighbours import work_neighbours
from mechnote.mechanisms.potato_sorter.steps.tuber import work_tuber
from mechnote.units import KG, M_S2, MM, NM, Amount, M, N

_ = phrases(__name__)

Pair = tuple[int, int]
"""The places of the lower and the upper tuber in the list of tubers."""


def work_sizes(sheet: Sheet, sorter: PotatoSorter, sizes: Sizes) -> Quantity:
    """Work out the torques from the sizes, and return the design torque."""
    tubers = sorter.tubers
    given = _take(sheet, sorter, sizes)
    seat = work_seat(sheet, given.shafts, given.diameters[0])
    section = solver.pick_up(sizes, tubers[0])
    presses = solver.spiral_press(section, tubers[0]), solver.shaft_press(section, tubers[0])
    tuber = work_tuber(sheet, given.masses[0], given.gravity, seat.contact, *presses)
    torque = tuber.torque
    work_equilibrium(sheet, sorter, tuber)
    work_passing(sheet, given.shafts, seat, solver.spare_reach_mm(sizes, tubers[0]))
    work_neighbours(sheet, sizes, tubers, given, seat, torque)

    sheet.subsection(_("Stacked tubers"))
    torques = _stacked_torques(sizes, tubers)
    lower, upper = worst = max(torques, key=torques.__getitem__)
    sheet.figure(
        _(
            "Upper tuber 4 presses on the lower one along their line of centres, with the"
            " projection $N_4$ of its weight (figure {figure}). This force has the arm $h_4$ and"
            " adds its moment to the torque. The heap may hold the upper tuber anywhere, so the"
            " worst place is taken."
        ),
        _("A tuber resting on another"),
        lambda: scheme.stack(sorter, lower, upper),
    )
    sheet.say(
        _(
            "Of all the combinations of sizes, the worst is a tuber of {upper} on a tuber of"
            " {lower}.",
            upper=given.diameters[upper].amount,
            lower=given.diameters[lower].amount,
        )
    )
    if lower:
        seat, torque = _work_other_tuber(sheet, given, lower)
    section = solver.pick_up(sizes, tubers[lower])
    stacked = _work_stack(
        sheet, given, seat, torque, upper, _stops_at_shaft(section, tubers[upper])
    )
    sheet.verify("stack.torque", _("Torque for the worst stack"), stacked, torques[worst])

    _tabulate(sheet, sizes, tubers, torques)
    sheet.say(_("The design torque is the largest in the table:"))
    design = sheet.step(_("M_d"), stacked, NM, _("Design torque"), name="design_torque_nm")
    _follow_lift(sheet, solver.lift(sizes, tubers[lower], tubers[upper]), design)
    return design


def _take(sheet: Sheet, sorter: PotatoSorter, sizes: Sizes) -> Givens:
    shaft, spiral, gap = (
        sheet.take(sizes, field) for field in ("shaft_diameter_mm", "spiral_diameter_mm", "gap_mm")
    )
    diameters = [sheet.take(sizes, "tuber_diameter_mm")]
    masses = [sheet.take(sorter, "tuber_mass_kg")]
    for number, tuber in enumerate(sizes.other_tubers, start=2):
        mark = _mark(number - 1)
        title = _("Diameter of a tuber of size {number}", number=number)
        diameters.append(sheet.given(f"d{mark}", tuber.diameter_mm, MM, title))
        title = _("Mass of a tuber of size {number}", number=number)
        masses.append(sheet.given(f"m{mark}", tuber.mass_kg, KG, title))
    gravity = sheet.given("g", GRAVITY_M_S2, M_S2, _("Acceleration of gravity"))
    return Givens(work_shafts(sheet, shaft, spiral, gap), gravity, diameters, masses)


def _mark(place: int) -> str:
    return f"^{{({place + 1})}}"


def _stacked_torques(sizes: Sizes, tubers: Sequence[Tuber]) -> dict[Pair, float]:
    """The torque of each tuber on each.

    A tuber can always rest on its like, so the main one gives at least one pair.
    """
    staying = {place: t for place, t in enumerate(tubers) if t.diameter_mm > sizes.gap_mm}
    torques = {}
    for below, lower in staying.items():
        section = solver.pick_up(sizes, lower)
        for above, upper in enumerate(tubers):
            if torque := solver.stacked_torque(section, lower, upper):
                torques[below, above] = torque
    return torques


def _stops_at_shaft(section: solver.Section, upper: Tuber) -> bool:
    placed = solver.on_top(section, upper)
    return bool(placed and math.isclose(abs(placed.centre), placed.radius + section.shaft.radius))


def _work_other_tuber(sheet: Sheet, given: Givens, place: int) -> tuple[Seat, Quantity]:
    sheet.say(_("For this lower tuber, the same construction gives"))
    seat = work_seat(sheet, given.shafts, given.diameters[place], _mark(place))
    contact, weight = seat.contact, given.masses[place] * given.gravity
    force = weight * cos(contact.spiral_angle) * cos(contact.force_angle)
    return seat, sheet.step(f"M{_mark(place)}", force * contact.arm.to(M), NM)


def _work_stack(
    sheet: Sheet, given: Givens, seat: Seat, torque: Quantity, upper: int, on_shaft: bool
) -> Quantity:
    angle, arm = work_upper(sheet, given.shafts, seat, given.diameters[upper], on_shaft=on_shaft)
    pressure = sheet.step(
        "N_4",
        given.masses[upper] * given.gravity * cos(angle),
        N,
        _("Pressure of the upper tuber in the worst stack"),
        name="stack.force_n",
    )
    return sheet.step(
        "M_Σ",
        torque + pressure * arm.to(M),
        NM,
        _("Torque for the worst stack"),
        name="stack.torque_nm",
    )


def _tabulate(
    sheet: Sheet, sizes: Sizes, tubers: Sequence[Tuber], torques: Mapping[Pair, float]
) -> None:
    found: dict[tuple[int, int | None], Quantity] = {}
    for low, tuber in enumerate(tubers):
        if tuber.diameter_mm > sizes.gap_mm:
            alone = solver.spiral_press(solver.pick_up(sizes, tuber), tuber).torque_nm
            title = _("Torque for size {number} alone", number=low + 1)
            found[low, None] = sheet.measured(
                "M", alone, NM, title, name=f"tuber{low + 1}.torque_nm"
            )
    for (low, up), torque in torques.items():
        title = _("Torque for size {lower} under size {upper}", lower=low + 1, upper=up + 1)
        name = f"tuber{low + 1}.under{up + 1}.torque_nm"
        found[low, up] = sheet.measured("M_Σ", torque, NM, title, name=name)
    cells = dict(zip(found, column(float(q.value) for q in found.values()), strict=True))

    order = sorted(range(len(tubers)), key=lambda place: tubers[place].diameter_mm)
    mention = (
        _("Table {table} gives the torque for every combination, each found in the same way.")
        if len(torques) == len(tubers) ** 2
        else _(
            "Table {table} gives the torque for every combination, each found in the same way. A"
            " dash means that the lower tuber falls through the gap, or that the upper one lies on"
            " the shafts."
        )
    )
    under = (_("Under {size}", size=Amount(tubers[place].diameter_mm, MM)) for place in order)
    sheet.table(
        mention,
        _("Torque for each combination of sizes, N·m"),
        [_("Lower tuber, mm"), _("Alone"), *under],
        lambda: [
            [tubers[low].diameter_mm, *(cells.get((low, up)) for up in (None, *order))]
            for low in order
        ],
    )


def _follow_lift(sheet: Sheet, states: Sequence[solver.Lift], design: Quantity) -> None:
    rise = 100 * (max(state.stacked_nm for state in states) / states[0].stacked_nm - 1)
    mention = (
        _(
            "Figure {figure} follows this stack as the spiral turns on by $θ$ and lifts it. The"
            " torque rises by up to {rise} % on the way, which the service factor must cover."
        )
        if rise > 1e-6
        else _(
            "Figure {figure} follows this stack as the spiral turns on by $θ$ and lifts it. The"
            " torque never exceeds its first value, {first}."
        )
    )
    sheet.figure(
        mention.format(rise=Amount(rise, digits=2), first=design.amount),
        _("Torque against the turn of the spiral"),
        lambda: plots.over_lift(states),
    )
