"""The sizes beside those of wheels that are generated and pushed together by computer."""

import cmath
import math

from mechnote.calculation import Quantity, Sheet
from mechnote.language import phrases
from mechnote.mechanisms.involute_mesh.solver.members import Rack, Ring
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh
from mechnote.mechanisms.involute_mesh.steps.contact import Contact
from mechnote.mechanisms.involute_mesh.steps.sizes import Sizes

_ = phrases(__name__)


def verify_ratio(sheet: Sheet, ratio: Quantity, mesh: Mesh, module: float) -> None:
    """Check the ratio. For a rack, `ratio` is its travel for one turn."""
    driver, driven = mesh
    if isinstance(driven, Rack):
        sheet.verify(
            "rack_travel", _("Travel of the rack"), ratio, math.tau * driver.rolling * module
        )
    else:
        sheet.verify("ratio", _("Gear ratio"), ratio, (driven.centre / driver.centre).real)


def verify_sizes(sheet: Sheet, sizes: Sizes, mesh: Mesh) -> None:
    module, setting, diameters, teeth = sizes.module, sizes.setting, sizes.diameters, sizes.teeth
    angle = math.degrees(cmath.phase(mesh.driver.normal))
    sheet.verify("working_angle", _("Working pressure angle"), setting.angle, angle)
    title = setting.distance.title or _("Centre distance")
    sheet.verify("centre_distance", title, setting.distance, mesh.centre_distance * module)
    for i, wheel in enumerate(mesh.wheels):
        rows = [
            ("tip_diameter", _("Tip diameter"), diameters.tip[i], 2 * wheel.tip),
            ("root_diameter", _("Root diameter"), diameters.root[i], 2 * wheel.root),
            ("tip_land", _("Tip thickness"), teeth.tip_thickness[i], wheel.tip_thickness),
        ]
        tooth = wheel.cut.thickness(wheel.rolling)
        if isinstance(wheel, Ring):
            tooth = wheel.pitch * wheel.rolling - tooth
        rows.append(("working_thickness", _("Tooth thickness"), teeth.working_thickness[i], tooth))
        if sizes.given.helix:
            slant = math.hypot(1, mesh.overlap(1) * wheel.pitch * wheel.tip)
            normal = teeth.normal_tip_thickness[i]
            rows.append(
                ("normal_tip_land", _("Tip thickness"), normal, wheel.tip_thickness / slant)
            )
        for name, title, quantity, size in rows:
            sheet.verify(f"wheel{i + 1}.{name}", title, quantity, size * module)
    depth = (mesh.driver.tip - mesh.driver.root) * module
    sheet.verify("tooth_depth", _("Tooth depth of wheel 1"), teeth.depth, depth)
    clearance = mesh.clearance * module
    sheet.verify("clearance", _("Bottom clearance"), diameters.clearance, clearance, noise=1e-6)
    sheet.verify("base_pitch", _("Base pitch"), teeth.base_pitch, mesh.normal_pitch() * module)


def verify_contact(sheet: Sheet, contact: Contact, mesh: Mesh) -> None:
    start, end = mesh.path
    ratio = (end - start) / mesh.normal_pitch()
    sheet.verify("contact_ratio", _("Contact ratio"), contact.ratio, ratio)


def explain(sheet: Sheet) -> None:
    sheet.section(_("Verification"))
    sheet.say(
        _(
            "The check uses no involute function."
            " Each flank is found as the envelope of the rack, and the links are moved"
            " together until no backlash is left. The contact ratio is the length $AB$ over the"
            " distance between neighbouring flanks along the line of action. The sliding is found"
            " from the velocities of the points in contact, and the curvature of a flank from three"
            " near points of it."
        )
    )
