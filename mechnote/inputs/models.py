"""The base of every mechanism's inputs, and the label that describes a field to people."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto
from typing import Annotated, ClassVar, Literal, Self

from pydantic import BaseModel, ConfigDict, Field

from mechnote.language import Language, Symbol, Text, phrases, verbatim
from mechnote.units import ONE, Unit

_ = phrases(__name__)


class Role(Enum):
    """Quantities that students are known to misuse, so that marking can name the slip."""

    RADIUS = auto()
    SATELLITES = auto()
    EFFICIENCY = auto()


@dataclass(frozen=True, eq=False)
class Label:
    """Goes into a field's `Annotated[...]`.

    On the items of a list, `text` may hold `{number}`. Items without a label share their list's
    unit.
    """

    text: Text
    unit: Unit = ONE
    symbol: Symbol = ""
    _: KW_ONLY
    hint: Text | None = None
    choices: Mapping[str, Text] = field(default_factory=dict)
    """The wording of a `Literal`'s values, or of the `type` of each model in a union."""
    role: Role | None = None
    sample: float | None = None
    """What a form offers in this field of a union's model when the user turns to that model."""
    part: bool = False
    """This table has a page of its own in a form, and counts as given even if it is empty."""
    longest: int | None = None
    """Of a `Prose | Wording`, in each language."""
    paragraphs: bool = False
    """A blank line in its text is kept."""
    relabel: "Callable[[Sequence[object]], Iterable[tuple[str, Label]]] | None" = None
    """Of a top-level list whose items' labels depend on the items before: gives them by path."""


class Inputs(BaseModel):
    # Validators are built on first use, so that loading a kind costs little.
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


Prose = Annotated[str, Field(max_length=4000)]


class Wording(Inputs):
    """The same words in the three languages. A field of type `str | Wording` takes either."""

    en: Prose
    ru: Prose
    uk: Prose

    def render(self, language: Language) -> str:
        return str(getattr(self, language))

    @property
    def text(self) -> Text:
        return verbatim("{words}", words=self)


_Line = Annotated[str, Field(max_length=200)]


class TitlePage(Inputs):
    student: Annotated[_Line, Label(_("Student"))] = ""
    group: Annotated[_Line, Label(_("Group"))] = ""
    variant: Annotated[str, Field(max_length=40), Label(_("Variant"))] = ""
    instructor: Annotated[_Line, Label(_("Instructor"))] = ""
    institution: Annotated[_Line, Label(_("Institution"))] = ""
    department: Annotated[_Line, Label(_("Department"))] = ""
    city: Annotated[str, Field(max_length=80), Label(_("City"))] = ""
    year: Annotated[str, Field(max_length=20), Label(_("Year"))] = ""
    designation: Annotated[
        str,
        Field(max_length=40),
        Label(_("Document designation"), hint=_("Printed in the title block of a framed note")),
    ] = ""


Section = Literal["structure", "synthesis", "kinematics", "dynamics", "forces", "gears", "cam"]
Method = Literal[
    "analytic",
    "plans",
    "diagrams",
    "force_plans",
    "lever",
    "cycle",
    "hand_check",
    "computer_check",
    "introduction",
]
Topic = Literal[Section, Method]
Offer = Text | tuple[Text, *tuple[Topic, ...]]
"""A sentence, with the topics that a note must show for it to be printed."""

SECTIONS: dict[Section, Text] = {
    "structure": _("Structural analysis"),
    "synthesis": _("Synthesis and sizes"),
    "kinematics": _("Kinematic analysis"),
    "dynamics": _("Law of motion and flywheel"),
    "forces": _("Force analysis"),
    "gears": _("Gearing of a machine"),
    "cam": _("Cam mechanism of a machine"),
}
TOPICS: dict[str, Text] = {
    **{str(name): title for name, title in SECTIONS.items()},
    "analytic": _("Analytic method for a linkage"),
    "plans": _("Plans of velocities and accelerations"),
    "diagrams": _("Kinematic diagrams"),
    "force_plans": _("Force plans"),
    "lever": _("Zhukovsky's lever"),
    "cycle": _("Forces over the cycle"),
    "hand_check": _("Check by a second calculation"),
    "computer_check": _("Computer check"),
    "introduction": _("Abstract and introduction"),
}

MOST_SOURCES = 30
LONGEST_SOURCE = 500


class NoteChoice(Inputs):
    """What the note and the sheets show. It changes no result and no check."""

    sections: Annotated[
        list[Annotated[Section, Label(_("Section {number}"), choices=TOPICS)]],
        Field(max_length=len(SECTIONS)),
        Label(_("Only these sections"), hint=_("With none chosen, the note has them all")),
    ] = []
    omit: Annotated[
        list[Annotated[Topic, Label(_("Item {number}"), choices=TOPICS)]],
        Field(max_length=len(TOPICS)),
        Label(_("Sections and methods to leave out")),
    ] = []
    sources: Annotated[
        list[Annotated[str, Field(max_length=LONGEST_SOURCE), Label(_("Source {number}"))]],
        Field(max_length=MOST_SOURCES),
        Label(
            _("References"),
            hint=_("They replace the standard list, and are numbered in this order"),
        ),
    ] = []

    def __hash__(self) -> int:
        return hash((*self.sections, *self.omit, *self.sources))

    def shows(self, *topics: Topic) -> bool:
        """Whether it keeps any of these sections, and all of these methods."""
        sections = [topic for topic in topics if topic in SECTIONS]
        kept = set(self.sections or SECTIONS).difference(self.omit)
        if sections and kept.isdisjoint(sections):
            return False
        return all(topic in sections or topic not in self.omit for topic in topics)

    def picked(self, offers: Iterable[Offer]) -> list[Text]:
        """The texts whose topics it shows."""
        marked = ((offer,) if isinstance(offer, Text) else offer for offer in offers)
        return [offer[0] for offer in marked if self.shows(*offer[1:])]


PRESENTATION = ("note", "title_page")
"""The fields that say how a calculation is presented, and are no part of the mechanism."""


class MechanismInputs(Inputs):
    presentation: ClassVar[set[str]] = set(PRESENTATION)
    """With any fields of its own that change no result."""

    note: Annotated[NoteChoice, Label(_("Contents of the note"))] = Field(
        default_factory=NoteChoice
    )
    title_page: Annotated[TitlePage, Label(_("Title page"))] = Field(default_factory=TitlePage)

    def unpresented(self) -> Self:
        """The mechanism alone, which is the same for everyone who has it."""
        return self.model_copy(update={"note": NoteChoice(), "title_page": TitlePage()})
