from contextlib import suppress
from datetime import timedelta

from babel.dates import format_date
from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from mechnote.formats import FORMATS, NOTE_PDF, Format
from mechnote.mechanisms import Task, kind_named
from mechnote.note import STANDARDS, standard_for
from mechnote.refusal import RefusedError
from service.calculator.mechanisms.access import require_calculator
from service.calculator.mechanisms.forms import InputForm, kind_or_404
from service.calculator.mechanisms.previews import Preview, offers
from service.calculator.submissions import exploring, head_starts
from service.calculator.submissions.access import admit, admit_head_start, readable_submission
from service.calculator.submissions.actions import order_note, submit
from service.calculator.submissions.findings import Problem
from service.calculator.submissions.forms import NoteOptions
from service.calculator.submissions.models import DRAWN, Submission
from service.calculator.submissions.summary import Summary, summarise
from service.core.language import current_language
from service.core.version import VERSION
from service.core.web import current_settings, db
from service.groundwork.documents.waiting import AND_POST, OTHER_FILES, note_page, send_ordered
from service.groundwork.jobs.waiting import wait_a_moment
from service.groundwork.pages.downloads import send_download

blueprint = Blueprint("submissions", __name__)
blueprint.register_blueprint(exploring.blueprint)


@blueprint.app_template_global()
def kept_until(submission: Submission) -> str:
    moment = submission.created_at + timedelta(days=current_settings().guest_days)
    return format_date(moment, "d MMMM y", current_language())


@blueprint.route("/mechanisms/<name>", methods=["GET", "POST"])
def new(name: str) -> ResponseReturnValue:
    require_calculator()
    kind = kind_or_404(name)
    if request.method != "POST":
        return form_page(InputForm.showing(kind, kind.example), NoteOptions())
    form, options = InputForm.posted(kind), NoteOptions.posted()
    # A variant's page sends its whole input, to be solved with no stop at the form.
    if not (form.is_sent() or "_solve" in request.form):
        return form_page(form, options)
    try:
        task = form.read()
        recipe, language = options.recipe(task), current_language()
        findings = head_starts.findings(db(), Problem.of(recipe, language))
        owner = admit(task, findings)
    except RefusedError as refusal:
        form.faults = refusal.faults
        return form_page(form, options), 422
    submission = submit(db(), recipe, form.typed(), language, options.ticket(), owner, findings)
    return redirect(url_for(".show", key=submission.id), 303)


@blueprint.post("/mechanisms/<name>/head-start")
def head_start(name: str) -> ResponseReturnValue:
    """It tells nothing of the input, whose faults wait for the click."""
    require_calculator()
    with suppress(RefusedError):
        task = InputForm.posted(kind_or_404(name)).read()
        problem = Problem.of(NoteOptions.posted().recipe(task), current_language())
        if head_starts.is_worth_starting(db(), problem):
            admit_head_start(task)
            head_starts.start(db(), problem)
    return "", 204


@blueprint.get("/submissions/<key>")
def show(key: str) -> ResponseReturnValue:
    submission = readable_submission(key)
    wait_a_moment(db(), submission.job)
    if submission.refusal:
        return redirect(url_for(".edit", key=key))
    task = submission.task()
    if not submission.outcome:
        return render_template("submissions/submission.html", submission=submission, kind=task.kind)
    return render_template(
        "submissions/results.html",
        submission=submission,
        kind=task.kind,
        summary=_summary_of(submission, task),
        moving_parts=task.moving_parts,
        part=exploring.chosen_part(task),
        offers=offers(task),
        options=options_of(submission),
        is_older=submission.version != VERSION,
    )


@blueprint.get("/submissions/<key>/progress")
def progress(key: str) -> str:
    return render_template("submissions/progress.html", submission=readable_submission(key))


@blueprint.get("/submissions/<key>/edit")
def edit(key: str) -> ResponseReturnValue:
    submission = readable_submission(key)
    if DRAWN in submission.typed:
        return redirect(url_for("editor.reopen", key=key))
    reads_alike = submission.typed_in == current_language()
    kind = kind_named(submission.data["kind"])
    form = InputForm.showing(kind, submission.typed if reads_alike else submission.data)
    form.faults = submission.faults()
    return form_page(form, options_of(submission))


@blueprint.get("/submissions/<key>/note")
def note(key: str) -> str:
    submission = readable_submission(key)
    if not submission.outcome:
        abort(404)
    html, progress = note_page(submission.note_recipe())
    return render_template(
        "submissions/note.html",
        submission=submission,
        kind=kind_named(submission.data["kind"]),
        note=html,
        has_failed=progress.has_failed,
    )


@blueprint.route("/submissions/<key>/note.pdf", methods=AND_POST)
def pdf(key: str) -> Response:
    submission = readable_submission(key)
    order_note(db(), submission)
    return stored_note(submission) or _file(submission, NOTE_PDF)


@blueprint.route(f"/submissions/<key>/{OTHER_FILES}", methods=AND_POST)
def file(key: str, file: str) -> Response:
    return _file(readable_submission(key), FORMATS[file])


def stored_note(submission: Submission) -> Response | None:
    """The PDF that was made with the results, even if by an older version."""
    if not (submission.note and submission.note.content):
        return None
    name = f"{submission.file_name(NOTE_PDF)}.pdf"
    return send_download(submission.note.content, NOTE_PDF.media_type, name)


def _file(submission: Submission, form: Format) -> Response:
    if not submission.outcome:
        abort(404)
    back = url_for(".show", key=submission.id)
    return send_ordered(submission.order(form), form, form.title, submission.file_name(form), back)


def _summary_of(submission: Submission, task: Task) -> Summary:
    language = current_language()
    if submission.version == VERSION and submission.typed_in == language and submission.summary:
        return submission.summary
    return summarise(task, task.calculate(submission.check_limit_percent), language)


def options_of(submission: Submission) -> NoteOptions:
    is_default = submission.standard == standard_for(submission.language).name
    return NoteOptions(submission.language, "" if is_default else submission.standard)


def form_page(form: InputForm, options: NoteOptions) -> str:
    return render_template(
        "submissions/new.html",
        form=form,
        options=options,
        preview=Preview.of(form),
        standards=STANDARDS,
    )
