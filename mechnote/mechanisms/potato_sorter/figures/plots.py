"""The torque against the angle of the force, and over the lift."""

from collections.abc import Callable, Sequence

from mechnote.drawing import Axis, Curve, Drawing, Marker, Pen, chart
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.potato_sorter import solver
from mechnote.units import DEG, NM

_ = phrases(__name__)

_SIZE = 120 + 40j


def against_force_angle(press: Callable[[float], solver.Press], own_deg: float) -> Drawing:
    angles = range(0, 91, 3)
    curve = Curve(angles, [press(angle).torque_nm for angle in angles])
    marker = Marker(own_deg, press(own_deg).torque_nm)
    return chart(Axis("φ", DEG), Axis("M", NM), [curve], [marker], _SIZE)


def over_lift(states: Sequence[solver.Lift]) -> Drawing:
    turns = [state.turn_deg for state in states]
    curves = [
        Curve(turns, [state.stacked_nm for state in states], _("both tubers")),
        Curve(turns, [state.lower_nm for state in states], _("the lower one alone"), Pen.DASHED),
    ]
    marker = Marker(0, states[0].stacked_nm, symbol_text(_("M_d")))
    return chart(Axis("θ", DEG), Axis("M", NM), curves, [marker], _SIZE)
