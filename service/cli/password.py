import click

from service.accounts.actions import user_named
from service.accounts.links import password_token
from service.cli import _parts
from service.core.backend import Backend
from service.core.settings import Settings


@click.command()
@click.argument("login")
def password(login: str) -> None:
    """Print a one-time link with which the owner of LOGIN sets a new password."""
    settings = Settings.from_environment()
    with _parts.database_faults("read the accounts"), Backend(settings).sessions() as session:
        user = user_named(session, login)
    if user is None or user.is_blocked:
        raise click.BadParameter("There is no such account, or it is blocked.", param_hint="LOGIN")
    click.echo(f"Open this path on the site: /password/{password_token(user, settings.secret())}")
