"""The tuber's true equilibrium on tilted shafts, beside the article's projections."""

from mechnote.calculation import Name, Quantity, Sheet
from mechnote.calculation.functions import cos, sin
from mechnote.language import Text, phrases
from mechnote.mechanisms.potato_sorter import solver
from mechnote.mechanisms.potato_sorter.inputs import PotatoSorter
from mechnote.mechanisms.potato_sorter.steps.tuber import Projected
from mechnote.units import NM, M, N

_ = phrases(__name__)


def work_equilibrium(sheet: Sheet, sorter: PotatoSorter, tuber: Projected) -> None:
    contact = tuber.contact
    beta, gamma = contact.spiral_angle, contact.shaft_angle
    sheet.subsection(_("Equilibrium of the tuber"))
    weight = _work_tilt(sheet, sorter, tuber.weight)
    if beta.value + gamma.value < 0.01:
        sheet.say(_("Both normals are vertical, so statics cannot share the weight between them."))
        return
    sheet.say(
        _(
            "The article's projections are a simplification, as they do not balance the tuber. In"
            " equilibrium the true reactions, marked with a prime, satisfy"
        )
    )
    on_spiral, on_shaft = Name("N′_c"), Name(_("N′_s"))
    sheet.equation(on_spiral * sin(beta), on_shaft * sin(gamma))
    sheet.equation(on_spiral * cos(beta) + on_shaft * cos(gamma), weight)
    sheet.say(_("Hence the reactions and the torque are"))
    other = solver.balance(sorter.tuber_mass_kg, sorter.tilt_deg, tuber.on_spiral, tuber.on_shaft)
    noise = 1e-7 * float(weight.value)

    def reaction(name: Name, opposite: Quantity, title: Text, key: str, check: complex) -> Quantity:
        formula = weight * sin(opposite) / sin(beta + gamma)
        found = sheet.step(name.symbol, formula, N, title, name=f"{key}_n", quiet=True)
        sheet.verify(key, title, found, abs(check), noise=noise)
        return found

    title, key = _("Reaction of the spiral in equilibrium"), "equilibrium.spiral_reaction"
    spiral = reaction(on_spiral, gamma, title, key, other.on_spiral.force)
    title, key = _("Reaction of the next shaft in equilibrium"), "equilibrium.shaft_reaction"
    shaft = reaction(on_shaft, beta, title, key, other.on_shaft.force)
    title = _("Torque for one tuber in equilibrium")
    formula = spiral * cos(contact.force_angle) * contact.arm.to(M)
    torque = sheet.step("M′", formula, NM, title, name="equilibrium.torque_nm", quiet=True)
    sheet.verify("equilibrium.torque", title, torque, other.on_spiral.torque_nm, noise=noise / 1000)
    sheet.table(
        _("Table {table} sets the two side by side."),
        _("One tuber by the article and in equilibrium"),
        [_("Quantity"), _("By the article"), _("In equilibrium")],
        lambda: [
            (_("Reaction of the spiral, N"), tuber.spiral, spiral),
            (_("Reaction of the next shaft, N"), tuber.shaft, shaft),
            (_("Torque, N·m"), tuber.torque, torque),
        ],
    )
    sheet.say(_("The calculation goes on by the article, which is safe if its torque is no less:"))
    sheet.condition(
        "simplification_safe",
        _("Reserve in the article's simplification"),
        tuber.torque,
        "≥",
        torque,
        severity="warning",
        remedy=_("The tuber wedges between its supports. Allow for that in the service factor."),
    )
    sheet.conclude(
        _("That is by the article's simplification; equilibrium gives {torque}.", torque=torque)
    )


def _work_tilt(sheet: Sheet, sorter: PotatoSorter, weight: Quantity) -> Quantity:
    """Work out the part of the weight that lies in the section."""
    if not sorter.tilt_deg:
        sheet.say(_("The shafts are level, so the whole weight lies in the section."))
        return weight
    tilt = sheet.take(sorter, "tilt_deg")
    sheet.say(
        _(
            "The shafts are tilted. The article neglects the work of moving tubers along them, and"
            " keeps the whole weight in the section. In fact the weight has a part along the shafts"
            " and a part across them:"
        )
    )
    parts = solver.weight_parts(sorter.tuber_mass_kg, sorter.tilt_deg)
    title = _("Part of the weight along the shafts")
    along = sheet.step("G_z", weight * sin(tilt), N, title, name="weight_along_n", quiet=True)
    sheet.verify("weight_along", title, along, abs(parts.real))
    title = _("Part of the weight across the shafts")
    across = sheet.step("G_y", weight * cos(tilt), N, title, name="weight_across_n", quiet=True)
    sheet.verify("weight_across", title, across, abs(parts.imag))
    return across
