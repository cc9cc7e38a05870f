"""Sheet 2: the loads, the machine reduced to its driver, the flywheel and the true speed."""

from collections.abc import Callable, Sequence

import numpy as np

from mechnote.calculation import Plate, Quantity, Sheet
from mechnote.drawing import Axis, Drawing, Pen
from mechnote.drawing.fitting import at_standard_scale
from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages.dynamics.figures import thinned
from mechnote.mechanisms.linkages.dynamics.motor import DRIVING
from mechnote.mechanisms.linkages.dynamics.study import INERTIA, MOMENT, Study
from mechnote.mechanisms.linkages.dynamics.wittenbauer import Loop
from mechnote.mechanisms.linkages.plates.energy import projected
from mechnote.mechanisms.linkages.plates.graphs import Abscissa, Line, Plot, signed
from mechnote.mechanisms.linkages.plates.loads import show_loads
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.reduction import Reduced
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.solver.steady import Steady
from mechnote.mechanisms.linkages.solver.unsteady import Run
from mechnote.units import KG_M2, MM, NM, RAD, RAD_S, RAD_S2, J, S

_ = phrases(__name__)

_OF_STEADY = (
    *("cycle_work_j", "mean_torque_nm", "mean_power_w", "mean_omega_rad_s", "speed_fluctuation"),
    *("actual_fluctuation", "required_inertia_kg_m2", "mertsalov_inertia_kg_m2"),
    *("flywheel_inertia_kg_m2", "flywheel.inertia_kg_m2", "flywheel.mass_kg"),
)
_OF_RUN = (
    *("cycle_work_j", "mean_omega_rad_s", "constant_inertia_kg_m2"),
    *("time_s", "start_time_s", "least_speed_rad_s", "end_speed_rad_s"),
)
_PLOTTED = 1000
_NEGLIGIBLE = 1e-10


def show_reduction(study: Study) -> bool:
    """For a driver that does not rotate, and so has no law of motion. Says if there was a graph."""
    reduced = study.reduced
    plots = [_moments(reduced, 1), _work([Line(reduced.work)]), _inertia(reduced)]
    show_loads(study.sheet, study.loaded, reduced)
    _show_column(study.sheet, _("The machine reduced to its driver"), reduced, plots)
    return any(map(_is_seen, plots))


def show_steady(study: Study, steady: Steady, running: Running, fluctuation: float) -> None:
    sheet, reduced = study.sheet, steady.reduced
    driving = np.full_like(reduced.angles, steady.driving_moment)
    _show_balance(study, driving, steady.energy - reduced.work)
    gains = [Line(steady.energy)]
    if reduced.inertia.any():
        gains.append(Line(steady.of_shaft(steady.mean), "ΔT_I", Pen.DASHED, 0.3))
    plots = [_inertia(reduced), _energy(gains), *(() if steady.even else _rates(running))]
    if not (Loop.of(steady, fluctuation) and steady.inertia_for(fluctuation) > 0):
        _show_column(sheet, _("Law of motion of the driver"), reduced, plots)
        return

    def draw(room: complex) -> Drawing:
        shown = [_thinned(reduced, plot) for plot in plots]
        return projected(steady, fluctuation, _over_cycle(reduced), shown, room)

    heading = _("The flywheel's inertia by Wittenbauer and Mertsalov, and the law of motion")
    sheet.plates.construction(Plate.MOTION, heading, draw, 470 + 420j)


def show_run(study: Study, running: Running, run: Run) -> None:
    """The first cycle of an unsteady motion, and the speed through the whole of it."""
    sheet, reduced, torques = study.sheet, running.reduced, running.torques
    energy = (reduced.inertia + running.inertia) * running.speeds**2 / 2
    gain = energy - energy[0]
    _show_balance(study, torques, gain - reduced.work)
    plots = [_inertia(reduced), _energy([Line(gain)]), *_rates(running)]
    _show_column(sheet, _("Law of motion of the driver"), reduced, plots)

    def draw(room: complex) -> Drawing:
        shown = np.unique(np.linspace(0, len(run.times) - 1, _PLOTTED).astype(int))
        time = Abscissa(Axis("t", S), "μ_t", run.times[shown], {}, None)
        speeds = Line(run.speeds[shown])
        axis = Axis(signed(study.sense, "ω"), RAD_S)
        return time.column([Plot(heading, axis, "μ_ω", [speeds])], room)

    heading = _("Angular velocity of the driver against time")
    sheet.plates.construction(Plate.MOTION, heading, draw, 240 + 150j)
    show_results(sheet, _OF_RUN)


def show_wheel(sheet: Sheet, sketch: Callable[[float], Drawing], diameter: Quantity) -> None:
    """Put the flywheel on its sheet. `sketch` takes the diameter on paper."""
    size = float(diameter.value)
    draw = at_standard_scale(lambda scale: sketch(size / scale), size, unit=MM)
    sheet.plates.construction(Plate.MOTION, _("Flywheel"), draw, 70 + 110j)


def show_results(sheet: Sheet, names: Sequence[str] = _OF_STEADY) -> None:
    sheet.plates.listing(Plate.MOTION, _("Data and results"), sheet.known(*names))


def _over_cycle(reduced: Reduced) -> Abscissa:
    """The driver's turn from position 0, for values that are `thinned`."""
    numbered = {str(n): float(angle) for n, angle in enumerate(reduced.angles[reduced.numbered])}
    angles = reduced.angles[thinned(reduced)]
    return Abscissa(Axis("φ", RAD), "μ_φ", angles, numbered, reduced.loading.here)


def _show_column(sheet: Sheet, heading: Text, reduced: Reduced, plots: Sequence[Plot]) -> None:
    def draw(room: complex) -> Drawing:
        return _over_cycle(reduced).column([_thinned(reduced, plot) for plot in seen], room)

    if seen := [plot for plot in plots if _is_seen(plot)]:
        sheet.plates.construction(Plate.MOTION, heading, draw, complex(290, 125 * len(seen)))


def _is_seen(plot: Plot) -> bool:
    return any(abs(line.values).max() > _NEGLIGIBLE for line in plot.lines)


def _thinned(reduced: Reduced, plot: Plot) -> Plot:
    shown = thinned(reduced)
    return plot._replace(lines=[line._replace(values=line.values[shown]) for line in plot.lines])


def _show_balance(study: Study, driving: Reals, driven: Reals) -> None:
    """The drive is drawn against the loads, so the gap between the lines is the surplus."""
    reduced = study.reduced
    show_loads(study.sheet, study.loaded, reduced)
    moments, works = _moments(reduced, 1), [Line(reduced.work)]
    if abs(driving).max() > _NEGLIGIBLE:
        # In an engine it is the loads that do the positive work.
        sign = 1 if driven[-1] >= 0 else -1
        level = Line(sign * driving, signed(sign, DRIVING), Pen.MEDIUM, 0.7)
        moments = _moments(reduced, -sign, level)
        works = [
            Line(-sign * reduced.work, signed(-sign, "A"), label_at=0.62),
            Line(sign * driven, signed(sign, _("A_d")), Pen.MEDIUM, 0.8),
        ]
    _show_column(study.sheet, _("Reduced moments and their work"), reduced, [moments, _work(works)])


def _energy(lines: Sequence[Line]) -> Plot:
    return Plot(_("Gain of kinetic energy"), Axis("ΔT", J), "μ_T", lines)


def _rates(running: Running) -> list[Plot]:
    """The plots of the driver's rates, in the direction of rotation.

    The note's are counter-clockwise, hence the signs.
    """
    sense = running.reduced.loading.cycle.chain.sense
    speed, gain = Axis(signed(sense, "ω"), RAD_S, from_zero=False), Axis(signed(sense, "ε"), RAD_S2)
    return [
        Plot(_("Angular velocity"), speed, "μ_ω", [Line(running.speeds)]),
        Plot(_("Angular acceleration"), gain, "μ_ε", [Line(running.accelerations)]),
    ]


def _moments(reduced: Reduced, sign: int, *others: Line) -> Plot:
    """Its integral is the work of the loads, taken with this sign."""
    axis = Axis(signed(sign * reduced.loading.cycle.chain.sense, MOMENT), NM)
    return Plot(_("Reduced moment"), axis, "μ_M", [Line(sign * reduced.moment), *others])


def _work(lines: Sequence[Line]) -> Plot:
    return Plot(_("Work"), Axis("A", J), "μ_A", lines)


def _inertia(reduced: Reduced) -> Plot:
    return Plot(
        _("Reduced moment of inertia"), Axis(INERTIA, KG_M2), "μ_J", [Line(reduced.inertia)]
    )
