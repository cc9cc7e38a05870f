"""The synthesis of a cam, as it reads in the note."""

from mechnote.calculation import Sheet
from mechnote.language import phrases
from mechnote.mechanisms.cam.figures import scheme
from mechnote.mechanisms.cam.inputs import Cam, Flat, Rocker, Roller
from mechnote.mechanisms.cam.steps.flat import work_flat
from mechnote.mechanisms.cam.steps.motion import work_motion
from mechnote.mechanisms.cam.steps.rocking import size_rocking
from mechnote.mechanisms.cam.steps.roller import work_roller
from mechnote.mechanisms.cam.steps.translating import size_translating
from mechnote.mechanisms.structure import work_mobility

_ = phrases(__name__)

_CONSTRUCTIONS = {
    "roller": _("a disc cam with a translating roller follower"),
    "rocker": _("a disc cam with a rocking roller follower"),
    "flat": _("a disc cam with a translating flat-faced follower"),
}
_LINKS = {
    "roller": _("In figure {figure}, cam 1 moves follower 2 along its guide through roller 3."),
    "rocker": _("In figure {figure}, cam 1 swings rocker 2 about the axis $C$ through roller 3."),
    "flat": _("In figure {figure}, cam 1 bears on the flat face of follower 2 and lifts it."),
}


def work(cam: Cam) -> Sheet:
    sheet, follower = Sheet(), cam.follower
    sheet.section(_("Design of the cam"))
    sheet.subsection(_("Structure and law of motion"))
    _work_structure(sheet, cam)
    schedule = work_motion(sheet, cam)

    sheet.subsection(_("Least base radius"))
    sheet.say(
        _(
            "The face is square to the follower's travel. The base radius $r_0$ is the least"
            " distance from the cam's axis to the face."
        )
        if isinstance(follower, Flat)
        else _(
            "The base radius $r_0$ is the least distance from the cam's axis to the roller's"
            " centre."
        )
    )
    match follower:
        case Roller():
            work_roller(sheet, schedule, follower, size_translating(sheet, schedule, follower))
        case Rocker():
            work_roller(sheet, schedule, follower, size_rocking(sheet, schedule, follower))
        case Flat():
            work_flat(sheet, schedule, follower)

    sheet.section(_("Verification"))
    sheet.say(
        _(
            "The check uses none of the formulas above. The displacement is found by integrating"
            " the plot of acceleration numerically, and the profile is built point by point."
        )
    )
    sheet.say(
        _(
            "The point of contact and the radius of curvature come from the circle that touches"
            " three neighbouring positions of the face. The least base radius is found by trial."
        )
        if isinstance(follower, Flat)
        else _(
            "The pressure angle is measured from the normal to a short chord of the pitch curve,"
            " and the radius of curvature is that of the circle through three neighbouring points."
            " The least base radius is found by trial."
        )
    )
    return sheet


def _work_structure(sheet: Sheet, cam: Cam) -> None:
    kind = cam.follower.type
    sheet.classify(
        function=_("a transmission that gives its follower a prescribed motion"),
        construction=_CONSTRUCTIONS[kind],
        motion=_("planar, turning steady rotation into a swinging motion")
        if kind == "rocker"
        else _("planar, turning steady rotation into a reciprocating motion"),
    )
    sheet.figure(_LINKS[kind], _("Diagram of the cam mechanism"), lambda: scheme.diagram(cam))
    if kind != "flat":
        sheet.say(
            _(
                "The roller's spin is a local freedom that does not affect the follower, so the"
                " roller is counted as one link with it."
            )
        )
    work_mobility(sheet, links=2, lower_pairs=2, higher_pairs=1)
