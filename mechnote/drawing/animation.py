"""Drawings that move as rigid bodies, as one SVG: played by SMIL, or posed by a page's script."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing.canvas import Drawing
from mechnote.drawing.layout import Layout
from mechnote.drawing.marks import Box, path_of
from mechnote.drawing.svg import svg_document, svg_elements
from mechnote.language import Language

_MARGIN_MM, _STEP_MM = 2, 4
_COMPASS = np.exp(2j * np.pi * np.arange(32) / 32)

Reals = Sequence[float] | NDArray[np.floating]
Points = Sequence[complex] | NDArray[np.inexact]


@dataclass(frozen=True)
class Part:
    """A drawing in its own axes, and where those axes are in each frame.

    One value holds for all frames. A part that ends at another angle than it began goes on from
    there in the next lap, as a wheel does.
    """

    drawing: Drawing
    origins: Points = (0,)
    turns: Points = (1,)
    """Unit vectors along its x axis, less than half a revolution apart."""
    angles: Reals | None = None
    """In place of `turns`, for a part that turns faster: radians that run on past a revolution."""
    stretches: Reals = (1,)
    """How many times longer it is along its x axis, as a spring may be."""
    riders: Sequence["Part"] = ()
    """They move with it and are posed in its axes, as satellites on a carrier."""
    framed: bool = True
    """If not, the picture does not grow to hold it, as with a large wheel seen close up."""

    @property
    def bearings(self) -> NDArray[np.float64]:
        """Its angles. They run on past a full turn, or it would spin back between two frames."""
        if self.angles is not None:
            return np.asarray(self.angles, dtype=float)
        return np.unwrap(np.angle(np.asarray(self.turns, dtype=complex)))

    def mirrored(self) -> "Part":
        """Its image in the y axis, which turns the other way."""
        return replace(
            self,
            drawing=self.drawing.mirrored(),
            origins=-np.conjugate(np.asarray(self.origins, dtype=complex)),
            angles=-self.bearings,
            riders=[rider.mirrored() for rider in self.riders],
        )


Track = dict[str, list[list[float]]]
"""The arguments of each SVG transform of a part, in each frame or once for all."""


class Scene:
    """Parts laid out in one language. Later ones cover earlier ones."""

    def __init__(self, parts: Iterable[Part], language: Language = "en") -> None:
        self.tracks: list[Track] = []
        """In the order of the parts' groups in the SVG."""
        self._language = language
        self._parts: list[Part] = []
        self._elements: list[str] = []
        self._riders: list[list[int]] = []
        placed = [self._add(part) for part in parts]
        self._roots = [number for number, _corners in placed]
        corners = np.concatenate([corners.ravel() for _number, corners in placed])
        self.extent = Box.around(
            complex(pick(corners.real), pick(corners.imag)) for pick in (np.nanmin, np.nanmax)
        ).grown(_MARGIN_MM)

    def posed(self, frame: int = 0) -> str:
        """Still, in one frame."""
        return svg_document(self.extent, [self.groups(frame)])

    def groups(self, frame: int) -> str:
        """The same for a larger SVG. A script finds each part's group by its `data-part`."""

        def group(number: int) -> str:
            track = self.tracks[number]
            pose = " ".join(f"{k}({_text(v[frame % len(v)])})" for k, v in track.items())
            inside = self._elements[number] + "".join(map(group, self._riders[number]))
            return f'<g data-part="{number}" transform="{pose}">{inside}</g>'

        return "".join(map(group, self._roots))

    def number_of(self, part: Part) -> int:
        return next(number for number, known in enumerate(self._parts) if known is part)

    def playing(self, seconds: float, *, to_and_fro: bool = False) -> str:
        """The frames follow evenly and repeat for ever, with no script or style."""

        def group(number: int) -> str:
            inside = self._elements[number] + "".join(map(group, self._riders[number]))
            for kind, frames in reversed(self.tracks[number].items()):
                laps = frames + frames[-2::-1] if to_and_fro else frames
                motion = _smil(kind, laps, seconds) if len(frames) > 1 else ""
                inside = f'<g transform="{kind}({_text(frames[0])})">{motion}{inside}</g>'
            return inside

        return svg_document(self.extent, map(group, self._roots))

    def _add(self, part: Part) -> tuple[int, NDArray[np.complex128]]:
        """Its number, and the corners that it sweeps: a row for each, a column for each frame."""
        number, layout = len(self.tracks), part.drawing.layout(self._language)
        origins, angles = np.asarray(part.origins, dtype=complex), part.bearings
        stretches = np.asarray(part.stretches, dtype=float)
        self.tracks.append(_track(origins, angles, stretches, 2 if part.angles is None else 4))
        self._elements.append("".join(svg_elements(layout)))
        self._riders.append([])
        self._parts.append(part)
        swept = [_outermost(_outline(layout) if part.framed else ())[:, None]]
        for rider in part.riders:
            rider_number, corners = self._add(rider)
            self._riders[number].append(rider_number)
            swept.append(corners)
        moved = [origins + np.exp(1j * angles) * (c.real * stretches + 1j * c.imag) for c in swept]
        frames = max(corners.shape[1] for corners in moved)
        return number, np.vstack([np.broadcast_to(c, (len(c), frames)) for c in moved])


def _outline(layout: Layout) -> Iterator[complex]:
    """Its own points, since the corners of a wheel's box would sweep far more than it does."""
    for mark in layout.marks:
        yield from path_of(mark, _STEP_MM)
    for text in layout.texts:
        yield from text.box.corners


def _outermost(points: Iterable[complex]) -> NDArray[np.complex128]:
    """Enough of the points to tell the room that they sweep."""
    found = np.fromiter(points, dtype=complex)
    if len(found) <= len(_COMPASS):
        return found
    return np.asarray(found[np.outer(_COMPASS, found).real.argmax(axis=1)])


def _track(
    origins: NDArray[np.complex128],
    angles: NDArray[np.float64],
    stretches: NDArray[np.float64],
    places: int,
) -> Track:
    """`places` are the decimals of the angles, whose error a wheel gathers lap after lap."""
    # The y axis of SVG points down.
    arguments = {
        "translate": [origins.real, -origins.imag],
        "rotate": [-np.degrees(angles)],
        "scale": [stretches, np.ones_like(stretches)],
    }
    track: Track = {}
    for kind, columns in arguments.items():
        frames = (
            np.round(np.column_stack(columns), {"rotate": places, "scale": 4}.get(kind, 2)) + 0.0
        )
        track[kind] = (frames[:1] if (frames == frames[0]).all() else frames).tolist()
    if track["scale"] == [[1, 1]]:
        del track["scale"]
    return track


def _smil(kind: str, frames: list[list[float]], seconds: float) -> str:
    runs_on = ""
    if kind == "rotate":
        frames = [[round(angle - frames[0][0], 4)] for (angle,) in frames]
        runs_on = ' additive="sum" accumulate="sum"'
    return (
        f'<animateTransform attributeName="transform" type="{kind}" dur="{seconds:g}s"{runs_on}'
        f' values="{";".join(map(_text, frames))}" repeatCount="indefinite"/>'
    )


def _text(arguments: Sequence[float]) -> str:
    return " ".join(f"{number:.7g}" for number in arguments)
