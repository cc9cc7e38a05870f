import subprocess
import sys

from tests.rig.commands import environment

_MODELS_THAT_THE_CHORES_ADD = """
from service.core.database import Model
from worker.scheduler import PERIODS_S, Backend, Settings

backend = Backend(Settings.from_environment())
ready = {mapper for mapper in Model.registry.mappers if mapper.configured}
for chore in PERIODS_S:
    chore(backend)
print(sorted(mapper.class_.__name__ for mapper in Model.registry.mappers - ready))
"""


def test_all_models_are_ready_before_the_chores_run_side_by_side(backend):
    added = subprocess.check_output(
        [sys.executable, "-c", _MODELS_THAT_THE_CHORES_ADD],
        env=environment(data_dir=backend.settings.data_dir),
        text=True,
    )
    assert added == "[]\n"
