"""Who is asking. Pages go by the session cookie, and the API by a personal token alone."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial, wraps
from typing import NoReturn, ParamSpec, TypeVar

from flask import Flask, Response, abort, after_this_request, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from sqlalchemy import delete, update
from sqlalchemy.exc import SQLAlchemyError
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Unauthorized

from service.core.database import now
from service.core.errors import explain, is_of_another_host
from service.core.web import db
from service.groundwork.accounts.actions import token_owner
from service.groundwork.accounts.models import SignIn, User, new_secret
from service.groundwork.accounts.resuming import KeptForm
from service.groundwork.rates.browsers import remember_browser

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_SIGN_IN = "sign_in"
_NOTED_EVERY = timedelta(minutes=10)


def init_app(app: Flask) -> None:
    app.jinja_env.globals.update(shown_user=shown_user)
    app.after_request(_leave_no_copy)
    app.register_error_handler(CSRFError, _keep_the_form)


def current_user() -> User | None:
    if "user" not in g:
        g.user = _bearer() if is_api_request() else _session_user()
    user: User | None = g.user
    return user


def shown_user() -> User | None:
    """The user to show in the layout, which an error page needs even with no database."""
    try:
        user = current_user()
        return user if user and user.name else None  # Reading it reloads a row that has expired.
    except SQLAlchemyError:
        return None


def signed_in_user() -> User:
    return current_user() or _ask_to_sign_in()


def administrators_only(view: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    @wraps(view)
    def guarded(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
        if not signed_in_user().is_administrator:
            abort(403)
        return view(*args, **kwargs)

    return guarded


def sign_in(user: User) -> None:
    """Begin a session, unless the browser has this user's already."""
    former = _open_sign_in()
    if former is None or former.user is not user:
        _end_sign_in()
        session[_SIGN_IN] = key = new_secret()
        db().add(SignIn(key=key, user=user, stamp=user.stamp))
    g.user = user
    remember_browser(user.login, user.stamp)


def sign_out() -> None:
    _end_sign_in()
    session.clear()


def is_api_request() -> bool:
    return request.path.startswith("/api/")


def _open_sign_in() -> SignIn | None:
    found = db().get(SignIn, session[_SIGN_IN]) if _SIGN_IN in session else None
    return found if found and found.is_open else None


def _end_sign_in() -> None:
    if _SIGN_IN in session:
        db().execute(delete(SignIn).where(SignIn.key == session[_SIGN_IN]))


def _session_user() -> User | None:
    if (found := _open_sign_in()) is None:
        return None
    if found.seen_at < now() - _NOTED_EVERY:
        after_this_request(partial(_note_as_seen, found.key))
    return found.user


def _note_as_seen(key: str, response: Response) -> Response:
    """Record that the session is in use.

    At the end of the request, so that SQLite's one lock is held only for a moment.
    """
    if response.status_code < 400:
        db().execute(update(SignIn).where(SignIn.key == key).values(seen_at=now()))
    return response


def _leave_no_copy(response: Response) -> Response:
    """Forbid caching, or Back would show a page after its reader has signed out."""
    if g.get("user"):
        response.headers["Cache-Control"] = "no-store"
    return response


def _bearer() -> User | None:
    """The owner of the request's API token. A wrong token is refused, not taken for a guest."""
    # A proxy that asks for a password of its own adds a header of another type.
    if request.authorization is None or request.authorization.type != "bearer":
        return None
    user = token_owner(db(), request.headers["Authorization"].partition(" ")[2].strip())
    return user if user and not user.is_blocked else _ask_to_sign_in()


def _keep_the_form(error: CSRFError) -> ResponseReturnValue:
    """Offer to send a form again, if its token has ended with its session."""
    kept, user = KeptForm.of_request(), current_user()
    if kept is None or is_of_another_host(error) or (user and not kept.is_for(user)):
        return explain(error)
    return kept.sign_in_page(400) if kept.author and not user else kept.sending_page(400)


def _ask_to_sign_in() -> NoReturn:
    if is_api_request():
        raise Unauthorized(www_authenticate=WWWAuthenticate("bearer"))
    if (kept := KeptForm.of_request()) and kept.author:
        abort(kept.sign_in_page(403))
    wanted = request.script_root + request.full_path.rstrip("?")
    abort(
        redirect(url_for("accounts.login", next=wanted if request.method == "GET" else None), 303)
    )
