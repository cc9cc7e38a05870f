"""Drawing fresh questions on a student's own mechanism."""

import secrets

from sqlalchemy.orm import Session

from mechnote.language import LANGUAGES
from mechnote.marking.defence import defence_questions
from mechnote.mechanisms import read_task
from mechnote.note.markup import text_html
from service.core.broker import Queue
from service.core.database import insert_new
from service.coursework.reviews.models import Defence
from service.coursework.works.models import Work
from service.groundwork.jobs.actions import enqueue

DRAW_QUESTIONS = "reviews.draw_questions"


def order_questions(session: Session, work: Work) -> None:
    insert_new(session, Defence, work_id=work.id)
    defence = session.get_one(Defence, work.id)
    defence.questions, defence.job = None, enqueue(session, DRAW_QUESTIONS, work.id, Queue.RESULTS)


def draw_questions(session: Session, work_id: int) -> None:
    """Draw the questions for a defence, and store them as escaped HTML."""
    if not (defence := session.get(Defence, work_id)):
        return
    questions = defence_questions(read_task(defence.work.variant.data), secrets.randbits(32))
    defence.questions = {
        language: [
            {
                "change": text_html(question.change, language),
                "answers": [
                    [
                        text_html(a.title, language),
                        a.value.render(language),
                        a.before.render(language),
                    ]
                    for a in question.answers
                ],
            }
            for question in questions
        ]
        for language in LANGUAGES
    }
