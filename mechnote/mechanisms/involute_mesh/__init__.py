"""An external pair of profile-shifted spur wheels."""

from mechnote.language import phrases
from mechnote.mechanisms.involute_mesh.figures import diagram
from mechnote.mechanisms.involute_mesh.inputs import InvoluteMesh
from mechnote.mechanisms.involute_mesh.steps import work
from mechnote.mechanisms.kind import Family, Kind

_ = phrases(__name__)

KIND = Kind(
    name="involute-mesh",
    family=Family.GEAR,
    title=_("Involute mesh"),
    summary=_("Geometry of a profile-shifted spur pair, contact ratio and specific sliding."),
    topic=_("Design of an involute mesh"),
    assignment=_(
        "For the external spur pair, find the working pressure angle, the centre distance, the"
        " diameters and the tooth thicknesses. Draw the mesh to scale. Find the contact ratio and"
        " the specific sliding, and verify the results against the drawing."
    ),
    assumptions=[
        _("both wheels are cut by the standard rack, whose tips are rounded to 0.38 of the module"),
        _("the teeth mesh without backlash"),
        _("the tips are shortened to keep the standard bottom clearance"),
        _("wheel 1 drives"),
    ],
    model=InvoluteMesh,
    example={"kind": "involute-mesh", "module_mm": 3, "teeth": [13, 28], "shifts": [0.5, 0.2]},
    work=work,
    diagram=diagram,
)
