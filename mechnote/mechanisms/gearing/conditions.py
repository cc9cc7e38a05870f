"""The design conditions of gears, worked on a sheet.

`prefix` starts each check's id, and `where` names the stage in its title.
"""

from collections.abc import Mapping

from mechnote.calculation import Expression, Quantity, Sheet, degrees
from mechnote.calculation.functions import sin, smallest
from mechnote.calculation.sources import Source, cite
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gearing.assembly import (
    Path,
    counted,
    placed,
    with_other_counts,
    work_assembly,
)
from mechnote.mechanisms.gearing.planetary import (
    LEAST_TEETH,
    LEAST_TOOTH_DIFFERENCE,
    PlanetaryType,
    Teeth,
    interference_sides,
)

_ = phrases(__name__)

MOST_SATELLITES = 12


def work_coaxiality(
    sheet: Sheet, prefix: str, where: Text | None, kind: PlanetaryType, z: Teeth[Expression]
) -> None:
    left, right = kind.spans(z) if kind.stepped else (z.z1 + 2 * z.z2, z.z3)
    sheet.say(_("Both meshes must have the same centre distance (coaxiality):"))
    sheet.condition(
        f"{prefix}coaxiality",
        placed(_("Coaxiality condition"), where),
        left,
        "=",
        right,
        remedy=_(
            "The central wheels cannot share an axis. Change one tooth count to make the"
            " sides equal, or cut one pair of wheels with profile shift."
        ),
    )


def work_satellites(
    sheet: Sheet,
    prefix: str,
    where: Text | None,
    kind: PlanetaryType,
    z: Teeth[Expression],
    satellites: Quantity,
) -> None:
    """The assembly and neighbour conditions of one of the four planetary types."""
    if satellites.value == 1:
        sheet.say(_("A single satellite can always be fitted and has no neighbours."))
        return
    counts = Teeth(*(int(counted(teeth)) for teeth in vars(z).values()))
    fitting = [count for count in range(1, MOST_SATELLITES + 1) if kind.takes(counts, count)]
    blocks = [(z.z2, z.z2p)] if kind.stepped else []
    path = Path(z.z1, z.z3, blocks, reverses=kind.first_internal != kind.second_internal)
    work_assembly(sheet, prefix, where, path, satellites, fitting)

    first, second = kind.spans(z)
    rims = [("neighbours", _("Neighbour condition"), first, z.z2)]
    if kind.stepped:
        rims.append(("neighbours_2p", _("Neighbour condition for the second rim"), second, z.z2p))
    sheet.say(_("The tips of neighbouring satellites must not touch (neighbours):"))
    remedy = with_other_counts(_("Neighbouring satellites would collide."), fitting)
    for name, title, span, rim in rims:
        spacing = span * sin(degrees(180) / satellites)
        sheet.condition(prefix + name, placed(title, where), spacing, ">", rim + 2, remedy=remedy)


def work_undercut(sheet: Sheet, external_wheels: Mapping[str, Expression]) -> None:
    """Check the wheels for undercut. The wheels are keyed by their numbers in the note."""
    teeth = list(external_wheels.values())
    small = [name for name, z in external_wheels.items() if counted(z) < LEAST_TEETH]
    remedy = (
        _("Wheels {wheels} are undercut: they need a positive profile shift or more teeth.")
        if len(small) > 1
        else _("Wheel {wheels} is undercut: it needs a positive profile shift or more teeth.")
    )
    sheet.say(
        _(
            "The basic rack of GOST 13755{source} undercuts no wheel with external teeth if",
            source=cite(Source.GOST_13755),
        )
    )
    sheet.condition(
        "undercut",
        _("Condition of no undercut"),
        smallest(*teeth) if len(teeth) > 1 else teeth[0],
        "≥",
        LEAST_TEETH,
        severity="warning",
        remedy=remedy.format(wheels=joined(small)),
    )


def work_interference(
    sheet: Sheet, prefix: str, wheel: str, ring: Expression, pinion: Expression
) -> None:
    """Check the internal mesh of `wheel` for interference.

    It only warns, as profile shift mends it.
    """
    sheet.say(
        _(
            "The tips of the internal teeth of wheel {wheel} must stay on the involute of their"
            " mate. For standard teeth, with 4/sin² 20° ≈ 34, there is no interference if",
            wheel=wheel,
        )
    )
    left, right = interference_sides(ring, pinion)
    mend = _("Take more teeth, or cut the pair with profile shift or shortened tips.")
    sheet.condition(
        f"{prefix}interference",
        _("Condition of no interference with wheel {wheel}", wheel=wheel),
        left,
        "≥",
        right,
        severity="warning",
        remedy=joined([_("The internal teeth would cut into the roots of their mate."), mend], " "),
    )
    sheet.say(_("The tips of these two wheels clear each other if"))
    sheet.condition(
        f"{prefix}tip_interference",
        _("Condition of no tip interference with wheel {wheel}", wheel=wheel),
        ring - pinion,
        "≥",
        LEAST_TOOTH_DIFFERENCE,
        severity="warning",
        remedy=_(
            "The tips would foul each other as they leave the mesh. Widen the difference of teeth,"
            " or cut the pair with profile shift."
        ),
    )
