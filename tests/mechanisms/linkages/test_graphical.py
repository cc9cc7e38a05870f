"""The plans, the force plans and the lever are worked as the course teaches."""

import re

import pytest

from mechnote.calculation import Quantity
from mechnote.calculation.blocks import Equation, Figure, Paragraph, Table
from mechnote.calculation.expressions import Origin
from mechnote.drawing.marks import Stroke
from mechnote.mechanisms import read_task
from mechnote.mechanisms.linkages.kinds.shaper import describe
from mechnote.mechanisms.linkages.solver.motion import run
from mechnote.mechanisms.linkages.solver.plans import plan
from mechnote.note import render_html
from tests.mechanisms.linkages.examples import engine, example, statuses
from tests.mechanisms.linkages.machines import OPPOSED_TWIN
from tests.mechanisms.soundness import solved


@pytest.fixture(scope="module")
def shaper():
    return solved(example("shaper"))


def figure(calculation, caption):
    figures = (block for block in calculation.blocks if isinstance(block, Figure))
    return next(figure for figure in figures if str(figure.caption).startswith(caption))


def labels(calculation, caption, language="en"):
    return {item.text.render(language) for item in figure(calculation, caption).draw().letterings}


def steps(calculation, symbol):
    quantities = (block for block in calculation.blocks if isinstance(block, Quantity))
    return [step for step in quantities if step.label.render() == symbol]


def words(calculation):
    paragraphs = (block for block in calculation.blocks if isinstance(block, Paragraph))
    return " ".join(str(block.text) for block in paragraphs).replace("\xa0", " ")


def sources(quantity):
    found, pending = set(), [quantity]
    while pending:
        if (next_one := pending.pop()) not in found:
            found.add(next_one)
            pending += next_one.formula.operands() if next_one.formula else ()
    return found


def test_a_massless_rod_gives_the_textbook_triangle_of_forces():
    # With the crank upright, sin β = 50/200: the rod takes F/cos β, and the guide F·tan β.
    calculation = solved(engine(angle_deg=90, slider_force_n=-1000))
    for symbol, exact in (("R12", 1032.8), ("N03", 258.2), ("Mb", -50)):
        assert steps(calculation, symbol)[0].value == pytest.approx(exact, rel=0.01)
    assert steps(calculation, "MbZh")[0].value == pytest.approx(-50, rel=0.01)


@pytest.mark.parametrize("check", ["force_plan_reaction", "force_plan_torque", "lever"])
def test_a_graphical_force_comes_from_ruler_readings_and_no_analytic_reaction(shaper, check):
    rule = next(rule for rule in shaper.verifications if rule.id == check)
    used = sources(rule.quantity)
    read = [q for q in used if q.origin is Origin.MEASURED and re.match(r"h_|\(", str(q.symbol))]
    assert read
    assert all(2 * q.value == round(2 * q.value) for q in read)
    assert not [q.name for q in used if q.name and re.search("reaction|balancing", q.name)]
    assert statuses(shaper)[check] == "pass"
    assert statuses(shaper.assuming({rule.quantity: 1.1 * rule.quantity.value}))[check] == "warning"


def test_a_group_has_its_scheme_then_its_equations_then_its_segments_and_plan(shaper):
    blocks = shaper.blocks
    start, end = (
        blocks.index(figure(shaper, f"{name} of group 4–5"))
        for name in ("Load scheme", "Force plan")
    )
    between = blocks[start:end]
    equations = [block for block in between if isinstance(block, Equation)]
    assert [bool(equation.premise) for equation in equations] == [True, False, False]
    assert isinstance(between[-2], Table)
    assert {"R34", "R34n", "N05", "R45"} <= labels(shaper, "Force plan of group 4–5")


def test_the_lever_shows_every_load_and_names_every_arm(shaper):
    shown = labels(shaper, "Zhukovsky")
    assert {"G3", "Φ3", "G4", "Φ4", "G5", "Φ5", "F", "MΦ3Zh", "MΦ4Zh", "MbZh"} <= shown
    used = {q.label.render() for q in steps(shaper, "MbZh")[0].formula.operands()}
    arms = {symbol for symbol in used if symbol.startswith("h")}
    assert len(arms) == 4
    assert arms <= shown


def test_every_stated_arm_can_be_measured_on_its_figure(shaper):
    arms = {q.label.render(): q.value for q in shaper.quantities if q.origin is Origin.MEASURED}
    count = 0
    for caption in ("Load scheme of group 4–5", "Load scheme of group 2–3", "Zhukovsky"):
        drawing = figure(shaper, caption).draw()
        lines = [m.points for m in drawing.marks if isinstance(m, Stroke) and len(m.points) == 2]
        for label in drawing.letterings:
            if (name := label.text.render()).startswith("h"):
                length = next(abs(a - b) for a, b in lines if abs((a + b) / 2 - label.at) < 1e-9)
                # A short dimension line runs on to its outer arrowheads.
                assert min(abs(length - n - arms[name]) for n in (0, 7)) <= 0.25
                count += 1
    assert count == 10


def test_the_similarity_step_is_worked(shaper):
    assert "(pb) = 65 · 640/429.1 ≈ 97 mm" in words(shaper)
    assert "(pb) = 97 mm" in words(shaper)


@pytest.mark.parametrize(("angle", "speed"), [(40, 72), (130, 72), (250, -72)])
def test_the_drawn_coriolis_rule_gives_the_true_coriolis_acceleration(angle, speed):
    data = example("shaper", angle_deg=angle, speed_rpm=speed)
    motion = run(describe(read_task(data).inputs).chain)
    pin, velocity, _acceleration = motion.point("A")
    link = motion.bodies[3]
    sliding = (link.velocity_at(pin) - velocity).item()
    drawing = figure(solved(data), "Direction of the Coriolis").draw()
    tips = {item.text.render()[0]: item.at for item in drawing.letterings}
    for drawn, true in ((tips["v"], sliding), (tips["a"], 2j * link.omega.item() * sliding)):
        assert drawn / abs(drawn) == pytest.approx(true / abs(true), abs=0.01)


def test_a_plan_is_drawn_for_any_position_in_any_room():
    motion = run(describe(read_task(example("shaper")).inputs).chain, [2.0])
    drawn = plan(motion, room=400 + 400j)
    assert drawn.scale < plan(motion).scale
    assert drawn.images["D"] * drawn.scale == pytest.approx(motion.point("D")[1] / 1000, rel=0.01)


def test_the_figures_name_the_frame_the_coordinates_and_both_extreme_positions(shaper):
    assert "0" in labels(shaper, "Kinematic diagram of")
    assert {"x", "y", "φ1", "φ3", "φ4", "s23", "s5"} <= labels(shaper, "Vector loops")
    assert {"0", "7′", "H"} <= labels(shaper, "Plan of positions")
    assert {"ω3", "ε3", "ω4", "ε4"} <= labels(shaper, "Directions of the angular")
    table = next(b for b in shaper.blocks if isinstance(b, Table) and "analogues" in str(b.caption))
    row = next([str(cell) for cell in row] for row in table.rows() if row[0] == "7′")
    assert row[1:4] == ["198.3", "−21.7", "0.0"]


def test_a_full_turn_is_shown_by_lengths_and_not_by_360_degrees():
    # The cranks' pins never part further than the couplers, 170 + 160 mm, can reach.
    rule = next(rule for rule in solved(example("five-bar")).conditions if rule.id == "full_turn")
    assert rule.left.unit.en == "mm"
    assert rule.right.value in (330, 10)


@pytest.mark.parametrize("kind", ["shaper", "linkage"])
def test_the_task_sheet_has_no_conditions(kind):
    task = read_task(example(kind))
    text = " ".join(each.render("ru") for each in [task.assignment, *task.assumptions])
    assert "если" not in text.lower()
    assert "только на рабочем ходу" in text


def test_a_russian_note_drops_the_english_names_of_links():
    names = "crank", "coupler", "rocker", "rod", "tray"
    links = dict(zip(names, example("linkage")["links"].values(), strict=True))
    task = read_task(
        example("linkage", driver="crank", links=links, sliders={"G": {"link": "tray"}})
    )
    text = render_html(task, task.calculate(), "ru").striptags()
    assert re.findall("crank|coupler|tray", text) == []
    assert "crank (crank)" not in words(task.calculate())


def test_an_indicator_diagram_is_a_table_of_its_own():
    calculation = solved(OPPOSED_TWIN)
    table = next(given.table for given in calculation.givens if getattr(given, "table", None))
    rows = [[cell and str(cell) for cell in row] for row in table.rows()]
    second = dict(zip(map(str, table.header), rows[1], strict=True))
    assert second["s/H"] == "0.025"
    assert (second["Compression"], second["Expansion"], second["Exhaust"]) == (
        "0.230",
        "1.000",
        None,
    )
    assert len(rows) == 13


def homework(**note):
    task = read_task(example("shaper", note=note))
    return task, task.calculate()


def test_a_homework_on_plans_has_nothing_else():
    task, calculation = homework(
        sections=["kinematics"], omit=["analytic", "diagrams", "introduction"]
    )
    assert str(task.assignment).endswith("in the given position by plans.")
    figures = [str(block.caption) for block in calculation.blocks if isinstance(block, Figure)]
    assert [caption.split()[0] for caption in figures] == [
        *("Kinematic", "Plan", "Velocity", "Direction", "Acceleration", "Directions")
    ]
    assert not re.findall("analogue|[Mm]ass|force|Intermediate", whole_text(task, calculation))
    assert calculation.results == solved(example("shaper")).results


def test_a_homework_on_force_plans_is_checked_by_the_lever_alone():
    task, calculation = homework(sections=["forces"], omit=["analytic", "cycle"])
    shown = [rule.id for rule in calculation.verifications if calculation.shows(rule)]
    assert shown == ["lever_against_plans"]
    assert not re.findall("projection|flywheel|Intermediate", whole_text(task, calculation))


def whole_text(task, calculation):
    return render_html(task, calculation, "en").striptags()
