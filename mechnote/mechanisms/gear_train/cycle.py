"""The train in motion."""

from collections.abc import Iterator
from fractions import Fraction

from mechnote.mechanisms.cycle import Cycle
from mechnote.mechanisms.gear_train.inputs import GearTrain
from mechnote.mechanisms.gear_train.solver.virtual_work import Solver
from mechnote.mechanisms.gear_train.train import Part, Purpose, Train
from mechnote.mechanisms.gearing.planes import Mesh, Wheel
from mechnote.mechanisms.gearing.running import Link, System, cycle_of
from mechnote.mechanisms.gearing.willis import FRAME


def cycle(inputs: GearTrain) -> Cycle:
    return cycle_of(system_of(Train(inputs)))


def system_of(train: Train, *, loaded: bool = True) -> System:
    solver = Solver(train)
    held = {stage.fixed.name: Fraction(0) for stage in train.stages if stage.fixed}
    return System(
        links=[*_links(train), *(Link(name, name, "") for name in held)],
        meshes=list(_meshes(train, solver if loaded else None)),
        driver=train.links[0].name,
        speeds=[{link.name: solver.speed(link) for link in train.links} | held],
    )


def _links(train: Train) -> Iterator[Link]:
    """Their columns are named as the results name their speeds."""
    for link in train.links:
        part = link.parts[0]
        stage = train.stage_of(part)
        if link.purpose is Purpose.SATELLITE:
            key, carrier = f"stage{stage.number}.satellite_", _owner(train, stage.parts["H"])
            yield Link(link.name, link.index, key, carrier, stage.satellites)
        elif link.purpose is Purpose.IDLER:
            yield Link(link.name, link.index, f"stage{stage.number}.wheel{part.key}.")
        elif link is train.links[0]:
            yield Link(link.name, link.index, "input_")
        elif link is train.links[-1]:
            yield Link(link.name, link.index, "output_", main=True)
        else:
            yield Link(link.name, link.index, f"stage{stage.number}.output_")


def _meshes(train: Train, solver: Solver | None) -> Iterator[Mesh]:
    for stage in train.stages:
        carrier = _owner(train, stage.parts["H"]) if stage.fixed else FRAME
        for contact in stage.meshes:
            first, second = (
                Wheel(p.name, _owner(train, p), p.teeth, stage.spec.module_mm, p.internal)
                for p in (contact.first, contact.second)
            )
            # The solver knows no profile shift, which a stage that is not coaxial needs.
            force = float(solver.push(contact)) if solver and stage.coaxial else None
            yield Mesh(first, second, carrier, force=force)


def _owner(train: Train, part: Part) -> str:
    """The name of the part's link. A fixed part is a link of its own."""
    return train.link_of[part].name if part in train.link_of else part.name
