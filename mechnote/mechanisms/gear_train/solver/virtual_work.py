"""The train as one system of Willis equations, with torques and forces by virtual work.

It knows nothing of stage ratios or of any link's equilibrium.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import count

from mechnote.calculation.expressions import exactly
from mechnote.mechanisms.gear_train.train import Contact, Link, Part, Stage, Train
from mechnote.mechanisms.gearing import willis

_NUDGE = 1 + Fraction(1, 10**30)


@dataclass(frozen=True)
class WithLosses:
    """The sizes of the torques and powers with losses, in N·m and W."""

    driving_torque: Fraction
    load_torque: Fraction
    reaction_torque: Fraction
    input_power: float
    output_power: float


def touching_teeth(stage: Stage, sought: Part) -> int:
    """The teeth that a wheel needs for both meshes to put the satellite's centre in one place."""

    def centre(central: Part, rim: Part, trial: int) -> int:
        radius, rim_radius = (trial if part is sought else part.teeth for part in (central, rim))
        return radius - rim_radius if central.internal else radius + rim_radius

    first, second = stage.meshes
    return next(
        trial
        for trial in count(1)
        if centre(first.first, first.second, trial) == centre(second.second, second.first, trial)
    )


class Solver:
    def __init__(self, train: Train) -> None:
        self._train = train
        self._links = [link.name for link in train.links]
        self._meshes = {contact: self._mesh(contact) for contact in train.meshes}
        self._turns = self._turns_with(self._meshes)

    @property
    def ratio(self) -> Fraction:
        return 1 / self._turns[self._links[-1]]

    @property
    def mobility(self) -> int:
        return willis.mobility(self._links, self._meshes.values())

    def speed(self, link: Link) -> Fraction:
        return self._turns[link.name] * exactly(self._train.inputs.speed_rpm)

    @cached_property
    def torques(self) -> tuple[Fraction, Fraction]:
        """The torques on the input and the output without losses, where the input turns forward."""
        inputs, (first, *_others, last) = self._train.inputs, self._links
        meshes = list(self._meshes.values())
        per_load = willis.reaction_torques(self._links, meshes, [first], {last: Fraction(1)})[first]
        if inputs.input_power_w:
            turns_a_second = abs(exactly(inputs.speed_rpm)) / 60
            driving = exactly(inputs.input_power_w) / turns_a_second / exactly(math.tau)
        elif inputs.input_torque_nm:
            driving = exactly(inputs.input_torque_nm)
        else:
            driving = abs(per_load) * exactly(inputs.output_torque_nm or 0)
        return driving, driving / per_load

    def force(self, contact: Contact) -> Fraction:
        """The tangential force in a mesh of unshifted wheels, for one satellite."""
        return abs(self.push(contact))

    def push(self, contact: Contact) -> Fraction:
        """That force on the first wheel, positive if it turns the wheel counter-clockwise."""
        stage = self._train.stage_of(contact.first)
        per_tooth = willis.torque_per_tooth(
            self._links,
            list(self._meshes.values()),
            self._links[:1],
            {self._links[-1]: self.torques[1]},
            self._meshes[contact],
        )
        forward = 1 if self._train.inputs.speed_rpm > 0 else -1
        return forward * per_tooth * 2000 / exactly(stage.spec.module_mm) / stage.satellites

    def efficiency(self) -> Fraction:
        """Kreines's method: the torque ratio, with each mesh losing in its own direction of
        power, over the speed ratio. That direction shows in how the ratio answers to the mesh.
        """
        inputs, last = self._train.inputs, self._links[-1]
        lossy = {}
        for contact, mesh in self._meshes.items():
            nudged = replace(mesh, second_teeth=mesh.second_teeth * _NUDGE)
            forward = (
                self._turns_with(self._meshes | {contact: nudged})[last] / self._turns[last] < 1
            )
            given = (
                inputs.internal_mesh_efficiency
                if mesh.internal
                else inputs.external_mesh_efficiency
            )
            factor = exactly(given or 1) ** (1 if forward else -1)
            lossy[contact] = replace(mesh, second_teeth=mesh.second_teeth * factor)
        return self._turns[last] / self._turns_with(lossy)[last]

    def with_losses(self) -> WithLosses:
        """Find the torques and powers with losses, by the work of each torque while the input makes
        one turn.
        """
        inputs, output_turns = self._train.inputs, self._turns[self._links[-1]]
        efficiency = (
            self.efficiency() if inputs.has_mesh_efficiencies else exactly(inputs.efficiency or 1)
        )
        supplied = self.torques[0] / (efficiency if inputs.output_torque_nm else 1)
        lost = supplied * (1 - efficiency)
        # Seen from the output shaft, only the input and the frame turn, and they make up the loss.
        reaction = (supplied * (1 - output_turns) - lost) / output_turns
        omega = abs(inputs.speed_rpm) * math.tau / 60
        useful = supplied - lost
        return WithLosses(
            supplied, useful / abs(output_turns), abs(reaction), supplied * omega, useful * omega
        )

    def _turns_with(self, meshes: dict[Contact, willis.Mesh]) -> dict[str, Fraction]:
        return willis.speeds(self._links, list(meshes.values()), {self._links[0]: Fraction(1)})

    def _mesh(self, contact: Contact) -> willis.Mesh:
        first, second = contact.first, contact.second
        carrier = self._train.stage_of(first).parts.get("H")
        return willis.Mesh(
            self._link(first),
            first.teeth,
            self._link(second),
            second.teeth,
            contact.internal,
            self._link(carrier),
        )

    def _link(self, part: Part | None) -> str:
        return self._train.link_of[part].name if part in self._train.link_of else willis.FRAME
