"""A guide's force and couple, shared between its two bearings."""

from dataclasses import dataclass, field

from mechnote.calculation import Quantity
from mechnote.language import phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.loads.gathering import travel_of
from mechnote.mechanisms.linkages.loads.sliders import Sliders
from mechnote.mechanisms.linkages.solver.chain import FRAME, Slide
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.forces import Forces, Wrench
from mechnote.mechanisms.linkages.steps.algebra import absolute, metres
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.statics import Statics
from mechnote.units import MM, N

_ = phrases(__name__)


@dataclass
class Bearings:
    slide: Slide
    middle: float
    """The slider's coordinate at mid-stroke."""
    places: tuple[float, float]
    reactions: list[Quantity] = field(default_factory=list)

    def share(self, wrench: Wrench) -> list[Reals]:
        """Each bearing's force, from the moment about the other."""
        slide, (first, second) = self.slide, self.places
        return [
            wrench.about(slide.origin + slide.direction * (self.middle + other)) / (own - other)
            for own, other in ((first, second), (second, first))
        ]


def work_bearings(
    page: Page, sliders: Sliders, statics: Statics, solved: Forces, noise: float
) -> dict[Slide, Bearings]:
    if not (places := sliders.given.bearings_mm):
        return {}
    sheet, found = page.sheet, {}
    titles = (
        _("First bearing of the guide, from mid-stroke"),
        _("Second bearing of the guide, from mid-stroke"),
    )
    first, second = (
        sheet.given(f"b_{{{sliders.mark}}}^{{({number})}}", place, MM, sliders.titled(title))
        for number, place, title in zip((1, 2), places, titles, strict=True)
    )
    for slide in sliders.slides:
        low, stroke = travel_of(page.cycle, slide)
        bearings = found[slide] = Bearings(slide, low + stroke / 2, places)
        joint = next(joint for joint in statics.guides if joint.pair == slide)
        at, normal, couple = statics.guides[joint]
        along = ((page.here.place(at).item() - slide.origin) / slide.direction).real
        shift = sheet.measured(f"u_{{{slide.block}}}", round(along - bearings.middle, 10), MM)
        sheet.subsection(_("Bearings of the guide of link {link}", link=slide.block))
        sheet.say(
            _(
                "The guide's force and couple act through two bearings. Along the guide, {point}"
                " stands {shift} from the same origin as they do. The moments about each bearing"
                " give the force in the other:",
                point=symbols.point(at),
                shift=shift,
            )
        )
        references = bearings.share(solved.reactions[joint])
        for number, (own, other) in enumerate(((first, second), (second, first)), start=1):
            moment = couple + normal * metres(shift - other)
            title = _(
                "Reaction in bearing {number} of the guide of link {link}",
                number=number,
                link=slide.block,
            )
            name = f"{slide.name}.bearing_{number}_n"
            symbol = f"R_{{{symbols.between(FRAME, slide.block)}}}^{{({number})}}"
            reaction = page.result(symbol, absolute(moment / metres(own - other)), N, title, name)
            sheet.verify(name, title, reaction, abs(references[number - 1].item()), noise=noise)
            bearings.reactions.append(reaction)
    return found
