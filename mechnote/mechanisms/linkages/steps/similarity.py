"""The theorem of similarity: from two images of a link on a plan to those of its other points."""

from collections.abc import Iterator
from typing import NamedTuple

from mechnote.calculation import Expression, Name
from mechnote.drawing.scales import read_off
from mechnote.language import Text, joined, phrases, symbol_text, verbatim
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import FRAME
from mechnote.mechanisms.linkages.solver.plans import Plan
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import point
from mechnote.units import MM, Amount

_ = phrases(__name__)


class Base(NamedTuple):
    """Two points of a link whose images the vector equations have given."""

    link: int
    start: str
    end: str
    end_place: complex
    length: Expression


def work_similarity(page: Page, plan: Plan, base: Base) -> None:
    sheet, start = page.sheet, complex(plan.motion.place(base.start).item())
    others = {
        name: at
        for name, at in _points(plan, base.link)
        if min(abs(at - start), abs(at - base.end_place)) > 1e-9 * page.chain.size
    }
    if not others:
        return
    image = plan.image(base.link, base.end_place) - plan.image(base.link, start)
    known = sheet.measured(_segment(plan, base.start, base.end), read_off(abs(image)), MM)
    words = _("By similarity, for {points} on link {link}, with {segment},")
    if any(_is_aside(at, start, base.end_place) for at in others.values()):
        words = _(
            "By the theorem of similarity, the images of the points of link {link} form a figure"
            " like the link, with its letters in the same order. For {points}, with {segment},"
        )
    sheet.say(words.format(link=base.link, points=joined(map(point, others)), segment=known))
    found = []
    for name, at in others.items():
        corners = {base.start: start}
        if _is_aside(at, start, base.end_place):
            corners[base.end] = base.end_place
        for corner, place in corners.items():
            segment = _segment(plan, corner, name)
            length = absolute(page.length(corner, name, abs(at - place)))
            sheet.equation(Name(segment), known * length / base.length)
            found.append(_worked(segment, value(known), value(length), value(base.length)))
    sheet.say(_("whence {segments}.", segments=joined(found, "; ")))


def state_carried(page: Page, plan: Plan, link: int, anchor: str) -> None:
    """For a link that slides, and so turns as its partner does."""
    if others := [name for name, _at in _points(plan, link) if name != anchor]:
        words = _(
            "Link {link} turns as the link on which it slides does, so its figure on the plan is"
            " turned and scaled alike. That gives the images of {points}."
        )
        if page.chain.slider_of(anchor):
            words = _("Link {link} translates, so the images of all its points coincide.")
        page.sheet.say(words.format(link=link, points=joined(map(point, others))))


def _points(plan: Plan, link: int) -> Iterator[tuple[str, complex]]:
    """A link's own points, and those that lie under the sliders of later groups."""
    chain, motion = plan.motion.chain, plan.motion
    for name in chain.links[link].points:
        if chain.carriers[name] == link:
            yield name, complex(motion.place(name).item())
    for group in chain.groups:
        for leg in group.legs:
            if leg.slides and leg.base == link and leg is not group.inner:
                yield symbols.ends(group, leg)[0], complex(motion.place(group.meeting).item())


def _is_aside(at: complex, start: complex, end: complex) -> bool:
    return abs(((at - start) / (end - start)).imag) > 1e-6


def _segment(plan: Plan, start: str, end: str) -> str:
    pole = "π" if plan.velocities else "p"
    fixed = plan.motion.chain.carriers.get(start) == FRAME
    return f"({pole if fixed else symbols.image(start)}{symbols.image(end)})"


def _worked(segment: str, known: float, length: float, base: float) -> Text:
    return verbatim(
        "{segment}\xa0= {known}\xa0·\xa0{length}/{base}\xa0≈\xa0{laid}",
        segment=symbol_text(segment),
        known=known,
        length=length,
        base=base,
        laid=Amount(read_off(known * length / base), MM),
    )
