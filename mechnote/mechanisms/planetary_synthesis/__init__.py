"""Tooth counts and satellites of a planetary gear for a target ratio."""

from mechnote.language import phrases
from mechnote.mechanisms.kind import Family, Kind
from mechnote.mechanisms.planetary_synthesis.cycle import cycle
from mechnote.mechanisms.planetary_synthesis.figures.views import diagram
from mechnote.mechanisms.planetary_synthesis.inputs import PlanetarySynthesis
from mechnote.mechanisms.planetary_synthesis.steps import work
from mechnote.mechanisms.planetary_synthesis.steps.givens import assignment
from mechnote.mechanisms.planetary_synthesis.suggestions import suggest

_ = phrases(__name__)

KIND = Kind(
    name="planetary-synthesis",
    family=Family.GEAR,
    title=_("Planetary gear synthesis"),
    summary=_("The smallest tooth counts that give a ratio and meet every design condition."),
    topic=_("Synthesis of a planetary gear"),
    assignment=assignment,
    assumptions=[
        _("all wheels have one module and standard teeth without profile shift"),
        _("the satellites are identical and evenly spaced"),
        _("the size of a gear is the diameter that holds its reference circles"),
    ],
    model=PlanetarySynthesis,
    example={
        "kind": "planetary-synthesis",
        "ratio": 7,
        "tolerance_percent": 1,
        "meshes": "single-row",
        "satellites": 3,
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=("z1", "z2", "z2p", "z3", "stage?.z*", "satellites", "ratio"),
    suggest=suggest,
)
