"""The chosen gear in motion."""

from dataclasses import replace

from mechnote.mechanisms.cycle import Cycle
from mechnote.mechanisms.gear_train.cycle import system_of
from mechnote.mechanisms.gear_train.inputs import GearTrain
from mechnote.mechanisms.gear_train.train import Train
from mechnote.mechanisms.gearing.running import cycle_of
from mechnote.mechanisms.planetary_synthesis.inputs import PlanetarySynthesis
from mechnote.mechanisms.planetary_synthesis.solver.choice import best_gears
from mechnote.mechanisms.planetary_synthesis.suggestions import as_gear_train


def cycle(wanted: PlanetarySynthesis) -> Cycle:
    """Set the chosen gear in motion.

    Speeds are shown if one is given, and velocities if the module is given too.
    """
    data = as_gear_train(best_gears(wanted)[0], wanted.module_mm)
    train = Train(GearTrain.model_validate(data | {"speed_rpm": wanted.speed_rpm or 1}))
    system = system_of(train, loaded=False)
    return cycle_of(replace(system, timed=bool(wanted.speed_rpm), sized=bool(wanted.module_mm)))
