"""A `linkage` input that may be half built, and the names of its parts."""

import cmath
import math
from collections.abc import Mapping
from copy import copy
from typing import TYPE_CHECKING, Any, Self

from annotated_types import MinLen
from pydantic import create_model, model_validator

from mechnote.inputs import validate
from mechnote.language import Language
from mechnote.mechanisms.linkages.kinds.linkage.assembly import Axes
from mechnote.mechanisms.linkages.kinds.linkage.checks import check_names
from mechnote.mechanisms.linkages.kinds.linkage.dimensions import Dimensions, dimensions_of
from mechnote.mechanisms.linkages.kinds.linkage.inputs import Linkage

Places = Mapping[str, complex]

Part = str
"""`joint:A`, `link:AB` or `guide:D0`. No name has a colon in it."""

BLANK: Mapping[str, Any] = {"kind": "linkage", "speed_rpm": 60}


class _Unchecked(Linkage):
    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        check_names(self)
        return self

    @model_validator(mode="after")
    def _motion_is_definite(self) -> Self:
        """In a machine, the motor that these rules ask for is not the linkage's."""
        return self


def _optional(name: str, empty: type) -> tuple[Any, Any]:
    field = copy(Linkage.model_fields[name])
    field.default_factory = empty
    field.metadata = [rule for rule in field.metadata if not isinstance(rule, MinLen)]
    return field.annotation, field


if TYPE_CHECKING:
    Draft = _Unchecked
else:
    Draft = create_model(
        "Draft",
        __base__=_Unchecked,
        driver=_optional("driver", str),
        frame=_optional("frame", list),
        links=_optional("links", dict),
    )


def read_draft(raw: Mapping[str, object], language: Language = "en") -> Draft:
    """Refuses only what cannot be drawn: a value that cannot be read, or a name of nothing."""
    draft = validate(Draft, {name: raw[name] for name in raw if name != "kind"}, language)
    as_drawn(draft)
    return draft


def data_of(draft: Draft) -> dict[str, Any]:
    return {"kind": "linkage", **draft.model_dump(mode="json", exclude_unset=True)}


def as_drawn(draft: Draft) -> Dimensions:
    """With no solving, so a crank that is to be found from the stroke is taken as half of it."""
    return dimensions_of(draft, draft.stroke_mm and draft.stroke_mm / 2)


def angle_of(joints: list[str], places: Places) -> float:
    """A link's, in degrees from 0 to 360."""
    axes = Axes.of({joint: places[joint] for joint in joints})
    return math.degrees(cmath.phase(axes.turn)) % 360


def joint_part(name: str) -> Part:
    return f"joint:{name}"


def link_part(name: str) -> Part:
    return f"link:{name}"


def guide_part(name: str) -> Part:
    return f"guide:{name}"
