"""Draft the migration that brings the schema up to the models.

    python tools/new_migration.py "Add courses"

Read the draft before committing it: a renamed column, for one, is drafted as a drop and an add.
"""

import subprocess
import sys
import tempfile
from typing import Literal

from alembic import command

from service.core.database import UtcDateTime, open_engine
from service.core.schema import MIGRATIONS, alembic_config, declared_tables, migrate


def plain_type(_role: str, item: object, _context: object) -> str | Literal[False]:
    """Keep the project's own types out of migrations, which must outlive them."""
    return "sa.DateTime(timezone=True)" if isinstance(item, UtcDateTime) else False


def main(message: str) -> None:
    number = f"{len(list(MIGRATIONS.glob('versions/*.py'))) + 1:04}"
    config = alembic_config()
    with tempfile.TemporaryDirectory() as folder:
        engine = open_engine(f"sqlite:///{folder}/draft.db")
        migrate(engine)
        with engine.connect() as connection:
            config.attributes.update(
                connection=connection, target_metadata=declared_tables(), render_item=plain_type
            )
            command.revision(config, message, autogenerate=True, rev_id=number)
    draft = next(MIGRATIONS.glob(f"versions/{number}_*.py"))
    subprocess.run([sys.executable, "-m", "ruff", "format", "--quiet", draft], check=True)


if __name__ == "__main__":
    main(sys.argv[1])
