"""How input that has no answer is turned down."""

from dataclasses import dataclass

from mechnote.language import Language, Text


@dataclass(frozen=True)
class Fault:
    field: str
    """A dotted path with lists counted from 1 (`stages.1.z1`), or "" for the input as a whole."""
    reason: Text

    def render(self, language: Language = "en") -> str:
        reason = self.reason.render(language)
        return f"{self.field}: {reason}" if self.field else reason


class RefusedError(ValueError):
    """The input has no answer; `faults` say where and why.

    A pydantic validator may raise it too, with paths that start at its own model.
    """

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(fault.render() for fault in self.faults)


def refused(field: str, reason: Text) -> RefusedError:
    return RefusedError(Fault(field, reason))
