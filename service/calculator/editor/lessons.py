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


def hint_for(draft: Draft, study: Study) -> Hint | None:
    """Places are counted from the joints that there are, so a press beside a ring does no harm."""
    at = [complex(study.frames.tracks[name][study.frames.home]) for name in draft.joints]
    match len(at), len(draft.links), study.moves:
        case 0, 0, _:
            return Hint(1, _("Press the ring to place the crank's pivot."), 0j)
        case 1, 0, _:
            return Hint(2, _("Press where the crank ends."), at[0] + 40 + 80j)
        case 2, 1, _:
            return Hint(3, _("Press where the coupler ends."), at[0] + 320 + 200j)
        case 3, 2, _:
            return Hint(4, _("Press where the rocker is to turn."), at[0] + 300 - 60j)
        case 4, 3, False if len(draft.frame) == 1:
            return Hint(5, _("Press Ground to fix this joint to the frame."), button="ground")
        case 4, 3, True:
            words = _("That is a four-bar. For a six-bar, press the rocker's moving joint.")
            return Hint(6, words, at[2])
        case 5, 4, False:
            return Hint(8, _("Press Slider to put this joint on a guide."), button="slider")
        case 5, 5, True:
            words = _("Your six-bar moves. Drag a joint, or press a length to type it.")
            return Hint(STEPS + 1, words)
    return None


def hint_from_joint(hint: Hint) -> Hint | None:
    """The step after pressing a joint, which changes nothing that the server is told of."""
    if hint.step == 6 and hint.target is not None:
        return Hint(7, _("Press where the rod ends."), hint.target + 360 - 80j)
    return None
