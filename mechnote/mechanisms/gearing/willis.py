"""Any gear system as one exact linear system: a Willis equation for each mesh."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

FRAME = ""
"""The link that stands still. It needs no given speed."""

Equation = tuple[Mapping[str, Fraction], Fraction]
"""Coefficients by unknown, and the right-hand side."""


class ContradictionError(ArithmeticError):
    """No values satisfy all the equations."""


class UndeterminedError(ArithmeticError):
    """The equations leave `unknowns` open."""

    def __init__(self, unknowns: Sequence[str]) -> None:
        super().__init__(unknowns)
        self.unknowns = unknowns


@dataclass(frozen=True)
class Mesh:
    """Wheels on two links, whose axles keep their places on `carrier`."""

    first: str
    first_teeth: int | Fraction
    second: str
    second_teeth: int | Fraction
    internal: bool = False
    carrier: str = FRAME
    crossed: str | None = None
    """A bevel satellite: its speed is already relative to the carrier, about its own axis."""

    @property
    def coefficients(self) -> dict[str, Fraction]:
        """The coefficients of z₁·(ω₁ − ω_H) ± z₂·(ω₂ − ω_H) = 0, minus for an internal mesh."""
        second = -self.second_teeth if self.internal else self.second_teeth
        found: dict[str, Fraction] = defaultdict(Fraction)
        for link, teeth in ((self.first, self.first_teeth), (self.second, second)):
            found[link] += teeth
            if link != self.crossed:
                found[self.carrier] -= teeth
        return {link: value for link, value in found.items() if link != FRAME}


def mobility(links: Sequence[str], meshes: Iterable[Mesh]) -> int:
    """The mobility, by the rank of the equations, so a redundant mesh takes no freedom away."""
    return len(links) - len(_reduced((mesh.coefficients, Fraction(0)) for mesh in meshes))


def speeds(
    links: Sequence[str],
    meshes: Sequence[Mesh],
    given: Mapping[str, Fraction],
    slipping: Mesh | None = None,
) -> dict[str, Fraction]:
    """Every link's speed. A `slipping` mesh's equation has 1 on its right, for virtual work."""
    rolling = [(mesh.coefficients, Fraction(mesh is slipping)) for mesh in meshes]
    driven = [({link: Fraction(1)}, speed) for link, speed in given.items()]
    return solve_exactly(links, [*rolling, *driven])


def reaction_torques(
    links: Sequence[str],
    meshes: Sequence[Mesh],
    driven: Sequence[str],
    loads: Mapping[str, Fraction],
) -> dict[str, Fraction]:
    """The torque on each driven or held link: turn it alone, and let the total work be zero."""
    return {
        link: -_work(
            loads, speeds(links, meshes, {name: Fraction(name == link) for name in driven})
        )
        for link in driven
    }


def torque_per_tooth(
    links: Sequence[str],
    meshes: Sequence[Mesh],
    driven: Sequence[str],
    loads: Mapping[str, Fraction],
    mesh: Mesh,
) -> Fraction:
    """The torque that `mesh` puts on its first wheel, over that wheel's teeth.

    Found by virtual work: hold the driven links and let this mesh alone slip. Twice this over
    the module is the tangential force.
    """
    return -_work(loads, speeds(links, meshes, dict.fromkeys(driven, Fraction(0)), mesh))


def solve_exactly(unknowns: Sequence[str], equations: Iterable[Equation]) -> dict[str, Fraction]:
    rows = _reduced(equations)
    if left_open := [name for name in unknowns if name not in rows or len(rows[name][0]) > 1]:
        raise UndeterminedError(left_open)
    return {name: rows[name][1] for name in unknowns}


def _work(loads: Mapping[str, Fraction], turns: Mapping[str, Fraction]) -> Fraction:
    return sum((torque * turns[link] for link, torque in loads.items()), Fraction(0))


def _reduced(equations: Iterable[Equation]) -> dict[str, Equation]:
    """Gauss–Jordan elimination on sparse rows, keyed by their pivots."""
    rows: dict[str, Equation] = {}
    # With the given speeds first, a chain of meshes is solved in one pass along it.
    for equation in sorted(equations, key=lambda equation: len(equation[0]) > 1):
        for pivot in [name for name in equation[0] if name in rows]:
            equation = _eliminated(equation, pivot, rows[pivot])
        coefficients = {name: value for name, value in equation[0].items() if value}
        if not coefficients:
            if equation[1]:
                raise ContradictionError
            continue
        pivot, lead = next(iter(coefficients.items()))
        new = ({name: value / lead for name, value in coefficients.items()}, equation[1] / lead)
        rows = {name: _eliminated(row, pivot, new) for name, row in rows.items()} | {pivot: new}
    return rows


def _eliminated(equation: Equation, pivot: str, row: Equation) -> Equation:
    factor = equation[0].get(pivot)
    if not factor:
        return equation
    rest = dict(equation[0])
    for name, value in row[0].items():
        rest[name] = rest.get(name, Fraction(0)) - factor * value
    return {name: value for name, value in rest.items() if value}, equation[1] - factor * row[1]
