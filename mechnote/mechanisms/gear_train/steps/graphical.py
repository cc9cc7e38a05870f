"""The graphical method, and its error against the calculated ratio."""

from mechnote.calculation import Sheet
from mechnote.drawing.scales import read_off
from mechnote.language import phrases
from mechnote.mechanisms.gear_train.figures.plans import draw_plans
from mechnote.mechanisms.gear_train.steps.kinematics import Motion
from mechnote.mechanisms.gear_train.train import Train
from mechnote.mechanisms.gear_train.velocity_plan import construct
from mechnote.units import MM, ONE

_ = phrases(__name__)

LIMIT_PERCENT = 5
# Two readings this long, each within 0.25 mm, keep their quotient inside the limit.
_SHORTEST_MM = 11


def work_graphical(sheet: Sheet, train: Train, motion: Motion) -> None:
    plan = construct(train)
    sheet.subsection(_("Graphical method"))
    sheet.figure(
        _(
            "In figure {figure}, the axes and pitch points are marked on a vertical line at the"
            " scale $μ_l$ = {length} m/mm, and their velocities are laid off at $μ_v$ = {velocity}"
            " (m/s)/mm. The velocities of one link end on a straight line through its point of"
            " rest. Rays from the pole $S$, parallel to these lines, cut off segments from $K$ that"
            " are proportional to the angular velocities.",
            length=plan.length_scale,
            velocity=plan.velocity_scale,
        ),
        _("Velocity triangles and the plan of angular velocities"),
        lambda: draw_plans(train, plan),
    )
    ends = (train.links[0], train.links[-1])
    # Counter-clockwise is positive, and such a link's ray leans to the left.
    lengths = [-read_off(plan.segment(link)) for link in ends]
    if sum(1 / max(abs(length), 0.1) for length in lengths) > 2 / _SHORTEST_MM:
        sheet.say(
            _(
                "At this ratio a segment is too short to be read to {limit} %, so the plan gives"
                " only the general picture.",
                limit=LIMIT_PERCENT,
            )
        )
        return
    title = _("Segment of link {link}, positive to the left")
    driving, driven = (
        sheet.measured(f"l_{{{link.index}}}", length, MM, title.format(link=link.name))
        for link, length in zip(ends, lengths, strict=True)
    )
    sheet.say(
        _(
            "The segments, read to 0.5 mm, give the ratio, with {limit} % of error allowed:",
            limit=LIMIT_PERCENT,
        )
    )
    title = _("Ratio by the graphical method")
    ratio = sheet.step(_("U_{plan}"), driving / driven, ONE, title)
    sheet.verify("graphical_ratio", title, ratio, motion.ratio, coarse_limit_percent=LIMIT_PERCENT)
