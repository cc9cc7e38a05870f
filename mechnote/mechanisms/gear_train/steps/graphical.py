"""The graphical method, and its error against the calculated ratio."""

from collections.abc import Sequence

from mechnote.calculation import Quantity, Sheet
from mechnote.drawing.scales import read_off
from mechnote.language import Text, phrases
from mechnote.mechanisms.gear_train.figures.plans import draw_plans
from mechnote.mechanisms.gear_train.solver.velocity_plan import VelocityPlan, construct
from mechnote.mechanisms.gear_train.steps import plate
from mechnote.mechanisms.gear_train.steps.kinematics import Motion
from mechnote.mechanisms.gear_train.train import Link, Stage, Train
from mechnote.units import MM, ONE

_ = phrases(__name__)

LIMIT_PERCENT = 5
# Two readings this long, each within 0.25 mm, keep their quotient inside the limit.
_SHORTEST_MM = 11
_MOST_STAGES_IN_A_PLAN = 2


def work_graphical(sheet: Sheet, train: Train, motion: Motion) -> None:
    def plan_of(stages: Sequence[Stage]) -> VelocityPlan:
        return construct(train, stages, float(motion.speeds[train.link_of[stages[0].input]].value))

    sheet.subsection(_("Graphical method"))
    sheet.say(
        _(
            "The axes and pitch points are marked on a vertical line, and their velocities are laid"
            " off from it. The velocities of one link end on a straight line through its point of"
            " rest. Rays from the pole $S$, parallel to these lines, cut off segments from $K$ that"
            " are proportional to the angular velocities; those to the left count as positive. They"
            " are read to 0.5 mm, and the error allowed is {limit} %.",
            limit=LIMIT_PERCENT,
        )
    )
    count = len(train.stages)
    whole = plan_of(train.stages) if count <= _MOST_STAGES_IN_A_PLAN else None
    if whole and (count == 1 or _readings(whole)):
        caption = _("Velocity triangles and the plan of angular velocities")
        title = _("Ratio by the graphical method")
        _work_plan(sheet, whole, caption, _("U_{plan}"), title, motion.ratio)
        plate.show_plan(sheet, train, train.stages, motion)
        return
    plate.show_diagram(sheet, train)
    for stage in train.stages:
        plate.show_plan(sheet, train, [stage], motion)
        _work_plan(
            sheet,
            plan_of([stage]),
            _("Velocity triangles and plan for stage {number}", number=stage.number),
            _("U_{plan,{number}}", number=stage.number),
            _("Ratio of stage {number} by the graphical method", number=stage.number),
            motion.stages[stage.number].ratio,
        )


def _work_plan(
    sheet: Sheet, plan: VelocityPlan, caption: Text, symbol: Text, title: Text, calculated: Quantity
) -> None:
    figure = sheet.figure(
        _(
            "Figure {figure} is drawn at the scales $μ_l$ = {length} m/mm and"
            " $μ_v$ = {velocity} (m/s)/mm. With the pole distance $SK$ = {pole} mm, the scale of"
            " the plan is $μ_ω$ = $μ_v$/($μ_l$·$SK$) = {omega} (rad/s)/mm.",
            length=plan.length_scale,
            velocity=plan.velocity_scale,
            pole=plan.pole_distance,
            omega=plan.omega_scale,
        ),
        caption,
        lambda: draw_plans(plan),
    )
    readings = _readings(plan)
    if not readings:
        sheet.say(
            _(
                "A segment in figure {figure} is too short to be read, so that plan gives only the"
                " general picture.",
                figure=figure,
            )
        )
        return
    segment = _("Segment of link {link}")
    driving, driven = (
        sheet.measured(f"l_{{{link.index}}}", length, MM, segment.format(link=link.name))
        for link, length in readings.items()
    )
    ratio = sheet.step(symbol, driving / driven, ONE, title)
    check = str(calculated.name).replace("ratio", "graphical_ratio")
    sheet.verify(check, title, ratio, calculated, coarse_limit_percent=LIMIT_PERCENT)


def _readings(plan: VelocityPlan) -> dict[Link, float]:
    """The plan's segments of the driving and the driven link; none if they cannot be read well
    enough.
    """
    first, *_others, last = plan.lines
    # Counter-clockwise is positive, and such a link's ray leans to the left.
    lengths = {link: -read_off(plan.segment(link)) for link in (first, last)}
    roughness = sum(1 / max(abs(length), 0.1) for length in lengths.values())
    return lengths if roughness <= 2 / _SHORTEST_MM else {}
