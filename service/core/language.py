"""The language of a request: `?lang=`, else the visitor's earlier choice, else the browser's."""

from datetime import timedelta
from urllib.parse import urlencode

from flask import Flask, Response, g, request

from mechnote.language import LANGUAGES, Language

LANGUAGE_NAMES: dict[Language, str] = {"en": "English", "ru": "Русский", "uk": "Українська"}

_KEY = "lang"


def init_app(app: Flask) -> None:
    app.after_request(_remember)


def as_language(code: str | None) -> Language | None:
    return next((language for language in LANGUAGES if language == code), None)


def current_language() -> Language:
    if "language" not in g:
        g.language = _wished_language()
    language: Language = g.language
    return language


def _wished_language() -> Language:
    # Werkzeug's best match would put an exact "ru" before a preferred "uk-UA".
    accepted = [tag.partition("-")[0].lower() for tag, weight in request.accept_languages if weight]
    wishes = [request.args.get(_KEY), request.cookies.get(_KEY), *accepted]
    return next(filter(None, map(as_language, wishes)), "en")


def url_in(language: Language) -> str:
    """This page in another language."""
    return "?" + urlencode({**request.args.to_dict(), _KEY: language})


def _remember(response: Response) -> Response:
    chosen = as_language(request.args.get(_KEY))
    if chosen and response.mimetype == "text/html":
        response.set_cookie(_KEY, chosen, timedelta(days=365), httponly=True, samesite="Lax")
    return response
