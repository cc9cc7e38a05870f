"""A form that is sent after its session has ended is kept, to be sent again.

What was typed travels in the pages themselves, so nothing of it is stored for a guest.
"""

from dataclasses import dataclass
from urllib.parse import urlsplit

from flask import current_app, make_response, render_template, request
from itsdangerous import BadData, URLSafeSerializer
from werkzeug import Response

from service.groundwork.accounts.models import User
from service.groundwork.pages.forms import Form

_AUTHOR, _KEPT = "_author", "_kept"


@dataclass(frozen=True)
class KeptForm:
    url: str
    author: str
    """The id of the user to whom the form was shown, or blank."""
    fields: list[list[str]]

    @classmethod
    def of_request(cls) -> "KeptForm | None":
        """The form of this request. None if nothing was typed, or another site has sent it."""
        fields = [
            [name, text]
            for name, text in request.form.items(multi=True)
            if name not in ("csrf_token", _AUTHOR) and "password" not in name
        ]
        is_form = "csrf_token" in request.form and request.endpoint != "accounts.login"
        if not fields or not is_form or request.files or not _is_from_this_site():
            return None
        url = request.script_root + request.full_path.rstrip("?")
        return cls(url, request.form.get(_AUTHOR, ""), fields)

    @classmethod
    def carried(cls) -> "KeptForm | None":
        """The kept form that came through the sign-in page, if any."""
        try:
            return cls(*_seal().loads(request.form.get(_KEPT, "")))
        except BadData:
            return None

    def is_for(self, user: User) -> bool:
        """Whether this user typed it. At a shared computer the next one must not get it."""
        return self.author in ("", str(user.id))

    def sign_in_page(self, status: int) -> Response:
        form = Form({_KEPT: _seal().dumps([self.url, self.author, self.fields])}, posted=False)
        return _unstored(render_template("accounts/login.html", form=form), status)

    def sending_page(self, status: int = 200) -> Response:
        return _unstored(render_template("accounts/resend.html", kept=self), status)


def _is_from_this_site() -> bool:
    """Whether our own page sent the form. Another site's must not be offered as theirs."""
    origin = request.headers.get("Origin") or request.referrer
    is_own = origin is None or urlsplit(origin).netloc == request.host
    return is_own and request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"


def _seal() -> URLSafeSerializer:
    return URLSafeSerializer(current_app.config["SECRET_KEY"], salt="kept form")


def _unstored(page: str, status: int) -> Response:
    return make_response(page, status, {"Cache-Control": "no-store"})
