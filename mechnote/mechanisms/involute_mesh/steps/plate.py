"""The gear pair's part of the drawing sheet, which follows the plot that `shifts` puts there."""

from collections.abc import Callable
from functools import partial

from mechnote.calculation import Plate, Sheet
from mechnote.drawing import Drawing
from mechnote.drawing.fitting import at_standard_scale
from mechnote.language import Text, phrases
from mechnote.mechanisms.involute_mesh.figures import cutting, picture, schemes
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh
from mechnote.mechanisms.involute_mesh.steps.sizes import Sizes, size_table
from mechnote.units import MM

_ = phrases(__name__)

_LISTED = (
    *("module_mm", "ratio", "working_angle_deg", "centre_distance_mm", "pitch_mm", "clearance_mm"),
    *("tooth_depth_mm", "path_of_contact_mm", "contact_ratio"),
)


def show_teeth(sheet: Sheet, sizes: Sizes, mesh: Mesh) -> None:
    def show(heading: Text, draw: Callable[[float], Drawing], span: float, room: complex) -> None:
        """Put a construction on the sheet.

        `draw` takes a module's length on paper, and `span` is in modules.
        """
        module = sizes.module
        scaled = at_standard_scale(lambda scale: draw(module / scale), span * module, unit=MM)
        sheet.plates.construction(Plate.GEARS, heading, scaled, room)

    generation = partial(cutting.generation, mesh.driver)
    show(_("Generation of wheel 1 by the rack"), generation, 12, 350 + 190j)
    across = sum(wheel.rolling for wheel in mesh.wheels)
    show(_("The line of action"), partial(schemes.line_of_action, mesh), across, 170 + 190j)
    show(_("The teeth in mesh"), partial(picture.teeth_in_mesh, mesh), 16, 480 + 420j)
    sheet.plates.table(Plate.GEARS, _("Main sizes"), *size_table(sizes))
    sheet.plates.listing(Plate.GEARS, _("Parameters of the mesh"), sheet.known(*_LISTED))
