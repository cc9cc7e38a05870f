"""Gears as a kinematic diagram shows them: from the side, with the axes horizontal."""

from mechnote.drawing import DOWN, UP, Drawing, Pen

RING_HEIGHT = 3.4
"""How far a ring's stem reaches past its pitch circle."""

_RIM = 1.6
_CLEARANCE = 0.45
_SLEEVE = 1.1


def subscript(*names: str) -> str:
    """The index of a mesh in a symbol: 12, but 9,10 where the digits would run together."""
    plain = all(len(name.rstrip("′")) == 1 for name in names)
    return "{" + ("" if plain else ",").join(names) + "}"


def wheel(drawing: Drawing, centre: complex, radius: float, *, bore: float = 0) -> None:
    """External teeth. With a `bore`, a shaft can pass through freely."""
    for side in (UP, DOWN):
        rim = centre + side * (radius - _CLEARANCE)
        drawing.line(centre + side * bore, rim)
        drawing.line(rim - _RIM, rim + _RIM)


def ring_rim(drawing: Drawing, pitch_point: complex, outward: complex = UP) -> complex:
    """Internal teeth at one side of the axis; returns the end of the stem."""
    back, lip = pitch_point + outward * _CLEARANCE, outward * -2.2
    drawing.line(back - 2.7 + lip, back - 2.7, back + 2.7, back + 2.7 + lip)
    drawing.line(back, pitch_point + outward * RING_HEIGHT)
    return pitch_point + outward * RING_HEIGHT


def ring(drawing: Drawing, centre: complex, radius: float, web: float) -> None:
    """A turning ring, whose drum meets the shaft `web` to the right of `centre`."""
    top, bottom = (ring_rim(drawing, centre + side * radius, side) for side in (UP, DOWN))
    drawing.line(top, top + web, bottom + web, bottom)


def fixed_ring(drawing: Drawing, centre: complex, radius: float) -> None:
    for side in (UP, DOWN):
        anchor(drawing, ring_rim(drawing, centre + side * radius, side), side)


def fixed_wheel(drawing: Drawing, centre: complex, radius: float, reach: float) -> None:
    """A wheel on a fixed sleeve that runs `reach` to the right, with a shaft through it."""
    wheel(drawing, centre, radius, bore=_SLEEVE)
    for side in (UP, DOWN):
        corner = centre + side * _SLEEVE + reach
        drawing.line(centre + side * _SLEEVE, corner, corner + side * 2)
        anchor(drawing, corner + side * 2, side, 2)


def sleeve(drawing: Drawing, at: complex, half_length: float = 2) -> complex:
    """A bearing on a moving link; returns the point underneath, where an arm joins it."""
    for side in (UP, DOWN):
        edge = at + side * _SLEEVE
        drawing.line(edge - half_length, edge + half_length, pen=Pen.THICK)
    return at + DOWN * _SLEEVE


def bearing(drawing: Drawing, at: complex) -> None:
    """A bearing in the frame."""
    for side in (UP, DOWN):
        anchor(drawing, at + side * _SLEEVE, side, 2.2)


def anchor(drawing: Drawing, at: complex, side: complex, half_length: float = 3) -> None:
    """A piece of the frame, hatched toward `side`."""
    along = side * UP * half_length
    drawing.ground(at - along, at + along)
