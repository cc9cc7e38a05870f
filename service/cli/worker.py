import click

from service.cli import _parts
from service.core.broker import Queue


@click.command()
@click.option(
    "--queue",
    "queues",
    type=click.Choice([queue.value for queue in Queue]),
    multiple=True,
    help="Serve only this queue; may be repeated.",
)
def worker(queues: tuple[str, ...]) -> None:
    """Run only the workers."""
    _parts.run(_parts.worker_parts(queue for queue in Queue if queue in queues or not queues))
