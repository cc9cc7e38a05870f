"""What tells one build's results and PDFs from another's, between releases too."""

import hashlib
from importlib.metadata import version
from pathlib import Path

import mechnote
from mechnote.templating import TEMPLATES


def fingerprint(library: Path, layouts: Path) -> str:
    """A hash of the code and data that make a note. The site's pages play no part."""
    digest = hashlib.sha256()
    for folder, pattern in ((library, "*.p[yo]"), (layouts, "*.html"), (layouts, "*.css")):
        for file in sorted(folder.rglob(pattern)):
            digest.update(f"\0{file.relative_to(folder).as_posix()}\0".encode())
            digest.update(file.read_bytes())
    return digest.hexdigest()[:12]


VERSION = f"{version('mechnote')}+{fingerprint(Path(mechnote.__file__).parent, TEMPLATES / 'note')}"
