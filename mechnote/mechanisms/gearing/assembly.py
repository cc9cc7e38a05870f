"""The assembly condition: whether identical satellites can be fitted at equal angles."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from mechnote.calculation import Expression, Operand, Quantity, Sheet, product
from mechnote.calculation.functions import gcd
from mechnote.language import Number, Text, joined, phrases, verbatim
from mechnote.units import ONE

_ = phrases(__name__)


@dataclass(frozen=True)
class Path:
    """The teeth met on the way from one central wheel, through satellites, to another."""

    start: Expression
    end: Expression
    blocks: Sequence[tuple[Expression, Expression]]
    """The rim entered and the rim left on each stepped satellite. A plain one drops out."""
    reverses: bool
    """With the carrier held, the two central wheels turn opposite ways."""

    @property
    def simple_sum(self) -> Expression:
        return self.start + self.end if self.reverses else self.start - self.end

    @property
    def phasing(self) -> Expression:
        first = product([self.start, *(left for _entered, left in self.blocks)])
        second = product([*(entered for entered, _left in self.blocks), self.end])
        return first + second if self.reverses else first - second

    def quotient(self, satellites: Operand) -> Expression:
        """The satellites can be fitted if and only if this is whole."""
        if not self.blocks:
            return self.simple_sum / satellites
        entered, left = zip(*self.blocks, strict=True)
        places = range(len(self.blocks), -1, -1)
        weights = (product([*entered[:place], *left[place:]]) for place in places)
        return self.phasing / (satellites * reduce(gcd, weights))


def work_assembly(
    sheet: Sheet,
    prefix: str,
    where: Text | None,
    path: Path,
    satellites: Quantity,
    fitting: Sequence[int],
) -> None:
    """Check the assembly condition.

    `fitting` lists the numbers of satellites to advise if the condition is not met.
    """
    title = placed(_("Assembly condition"), where)
    impossible = with_other_counts(_("The satellites cannot be spaced evenly."), fitting)
    quotient = path.quotient(satellites)
    if len(path.blocks) != 1:
        sheet.say(_("Satellites can be fitted at equal angles if this number is whole (assembly):"))
        sheet.condition(f"{prefix}assembly", title, quotient, "whole", remedy=impossible)
        return

    by_guides = (path.start + path.end) / satellites
    # Guides print sets that meet only their own rule, and such a gear can still be built.
    tolerated = is_whole(by_guides)
    phased = _("The two rims of each block must be phased for its own place at assembly.")
    sheet.say(
        _(
            "Identical satellite blocks can be fitted at equal angles if this number is whole"
            " (assembly):"
        )
    )
    fits = sheet.condition(
        f"{prefix}block_assembly",
        placed(_("Assembly with identical satellite blocks"), where),
        quotient,
        "whole",
        severity="warning" if tolerated else "fail",
        remedy=with_other_counts(phased, fitting) if tolerated else impossible,
    )
    if fits:
        _work_fitting(sheet, f"{prefix}assembly", title, path, satellites, impossible)
        return
    sheet.say(
        _(
            "Some guides simplify this to the rule of a single row. For blocks that rule is neither"
            " necessary nor sufficient, and it is shown only for comparison:"
        )
    )
    sheet.condition(
        f"{prefix}assembly",
        placed(_("The guides' simplified assembly rule"), where),
        by_guides,
        "whole",
        remedy=_("These tooth counts do not suit the guides either."),
    )


def _work_fitting(
    sheet: Sheet, id: str, title: Text, path: Path, satellites: Quantity, remedy: Text
) -> None:
    """Find how far each block is turned against the one before, and show that it then fits."""
    ((entered, left),) = path.blocks

    def pitches(turn: Operand) -> Expression:
        return (path.phasing / satellites - turn * entered) / left

    least = next(turn for turn in range(int(counted(left))) if is_whole(pitches(turn)))
    words = _("Teeth of its second rim by which a block is turned against the one before")
    turn = sheet.measured("j", least, ONE, words, exact=True)
    sheet.say(
        _(
            "The carrier is turned on to each next place, and a block is put in, turned by $j$"
            " teeth. It meshes with both central wheels if this number of pitches is whole:"
        )
    )
    sheet.condition(id, title, pitches(turn), "whole", remedy=remedy)


def counted(formula: Expression) -> Number:
    return formula.evaluate(lambda quantity: quantity.value)


def is_whole(formula: Expression) -> bool:
    return counted(formula) % 1 == 0


def placed(title: Text, where: Text | None) -> Text:
    """A check's title, with the stage or the satellite that it is about."""
    return verbatim("{title} ({where})", title=title, where=where) if where else title


def with_other_counts(trouble: Text, fitting: Sequence[int]) -> Text:
    # Where the comma is the decimal mark, "1, 5" would read as one and a half.
    *others, last = fitting
    either = _("{others} or {last}", others=joined(others, "; "), last=last) if others else last
    return _(
        "{trouble} Change the tooth counts, or take a number of satellites that suits them:"
        " {counts}.",
        trouble=trouble,
        counts=either,
    )
