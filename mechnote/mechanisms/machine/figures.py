"""How the parts of a machine are joined, and each part's own diagram."""

from mechnote.drawing import Drawing, Pen, grid
from mechnote.language import Text
from mechnote.mechanisms.machine.inputs import Machine
from mechnote.mechanisms.machine.parts import KINDS, TITLES, faults_of

_HALF_BOX = 17.5 + 5.5j
_PITCH = 42.0
_TEXT_SIZE = 3.2
_DROP = -18j


def layout(machine: Machine, far_end: Text | None = None) -> Drawing:
    """Boxes joined by their shafts, from what is at the drive's `far_end` to the linkage."""
    row = [far_end] if far_end else []
    row += [TITLES[name] for name in ("planetary", "mesh", "linkage") if getattr(machine, name)]
    drawing, side = Drawing(), _HALF_BOX.real
    for place, title in enumerate(reversed(row)):
        centre = -place * _PITCH
        _box(drawing, centre, title)
        if place:
            drawing.line(centre + side, centre + _PITCH - side)
    if machine.cam:
        shaft = -_PITCH / 2
        _box(drawing, _DROP, TITLES["cam"])
        drawing.line(-side, shaft, shaft + _DROP, _DROP - side)
        drawing.dot(shaft, 0.9)
    return drawing


def diagram(machine: Machine) -> Drawing:
    linkage = _own_diagram(machine, "linkage")
    alone = not any(getattr(machine, name) for name in KINDS)
    return linkage if alone else grid([linkage, layout(machine)], gap=16j)


def part_diagram(machine: Machine, part: str) -> Drawing | None:
    return _own_diagram(machine, part) if part in KINDS and getattr(machine, part) else None


def _own_diagram(machine: Machine, part: str) -> Drawing:
    task = machine.sketch(part)
    with faults_of(part):
        return task.kind.diagram(task.inputs)


def _box(drawing: Drawing, centre: complex, title: Text) -> None:
    corners = (_HALF_BOX, -_HALF_BOX.conjugate(), -_HALF_BOX, _HALF_BOX.conjugate())
    drawing.polygon(*(centre + corner for corner in corners), pen=Pen.MEDIUM)
    drawing.text(title, centre, size=_TEXT_SIZE)
