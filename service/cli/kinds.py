import click

from mechnote.language import Language
from mechnote.mechanisms import kind_named, kind_names
from service.cli._options import language_option


@click.command()
@language_option
def kinds(language: Language) -> None:
    """List the kinds of mechanism."""
    width = max(map(len, kind_names()))
    for name in kind_names():
        click.echo(f"{name:<{width}}  {kind_named(name).title.render(language)}")
