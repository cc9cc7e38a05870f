"""Where the templates are: package data in a wheel, the top-level folder in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

TEMPLATES = next(
    folder for folder in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if folder.is_dir()
)
