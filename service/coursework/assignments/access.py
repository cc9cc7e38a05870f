from flask import abort, url_for

from mechnote.language import phrases
from service.core.web import db
from service.coursework.assignments.models import Assignment
from service.groundwork.accounts.access import signed_in_user
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)


def taught_assignment(assignment_id: int) -> Assignment:
    user, found = signed_in_user(), db().get(Assignment, assignment_id)
    return found if found and found.course.is_taught_by(user) else abort(404)


def single_assignment(assignment_id: int) -> Assignment:
    """An assignment that is not a stage. A stage redirects to its project's page."""
    assignment = taught_assignment(assignment_id)
    if assignment.project_id:
        notice = _("This is set for all the stages of the project together.")
        abort(go_to(url_for("projects.show", project_id=assignment.project_id), notice, "info"))
    return assignment
