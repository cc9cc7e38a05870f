from collections.abc import Sequence

from flask import abort, request

from service.core.web import db
from service.coursework.projects.models import Project, ProjectMachine
from service.groundwork.accounts.access import signed_in_user


def taught_project(project_id: int) -> Project:
    user, found = signed_in_user(), db().get(Project, project_id)
    return found if found and found.course.is_taught_by(user) else abort(404)


def chosen_machine(machines: Sequence[ProjectMachine]) -> ProjectMachine:
    """The machine that the page's address names, or else the first."""
    wanted = request.args.get("machine", machines[0].id, type=int)
    return next((one for one in machines if one.id == wanted), None) or abort(404)
