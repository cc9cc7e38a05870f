"""The edits that a drawing takes, as they come from a page, and what each does."""

from collections.abc import Collection, Iterable
from typing import Annotated, Any, Literal

from pydantic import Field

from mechnote.inputs import Inputs
from mechnote.language import Language, phrases
from mechnote.mechanisms.linkages.drive import SPEEDS
from mechnote.mechanisms.linkages.editing import shaping
from mechnote.mechanisms.linkages.editing.draft import Draft, Places, data_of, read_draft
from mechnote.mechanisms.linkages.editing.outline import Outline
from mechnote.mechanisms.linkages.inputs import Distance
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME
from mechnote.reading.numbers import UnreadableError, read_number
from mechnote.refusal import refused
from mechnote.units import DEG, MM, Amount, Unit

_ = phrases(__name__)

_Name = Annotated[str, Field(max_length=24)]
_Typed = Annotated[str, Field(max_length=200)]
_CENTRES = "centre_mm", "centre_ratio", "centre_at"
_LEAST_MM = 0.1


class AtPlace(Inputs):
    do: Literal["add", "move"]
    joint: _Name
    at: tuple[Distance, Distance]


class OfJoints(Inputs):
    """`size` takes the typed length or angle that they name."""

    do: Literal["link", "size"]
    joints: Annotated[list[_Name], Field(min_length=2, max_length=4)]
    value: _Typed = ""


class OfJoint(Inputs):
    """`x` and `y` take a typed coordinate, and `slide` the guiding link."""

    do: Literal["x", "y", "slide"]
    joint: _Name
    value: _Typed


class Holding(Inputs):
    """Whether a link, or the frame, has a joint."""

    do: Literal["hold"]
    joint: _Name
    link: _Name
    value: bool


class OfPart(Inputs):
    """`tilt` takes a guide's typed angle, and `pose` makes the shown position the given one."""

    do: Literal["delete", "drive", "drive_too", "tilt", "pose"]
    part: Annotated[str, Field(max_length=32)] = ""
    value: _Typed = ""


class Setting(Inputs):
    """A field of the linkage, a link or the second driver, or one `axis`. It changes no shape."""

    do: Literal["set"]
    link: _Name = ""
    of_second_driver: bool = False
    field: Annotated[str, Field(max_length=32)]
    axis: Literal[0, 1] | None = None
    value: _Typed | bool


Edit = Annotated[
    AtPlace | OfJoints | OfJoint | Holding | OfPart | Setting, Field(discriminator="do")
]


def edited(
    draft: Draft, edits: Iterable[Edit], shown: Places | None = None, language: Language = "en"
) -> Draft:
    """`shown` is where the user saw the joints. Nothing is solved, so nothing is given away."""
    places = shown or {}
    for edit in edits:
        if isinstance(edit, Setting):
            draft = read_draft(_set(_unsigned(draft, edit), edit), language)
        else:
            outline = Outline(draft, places)
            _shape(outline, edit, language)
            draft, places = outline.finished(), outline.places
    return draft


def _unsigned(draft: Draft, edit: Setting) -> dict[str, Any]:
    """A crank's direction is set apart from its speed, whose sign would otherwise overrule it."""
    data = data_of(draft)
    if edit.field in (*SPEEDS, "rotation") and draft.sense < 0 and not edit.of_second_driver:
        data |= {name: abs(data[name]) for name in SPEEDS if name in data}
        data["rotation"] = "clockwise"
    return data


def _set(data: dict[str, Any], edit: Setting) -> dict[str, Any]:
    owner = data["links"][_known(edit.link, data.get("links", {}))] if edit.link else data
    if edit.of_second_driver:
        owner = data[_known("second_driver", [name for name in data if data[name]])]
    value: object = edit.value
    if edit.axis is not None:
        old = owner.get(edit.field)
        pair = old if isinstance(old, list) and len(old) == 2 else [0, 0]
        pair[edit.axis] = edit.value or 0
        value = pair
    for field in _CENTRES if edit.field in _CENTRES else ():
        owner.pop(field, None)
    owner[edit.field] = value
    return data


def _shape(outline: Outline, edit: Edit, language: Language) -> None:
    match edit:
        case AtPlace(do="add"):
            shaping.add_joint(outline, edit.joint, complex(*edit.at))
        case AtPlace():
            shaping.move_joint(outline, _known(edit.joint, outline.places), complex(*edit.at))
        case OfJoints():
            _of_joints(outline, edit, language)
        case OfJoint(do="slide"):
            guide = _known(edit.value, ["", FRAME_NAME, *outline.links])
            shaping.slide(outline, _known(edit.joint, outline.places), guide)
        case OfJoint():
            at = outline.places[_known(edit.joint, outline.places)]
            size = _number(edit.value, MM, language)
            at = complex(size, at.imag) if edit.do == "x" else complex(at.real, size)
            shaping.move_joint(outline, edit.joint, at)
        case Holding() if edit.link == FRAME_NAME:
            shaping.ground(outline, _known(edit.joint, outline.places), edit.value)
        case Holding():
            change = shaping.attach if edit.value else shaping.detach
            change(outline, _known(edit.joint, outline.places), _known(edit.link, outline.links))
        case OfPart():
            _of_part(outline, edit, language)


def _of_joints(outline: Outline, edit: OfJoints, language: Language) -> None:
    joints = tuple(_known(joint, outline.places) for joint in edit.joints)
    if edit.do == "link":
        shaping.add_link(outline, joints)
        return
    size = _number(edit.value, MM if len(joints) == 2 else DEG, language)
    if len(joints) == 2 and size < _LEAST_MM:
        raise refused("", _("A length is at least {limit}.", limit=Amount(_LEAST_MM, MM)))
    shaping.resize(outline, joints, size)


def _of_part(outline: Outline, edit: OfPart, language: Language) -> None:
    sort, _colon, name = edit.part.partition(":")
    match edit.do, sort:
        case "pose", _:
            outline.drop("position", "position_deg")
            outline.is_turned = True
        case "drive", _:
            shaping.drive(outline, _known(name or edit.value, [*outline.links, *outline.sliders]))
        case "drive_too", _:
            shaping.drive_too(outline, _known(edit.value, ["", *outline.links]))
        case "tilt", _:
            shaping.tilt(outline, _known(name, outline.sliders), _number(edit.value, DEG, language))
        case _, "joint":
            shaping.delete_joint(outline, _known(name, outline.places))
        case _, "link":
            shaping.delete_link(outline, _known(name, outline.links))
        case _:
            shaping.delete_guide(outline, _known(name, outline.sliders))


def _known(name: str, names: Collection[str]) -> str:
    if name not in names:
        raise refused("", _("The drawing has no such part."))
    return name


def _number(typed: str, unit: Unit, language: Language) -> float:
    try:
        return read_number(typed, unit, language)
    except UnreadableError as error:
        raise refused("", error.reason) from error
