import click

from service.cli import _parts
from service.core.settings import Settings


@click.command()
def migrate() -> None:
    """Create the database's tables or bring them up to date."""
    _parts.update_database(Settings.from_environment())
