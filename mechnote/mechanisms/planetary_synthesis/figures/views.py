"""The schemes, and the chosen gear from the side and from the end."""

from mechnote.drawing import DOWN, Drawing, Pen, grid, polar
from mechnote.language import verbatim
from mechnote.mechanisms.gear_train.figures.diagram import draw_train
from mechnote.mechanisms.gear_train.inputs import GearTrain
from mechnote.mechanisms.gear_train.train import Train
from mechnote.mechanisms.gearing.planetary import TYPES, Teeth, TypeName
from mechnote.mechanisms.planetary_synthesis.inputs import PlanetarySynthesis
from mechnote.mechanisms.planetary_synthesis.solver.choice import Gear
from mechnote.mechanisms.planetary_synthesis.solver.search import Design
from mechnote.mechanisms.planetary_synthesis.suggestions import as_gear_train

_SAMPLE_TEETH: dict[TypeName, Teeth[int]] = {
    "single-row": Teeth(30, 25, 25, 80),
    "external-internal": Teeth(26, 32, 20, 78),
    "external-external": Teeth(24, 32, 20, 36),
    "internal-internal": Teeth(84, 32, 20, 72),
}


def diagram(wanted: PlanetarySynthesis) -> Drawing:
    """The schemes that are tried, with teeth that have nothing to do with the answer."""
    schemes = []
    for name in [wanted.meshes] if wanted.meshes else TYPES:
        kind = TYPES[name]
        usual = "H" if kind.first_internal == kind.second_internal else wanted.turning_wheel
        sample = Design(kind, _SAMPLE_TEETH[name], (1,), wanted.fixed, wanted.input or usual)
        scheme = side_view((sample,))
        foot = complex(scheme.extent.centre.real, scheme.extent.bottom - 9)
        scheme.text(verbatim("{letter}", letter=kind.letter), foot)
        schemes.append(scheme)
    return grid(schemes, columns=2, gap=30 + 10j)


def side_view(gear: Gear, height: float = 68) -> Drawing:
    return draw_train(Train(GearTrain.model_validate(as_gear_train(gear))), height)


def end_view(
    design: Design, radius: float = 33, first_wheel: int = 1, spacing: str = "l"
) -> Drawing:
    """Reference circles in true proportion within `radius`, as chain lines."""
    z, count = design.teeth, design.satellites[-1]
    scale = radius / design.size
    orbit = design.kind.spans(z)[0] * scale
    drawing = Drawing()
    centres = [polar(orbit, 90 + 360 * place / count) for place in range(count)]
    for centre in centres:
        drawing.line(0, centre)
        drawing.circle(centre, z.z2 * scale, Pen.AXIS)
        if design.kind.stepped:
            drawing.circle(centre, z.z2p * scale, Pen.AXIS)
        drawing.hinge(centre)
    drawing.circle(0, z.z1 * scale, Pen.AXIS)
    drawing.circle(0, z.z3 * scale, Pen.AXIS)
    drawing.hinge(0)
    between = polar(1, 90 - 180 / count) if count > 1 else DOWN
    marked = [
        (f"{first_wheel}", z.z1 * scale * between, between),
        (f"{first_wheel + 2}", z.z3 * scale * -between.conjugate(), -between.conjugate()),
        (f"{first_wheel + 1}", centres[0] + polar(z.z2 * scale, 20), polar(-1, 20)),
    ]
    if design.kind.stepped:
        marked.append(
            (f"{first_wheel + 1}′", centres[0] + polar(z.z2p * scale, 160), polar(-1, 160))
        )
    for name, point, toward in marked:
        # Circles may run close together, so a dot shows which one is meant.
        drawing.dot(point)
        drawing.label(name, point, toward)
    if count > 1:
        # Two satellites stand in line with the carrier, so their dimension is taken outside.
        drawing.dimension(centres[1], centres[0], spacing, radius + 10 if count == 2 else 0)
    return drawing
