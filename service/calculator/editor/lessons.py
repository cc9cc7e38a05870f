"""The hints that lead from a blank drawing to a six-bar in motion."""

from typing import NamedTuple

from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages.editing.draft import Draft
from mechnote.mechanisms.linkages.editing.study import Study

_ = phrases(__name__)

STEPS = 8
"""Each takes one gesture."""


class Hint(NamedTuple):
    step: int
    words: Text
    target: complex | None = None
    """Where to press, in millimetres."""
    button: str = ""
    joint: str = ""
    """The one that the step goes on from, which is to be selected again after an undo."""


def hint_for(draft: Draft, study: Study) -> Hint | None:
    """Places are counted from the joints that there are, so a press beside a ring does no harm."""
    at = [complex(study.frames.tracks[name][study.frames.home]) for name in draft.joints]
    last = next(reversed(draft.joints), "")
    too_far = _("That is one link too many for this six-bar. Press Undo, or draw on as you wish.")
    if study.moves and len(draft.links) == 5:
        words = _("Your six-bar moves. Drag a joint, or press a length to type it.")
        return Hint(STEPS + 1, words)
    if draft.sliders or draft.second_driver:
        return None  # Some other mechanism is being drawn.
    match len(at), len(draft.links), len(draft.frame):
        case 0, 0, 0:
            return Hint(1, _("Press the ring to place the crank's pivot."), 0j)
        case 1, 0, 1:
            return Hint(2, _("Press where the crank ends."), at[0] + 40 + 80j, joint=last)
        case 2, 1, 1:
            return Hint(3, _("Press where the coupler ends."), at[0] + 320 + 200j, joint=last)
        case 3, 2, 1:
            return Hint(4, _("Press where the rocker is to turn."), at[0] + 300 - 60j, joint=last)
        case 4, 3, 1:
            words = _("Press Ground to fix this joint to the frame.")
            return Hint(5, words, button="ground", joint=last)
        case 5, 4, 1:
            return Hint(5, too_far, button="undo")
        case 4, 3, 2 if study.moves:
            words = _("That is a four-bar. For a six-bar, press the rocker's moving joint.")
            return Hint(6, words, at[2])
        case 5, 4, 2 if study.structure.groups:
            words = _("Press Slider to put this joint on a guide.")
            return Hint(8, words, button="slider", joint=last)
        case 6, 5, 2 if study.structure.groups:
            return Hint(8, too_far, button="undo")
    return None


def hint_from_joint(hint: Hint) -> Hint | None:
    """The step after pressing a joint, which changes nothing that the server is told of."""
    if hint.step == 6 and hint.target is not None:
        return Hint(7, _("Press where the rod ends."), hint.target + 360 - 80j)
    return None
