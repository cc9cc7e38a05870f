"""Reading a platform's course: its students, and the columns of its gradebook."""

import time
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.names_roles import NamesRolesProvisioningService
from sqlalchemy.orm import Session

from service.core.database import insert_new
from service.coursework.lti.calls import CallError, Connector, calling
from service.coursework.lti.claims import ListedItem, Person
from service.coursework.lti.models import Connection, LineItem, Trouble
from service.coursework.lti.roster import Roster
from service.coursework.lti.scores import items_of
from service.coursework.lti.targets import targets_of

READ_EVERY = timedelta(hours=1)
MOST_LISTED = 5000

_MOST_PAGES = 200
_LISTING_S = 60


def read_course(session: Session, connection: Connection, connector: Connector) -> None:
    """Take in what can be read, and note on the connection what cannot."""
    known, errors = items_of(session, connection), list[CallError]()

    def attempt(read: Callable[[Connection, Connector], Any]) -> Any:
        try:
            with calling():
                return read(connection, connector)
        except CallError as error:
            errors.append(error)
            return None

    people, listed = attempt(_students), attempt(_columns)
    if people is not None:
        doubtful = Roster(session, connection).follow(people)
        connection.unplaced = {person.subject: person.full_name for person in doubtful}
    if listed is not None:
        _follow_columns(session, connection, known, listed)
    if errors:
        connection.fail(errors[0].trouble, errors[0].detail)
    else:
        connection.succeed(rest=READ_EVERY)


def _students(connection: Connection, connector: Connector) -> list[Person]:
    if not (url := connection.services.get("members")):
        raise CallError(Trouble.NOT_OFFERED, "Names and Roles")
    service = NamesRolesProvisioningService(connector, {"context_memberships_url": url})
    people = map(Person.model_validate, _whole_list(partial(_members_page, service), url))
    active = {one.subject: one for one in people if one.studies and one.status == "Active"}
    return list(active.values())


def _members_page(service: NamesRolesProvisioningService, url: str) -> tuple[Any, str | None]:
    """Read one page of a course's members.

    The library's own would take an answer with no list for a course that everyone has left.
    """
    page = service.get_nrps_data(url)
    return page["body"]["members"], page["next_page_url"]


def _columns(connection: Connection, connector: Connector) -> list[ListedItem] | None:
    """The columns of the platform's gradebook.

    None where the platform gives no list, and tells of a column only when its link is opened.
    """
    url, scopes = connection.services.get("lineitems"), connection.services.get("scope", [])
    service = AssignmentsGradesService(connector, {"scope": scopes, "lineitems": url or ""})
    if not url or not service.can_read_lineitem():
        return None
    return list(map(ListedItem.model_validate, _whole_list(service.get_lineitems_page, url)))


def _whole_list(page_at: Callable[[str], tuple[Any, str | None]], url: str) -> list[object]:
    entries: list[object] = []
    until = time.monotonic() + _LISTING_S
    for _page in range(_MOST_PAGES):
        more, following = page_at(url)
        entries += more
        if len(entries) > MOST_LISTED or time.monotonic() > until:
            break
        if following is None:
            return entries
        url = following
    raise CallError(Trouble.TOO_LARGE)


def _follow_columns(
    session: Session, connection: Connection, known: list[LineItem], listed: list[ListedItem]
) -> None:
    urls = {item.id for item in listed}
    for gone in (item for item in known if item.url not in urls):
        session.delete(gone)
    targets = {target.name: target for target in targets_of(session, connection.course)}
    for item in listed:
        if target := targets.get(item.resource):
            ids = {"connection_id": connection.id, "assignment_id": target.assignment_id}
            insert_new(session, LineItem, url=item.id, **ids)
