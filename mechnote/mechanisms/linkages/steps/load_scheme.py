"""The load scheme of a group or a driver, and the equations of equilibrium written from it."""

from collections.abc import Mapping, Sequence

from mechnote.calculation import ZERO, Expression, Name, flat_sum, total
from mechnote.drawing.scales import per_mm
from mechnote.language import Symbol, Text, joined, phrases, symbol_text, verbatim
from mechnote.mechanisms.linkages.figures.forces import FreeBody, Turning
from mechnote.mechanisms.linkages.plates.forces import show_body
from mechnote.mechanisms.linkages.solver.chain import FRAME, Joint
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.loads import Couple
from mechnote.mechanisms.linkages.steps.moments import Arms, Burden, Pull
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import between, point, reaction, vector
from mechnote.units import NM, M

_ = phrases(__name__)


class LoadScheme:
    """Links with their loads, drawn to scale.

    `burdens` are those of all links, and `centres` the points at which reactions will act.
    """

    def __init__(
        self,
        page: Page,
        burdens: Mapping[int, Burden],
        links: Sequence[int],
        centres: Sequence[str],
    ) -> None:
        self._page, self._burdens = page, burdens
        arrows = [pull.arrow for link in links for pull in burdens[link].pulls]
        couples = [
            Turning(couple.symbol, link, value(couple.moment))
            for link in links
            for couple in burdens[link].couples
        ]
        self.body = FreeBody(page.cycle, links, arrows, couples, centres)
        scale = page.sheet.measured("μ_l", self.body.scale_for(), per_mm(M))
        self.arms = Arms(page, scale, self.body.place, self.body.arms)
        self.subject = _subject(links)

    def moment(self, link: int, about: str) -> Expression:
        """Of the known loads on a link, whose arms it measures."""
        burden = self._burdens[link]
        forces = self.arms.moment(burden.pulls, self.body.place(about))
        return flat_sum(forces, *(couple.moment for couple in burden.couples))

    def show(self) -> None:
        """Call it once the arms are measured. The reactions join the figure as they are found."""
        sheet, body, scale = self._page.sheet, self.body, self.arms.scale
        if passed := [each for link in body.links for each in self._burdens[link].passed]:
            words = _(
                "The groups already solved act here with {loads}, opposite to the reactions on"
                " them."
            )
            sheet.say(words.format(loads=joined(passed)))
        mention = _("The load scheme of {subject} is drawn to the scale {scale} (figure {figure}).")
        sheet.figure(
            mention.format(subject=self.subject, scale=scale),
            _("Load scheme of {subject}, {scale}", subject=self.subject, scale=scale),
            lambda: body.draw(float(scale.value)),
        )
        show_body(sheet, self.subject, body)
        for words in self.arms.stated:
            sheet.say(words)

    def add(self, *pulls: Pull) -> None:
        self.body.arrows.extend(pull.arrow for pull in pulls if pull.force)

    def state_moments(self, link: int, about: str, unknown: Expression, known: Expression) -> None:
        words = _("The moments on link {link} about {point} sum to zero:")
        self._page.sheet.say(words.format(link=link, point=point(about)))
        premise = verbatim("$ΣM_{{point}}$\xa0=\xa00", point=about)
        self._page.sheet.equation(unknown + known, 0, premise=premise)

    def state_forces(self, links: Sequence[int], *forces: Symbol | Pull) -> None:
        sheet = self._page.sheet
        sheet.say(_("The vector equation of equilibrium of {subject} is", subject=_subject(links)))
        symbols = (force.symbol if isinstance(force, Pull) else force for force in forces)
        sheet.equation(total(Name(vector(symbol)) for symbol in symbols), 0)

    def work_couple(self, joint: Joint, about: str, moment: Expression) -> Expression:
        """The couple in a prismatic pair, which balances a `moment` about the normal force's point.

        An inner pair takes it from the first link, and an outer one from the link that it holds.
        """
        sheet, inner = self._page.sheet, joint.base in self.body.links
        link, symbol = joint.base if inner else joint.link, _couple_symbol(joint.base, joint.link)
        if moment is ZERO:
            words = _(
                "The loads on link {link} have no moment about {point}, so {reaction} passes"
                " through that point and there is no couple in the pair."
            )
            force = symbol_text(reaction(joint))
            sheet.say(words.format(link=link, point=point(about), reaction=force))
            return ZERO
        self.state_moments(link, about, -Name(symbol) if inner else Name(symbol), moment)
        couple = sheet.step(symbol, moment if inner else -moment, NM)
        if not inner and value(couple):
            self.body.couples.append(Turning(symbol, link, value(couple)))
            if joint.base != FRAME:
                sheet.say(_("The opposite couple acts on link {link}:", link=joint.base))
                back = sheet.step(_couple_symbol(link, joint.base), -couple, NM)
                self._burdens[joint.base].couples.append(Couple(back.symbol, back))
                self._burdens[joint.base].passed.append(back)
        return couple


def _subject(links: Sequence[int]) -> Text:
    words = _("group {links}") if len(links) > 1 else _("link {links}")
    return words.format(links=joined(sorted(links), "–"))


def _couple_symbol(acting: int, on: int) -> Symbol:
    return f"M_{{{between(acting, on)}}}"
