"""The administrator's pages, on which platforms are registered."""

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import exists, select

from mechnote.language import phrases
from mechnote.refusal import refused
from service.core.web import db
from service.coursework.lti.addresses import origin_of
from service.coursework.lti.calls import CallError
from service.coursework.lti.keys import read_keys, tool_key
from service.coursework.lti.models import (
    LONGEST_ID,
    LONGEST_URL,
    Connection,
    Identity,
    LineItem,
    Platform,
    Score,
)
from service.coursework.lti.troubles import in_words
from service.groundwork.accounts.access import administrators_only
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

blueprint = Blueprint("platforms", __name__, url_prefix="/platforms")

_ADDRESSES = ("issuer", "login_url", "token_url", "keys_url")
_FLAGS = ("admits_instructors", "is_enabled")
_FIELDS = ("name", "client_id", "deployments", "sites", *_ADDRESSES, *_FLAGS)
_NO_ADDRESS = _("Give a whole address in Latin letters, such as https://moodle.example.org.")


@blueprint.get("")
@administrators_only
def index() -> str:
    failed = select(LineItem.connection_id).join(Score).where(Score.trouble.is_not(None))
    troubled = select(Connection).where(Connection.trouble.is_not(None) | Connection.id.in_(failed))
    return render_template(
        "lti/platforms.html",
        platforms=db().scalars(select(Platform).order_by(Platform.name)).all(),
        troubled=db().scalars(troubled.order_by(Connection.id.desc()).limit(50)).all(),
    )


@blueprint.route("/new", methods=["GET", "POST"])
@administrators_only
def new() -> ResponseReturnValue:
    return _form_page(Platform(), Form(dict.fromkeys(_FLAGS, True)))


@blueprint.route("/<id:platform_id>", methods=["GET", "POST"])
@administrators_only
def edit(platform_id: int) -> ResponseReturnValue:
    platform = db().get(Platform, platform_id) or abort(404)
    form = Form.editing(platform, lambda: {name: getattr(platform, name) for name in _FIELDS})
    return _form_page(platform, form)


@blueprint.post("/<id:platform_id>/delete")
@administrators_only
def delete(platform_id: int) -> ResponseReturnValue:
    platform = db().get(Platform, platform_id) or abort(404)
    if db().scalar(select(exists().where(Identity.platform_id == platform.id))):
        reason = _("People would lose their way into their accounts. Switch it off instead.")
        return go_to(url_for(".edit", platform_id=platform.id), reason, "warning")
    db().delete(platform)
    return go_to(url_for(".index"), _("The platform is deleted."))


def _form_page(platform: Platform, form: Form) -> ResponseReturnValue:
    if form.is_posted:
        with form.refusable():
            _fill(platform, form)
            db().add(platform)
            tool_key(db())  # Now, or a job would make it and hold SQLite's lock during its calls.
            db().commit()
            return _try_keys(platform)
    return form.page("lti/platform.html", platform=platform)


def _fill(platform: Platform, form: Form) -> None:
    given = {name: form.line(name, LONGEST_URL, required=True) for name in _ADDRESSES}
    for name, url in given.items():
        if url and (origin_of(url) is None or " " in url):
            form.refuse(name, _NO_ADDRESS)
    given["name"] = form.line("name", required=True)
    given["client_id"] = form.line("client_id", LONGEST_ID, required=True)
    given["deployments"] = "\n".join(form.text("deployments", 20_000).split())
    if not given["deployments"] and not form.errors("deployments"):
        form.refuse("deployments", _("Give at least one deployment ID."))
    typed = form.text("sites", 500).split()
    if not all(map(origin_of, typed)):
        form.refuse("sites", _NO_ADDRESS)
    form.check()
    given["sites"] = "\n".join(filter(None, map(origin_of, typed or [given["issuer"]])))
    same = Platform.issuer == given["issuer"], Platform.client_id == given["client_id"]
    if db().scalar(select(Platform).where(*same)) not in (None, platform):
        raise refused("client_id", _("This platform and client are registered already."))
    if given["keys_url"] != platform.keys_url:
        platform.key_set = platform.keys_sought_at = None
    for name, value in (given | {name: form.flag(name) for name in _FLAGS}).items():
        setattr(platform, name, value)


def _try_keys(platform: Platform) -> ResponseReturnValue:
    """Read the platform's keys now, so that a mistyped address shows before any launch."""
    try:
        if platform.is_enabled:
            read_keys(platform)
    except CallError as error:
        notice = _("Saved, but the platform’s keys could not be read. {reason}")
        reason = in_words(error.trouble, error.detail)
        page = url_for(".edit", platform_id=platform.id)
        return go_to(page, notice.format(reason=reason), "warning")
    return go_to(url_for(".index"), _("The platform is saved."))
