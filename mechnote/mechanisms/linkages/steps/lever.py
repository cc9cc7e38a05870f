"""Zhukovsky's lever: the balancing load from measured arms, with no reactions at all."""

from collections.abc import Iterator
from typing import NamedTuple

from mechnote.calculation import ZERO, Expression, Name, Quantity, flat_sum, signed
from mechnote.drawing.scales import per_mm, read_off
from mechnote.language import Symbol, Text, joined, phrases, verbatim
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.forces import Arrow
from mechnote.mechanisms.linkages.figures.lever import Lever, LeverCouple
from mechnote.mechanisms.linkages.plates.forces import show_lever
from mechnote.mechanisms.linkages.solver.chain import FRAME, Chain
from mechnote.mechanisms.linkages.solver.differences import alone
from mechnote.mechanisms.linkages.solver.motion import move
from mechnote.mechanisms.linkages.steps.algebra import absolute, metres, value
from mechnote.mechanisms.linkages.steps.loads import Couple, Loads
from mechnote.mechanisms.linkages.steps.moments import Arms, Burden, named
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.ruler import LIMIT_PERCENT
from mechnote.mechanisms.linkages.steps.statics import BALANCING_FORCE, OPPOSITE_FORCE
from mechnote.units import MM, NM, PERCENT, Amount, M, N

_ = phrases(__name__)


class Balance(NamedTuple):
    load: Quantity
    millimetre: float
    """What a millimetre of an arm is worth in it."""


class _Carried(NamedTuple):
    """A couple, with the segment of the lever that stands for its link."""

    couple: Couple
    start: str
    end: str
    segment: Quantity
    length: Expression
    sense: float


def work_lever(
    page: Page, loads: dict[int, Loads], index: int = 0, pushing: float = 1
) -> Balance | None:
    """For the driver at `index`, with any other held. An actuator is drawn `pushing` this way."""
    sheet, chain, driver = page.sheet, page.chain, page.chain.drivers[index]
    burdens = {link: Burden.of(own) for link, own in loads.items()}
    pulls = [pull for burden in burdens.values() for pull in burden.pulls]
    pair = _balancing_pair(page, pushing)
    lever = Lever(move(alone(chain, index)), [*(pull.arrow for pull in pulls), *pair])
    scale = sheet.measured("μ", lever.scale_for(), per_mm(M))
    arms = Arms(page, scale, lever.images.__getitem__, lever.arms)
    forces = arms.moment(pulls, 0)
    reach = flat_sum(*(arms.of(arrow.point, arrow.force, 0) for arrow in pair)) * scale
    sheet.figure(
        _introduction(index).format(link=driver.link, scale=scale),
        _("Zhukovsky's lever, {scale}", scale=scale),
        lambda: lever.draw(float(scale.value)),
    )
    show_lever(sheet, lever)
    remarks = arms.stated
    if idle := [pull for pull in pulls if arms.of(pull.point, pull.way, 0) is ZERO]:
        remarks.append(_("The arm is zero for {forces}.", forces=named(idle)))
    if remarks:
        sheet.say(joined(remarks, " "))

    on_crank = driver.pivot, chain.pin(driver)
    own = burdens.pop(driver.link, Burden()).couples
    lever.couples.extend(LeverCouple(c.symbol, *on_crank, value(c.moment)) for c in own)
    carried = list(_carried(page, lever, scale, burdens))
    moment = flat_sum(forces, *(c.moment for c in own), *_carry(page, lever, scale, carried))
    worth = value(scale) * max(
        [0, *(value(pull.size) for pull in pulls)]
        + [abs(value(each.couple.moment) / value(each.length)) for each in carried]
    )
    if pair:
        return _balance_by_force(page, moment, reach if pushing > 0 else -reach, scale, worth)
    symbol = _("M_{b{link}}^{Zh}", link=driver.link if len(chain.drivers) > 1 else "")
    _state_balance(page, Name(symbol), moment)
    torque = sheet.step(symbol, -moment, NM)
    _state_limit(page)
    lever.couples.extend([LeverCouple(symbol, *on_crank, value(torque))] if torque.value else [])
    return Balance(torque, worth)


def _balancing_pair(page: Page, pushing: float) -> list[Arrow]:
    """The actuator's two forces: it pushes the block along its guide, and a moving guide back."""
    if not page.chain.actuator:
        return []
    slide = page.chain.actuator.slide
    way = complex(page.here.direction(slide).item()) * (1 if pushing > 0 else -1)
    back = Arrow(OPPOSITE_FORCE, symbols.under(slide.point, slide.guide), -way)
    return [Arrow(BALANCING_FORCE[0], slide.point, way), *[back][: slide.guide != FRAME]]


def _balance_by_force(
    page: Page, moment: Expression, reach: Expression, scale: Quantity, worth: float
) -> Balance | None:
    if not value(reach):
        page.sheet.say(_("The balancing force has no arm that a ruler could measure."))
        return None
    symbol = _("F_b^{Zh}")
    _state_balance(page, Name(symbol) * reach, moment)
    force = page.sheet.step(symbol, -moment / reach, N)
    _state_limit(page)
    return Balance(force, (worth + abs(value(force * scale))) / abs(value(reach)))


def _state_balance(page: Page, unknown: Expression, known: Expression) -> None:
    page.sheet.say(_("The lever is in equilibrium about its pole:"))
    page.sheet.equation(unknown + known, 0, premise=verbatim("$ΣM_p$\xa0=\xa00"))


def _state_limit(page: Page) -> None:
    words = _("As its arms are measured, the result may differ from others by {limit}.")
    page.sheet.say(words.format(limit=Amount(LIMIT_PERCENT, PERCENT)))


def _carried(
    page: Page, lever: Lever, scale: Quantity, burdens: dict[int, Burden]
) -> Iterator[_Carried]:
    for link, burden in burdens.items():
        sense = lever.motion.bodies[link].omega.item()
        if not (burden.couples and sense and (ends := _ends(page.chain, lever, link))):
            continue
        start, end, span = ends
        if length := read_off(abs(lever.images[end] - lever.images[start]) / value(scale)):
            name = "".join(_image(page.chain, at) for at in (start, end))
            segment = page.sheet.measured(f"({name})", length, MM)
            true = metres(absolute(page.length(start, end, span)))
            yield from (_Carried(c, start, end, segment, true, sense) for c in burden.couples)


def _ends(chain: Chain, lever: Lever, link: int) -> tuple[str, str, float] | None:
    """The longest segment that turns with a link, which may be that of its sliding partner."""
    motion, spans = lever.motion, []
    partners = {
        other for s in chain.slides if link in (s.block, s.guide) for other in (s.block, s.guide)
    }
    for number in [link, *sorted(partners - {link, FRAME})]:
        places = {name: motion.place(name).item() for name in chain.links[number].corners}
        first = next(iter(places))
        if len(places) == 1:
            slides = (slide for slide in chain.slides if slide.guide == number)
            places |= {symbols.under(s.point, number): motion.place(s.point).item() for s in slides}
        spans += [(first, name, abs(at - places[first])) for name, at in places.items()]
        if (longest := max(spans, key=lambda span: span[2]))[2] > 1e-9 * chain.size:
            return longest
    return None


def _image(chain: Chain, point: str) -> str:
    return "p" if chain.carriers.get(point) == FRAME else symbols.image(point)


def _carry(page: Page, lever: Lever, scale: Quantity, carried: list[_Carried]) -> list[Quantity]:
    if carried:
        words = _(
            "A couple is moved to the image of its link and is scaled as that link is. It changes"
            " its sign if the link turns clockwise while the driver turns counter-clockwise. With"
            " {segments},"
        )
        page.sheet.say(words.format(segments=joined(dict.fromkeys(c.segment for c in carried))))
    steps = []
    for couple, start, end, segment, length, sense in carried:
        formula = signed(sense, couple.moment * segment * scale / length)
        steps.append(page.sheet.step(_on_lever(couple.symbol), formula, NM))
        lever.couples.append(LeverCouple(steps[-1].symbol, start, end, value(formula)))
    return steps


def _on_lever(symbol: Symbol) -> Symbol:
    return _("{couple}^{Zh}", couple=str(symbol).removesuffix("^∗"))


def _introduction(index: int) -> Text:
    if index:
        return _(
            "The lever for the turning of link\xa0{link} alone is drawn likewise, to the scale"
            " {scale} (figure {figure})."
        )
    return _(
        "The lever (figure {figure}) is the plan of the velocity analogues for the turning of"
        " link\xa0{link}, turned 90° clockwise and drawn to the scale {scale}. Each outer force is"
        " moved to the image of its point. Its moment about the pole $p$ is then proportional to"
        " its power."
    )
