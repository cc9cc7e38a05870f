"""The plot of three cycles."""

from mechnote.drawing import Axis, Curve, Drawing, Pen, chart
from mechnote.language import phrases
from mechnote.mechanisms.ratchet import solver
from mechnote.mechanisms.ratchet.inputs import Ratchet
from mechnote.units import DEG, S

_ = phrases(__name__)


def motion(ratchet: Ratchet) -> Drawing:
    seconds, lever, wheel = (values[::8] for values in solver.run(ratchet, 3))
    curves = [Curve(seconds, lever, _("lever"), Pen.DASHED), Curve(seconds, wheel, _("wheel"))]
    return chart(Axis("t", S), Axis("ψ_1, φ_3", DEG), curves)
