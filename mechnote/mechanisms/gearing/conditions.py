"""The design conditions of gears, worked on a sheet.

`prefix` starts each check's id, and `where` names the stage in its title.
"""

from collections.abc import Sequence

from mechnote.calculation import Expression, Quantity, Sheet, degrees
from mechnote.calculation.functions import gcd, sin, smallest
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.mechanisms.gearing.planetary import LEAST_TEETH, PlanetaryType, Teeth

_ = phrases(__name__)

MOST_SATELLITES = 12


class PlanetaryConditions:
    def __init__(
        self,
        sheet: Sheet,
        kind: PlanetaryType,
        teeth: Teeth[Expression],
        prefix: str = "",
        where: Text | None = None,
    ) -> None:
        self._sheet = sheet
        self._kind = kind
        self._z = teeth
        self._prefix = prefix
        self._where = where
        self._counts = Teeth(*(int(z.evaluate(lambda q: q.value)) for z in vars(teeth).values()))

    def coaxiality(self) -> bool:
        z = self._z
        left, right = self._kind.spans(z) if self._kind.stepped else (z.z1 + 2 * z.z2, z.z3)
        self._sheet.say(_("Both meshes must have the same centre distance (coaxiality):"))
        return self._sheet.condition(
            f"{self._prefix}coaxiality",
            self._title(_("Coaxiality condition")),
            left,
            "=",
            right,
            remedy=_(
                "The central wheels cannot share an axis. Change one tooth count to make the"
                " sides equal, or cut one pair of wheels with profile shift."
            ),
        )

    def assembly(self, satellites: Quantity) -> None:
        z = self._z
        # Stepped blocks can always be phased to fit, so for them only the rule objects.
        trouble = (
            _("These tooth counts do not allow this number of satellites.")
            if self._kind.stepped
            else _("The satellites cannot be spaced evenly.")
        )
        self._sheet.say(
            _("Satellites can be fitted at equal angles if this number is whole (assembly):")
        )
        self._sheet.condition(
            f"{self._prefix}assembly",
            self._title(_("Assembly condition")),
            (z.z1 + z.z3) / satellites,
            "whole",
            remedy=self._with_other_counts(trouble),
        )
        if not self._kind.stepped:
            return
        self._sheet.say(
            _("For the satellite blocks to be made identical, this number must be whole too:")
        )
        self._sheet.condition(
            f"{self._prefix}block_assembly",
            self._title(_("Assembly with identical satellite blocks")),
            self._kind.phasing(z) / (satellites * gcd(z.z2, z.z2p)),
            "whole",
            severity="warning",
            remedy=_("The two rims of each block must be phased for its own place at assembly."),
        )

    def neighbours(self, satellites: Quantity) -> None:
        first, second = self._kind.spans(self._z)
        rows = [("neighbours", _("Neighbour condition"), first, self._z.z2)]
        if self._kind.stepped:
            title = _("Neighbour condition for the second rim")
            rows.append(("neighbours_2p", title, second, self._z.z2p))
        self._sheet.say(_("The tips of neighbouring satellites must not touch (neighbours):"))
        for name, title, span, satellite in rows:
            self._sheet.condition(
                self._prefix + name,
                self._title(title),
                span * sin(degrees(180) / satellites),
                ">",
                satellite + 2,
                remedy=self._with_other_counts(_("Neighbouring satellites would collide.")),
            )

    def _title(self, title: Text) -> Text:
        return (
            verbatim("{title} ({where})", title=title, where=self._where) if self._where else title
        )

    def _with_other_counts(self, trouble: Text) -> Text:
        fitting = [n for n in range(1, MOST_SATELLITES + 1) if self._kind.takes(self._counts, n)]
        return _(
            "{trouble} Change the tooth counts, or take a number of satellites that suits them:"
            " {counts}.",
            trouble=trouble,
            counts=_either(fitting),
        )


def _either(counts: Sequence[int]) -> Text:
    """Where the comma is the decimal mark, "1, 5" would read as one and a half."""
    if len(counts) < 2:
        return joined(counts)
    return _("{others} or {last}", others=joined(counts[:-1], "; "), last=counts[-1])


def work_undercut(sheet: Sheet, external_wheels: Sequence[Expression]) -> None:
    sheet.say(_("The rack undercuts no wheel with external teeth if"))
    sheet.condition(
        "undercut",
        _("Absence of undercut"),
        smallest(*external_wheels) if len(external_wheels) > 1 else external_wheels[0],
        "≥",
        LEAST_TEETH,
        severity="warning",
        remedy=_("A wheel with fewer than 17 teeth needs a positive profile shift or more teeth."),
    )
