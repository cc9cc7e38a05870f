from flask import Blueprint
from sqlalchemy import select
from sqlalchemy.exc import SQLAlchemyError

from service.core.web import db
from service.groundwork.jobs.models import Job

blueprint = Blueprint("jobs", __name__)


@blueprint.get("/healthz")
def health() -> tuple[dict[str, str], int]:
    """Report the site as healthy while it can record a job, even with the broker down."""
    try:
        db().scalar(select(Job.id).limit(1))
    except SQLAlchemyError:
        return {"status": "unavailable"}, 503
    return {"status": "ok"}, 200
