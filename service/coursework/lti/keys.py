"""The site's own key, and the platforms' public ones."""

import logging
from datetime import timedelta
from functools import lru_cache
from typing import Any

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pylti1p3.registration import Registration
from sqlalchemy import update
from sqlalchemy.orm import Session

from service.core.database import insert_new, now
from service.coursework.lti.calls import CallError, Line, calling
from service.coursework.lti.models import Platform, ToolKey, Trouble

log = logging.getLogger(__name__)

KEYS_LIFE = timedelta(hours=1)
KEYS_REST = timedelta(seconds=30)
"""Between two readings, so that forged launches cannot keep the site waiting for a platform."""

_ONLY_KEY = 1
_MOST_KEYS = 20
_PATIENCE_S = 5


def tool_key(session: Session) -> ToolKey:
    """The site's signing key, which is made on first use."""
    if session.get(ToolKey, _ONLY_KEY) is None:
        key, pem = rsa.generate_private_key(65537, 2048), serialization.Encoding.PEM
        private = key.private_bytes(
            pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
        pair = {"private_pem": private.decode(), "public_pem": public.decode()}
        insert_new(session, ToolKey, id=_ONLY_KEY, **pair)
    return session.get_one(ToolKey, _ONLY_KEY)


def signing_for(session: Session, platform: Platform) -> Registration:
    """What the LTI library needs to sign our messages to a platform."""
    key = tool_key(session)
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    registration.set_auth_token_url(platform.token_url)
    registration.set_tool_private_key(_loaded(key.private_pem))
    return registration.set_tool_public_key(key.public_pem)


def read_keys(platform: Platform) -> None:
    """Fetch the platform's keys into its row. Raises `CallError`."""
    with calling(), Line(platform, _PATIENCE_S) as line:
        answer = line.get(platform.keys_url)
        if not answer.ok:
            raise CallError(Trouble.REFUSED, f"HTTP {answer.status_code}")
        keys = [key for key in answer.json()["keys"] if key.get("kty") == "RSA"]
    if not keys:
        raise CallError(Trouble.UNREADABLE)
    platform.key_set, platform.keys_sought_at = {"keys": keys[:_MOST_KEYS]}, now()


def freshen_keys(session: Session, platform: Platform, key_id: object) -> None:
    """Read the keys again if they are old or lack this one. Commits, to hold no lock meanwhile."""
    is_known = any(key.get("kid") == key_id for key in (platform.key_set or {}).get("keys", ()))
    sought = platform.keys_sought_at
    if sought and now() < sought + (KEYS_LIFE if is_known else KEYS_REST):
        return
    unchanged = update(Platform).where(
        Platform.id == platform.id, Platform.keys_sought_at == sought
    )
    is_first = session.scalar(unchanged.values(keys_sought_at=now()).returning(Platform.id))
    session.commit()
    try:
        if is_first:
            read_keys(platform)
            session.commit()
    except CallError as error:
        log.warning("The keys of %s were not read: %s %s", platform.issuer, *error.args)


@lru_cache(maxsize=1)
def _loaded(private_pem: str) -> Any:
    """The parsed private key. Given text, the library would check it for each signature."""
    return serialization.load_pem_private_key(private_pem.encode(), None)
