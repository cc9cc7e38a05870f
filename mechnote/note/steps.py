"""Where a note works each quantity out, and that one step to show by itself."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from markupsafe import Markup

from mechnote.calculation import Calculation, Quantity
from mechnote.calculation.blocks import Block, Heading, Paragraph
from mechnote.calculation.checks import Condition
from mechnote.calculation.mentions import mentioned
from mechnote.calculation.sources import Citation
from mechnote.language import Language, Text, phrases
from mechnote.note.composing.composer import Composer, heading_anchor, step_anchor
from mechnote.note.markup import handout_for_screen
from mechnote.note.standards import standard_for

_ = phrases(__name__)

_NO_FORMULA = _("This value has no formula of its own in the note.")


class Place(NamedTuple):
    section: Heading
    subsection: Heading | None
    anchor: str
    """In the note as a web page."""


def places(calculation: Calculation) -> dict[Quantity, Place]:
    """Of the quantities that the note shows. One that only a table has follows its neighbour."""
    worked: dict[Quantity, Place] = {}
    stated: dict[Quantity, Place] = {}
    place, count = None, 0
    for block in calculation.blocks:
        if isinstance(block, Heading):
            count += 1
            section = place.section if place and block.level > 1 else block
            place = Place(section, None if block is section else block, heading_anchor(count))
        elif place and isinstance(block, Quantity):
            worked[block] = place._replace(anchor=step_anchor(block) or place.anchor)
        elif place:
            stated |= {one: place for one in _stated_in(block) if one not in stated}
    found, last = stated | worked, None
    for quantity in calculation.quantities:
        if quantity in found:
            last = found[quantity]
        elif last and quantity.name and calculation.shows(quantity):
            found[quantity] = last
    return found


def step_html(calculation: Calculation, quantity: Quantity, language: Language) -> Markup:
    """Its formula, numbers and result as the note prints them, or the sentence that states it.

    It is styled by `formula.css` and `screen.css`.
    """
    standard = replace(standard_for(language), numbers_formulas=False)
    composer = Composer(calculation, language, standard)
    sentence = None if quantity in calculation.blocks else _sentence(calculation, quantity)
    if sentence:
        return handout_for_screen(composer.compose([sentence]), language)
    remark = [] if quantity.formula or quantity in calculation.givens else [Paragraph(_NO_FORMULA)]
    return handout_for_screen([*composer.alone(quantity), *composer.compose(remark)], language)


def _stated_in(block: Block) -> Iterator[Quantity]:
    if isinstance(block, Paragraph):
        yield from (one for one in mentioned(block.text) if isinstance(one, Quantity))
    elif isinstance(block, Condition):
        yield from filter(None, (block.left, block.right))


def _sentence(calculation: Calculation, quantity: Quantity) -> Paragraph | None:
    """The first that states it, if that can be read without the rest of the note."""
    for block in calculation.blocks:
        if isinstance(block, Paragraph) and quantity in _stated_in(block):
            words = block.text.render()
            is_whole = words.endswith(".") and not words[0].islower()
            return block if is_whole and not _refers(block.text) else None
    return None


def _refers(text: Text) -> bool:
    """To a figure, a table or a source, whose number only the whole note knows."""
    return any(not isinstance(one, Quantity) for one in mentioned(text)) or any(
        _refers(value) if isinstance(value, Text) else isinstance(value, Citation)
        for value in text.values.values()
    )
