"""How the note and its figures write points, pairs and groups."""

import re
from collections.abc import Container
from dataclasses import dataclass
from functools import lru_cache

from mechnote.language import Language, Symbol, Text, joined, symbol_text, verbatim
from mechnote.mechanisms.linkages.solver.chain import (
    FRAME,
    Abscissa,
    Coordinate,
    Group,
    Joint,
    Moving,
    Slide,
)
from mechnote.units import ONE, Unit


@dataclass(frozen=True)
class OwnName:
    """The name that the input gave a link, in brackets after its number.

    A name in Latin letters is a key for results, and would be a foreign word in other languages.
    """

    name: str
    role: Text | None = None
    """What the note has just called the link."""

    def render(self, language: Language) -> str:
        foreign = self.name.isascii() and language != "en"
        repeated = self.role and self.name.lower() in self.role.render(language).split()
        return "" if foreign or repeated else f" ({self.name})"


@lru_cache(maxsize=1024)
def letter(point: str) -> str:
    """S2 is written S₂."""
    return re.sub(r"(?<=\D)(\d[\d.]*)$", r"_{\1}", point.replace("_", "-"))


def unused(point: str, taken: Container[str]) -> str:
    """A name for an auxiliary point that the user has not given to a joint."""
    return unused(f"{point}′", taken) if point in taken else point


def image(point: str) -> str:
    """The point on a plan, where p is the pole."""
    return letter(unused(point.lower(), {"p"}))


def between(acting: int, on: int) -> str:
    return f"{acting},{on}" if max(acting, on) > 9 else f"{acting}{on}"


def index(of: Moving) -> str:
    """The subscript of a velocity or an acceleration."""
    if isinstance(of, Slide):
        return str(of.block) if of.guide == FRAME else between(of.block, of.guide)
    return f"{of.point}x" if isinstance(of, Abscissa) else str(of)


def coordinate(of: Coordinate, primes: str = "") -> str:
    if isinstance(of, Abscissa):
        return f"x{primes}_{{{of.point}}}"
    return f"{'φ' if isinstance(of, int) else 's'}{primes}_{{{index(of)}}}"


def velocity(of: Moving) -> str:
    return f"{'ω' if isinstance(of, int) else 'v'}_{{{index(of)}}}"


def acceleration(of: Moving) -> str:
    return f"{'ε' if isinstance(of, int) else 'a'}_{{{index(of)}}}"


def under(point: str, link: int) -> str:
    """The point of a link that coincides with a named point of another."""
    return f"{point}.{link}" if point[-1].isdigit() else f"{point}{link}"


def ends(group: Group, leg: Joint) -> tuple[str, str]:
    """The point that a leg's vector equation starts from, and the one it leads to."""
    end = under(group.meeting, group.second.link) if group.inner.slides else group.meeting
    if not leg.slides or leg is group.inner:
        return (group.meeting if leg.slides else leg.pair.point), end
    return under(group.meeting, leg.base), end


def corner(leg: Joint) -> str:
    """The end of a leg's Coriolis or normal acceleration on the plan."""
    return f"k_{{{between(leg.link, leg.base)}}}" if leg.slides else f"n_{{{leg.link}}}"


def reaction(joint: Joint, way: int = 1) -> str:
    """The force from a joint's base on its link, or with a negative `way` the opposite one."""
    acting, on = (joint.base, joint.link)[::way]
    return f"{'N' if joint.slides else 'R'}_{{{between(acting, on)}}}"


def vector(symbol: Symbol) -> Symbol:
    """The symbol with an arrow over its first letter."""
    if isinstance(symbol, str):
        return rf"\vec{{{symbol[0]}}}{symbol[1:]}"
    return verbatim(r"\vec{symbol}", symbol=symbol)


def point(name: str) -> Text:
    return symbol_text(letter(name))


def segment(start: str, end: str) -> Text:
    return joined([point(start), point(end)], "")


def numbers(group: Group) -> Text:
    return joined(sorted(group.links), "–")


def heading(symbol: Symbol, unit: Unit) -> Text:
    label = symbol_text(symbol)
    return label if unit is ONE else verbatim("{symbol}, {unit}", symbol=label, unit=unit)
