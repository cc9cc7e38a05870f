"""The base radius, whatever the follower: the least, its construction, and the one adopted."""

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.calculation.functions import ceiling
from mechnote.drawing.scales import close_scale
from mechnote.inputs import Role
from mechnote.language import Text, phrases
from mechnote.mechanisms.cam.figures import sizing
from mechnote.mechanisms.cam.inputs import Cam
from mechnote.mechanisms.cam.inputs.followers import Flat
from mechnote.mechanisms.cam.solver.motion import Motion
from mechnote.mechanisms.cam.solver.profile import Layout, least_base_radius
from mechnote.mechanisms.cam.steps import plate
from mechnote.units import MM, Amount, M

_ = phrases(__name__)


def work_least(sheet: Sheet, formula: Expression) -> Quantity:
    title = _("Least base radius")
    return sheet.step("r_{0min}", formula, MM, title, name="least_base_radius_mm", role=Role.RADIUS)


def confirm_least(
    sheet: Sheet, least: Quantity, smallest: Layout, motion: Motion, choice: Text
) -> None:
    """Confirm the least base radius by trial and by construction.

    `choice` says where the cam's axis is put.
    """
    reference = least_base_radius(smallest, motion.turn)
    sheet.verify("least_base_radius", _("Least base radius"), least, reference)
    scale = close_scale(sizing.least_scale(smallest, motion, sizing.ROOM_MM))
    mention = (
        _(
            "Figure {figure} shows the same as a construction, with $s$ and $s″$ to one scale,"
            " $μ_l$ = {scale}/mm. A line at 45° touches the curve where $s$ + $s″$ is least."
            " {choice}"
        )
        if isinstance(smallest.follower, Flat)
        else _(
            "Figure {figure} shows the same as a construction, at the scale $μ_l$ = {scale}/mm."
            " From each position of $B$, the analogue $s′$ is laid off, turned through 90° in the"
            " cam's direction. Lines at the allowed pressure angle bound the shaded region in which"
            " the cam's axis $O$ may lie. {choice}"
        )
    )
    sheet.figure(
        mention.format(scale=Amount(scale / 1000, M), choice=choice),
        _("Finding the least base radius"),
        lambda: sizing.construction(smallest, motion, scale),
    )
    plate.show_least_radius(sheet, smallest, motion)


def take_given(sheet: Sheet, cam: Cam) -> Quantity:
    radius = sheet.take(cam, "base_radius_mm", name="base_radius_mm")
    sheet.say(_("The cam is built with the given radius {radius}.", radius=radius))
    return radius


def adopt(sheet: Sheet, cam: Cam, least: Quantity, *, rounded: bool = True) -> Quantity:
    title, name = _("Base radius"), "base_radius_mm"
    if cam.base_radius_mm:
        radius = take_given(sheet, cam)
    elif rounded:
        radius = sheet.adopted("r_0", ceiling(least), MM, title, name=name, role=Role.RADIUS)
        sheet.say(_("Rounding up to a whole millimetre, we adopt {radius}.", radius=radius))
    else:
        sheet.say(_("A rounded radius would break the limit of the pressure angle, so"))
        radius = sheet.step("r_0", least, MM, title, name=name, role=Role.RADIUS)
    sheet.conclude(
        _(
            "The least base radius is {least}, and the cam is built with {radius}.",
            least=least,
            radius=radius,
        )
    )
    return radius
