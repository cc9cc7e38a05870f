import click

from mechnote.inputs import example_toml
from mechnote.language import Language
from mechnote.mechanisms import kind_named
from service.cli._options import language_option


@click.command()
@click.argument("name", metavar="KIND")
@language_option
def example(name: str, language: Language) -> None:
    """Print a commented input file for KIND."""
    kind = kind_named(name)
    click.echo(example_toml(kind.shape, kind.example, language), nl=False)
