import click

from service.cli import _parts


@click.command()
def scheduler() -> None:
    """Run only the scheduler, which recovers lost jobs."""
    _parts.run([_parts.SCHEDULER])
