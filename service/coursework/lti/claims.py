"""What we use of a platform's messages, checked and cut to size."""

from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    AliasChoices,
    BaseModel,
    BeforeValidator,
    Field,
    model_validator,
)

from service.coursework.lti.models import LONGEST_ID, LONGEST_URL
from service.groundwork.pages.forms import LONGEST_LINE, tidy_line

_CLAIM = "https://purl.imsglobal.org/spec/lti{}/claim/{}"
_COURSE_ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"


def _as_text(value: object) -> object:
    """An id as text, since Moodle gives some as numbers."""
    return str(value) if type(value) is int else value


def _line(text: str) -> str:
    return tidy_line(text[:LONGEST_LINE])[:LONGEST_LINE]


def _printable(text: str) -> str:
    if not text.isprintable():
        raise ValueError("unprintable characters")
    return text


Id = Annotated[
    str,
    Field(min_length=1, max_length=LONGEST_ID),
    BeforeValidator(_as_text),
    AfterValidator(_printable),
]
Url = Annotated[str, Field(max_length=LONGEST_URL), AfterValidator(_printable)]
Words = Annotated[str, BeforeValidator(lambda value: _as_text(value) or ""), AfterValidator(_line)]


def _claim(name: str, service: str = "", **options: Any) -> Any:
    return Field(alias=_CLAIM.format(service, name), **options)


class Person(BaseModel):
    """Someone on a platform, as a launch or a list of members describes them."""

    subject: Id = Field(validation_alias=AliasChoices("sub", "user_id"))
    roles: list[str] = Field([], validation_alias=AliasChoices(_CLAIM.format("", "roles"), "roles"))
    name: Words = ""
    family_name: Words = ""
    given_name: Words = ""
    middle_name: Words = ""
    email: Words = ""
    lis_person_sourcedid: Words = ""
    status: Words = "Active"

    @property
    def full_name(self) -> str:
        """The name as a roster has it, family name first. A platform may withhold names."""
        parts = _line(f"{self.family_name} {self.given_name} {self.middle_name}")
        return (self.family_name and parts) or self.name or self.email or _line(self.subject)

    @property
    def teaches(self) -> bool:
        return self._has_role("Instructor")

    @property
    def studies(self) -> bool:
        return self._has_role("Learner") and not self.teaches

    def _has_role(self, role: str) -> bool:
        """Whether they have the role in this course. A teacher elsewhere may study here."""
        return role in self.roles or _COURSE_ROLE + role in self.roles


class _Context(BaseModel):
    id: Id
    title: Words = ""
    label: Words = ""


class _Record(BaseModel):
    person_sourcedid: Words = ""


class _Custom(BaseModel):
    mechnote: Words = ""


class _Grades(BaseModel):
    scope: list[Url] = Field(default=[], max_length=20)
    lineitems: Url | None = None
    lineitem: Url | None = None


class _Members(BaseModel):
    context_memberships_url: Url | None = None


class _Choosing(BaseModel):
    deep_link_return_url: str = Field(max_length=10_000)
    accept_multiple: bool = False
    data: Any = None


class Claims(Person):
    """What a platform says in a launch."""

    nonce: Id
    type: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = _claim("message_type")
    deployment: Id = _claim("deployment_id")
    context: _Context = _claim("context")
    record: _Record = _claim("lis", default=_Record())
    custom: _Custom = _claim("custom", default=_Custom())
    grades: _Grades = _claim("endpoint", "-ags", default=_Grades())
    members: _Members = _claim("namesroleservice", "-nrps", default=_Members())
    choosing: _Choosing | None = _claim("deep_linking_settings", "-dl", default=None)

    @model_validator(mode="before")
    @classmethod
    def _without_blanks(cls, claims: dict[str, object]) -> dict[str, object]:
        """Drop empty values, since PHP writes an empty object as a list."""
        return {name: value for name, value in claims.items() if value not in (None, [])}

    def model_post_init(self, _context: object) -> None:
        self.lis_person_sourcedid = self.record.person_sourcedid

    @property
    def course_title(self) -> str:
        return self.context.title or self.context.label or _line(self.context.id)


class ListedItem(BaseModel):
    """A column in the list of a platform's gradebook."""

    id: Url
    resource: Words = Field("", alias="resourceId")
