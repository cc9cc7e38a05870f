"""Any chain of class II groups, given by its lengths or by its joints' coordinates."""

from functools import partial

from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages.description import Description
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.kinds.linkage.driving import driven_chain
from mechnote.mechanisms.linkages.kinds.linkage.givens import givens_of
from mechnote.mechanisms.linkages.kinds.linkage.inputs import Linkage
from mechnote.mechanisms.linkages.kinds.linkage.sizes import work_sizes
from mechnote.mechanisms.linkages.loads.sliders import Sliders
from mechnote.mechanisms.linkages.solver.chain import FRAME, Chain
from mechnote.mechanisms.linkages.synthesis.sizing import sizes_of

_ = phrases(__name__)


def describe(given: Linkage) -> Description:
    chain, dimensions = driven_chain(given)
    sizes = sizes_of(given, partial(work_sizes, given, dimensions, chain))
    stated = (name for name in ("angle_deg", "travel_mm") if getattr(given, name) is not None)
    return Description(
        chain,
        function=_function(chain),
        construction=_("a linkage with revolute and prismatic pairs")
        if chain.slides
        else _("a hinged linkage"),
        position_field=next(stated, "joints_mm"),
        sizes=sizes,
        rocks=bool(chain.actuator),
        more_givens=partial(givens_of, given, chain),
        sliders=[
            Sliders(given.links[name], [slide], path=f"links.{name}.")
            for slide in chain.slides
            if slide.guide == FRAME and given.links[name := chain.links[slide.block].name].stated
        ],
        own_names=True,
    )


def _function(chain: Chain) -> Text:
    if chain.actuator:
        return _("a transmission from the travel of a sliding pair to the motion of the output")
    if chain.drivers[1:]:
        return _("a mechanism that adds two rotations into the motion of the output")
    return _("a transmission from the driver's rotation to the motion of the output")


KIND = linkage_kind(
    title=_("Any linkage"),
    summary=_(
        "Any chain of class II groups, sliders included, given by lengths or by coordinates."
    ),
    topic=_("Analysis of a planar linkage"),
    defaults=[_("a given force acts at the centre of mass, unless its joint is named")],
    assumptions=[
        _("a link's axis runs from its first joint to its second"),
    ],
    model=Linkage,
    describe=describe,
    # Links are named by their joints and a prismatic pair by its links, which suits any language.
    example={
        "kind": "linkage",
        "driver": "OA",
        "speed_rpm": 90,
        "frame": ["O", "C"],
        "joints_mm": {
            "O": [0, 0],
            "A": [40, 70],
            "B": [330, 190],
            "C": [300, -60],
            "D": [690, 120],
        },
        "links": {
            "OA": {"joints": ["O", "A"]},
            "AB": {"joints": ["A", "B"], "mass_kg": 6, "inertia_kg_m2": 0.05},
            "CB": {"joints": ["C", "B"], "mass_kg": 5, "inertia_kg_m2": 0.03},
            "BD": {"joints": ["B", "D"], "mass_kg": 7, "inertia_kg_m2": 0.08},
            "D": {
                "joints": ["D"],
                "mass_kg": 40,
                "force_n": [600, 0],
                "working_stroke_only": True,
            },
        },
        "sliders": {"D0": {"link": "D"}},
    },
)
