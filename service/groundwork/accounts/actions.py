import hashlib
import secrets
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from sqlalchemy import select
from sqlalchemy.orm import Session

from mechnote.language import phrases
from mechnote.reading.encoding import composed
from mechnote.refusal import refused
from service.core.database import insert_new
from service.groundwork.accounts.models import Role, Token, User, new_secret

_ = phrases(__name__)

# The default takes 64 MB a try, which a whole class signing in at once would feel.
_HASHER = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def user_named(session: Session, login: str) -> User | None:
    return session.scalar(select(User).where(User.login == login.lower()))


def create_user(
    session: Session, login: str, name: str, role: Role, password: str | None = None
) -> User:
    """Add an account. With no password, it waits for its owner to follow a link."""
    password_hash = password and _hash(password)
    login = login.lower()
    if not insert_new(
        session, User, login=login, name=name, role=role, password_hash=password_hash
    ):
        raise refused("login", _("This login is taken."))
    return session.scalars(select(User).where(User.login == login)).one()


def has_administrator(session: Session) -> bool:
    return session.scalar(select(User.id).where(User.role == Role.ADMINISTRATOR)) is not None


def set_password(user: User, password: str) -> None:
    user.password_hash, user.stamp = _hash(password), new_secret()


def is_password(user: User | None, password: str) -> bool:
    """Check a password. It takes as long for a login that does not exist."""
    stored = user.password_hash if user else None
    try:
        return _HASHER.verify(stored or _decoy(), _encoded(password))
    except VerificationError:
        return False


def issue_token(session: Session, user: User, name: str) -> str:
    token = f"mechnote_{secrets.token_urlsafe(32)}"
    session.add(Token(user=user, name=name, digest=_digest(token)))
    return token


def token_owner(session: Session, token: str) -> User | None:
    return session.scalar(select(User).join(User.tokens).where(Token.digest == _digest(token)))


def _hash(password: str) -> str:
    return _HASHER.hash(_encoded(password))


@cache
def _decoy() -> str:
    return _hash(new_secret())


def _encoded(password: str) -> bytes:
    """A password's bytes, the same whether a keyboard gives й as one character or two."""
    return composed(password).encode(errors="replace")


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
