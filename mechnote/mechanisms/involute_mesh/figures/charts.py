"""The sliding and the pressure along the path of contact."""

import numpy as np

from mechnote.drawing import Axis, Curve, Drawing, Marker, Pen, chart
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh
from mechnote.units import MM


def along_the_path(mesh: Mesh, module: float, size: complex = 120 + 65j) -> Drawing:
    """Plot the sliding and the pressure. `module` is the real one, in millimetres."""
    places = np.linspace(*mesh.true_path, 41)
    first, second = zip(*map(mesh.sliding, places), strict=True)
    lengths = places * module
    curves = [
        Curve(lengths, first, "λ_1"),
        Curve(lengths, second, "λ_2", Pen.DASHED),
        Curve(lengths, [mesh.pressure(place) for place in places], "γ", Pen.DOTTED),
    ]
    markers = [Marker(0, 0, "P")]
    for letter, place, true_place in zip("AB", mesh.path, mesh.true_path, strict=True):
        prime = "′" if abs(place - true_place) > 1e-6 else ""
        markers.append(Marker(true_place * module, 0, letter + prime))
    return chart(Axis("l", MM), Axis("λ, γ"), curves, markers, size)
