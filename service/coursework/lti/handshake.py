"""The OpenID Connect exchange by which a platform vouches for a visitor.

The platform posts its answer from another site, so no cookie comes with it. The answer is stored
once its signature is checked, and the next page checks that this browser was the one that asked.
"""

import logging
import time
from typing import Any
from urllib.parse import parse_qsl, urlsplit

import jwt
from flask import request, session, url_for
from pydantic import ValidationError
from pylti1p3.contrib.flask.message_launch import FlaskMessageLaunch
from pylti1p3.contrib.flask.oidc_login import FlaskOIDCLogin
from pylti1p3.contrib.flask.request import FlaskRequest
from pylti1p3.exception import LtiException
from pylti1p3.tool_config.dict import ToolConfDict
from sqlalchemy import select

from mechnote.language import Text, phrases
from service.core.database import insert_new, now
from service.core.web import db
from service.coursework.lti.addresses import is_of
from service.coursework.lti.claims import Claims
from service.coursework.lti.keys import freshen_keys
from service.coursework.lti.models import LAUNCH_LIFE, LONGEST_ID, Launch, Platform
from service.groundwork.accounts.models import new_secret
from service.groundwork.pages.forms import tidy_line

_ = phrases(__name__)
log = logging.getLogger(__name__)

_ASKED = "lti"
_MOST_ASKED = 5
"""Tabs that may be launching at once."""
_LONGEST_TOKEN = 64 << 10
# The time of issue is not compared: a platform's clock a second ahead would fail every launch.
_TOKEN_RULES: Any = {"verify_aud": False, "verify_iat": False, "require": ["exp", "iat"]}

SPENT = _("This launch has been used already, or has expired. Open the activity again.")
_UNREADABLE = _("The platform’s message cannot be read ({detail}). Tell the administrator.")


class LaunchError(Exception):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


def registered(issuer: str, client_id: str) -> Platform:
    """The platform that is asking. It need not name its client if it has only one."""
    issuer, client_id = tidy_line(issuer[:1000]), tidy_line(client_id[:1000])
    found = db().scalars(select(Platform).where(Platform.issuer == issuer, Platform.is_enabled))
    meant = [platform for platform in found if client_id in ("", platform.client_id)]
    if len(meant) != 1:
        reason = _(
            "This platform is not registered here, or is switched off. Tell the administrator: "
            "platform ID “{issuer}”, client ID “{client}”."
        )
        raise LaunchError(reason.format(issuer=issuer[:100], client=client_id[:100]))
    return meant[0]


def ask(platform: Platform) -> str:
    """The address at which the platform is asked who the visitor is."""
    if not request.args.get("login_hint"):
        raise LaunchError(_UNREADABLE.format(detail="login_hint"))
    asking = _library_request({**request.args, "iss": platform.issuer})
    login = FlaskOIDCLogin(asking, _configuration(platform))
    url: str = login.get_redirect_object(url_for("lti.launch", _external=True)).get_redirect_url()
    asked = dict(parse_qsl(urlsplit(url).query))
    question = [platform.id, asked["state"], asked["nonce"], time.time()]
    session[_ASKED] = [question, *session.get(_ASKED, [])][:_MOST_ASKED]
    return url


def receive(token: str, state: str) -> str:
    """Check and store a platform's answer, and give the key of its launch."""
    if len(token) > _LONGEST_TOKEN or len(state) > LONGEST_ID or not state.isprintable():
        raise LaunchError(_UNREADABLE.format(detail="id_token, state"))
    platform, body = _verified(token)
    try:
        claims = Claims.model_validate(body)
    except ValidationError as error:
        fault = str(error.errors()[0]["loc"][0]).rpartition("/")[2]
        raise LaunchError(_UNREADABLE.format(detail=fault)) from None
    if claims.choosing and not is_of(platform, claims.choosing.deep_link_return_url):
        reason = _("The platform is open at an unregistered address. Tell the administrator.")
        raise LaunchError(reason)
    values = {"nonce": claims.nonce, "state": state, "platform_id": platform.id, "claims": body}
    if not insert_new(db(), Launch, key=(key := new_secret()), **values):
        raise LaunchError(SPENT)
    return key


def own_launch(key: str) -> tuple[Launch, Claims]:
    """A launch that answers a question of this browser's."""
    launch = db().get(Launch, key)
    if launch is None or not launch.platform.is_enabled:
        raise LaunchError(SPENT)
    answer, earliest = [launch.platform_id, launch.state, launch.nonce], now() - LAUNCH_LIFE
    asked = (question for *question, at in session.get(_ASKED, []) if at > earliest.timestamp())
    if answer not in asked:
        raise LaunchError(SPENT)
    return launch, Claims.model_validate(launch.claims)


def _verified(token: str) -> tuple[Platform, dict[str, Any]]:
    try:
        unverified = jwt.decode_complete(token, options={"verify_signature": False})
    except (jwt.InvalidTokenError, ValueError, RecursionError):
        raise LaunchError(_UNREADABLE.format(detail="id_token")) from None
    body = unverified["payload"]
    audience = body.get("aud")
    client_id = audience[0] if isinstance(audience, list) and audience else audience
    platform = registered(str(body.get("iss")), str(client_id))
    freshen_keys(db(), platform, unverified["header"].get("kid"))
    message = FlaskMessageLaunch(_library_request({"id_token": token}), _configuration(platform))
    message.set_auto_validation(False).set_jwt_verify_options(_TOKEN_RULES)
    forged = _(
        "The launch is not signed by the registered platform, or has expired. Open the activity "
        "again. If this repeats, ask the administrator to check the platform’s keys and clock."
    )
    unknown = _("This deployment is not registered. Tell the administrator: deployment ID “{id}”.")
    deployment = str(body.get("https://purl.imsglobal.org/spec/lti/claim/deployment_id", ""))
    if (body["iss"], body.get("azp", client_id)) != (platform.issuer, platform.client_id):
        raise LaunchError(forged)
    for check, reason in [
        (message.validate_jwt_format, _UNREADABLE.format(detail="id_token")),
        (message.validate_registration, forged),
        (message.validate_jwt_signature, forged),
        (message.validate_deployment, unknown.format(id=tidy_line(deployment[:LONGEST_ID]))),
        (message.validate_message, _UNREADABLE.format(detail="message_type")),
    ]:
        try:
            check()
        except (LtiException, jwt.PyJWTError, AttributeError, TypeError) as error:
            log.warning("A launch from %s is refused: %r", platform.issuer, str(error)[:200])
            raise LaunchError(reason) from None
    return platform, body


def _library_request(parameters: dict[str, str]) -> FlaskRequest:
    """The request as the LTI library takes it.

    With a session that is thrown away: the library would never remove what it puts there.
    """
    return FlaskRequest(session={}, request_data=parameters)  # type: ignore[no-untyped-call]


def _configuration(platform: Platform) -> ToolConfDict:
    described: Any = {
        "client_id": platform.client_id,
        "deployment_ids": platform.deployments.splitlines(),
        "auth_login_url": platform.login_url,
        "auth_token_url": platform.token_url,
        # Never empty, or the library would fetch the keys itself, with no limit of time.
        "key_set": platform.key_set or {"keys": []},
    }
    return ToolConfDict({platform.issuer: described})
