"""A course of placeholder students, with the attempts that a real group might send."""

import random
from datetime import timedelta

from sqlalchemy.orm import Session

from mechnote.language import Language, format_number, phrases
from mechnote.marking import Question, Rubric
from mechnote.mechanisms import kind_named, read_task
from mechnote.note import standard_for
from mechnote.variants import Range, generate_variants
from service.core.database import now
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.solved import solved, variant_columns
from service.coursework.courses.models import Course, Student
from service.coursework.works.actions import submit
from service.coursework.works.handing import hand_out
from service.coursework.works.marking import mark_attempt
from service.coursework.works.models import Work
from service.groundwork.accounts.models import User
from service.groundwork.documents.actions import untitled

_ = phrases(__name__)

ASKED = (
    "stage1.ratio",
    "ratio",
    "output_speed_rpm",
    "stage2.force_23_n",
    "stage1.force_12_n",
    "input_torque_nm",
    "input_power_w",
)

_GROUP_SIZE = 15
_RANGES = (
    Range("speed_rpm", 720, 2920, 50),
    Range("output_torque_nm", 110, 600, 10),
    Range("stages.2.teeth.3", 19, 60),
)
# A step that is often got wrong, and the factor by which it is.
_SLIPS = (("stage1.ratio", -1), ("stage2.force_23_n", 0.5), ("stage1.force_12_n", 4))


def make_course(session: Session, instructor: User, size: int, language: Language = "en") -> Course:
    """Add a course of placeholder students, who have no accounts."""
    course = Course(
        title=_("Demo course").render(language),
        language=language,
        standard=standard_for(language).name,
        title_page={"instructor": instructor.name},
        instructors=[instructor],
    )
    session.add(course)
    session.add_all(
        Student(
            course=course,
            name=_("Demo Student {number}", number=str(number).zfill(3)).render(language),
            group=f"DEMO-{(number - 1) // _GROUP_SIZE + 1}",
            id_number=f"{number:04}",
            email=f"student{number}@example.org",
        )
        for number in range(1, size + 1)
    )
    session.flush()
    return course


def make_assignment(session: Session, course: Course, variant_count: int) -> Assignment:
    """A gear train that is handed out, with a week to go."""
    kind = kind_named("gear-train")
    base = untitled(read_task(kind.example).data)
    variants = generate_variants(base, _RANGES, variant_count, seed=1)
    assignment = Assignment(
        course=course,
        title=kind.topic.render(course.language),
        base=base,
        rubric_data=Rubric(questions=tuple(map(Question, ASKED))).model_dump(mode="json"),
        deadline=now().replace(hour=23, minute=59, second=0, microsecond=0) + timedelta(days=7),
        variants=[Variant(**variant_columns(variant)) for variant in variants],
    )
    session.add(assignment)
    hand_out(session, assignment)
    return assignment


def likely_answers(variant: Variant, chance: random.Random) -> dict[str, str]:
    """A student's answers: right, with one slip that is carried on, or with one bad number."""
    calculation = solved(variant.data).calculation
    if chance.random() < 0.5:
        name, factor = chance.choice(_SLIPS)
        step = calculation.named[name]
        calculation = calculation.assuming({step: float(step.value) * factor})
    results = calculation.results
    if chance.random() < 0.3:
        results[chance.choice(ASKED)] *= chance.uniform(1.03, 1.3)
    return {name: format_number(results[name], "en") for name in ASKED}


def answer(session: Session, work: Work, typed: dict[str, str]) -> None:
    """Send answers and mark them at once, since no worker may be running."""
    attempt = submit(session, work, typed, "en")
    session.flush()
    mark_attempt(session, attempt)
