"""Links that work once. They are signed rather than stored: using one changes what it signs."""

import hmac
from datetime import timedelta

from itsdangerous import BadData, URLSafeTimedSerializer
from sqlalchemy.orm import Session

from service.groundwork.accounts.actions import has_administrator
from service.groundwork.accounts.models import User

PASSWORD_LINK_LIFE = timedelta(days=7)


def setup_token(session: Session, secret: str) -> str | None:
    """What lets its holder become the first administrator; None once there is one."""
    if has_administrator(session):
        return None
    return hmac.new(secret.encode(), b"first administrator", "sha256").hexdigest()[:32]


def password_token(user: User, secret: str) -> str:
    return _serializer(secret).dumps([user.id, _proof(user, secret)])


def password_token_owner(session: Session, token: str, secret: str) -> User | None:
    try:
        max_age = int(PASSWORD_LINK_LIFE.total_seconds())
        user_id, proof = _serializer(secret).loads(token, max_age)
    except BadData:
        return None
    user = session.get(User, user_id)
    return user if user and not user.is_blocked and proof == _proof(user, secret) else None


def _proof(user: User, secret: str) -> str:
    """What ties a password link to the account's present password and role.

    A link that an instructor made for a student must not open an administrator's account.
    """
    state = f"{user.role} {user.stamp}"
    return hmac.new(secret.encode(), state.encode(), "sha256").hexdigest()[:16]


def _serializer(secret: str) -> URLSafeTimedSerializer:
    return URLSafeTimedSerializer(secret, salt="password link")
