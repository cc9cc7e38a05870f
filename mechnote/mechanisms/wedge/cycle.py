"""The wedge over its travel."""

import math

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.mechanisms.wedge import figures, solver
from mechnote.mechanisms.wedge.inputs import Wedge
from mechnote.units import MM, J, N

_ = phrases(__name__)


def cycle(wedge: Wedge) -> Cycle:
    found, shares = solver.equilibrium(wedge), np.linspace(0, 1, 101)
    travels = wedge.travel_mm * shares
    lifts = travels * found.lift
    picture = figures.moving(wedge, shares)
    lean = math.radians(wedge.angle_deg) + math.atan(wedge.face_friction)
    return Cycle(
        argument=Column("wedge.travel_mm", _("Travel of the wedge"), "s_1", MM, travels),
        columns=[
            Column("lift_mm", _("Lift of the follower"), "s_2", MM, lifts, main=True),
            Column(
                "driving_work_j",
                _("Work of the driving force"),
                "A_P",
                J,
                found.force * travels / 1000,
                main=True,
            ),
            Column(
                "useful_work_j", _("Useful work"), "A_Q", J, wedge.load_n * lifts / 1000, main=True
            ),
        ],
        parts=picture.parts,
        grip=picture.heels,
        vectors=[
            Vector("P", N, picture.heels, [found.force]),
            Vector("Q", N, picture.tops, [-1j * wedge.load_n]),
            Vector("R_{12}", N, picture.feet, [found.face_reaction * 1j * np.exp(-1j * lean)]),
        ],
        given=len(shares) - 1,
        closed=False,
        seconds=3,
        remark=_("The forces and the work are those of the lift, not of the way back."),
    )
