"""The cycle of each part of a machine, with the sizes and the speed that the whole gives it."""

from functools import partial

from mechnote.mechanisms import read_task
from mechnote.mechanisms.cycle import Cycle
from mechnote.mechanisms.kind import MovingPart
from mechnote.mechanisms.machine.inputs import Machine
from mechnote.mechanisms.machine.parts import KINDS, TITLES, faults_of
from mechnote.mechanisms.machine.steps import work


def moving_parts(machine: Machine) -> dict[str, MovingPart]:
    others = (name for name, kind in KINDS.items() if kind.cycle and getattr(machine, name))
    return {
        name: MovingPart(TITLES[name], partial(_cycle, machine, name))
        for name in ("linkage", *others)
    }


def _cycle(machine: Machine, name: str) -> Cycle:
    if name == "linkage":
        task = machine.task(name)  # No part feeds it, so the others need not be calculated.
    else:
        fed = {part.name: part.data for part in work(machine).finish().parts}
        task = read_task(fed[name] or {})
    with faults_of(name):
        return task.moving_parts[""].cycle().within(name)
