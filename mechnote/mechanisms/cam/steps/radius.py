"""The base radius, whatever the follower: the least, and the one adopted."""

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.calculation.functions import ceiling
from mechnote.inputs import Role
from mechnote.language import phrases
from mechnote.mechanisms.cam.inputs import Cam
from mechnote.mechanisms.cam.solver.motion import Motion
from mechnote.mechanisms.cam.solver.profile import Layout, least_base_radius
from mechnote.refusal import refused
from mechnote.units import MM, Amount

_ = phrases(__name__)


def work_least(sheet: Sheet, formula: Expression) -> Quantity:
    title = _("Least base radius")
    return sheet.step("r_{0min}", formula, MM, title, name="least_base_radius_mm", role=Role.RADIUS)


def verify_least(sheet: Sheet, least: Quantity, smallest: Layout, motion: Motion) -> None:
    reference = least_base_radius(smallest, motion.turn)
    sheet.verify("least_base_radius", _("Least base radius"), least, reference)


def adopt(sheet: Sheet, cam: Cam, least: Quantity, *, rounded: bool = True) -> Quantity:
    if cam.base_radius_mm:
        if cam.base_radius_mm < least.value / 20:
            reason = _("This is far below the least radius, {least}. Check its size and unit.")
            raise refused("base_radius_mm", reason.format(least=Amount(least.value, MM)))
        radius = sheet.take(cam, "base_radius_mm", name="base_radius_mm")
        sheet.say(_("The cam is built with the given radius {radius}.", radius=radius))
    else:
        sheet.say(
            _("Rounded up to a whole millimetre, the radius adopted is")
            if rounded
            else _("A rounded radius would break the limit of the pressure angle, so")
        )
        radius = sheet.step(
            "r_0",
            ceiling(least) if rounded else least,
            MM,
            _("Base radius"),
            name="base_radius_mm",
            role=Role.RADIUS,
            exact=rounded,
        )
    sheet.conclude(
        _(
            "The least base radius is {least}, and the cam is built with {radius}.",
            least=least,
            radius=radius,
        )
    )
    return radius
