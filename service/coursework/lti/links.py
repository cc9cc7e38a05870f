"""Deep linking: the links that an instructor has chosen, signed for the platform."""

from collections.abc import Sequence
from typing import Any

from flask import url_for
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem
from sqlalchemy.orm import Session

from service.coursework.lti.claims import Claims
from service.coursework.lti.keys import signing_for
from service.coursework.lti.models import Connection
from service.coursework.lti.scores import FULL_POINTS
from service.coursework.lti.targets import PARAMETER, Target


def signed_links(
    session: Session, connection: Connection, claims: Claims, chosen: Sequence[Target | None]
) -> str:
    """The signed message that adds the chosen links to a platform.

    None stands for a link to the course that has no column in the gradebook.
    """
    settings: Any = claims.choosing and claims.choosing.model_dump()
    answer = DeepLink(signing_for(session, connection.platform), claims.deployment, settings)
    message = answer.get_message_jwt([_link(connection, target) for target in chosen])
    # The library would return a null for the data that a platform has not sent.
    given = {name: value for name, value in message.items() if value is not None}
    return str(answer.encode_jwt(given))  # type: ignore[no-untyped-call]


def _link(connection: Connection, target: Target | None) -> DeepLinkResource:
    link = DeepLinkResource().set_url(url_for("lti.launch", _external=True))
    if target is None:
        return link.set_title(connection.course.title)
    column = LineItem().set_score_maximum(FULL_POINTS).set_resource_id(target.name)
    link.set_title(target.title).set_custom_params({PARAMETER: target.name})
    return link.set_lineitem(column.set_label(target.title))
