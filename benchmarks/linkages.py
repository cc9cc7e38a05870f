"""The four-bar's example in 360 positions, beside kinepy and pylinkage, in CPU milliseconds."""

import io
import math
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import redirect_stdout
from statistics import median
from typing import Any

import kinepy
import numba  # noqa: F401  Without it, pylinkage quietly runs its compiled mode as plain Python.
import numpy as np
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import RRRDyad
from pylinkage.simulation import Linkage

from mechnote.mechanisms.linkages.kinds.four_bar import KIND, FourBar, describe
from mechnote.mechanisms.linkages.solver.forces import react
from mechnote.mechanisms.linkages.solver.laws import Load
from mechnote.mechanisms.linkages.solver.motion import run

POSITIONS = 360
ROUNDS, CALLS = 31, 20
# kinepy differentiates numerically, in steps of a degree.
TOLERANCES = {"kinepy": 1e-3, "pylinkage": 1e-9}

Solver = Callable[[], Any]

_FIELDS = {name: value for name, value in KIND.example.items() if name != "kind"}
GIVEN = FourBar.model_validate(_FIELDS | {"working_stroke_only": False})
CHAIN = describe(GIVEN).chain
LOADS = {Load(3, torque=GIVEN.rocker_torque_nm): np.ones(POSITIONS)}
TURNS = np.linspace(0, math.tau, POSITIONS, endpoint=False)


def measure() -> Iterator[str]:
    yield _race("With forces", _our_forces, "kinepy", {"solve_dynamics": _kinepy()})
    yield _race("Without forces", _our_motion, "pylinkage", _pylinkage())


def _race(task: str, ours: Solver, rival: str, methods: Mapping[str, Solver]) -> str:
    """Against the rival's fastest method, once all of them have given our numbers."""
    difference = max(_difference(ours(), method()) for method in methods.values())
    if not difference < TOLERANCES[rival]:
        raise AssertionError(f"{rival} differs from us by {difference:.1e} of the peak")
    solvers = {"ours": ours, **methods}
    rounds = [{name: _cpu_ms(solve) for name, solve in solvers.items()} for _ in range(ROUNDS)]
    cold, warm = (
        {name: median(each[name][which] for each in rounds) for name in solvers} for which in (0, 1)
    )
    best = min(methods, key=warm.__getitem__)
    return (
        f"{task}: mechnote {warm['ours']:.3f} ms, {rival}'s {best} {warm[best]:.3f} ms,"
        f" {warm[best] / warm['ours']:.1f} times ours; after other work {cold['ours']:.3f} and"
        f" {cold[best]:.3f} ms, {cold[best] / cold['ours']:.1f} times; results differ by"
        f" {difference:.0e}"
    )


def _difference(ours: Any, theirs: Any) -> float:
    """As a share of each quantity's peak. kinepy gives no first and last position."""
    ours, theirs = np.array(ours)[:, 1:-1], np.array(theirs)[:, 1:-1]
    return float((abs(ours - theirs).max(axis=1) / abs(ours).max(axis=1)).max())


def _cpu_ms(solve: Solver) -> tuple[float, float]:
    """The first call, which finds the processor's caches full of other work, and the next ones."""
    before = time.process_time()
    solve()
    between = time.process_time()
    for _call in range(CALLS):
        solve()
    return (between - before) * 1000, (time.process_time() - between) * 1000 / CALLS


def _our_motion() -> Any:
    """The place, velocity and acceleration of the rocker's hinge."""
    return run(CHAIN, TURNS).point("B")


def _our_forces() -> Any:
    """The balancing torque, and the reactions at O, A, B and C."""
    forces = react(run(CHAIN, TURNS), LOADS)
    return [*forces.torques, *(abs(forces.reactions[joint].force) for joint in CHAIN.joints)]


def _kinepy() -> Solver:
    system = kinepy.System()
    crank = system.add_solid("crank")
    coupler, rocker = (
        system.add_solid(link.name, link.mass, link.inertia, (link.points[link.centre].real, 0))
        for link in CHAIN.links[2:]
    )
    hinges = [
        system.add_revolute(system.ground, crank),
        system.add_revolute(crank, coupler, (GIVEN.crank_mm, 0)),
        system.add_revolute(coupler, rocker, (GIVEN.coupler_mm, 0), (GIVEN.rocker_mm, 0)),
        system.add_revolute(system.ground, rocker, (GIVEN.frame_mm, 0)),
    ]
    system.add_gravity((0, -GIVEN.gravity_m_s2))
    rocker.add_torque(GIVEN.rocker_torque_nm)
    with redirect_stdout(io.StringIO()):
        system.pilot(hinges[0])
        system.compile()
    system.change_signs(-1)

    def solve() -> Any:
        system.solve_dynamics(CHAIN.lead.angle + TURNS, 60 / GIVEN.speed_rpm)
        return [-hinges[0].torque, *(np.hypot(*hinge.force) for hinge in hinges)]

    return solve


def _pylinkage() -> dict[str, Solver]:
    step, start = TURNS[1], run(CHAIN).place("B").item()
    pivot, other = Ground(0, 0), Ground(GIVEN.frame_mm, 0)
    crank = Crank(pivot, GIVEN.crank_mm, step, CHAIN.lead.angle - step)
    dyad = RRRDyad(crank.output, other, GIVEN.coupler_mm, GIVEN.rocker_mm, start.real, start.imag)
    linkage = Linkage([pivot, other, crank, dyad])
    linkage.set_input_velocity(crank, CHAIN.lead.omega)

    def stepwise() -> Any:
        steps = linkage.step_with_derivatives(POSITIONS)
        return zip(*([complex(*rates[-1]) for rates in each] for each in steps), strict=True)

    def compiled() -> Any:
        return [rates[:, -1] @ [1, 1j] for rates in linkage.step_fast_with_kinematics(POSITIONS)]

    return {
        "step_with_derivatives": lambda: list(stepwise()),
        "step_fast_with_kinematics": compiled,
    }
