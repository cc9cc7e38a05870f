"""What the results page paints first. The worker stores it, so the page need not calculate."""

from functools import cache
from typing import TypedDict

from markupsafe import escape

from mechnote.calculation import Calculation, Check, Quantity
from mechnote.calculation.blocks import Heading
from mechnote.calculation.checks import Condition, Status, Verification
from mechnote.calculation.expressions import Origin
from mechnote.language import Language, format_number, phrases
from mechnote.mechanisms import Task
from mechnote.note.markup import text_html
from mechnote.note.steps import places

_ = phrases(__name__)

_LEFT_OUT = _("Not in this note")

Html = str
"""Already escaped."""


class ResultRow(TypedDict):
    name: str
    title: Html
    symbol: Html
    amount: str
    subsection: Html


class Group(TypedDict):
    """The results of one section of the note."""

    part: Html
    """The title of a machine's part. Blank in other kinds."""
    title: Html
    results: list[ResultRow]


class MainResult(TypedDict):
    part: Html
    result: ResultRow


class CheckRow(TypedDict):
    part: Html
    title: Html
    error: str
    status: Status
    remedy: Html


class Summary(TypedDict):
    main: list[MainResult]
    groups: list[Group]
    checks: list[CheckRow]


def summarise(task: Task, calculation: Calculation, language: Language) -> Summary:
    """With the numbers as the note prints them."""

    @cache
    def worded(heading: Heading) -> Html:
        return text_html(heading.title, language)

    parts = {one.name: text_html(one.title, language) for one in calculation.parts}

    def part(item: Quantity | Condition | Verification) -> Html:
        owner = calculation.part_of(item)
        return parts[owner.name] if owner else ""

    found, sections = places(calculation), [section.heading for section in calculation.sections]
    groups: dict[Heading | None, Group] = {}
    rows: dict[str, ResultRow] = {}
    for name, quantity in calculation.named.items():
        if quantity.origin is Origin.GIVEN:
            continue
        section, subsection, _anchor = found.get(quantity, (None, None, ""))
        if section not in groups:
            title = worded(section) if section else text_html(_LEFT_OUT, language)
            groups[section] = Group(part=part(quantity) if section else "", title=title, results=[])
        rows[name] = ResultRow(
            name=name,
            title=text_html(quantity.title, language) if quantity.title else escape(name),
            symbol=text_html(quantity.label, language),
            amount=calculation.printed.amount(quantity).render(language),
            subsection=worded(subsection) if subsection else "" if section else part(quantity),
        )
        groups[section]["results"].append(rows[name])
    checks = [
        CheckRow(
            part=part(check.rule),
            title=text_html(check.rule.title, language),
            error=_error(check, language),
            status=check.status,
            remedy=text_html(check.remedy, language) if check.remedy else "",
        )
        for check in calculation.checks
    ]
    order = ["", *parts.values()]
    return Summary(
        main=[
            MainResult(part=part(calculation.named[name]), result=rows[name])
            for name in task.headline(rows)
        ],
        groups=[groups[section] for section in (*sections, None) if section in groups],
        checks=sorted(checks, key=lambda row: order.index(row["part"])),
    )


def _error(check: Check, language: Language) -> str:
    if not (check.comparison and isinstance(check.rule, Verification)):
        return ""
    unit = check.rule.quantity.unit.render(language) if check.comparison.absolute else "%"
    error = f"{format_number(check.comparison.error, language, digits=2)} {unit}"
    return f"{error}. {check.remark.render(language)}" if check.remark else error
