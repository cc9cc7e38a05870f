"""The spiral lifting a tuber, from pick-up until the tuber stops resisting."""

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.mechanisms.potato_sorter import solver
from mechnote.mechanisms.potato_sorter.figures.scheme import moving
from mechnote.mechanisms.potato_sorter.inputs import PotatoSorter
from mechnote.refusal import refused
from mechnote.units import DEG, MM, NM, N

_ = phrases(__name__)

_STEP_DEG = 0.5


def cycle(sorter: PotatoSorter) -> Cycle:
    if not sorter.sizes:
        reason = _(
            "Angles read off a drawing hold for one position only. Give the sizes in their place"
            " to see the tuber lifted."
        )
        raise refused("", reason)
    tuber = sorter.tubers[0]
    sections = list(solver.lifted(sorter.sizes, tuber, _STEP_DEG))
    if len(sections) < 2:
        raise refused("", _("The spiral only grazes this tuber and does not lift it."))
    turns = _STEP_DEG * np.arange(len(sections), dtype=float)
    on_spiral = [solver.spiral_press(section, tuber) for section in sections]
    pushes = -np.array([press.force for press in on_spiral])
    supports = -np.array([solver.shaft_press(section, tuber).force for section in sections])
    centres = np.array([section.tuber.centre for section in sections])
    parts, scale = moving(sections, np.radians(turns))
    first = sections[0]
    rests = first.next_shaft.centre + first.next_shaft.radius * supports / abs(supports)
    torques = [press.torque_nm for press in on_spiral]
    return Cycle(
        argument=Column("angle_deg", _("Turn of the shaft"), "θ", DEG, turns),
        columns=[
            Column("tuber_torque_nm", _("Torque for one tuber"), "M", NM, torques, main=True),
            Column(
                "tuber.rise_mm",
                _("Rise of the tuber"),
                "y",
                MM,
                (centres - centres[0]).imag,
                main=True,
            ),
            Column("spiral_reaction_n", _("Reaction of the spiral"), "N_c", N, abs(pushes)),
            Column("shaft_reaction_n", _("Reaction of the next shaft"), _("N_s"), N, abs(supports)),
        ],
        parts=parts,
        grip=[scale * section.spiral.centre for section in sections],
        vectors=[
            Vector("G", N, scale * centres, [solver.weight_parts(tuber.mass_kg, 0)]),
            Vector("N_c", N, [scale * section.contact for section in sections], pushes),
            Vector(_("N_s"), N, scale * rests, supports),
        ],
        given=0,
        closed=False,
        seconds=3,
        remark=_(
            "The turn counts from pick-up. The reactions are projections of the weight, as in the"
            " source article."
        ),
    )
