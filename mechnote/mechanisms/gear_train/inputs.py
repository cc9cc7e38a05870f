"""The fields of the task, and the checks that they go together."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from mechnote.inputs import Inputs, Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.mechanisms.gear_train.numbering import labels_in_train, planetary_labels
from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.mechanisms.gearing.planetary import TYPE_CHOICES, TYPES, Teeth, TypeField
from mechnote.refusal import refused
from mechnote.units import MM, NM, ONE, RPM, W

_ = phrases(__name__)

MOST_TEETH = 2000

ToothCount = Annotated[int, Field(ge=1, le=MOST_TEETH)]
Module = Annotated[float, Field(ge=0.01, le=200), Label(_("Module"), MM, "m")]
Torque = Annotated[float, Field(gt=0)]
Efficiency = Annotated[float, Field(ge=0.0001, le=1)]
# A Cyrillic Н looks the same as the carrier's H.
Member = Annotated[
    Literal["1", "3", "H"], BeforeValidator(lambda typed: "H" if typed in ("Н", "н") else typed)
]

_ALONE = planetary_labels()


class Row(Inputs):
    type: Literal["row"]
    teeth: Annotated[
        list[Annotated[ToothCount, Label(_("Wheel {number}"))]],
        Field(min_length=2, max_length=8),
        Label(_("Teeth"), hint=_("From the driving wheel on; those in between are idlers")),
    ]
    module_mm: Module
    internal: Annotated[bool, Label(_("The last wheel has internal teeth"))] = False

    @model_validator(mode="after")
    def _ring_is_larger(self) -> Self:
        if self.internal:
            _require_larger_ring(f"teeth.{len(self.teeth)}", self.teeth[-1], self.teeth[-2])
        return self


class Planetary(Inputs):
    type: Literal["planetary"]
    meshes: Annotated[TypeField, Label(_("Scheme"), choices=TYPE_CHOICES)]
    z1: Annotated[ToothCount | None, _ALONE["z1"]] = None
    z2: Annotated[ToothCount | None, _ALONE["z2"]] = None
    z2p: Annotated[ToothCount | None, _ALONE["z2p"]] = None
    z3: Annotated[ToothCount | None, _ALONE["z3"]] = None
    module_mm: Module
    satellites: Annotated[int, Field(ge=1, le=MOST_SATELLITES), Label(_("Satellites"))]
    fixed: Annotated[Member, _ALONE["fixed"]]
    input: Annotated[Member, _ALONE["input"]]

    @property
    def left_out(self) -> list[str]:
        fields = ("z1", "z2", "z2p", "z3") if TYPES[self.meshes].stepped else ("z1", "z2", "z3")
        return [field for field in fields if getattr(self, field) is None]

    @property
    def teeth(self) -> Teeth[int]:
        """The tooth counts, with the count that coaxiality gives in the place of one left out."""

        def filled(count: int) -> Teeth[int]:
            z1, z2, z2p, z3 = (z or count for z in (self.z1, self.z2, self.z2p, self.z3))
            return Teeth(z1, z2, z2p if TYPES[self.meshes].stepped else z2, z3)

        def mismatch(count: int) -> int:
            first, second = TYPES[self.meshes].spans(filled(count))
            return first - second

        if not self.left_out:
            return filled(0)
        count, remainder = divmod(mismatch(0), mismatch(0) - mismatch(1))
        if remainder or count < 1:
            reason = _(
                "Coaxiality gives {count} teeth here, which no wheel can have."
                " Change another tooth count.",
                count=mismatch(0) / (mismatch(0) - mismatch(1)),
            )
            raise refused(self.left_out[0], reason)
        return filled(count)

    @model_validator(mode="after")
    def _can_turn(self) -> Self:
        kind = TYPES[self.meshes]
        if self.fixed == self.input:
            raise refused("input", _("The fixed member cannot also drive. Choose another."))
        if not kind.stepped and self.z2p not in (None, self.z2):
            raise refused("z2p", _("A single row has no second rim. Leave this field empty."))
        if len(self.left_out) > 1:
            raise refused(self.left_out[0], _("Only one tooth count may be left out."))
        z = self.teeth
        if kind.first_internal:
            _require_larger_ring("z1", z.z1, z.z2)
        if kind.second_internal:
            _require_larger_ring("z3", z.z3, z.z2p)
        if self.fixed != "H" and kind.reversed_ratio(z) == 1:
            reason = _(
                "With these tooth counts both central wheels always turn together, so holding one"
                " stops the other. Change a tooth count."
            )
            raise refused("z2p", reason)
        return self


class GearTrain(MechanismInputs):
    speed_rpm: Annotated[
        float, Label(_("Input speed"), RPM, _("n_{in}"), hint=_("Counter-clockwise is positive"))
    ]
    output_torque_nm: Annotated[
        Torque | None,
        Label(_("Load torque"), NM, _("M_{load}"), hint=_("Give this or the driving torque")),
    ] = None
    input_torque_nm: Annotated[Torque | None, Label(_("Driving torque"), NM, _("M_{drive}"))] = None
    input_power_w: Annotated[
        float | None,
        Field(gt=0),
        Label(_("Input power"), W, _("N_{in}"), hint=_("In place of the driving torque")),
    ] = None
    efficiency: Annotated[
        Efficiency | None,
        Label(
            _("Overall efficiency"),
            ONE,
            "η",
            hint=_("Give this or the efficiencies of the meshes; with neither, it is 1"),
            role=Role.EFFICIENCY,
        ),
    ] = None
    external_mesh_efficiency: Annotated[
        Efficiency | None, Label(_("Efficiency of an external mesh"), ONE, _("η_{ext}"))
    ] = None
    internal_mesh_efficiency: Annotated[
        Efficiency | None, Label(_("Efficiency of an internal mesh"), ONE, _("η_{int}"))
    ] = None
    stages: Annotated[
        list[
            Annotated[
                Row | Planetary,
                Field(discriminator="type"),
                Label(
                    _("Stage {number}"),
                    choices={"row": _("wheels on fixed axes"), "planetary": _("planetary")},
                ),
            ]
        ],
        Field(min_length=1, max_length=12),
        Label(
            _("Stages"),
            hint=_("The diagram and the note number the wheels through all stages"),
            relabel=labels_in_train,
        ),
    ]

    @property
    def has_mesh_efficiencies(self) -> bool:
        return bool(self.external_mesh_efficiency or self.internal_mesh_efficiency)

    @model_validator(mode="after")
    def _is_determinate(self) -> Self:
        if not self.speed_rpm:
            raise refused("speed_rpm", _("The input must turn. Give a speed other than zero."))
        loads = (self.output_torque_nm, self.input_torque_nm, self.input_power_w)
        if sum(load is not None for load in loads) != 1:
            reason = _(
                "Give exactly one of the load torque (output_torque_nm), the driving torque"
                " (input_torque_nm) and the input power (input_power_w)."
            )
            raise refused("output_torque_nm", reason)
        if self.efficiency and self.has_mesh_efficiencies:
            reason = _("Give the overall efficiency or those of the meshes, but not both.")
            raise refused("efficiency", reason)
        return self


def _require_larger_ring(field: str, ring: int, pinion: int) -> None:
    if ring <= pinion:
        reason = _(
            "A wheel with internal teeth needs more than the {pinion} of the wheel inside it.",
            pinion=pinion,
        )
        raise refused(field, reason)
