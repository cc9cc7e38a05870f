import hmac

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue

from mechnote.language import phrases
from service.core.web import current_settings, db
from service.groundwork.accounts import actions, links
from service.groundwork.accounts.access import current_user, sign_in, sign_out, signed_in_user
from service.groundwork.accounts.forms import new_login, new_password, next_url, proven
from service.groundwork.accounts.models import Role, User
from service.groundwork.accounts.resuming import KeptForm
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import SAVED, go_to

_ = phrases(__name__)

blueprint = Blueprint("accounts", __name__)


def password_link_page(user: User, back: str) -> str:
    token = links.password_token(user, current_settings().secret())
    return render_template(
        "accounts/link.html",
        owner=user,
        link=url_for("accounts.reset", token=token, _external=True),
        days=links.PASSWORD_LINK_LIFE.days,
        back=back,
    )


def spent_link_page() -> tuple[str, int]:
    return render_template("accounts/spent.html"), 404


@blueprint.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    form = Form()
    if form.is_posted:
        with form.refusable():
            name = form.line("login", required=True)
            form.check()
            sign_in(user := proven(actions.user_named(db(), name), name, form.typed("password")))
            kept = KeptForm.carried()
            return kept.sending_page() if kept and kept.is_for(user) else go_to(next_url())
    elif current_user():
        return go_to(next_url())
    return form.page("accounts/login.html", is_new_site=not actions.has_administrator(db()))


@blueprint.post("/logout")
def logout() -> ResponseReturnValue:
    sign_out()
    return go_to(url_for(".login"))


@blueprint.route("/setup/<token>", methods=["GET", "POST"])
def setup(token: str) -> ResponseReturnValue:
    expected = links.setup_token(db(), current_settings().secret())
    if not expected or not hmac.compare_digest(token.encode(), expected.encode()):
        return spent_link_page()
    form = Form()
    if form.is_posted:
        with form.refusable():
            name = form.line("name", required=True)
            login, password = new_login(form), new_password(form)
            form.check()
            sign_in(actions.create_user(db(), login, name, Role.ADMINISTRATOR, password))
            notice = _("Your account is ready. Start a course, or add staff under Administration.")
            return go_to(next_url(), notice)
    return form.page("accounts/setup.html")


@blueprint.route("/password/<token>", methods=["GET", "POST"])
def reset(token: str) -> ResponseReturnValue:
    user = links.password_token_owner(db(), token, current_settings().secret())
    if user is None:
        return spent_link_page()
    form = Form()
    if form.is_posted:
        with form.refusable():
            password = new_password(form)
            form.check()
            actions.set_password(user, password)
            user.tokens.clear()  # Whoever had the account may have made some.
            sign_in(user)
            return go_to(next_url(), _("Your password is set."))
    return form.page("accounts/reset.html", owner=user)


@blueprint.route("/account", methods=["GET", "POST"])
def account() -> ResponseReturnValue:
    user = signed_in_user()
    form = Form.editing(user, lambda: {"name": user.name})
    if form.is_posted:
        with form.refusable():
            name = form.line("name", required=True)
            form.check()
            user.name = name
            return go_to(url_for(".account"), SAVED)
    return form.page("accounts/account.html", user=user)


@blueprint.route("/account/password", methods=["GET", "POST"])
def password() -> ResponseReturnValue:
    user, form = signed_in_user(), Form()
    if form.is_posted:
        with form.refusable():
            password = new_password(form)
            form.check()
            proven(user, user.login, form.typed("old_password"), "old_password")
            actions.set_password(user, password)
            sign_in(user)
            notice = _("Your password is changed, and you are signed out everywhere else.")
            return go_to(url_for(".account"), notice)
    return form.page("accounts/password.html", user=user)


@blueprint.route("/account/tokens", methods=["GET", "POST"])
def tokens() -> ResponseReturnValue:
    user, form, issued = signed_in_user(), Form(), None
    if form.is_posted:
        with form.refusable():
            name = form.line("name", required=True)
            form.check()
            issued = actions.issue_token(db(), user, name)
            db().flush()
    return form.page("accounts/tokens.html", user=user, issued=issued)


@blueprint.post("/account/tokens/<id:token_id>/revoke")
def revoke(token_id: int) -> ResponseReturnValue:
    owned = signed_in_user().tokens
    owned.remove(next((token for token in owned if token.id == token_id), None) or abort(404))
    return go_to(url_for(".tokens"), _("The token is revoked."))
