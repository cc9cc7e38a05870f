"""The shifts on the blocking contour: chosen there by an aim, or given and placed on it."""

from functools import partial

from mechnote.calculation import Plate, Sheet
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.involute_mesh.figures import choice as figures
from mechnote.mechanisms.involute_mesh.solver import contour
from mechnote.mechanisms.involute_mesh.solver.contour import SMOOTH_CONTACT_RATIO, Aim
from mechnote.mechanisms.involute_mesh.solver.gearing import Gearing
from mechnote.mechanisms.involute_mesh.steps.givens import SHIFT_TITLES, Each, Givens
from mechnote.units import ONE, Amount

_ = phrases(__name__)

_RULES = {
    "equal-sliding": _(
        "Of the allowed shifts we take those at which the larger of the specific slidings at the"
        " roots is least."
    ),
    "equal-wear": _(
        "Of the allowed shifts we take those at which the larger of the wears at the roots is"
        " least. The wear goes as the specific sliding times the number of meshings."
    ),
    "contact-ratio": _(
        "Of the allowed shifts with a specific sliding of no more than {limit} in size we take"
        " those with the greatest contact ratio.",
        limit=contour.MOST_SLIDING,
    ),
    "strength": _(
        "Of the allowed shifts we take those at which the greatest specific pressure on a single"
        " pair of teeth is least."
    ),
}


def choose_shifts(sheet: Sheet, given: Givens, aim: Aim, total: float | None = None) -> Each:
    """Choose the shifts for the aim. Where their `total` is set, only x₁ is chosen."""
    gearing = given.gearing
    choice = contour.choose(gearing, aim, total)
    values = choice.shifts[: len(gearing.teeth) if total is None else 1]
    shifts = tuple(
        sheet.measured(f"x_{i}", x, ONE, SHIFT_TITLES[i - 1], name=f"wheel{i}.shift", exact=True)
        for i, x in enumerate(values, start=1)
    )
    _state_limits(sheet, choice.least_ratio or 1)
    if choice.least_ratio is None:
        words = [_("No shifts meet all the limits, so we take those that break them least.")]
    else:
        _show(sheet, gearing, choice.shifts, choice.least_ratio)
        words = [_RULES[aim], *_falls_short(gearing, aim, choice)]
    words.append(_("The search gives {shifts}.", shifts=joined(shifts, "; ")))
    sheet.say(joined(words, " "))
    return shifts


def show_given_shifts(sheet: Sheet, given: Givens, shifts: Each) -> None:
    x1, x2 = (*(float(shift.value) for shift in shifts), 0.0)[:2]
    gearing = given.gearing
    _state_limits(sheet, SMOOTH_CONTACT_RATIO)
    allowed = contour.indices(gearing, x1, x2).margin() >= 0
    if allowed or contour.choose(gearing, "strength").least_ratio == SMOOTH_CONTACT_RATIO:
        _show(sheet, gearing, (x1, x2), SMOOTH_CONTACT_RATIO)
    else:
        sheet.say(_("For these teeth a search by computer finds no shifts that keep them all."))
    verdict = (
        _("With {shifts} all these limits are kept.")
        if allowed
        else _("With {shifts} not all these limits are kept; they are checked one by one below.")
    )
    sheet.say(verdict.format(shifts=joined(shifts, "; ")))


def _falls_short(gearing: Gearing, aim: Aim, choice: contour.Choice) -> list[Text]:
    remarks = []
    if aim in ("equal-sliding", "equal-wear"):
        first, second = contour.wear(gearing, aim, contour.indices(gearing, *choice.shifts))
        equal = abs(first - second) <= 0.02 * first
        remarks.append(
            _("The two are then equal.")
            if equal
            else _("The limits do not let the two become equal there.")
        )
    if choice.least_ratio != SMOOTH_CONTACT_RATIO:
        remark = _("The usual contact ratio of {ratio} cannot be had, so its limit is lowered.")
        remarks.append(remark.format(ratio=Amount(SMOOTH_CONTACT_RATIO)))
    return remarks


def _state_limits(sheet: Sheet, least_ratio: float) -> None:
    sheet.say(
        _(
            "A shift is allowed if the teeth are not undercut and do not interfere, their tips are"
            " at least {tip}$m$ thick, and the contact ratio $ε_α$ is at least {ratio}.",
            tip=Amount(contour.THINNEST_TIP),
            ratio=Amount(least_ratio),
        )
    )


def _show(sheet: Sheet, gearing: Gearing, shifts: tuple[float, float], least_ratio: float) -> None:
    if gearing.type == "rack":
        held = _("The quality indices of the mesh are plotted against $x_1$ in figure {figure}.")
    else:
        sheet.figure(
            _(
                "On the plane of the shifts these limits enclose the blocking contour (figure"
                " {figure}). Point $K$ marks the shifts of this pair. The limits that form the"
                " contour are numbered thus: {key}.",
                key=figures.contour_key(gearing),
            ),
            _("Blocking contour"),
            lambda: figures.blocking_contour(gearing, shifts, least_ratio),
        )
        held = _(
            "The quality indices are plotted against $x_1$ in figure {figure}, along the chain line"
            " of the contour, on which the centre distance stays the same."
        )
    key = _(
        "They are the contact ratio $ε_α$, the specific sliding $λ_p$ at the roots, the greatest"
        " specific pressure $γ_{max}$ and the tip thickness $s_a$ in modules. The allowed range is"
        " shaded."
    )
    sheet.figure(
        held,
        _("Quality indices against the shift of wheel 1"),
        lambda: figures.quality_indices(gearing, shifts, least_ratio),
    )
    sheet.say(key)
    draw = partial(figures.quality_indices, gearing, shifts, least_ratio, to_scale=True)
    sheet.plates.construction(Plate.GEARS, _("Quality indices against the shift"), draw, 220 + 170j)
