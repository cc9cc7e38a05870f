"""The sizes of a rocking or rotating slotted link, alone or with the rod and ram of a shaper."""

from typing import Annotated, Literal

from mechnote.calculation import Expression, Quantity
from mechnote.calculation.functions import asin, cos, sin
from mechnote.inputs import Inputs, Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages.inputs import Length
from mechnote.mechanisms.linkages.symbols import point
from mechnote.mechanisms.linkages.synthesis import fields, figures
from mechnote.mechanisms.linkages.synthesis.sizing import Sizing, label_of, need, one_of
from mechnote.refusal import RefusedError, refused
from mechnote.units import DEG, MM, ONE, Amount

_ = phrases(__name__)


class SlottedSizes(MechanismInputs):
    crank_mm: fields.Crank = None
    frame_mm: fields.Frame = None
    slotted_link_mm: Annotated[
        Length | None, Label(_("Length of the slotted link"), MM, "l_{CB}")
    ] = None
    stroke_mm: Annotated[
        Length | None, Label(_("Stroke"), MM, "H", hint=_("In place of the slotted link's length"))
    ] = None
    time_ratio: fields.TimeRatio = None
    swing_deg: fields.Swing = None
    slotted_link_ratio: Annotated[
        fields.Ratio | None,
        Label(
            _("Slotted link over the distance between the pivots"),
            ONE,
            "λ_{0}",
            hint=_("In place of either length"),
        ),
    ] = None
    slot: Annotated[
        Literal["rocking", "rotating"],
        Label(
            _("Motion of the slotted link"),
            hint=_("Needed only with a time ratio"),
            choices={"rocking": _("rocking"), "rotating": _("rotating")},
        ),
    ] = "rocking"


class ShaperSizes(SlottedSizes):
    rod_mm: Annotated[Length | None, Label(_("Length of the connecting rod"), MM, "l_{BD}")] = None
    rod_ratio: Annotated[
        fields.Ratio | None,
        Label(_("Connecting rod over slotted link"), ONE, "λ", hint=fields.FOR_THE_ROD),
    ] = None
    ram_height_mm: fields.RamHeight = None


def work_slotted_link(sizing: Sizing) -> None:
    _work_loop(sizing)
    if sizing.found.keys() & {"crank_mm", "frame_mm", "slotted_link_mm"}:
        loop = _loop(sizing)
        sizing.figure(lambda: figures.slotted_link(*loop))
    sizing.centres("crank", "slotted_link")


def work_shaper(sizing: Sizing) -> None:
    _work_loop(sizing)
    length, frame = sizing["slotted_link_mm"], sizing["frame_mm"]
    if one_of(sizing.inputs, "rod_mm", "rod_ratio") == "rod_ratio":
        sizing.find("rod_mm", sizing["rod_ratio"] * length)
    asked = "time_ratio" in sizing or "stroke_mm" in sizing
    if asked and _rotates(sizing) and "ram_height_mm" in sizing.stated:
        reason = _(
            "A rotating slotted link gives this stroke and time ratio only if the guide passes"
            " through its pivot. Leave this out."
        )
        raise refused("ram_height_mm", reason)
    # How far B strays from a guide that is placed here, which the rod must bridge.
    stray = 0.0
    if "ram_height_mm" not in sizing.stated and _rotates(sizing):
        sizing.sheet.say(_("The ram's guide passes through the pivot of the slotted link."))
        sizing.find("ram_height_mm", -frame)
        stray = float(length.value)
    elif "ram_height_mm" not in sizing.stated:
        swing = _swing(sizing)
        sizing.sheet.say(fields.HALVED_RISE.format(point=point("B")))
        height = sizing.find("ram_height_mm", length * (1 + cos(swing / 2)) / 2 - frame)
        stray = float(length.value - frame.value - height.value)
    if "rod_ratio" in sizing:
        sizing.require("rod_ratio", stray / float(length.value))
    else:
        sizing.require("rod_mm", stray)
    if sizing.found.keys() & {"crank_mm", "frame_mm", "slotted_link_mm", "ram_height_mm"}:
        loop, ram = _loop(sizing), figures.Ram(*map(sizing.number, ("rod_mm", "ram_height_mm")))
        sizing.figure(lambda: figures.slotted_link(*loop, ram))
    sizing.centres("crank", "slotted_link", "rod")


def _loop(sizing: Sizing) -> tuple[float, float, float]:
    return sizing.number("crank_mm"), sizing.number("frame_mm"), sizing.number("slotted_link_mm")


def _rotates(sizing: Sizing) -> bool:
    if "crank_mm" in sizing and "frame_mm" in sizing:
        return sizing.number("crank_mm") >= sizing.number("frame_mm")
    return sizing.choice("slot") == "rotating"


def _work_loop(sizing: Sizing) -> None:
    given = sizing.inputs
    angle = one_of(given, "time_ratio", "swing_deg", required=False)
    one_of(given, "slot", "swing_deg", required=False)
    length = one_of(given, "slotted_link_mm", "stroke_mm", required=False)
    by_ratio = "slotted_link_ratio" in sizing
    if length is None and not by_ratio:
        one_of(given, "slotted_link_mm", "stroke_mm", "slotted_link_ratio")
    # With a length of its own, the slotted link's ratio gives the frame.
    frame = ("frame_mm", "slotted_link_ratio") if length else ("frame_mm",)
    if angle:
        one_of(given, *frame, "crank_mm")
        _work_overlap(sizing)
    else:
        one_of(given, "crank_mm", "time_ratio", "swing_deg")
        one_of(given, *frame)
        if length == "stroke_mm":
            need(given, "frame_mm", because="stroke_mm")
    if length == "stroke_mm":
        _work_length(sizing)
    if length and by_ratio:
        sizing.find("frame_mm", sizing["slotted_link_mm"] / sizing["slotted_link_ratio"])
    if angle:
        _work_crank(sizing)
    if not length:
        sizing.find("slotted_link_mm", sizing["slotted_link_ratio"] * sizing["frame_mm"])
    if not _rotates(sizing):
        _check_block(sizing, length)


def _work_overlap(sizing: Sizing) -> None:
    if "time_ratio" in sizing:
        sizing.require("time_ratio", 1)
        sizing.overlap()
    if _rotates(sizing):
        words = _(
            "The slotted link rotates. In the extreme positions it is square to the line of the"
            " pivots $OC$, and the crank makes the angle $θ$/2 with it."
        )
    else:
        words = _(
            "In the extreme positions the slotted link touches the crank's circle, so it is square"
            " to the crank, and its swing $ψ$ equals the angle $θ$."
        )
    sizing.sheet.say(words)


def _swing(sizing: Sizing) -> Expression:
    """The slotted link's swing or, for a rotating link, the angle θ."""
    if "swing_deg" in sizing:
        return sizing["swing_deg"]
    if "θ" not in sizing.givens:
        formula = 2 * asin(sizing["crank_mm"] / sizing["frame_mm"])
        sizing.givens["θ"] = sizing.sheet.step("ψ", formula, DEG, _("Swing of the slotted link"))
    return sizing.givens["θ"]


def _work_length(sizing: Sizing) -> Quantity:
    stroke = sizing["stroke_mm"]
    chord_over_link = 2 if _rotates(sizing) else 2 * sin(_swing(sizing) / 2)
    return sizing.find("slotted_link_mm", stroke / chord_over_link)


def _work_crank(sizing: Sizing) -> None:
    short, long = ("frame_mm", "crank_mm") if _rotates(sizing) else ("crank_mm", "frame_mm")
    if long in sizing:
        sizing.find(short, sizing[long] * sin(_swing(sizing) / 2))
    else:
        sizing.find(long, sizing[short] / sin(_swing(sizing) / 2))


def _check_block(sizing: Sizing, length: str | None) -> None:
    """The block must stay on a rocking link, which is refused by the field that sized it."""
    crank, frame, link = _loop(sizing)
    excess = (frame + crank) / link
    if excess <= 1 + 1e-12:
        return
    if "slotted_link_ratio" in sizing:
        field, least = "slotted_link_ratio", sizing.number("slotted_link_ratio") * excess
    else:
        field, least = str(length), sizing.number(str(length)) * excess
    raise block_leaves(sizing.inputs, field, least)


def block_leaves(inputs: Inputs, field: str, least: float) -> RefusedError:
    reason = _("The block would leave the slotted link. This must be at least {limit}.")
    return refused(field, reason.format(limit=Amount(least, label_of(inputs, field).unit)))
