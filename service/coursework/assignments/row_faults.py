"""A table's bad rows, in the words of its template."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from mechnote.language import Language
from mechnote.reading.tables import RowFault
from mechnote.variants import fields
from service.core.database import Json
from service.coursework.assignments.solved import solved


def worded(faults: Iterable[RowFault], base: Json, language: Language) -> Iterator[tuple[int, str]]:
    """Word the faults of a table's rows, calling each column by its title and not its name."""
    titles = {name: one.title or one.label for name, one in solved(base).calculation.named.items()}
    titles |= {path: field.title for path, field in fields(base).items()}
    for fault in faults:
        title = titles.get(fault.column)
        column = title.render(language) if title else fault.column
        yield fault.row, replace(fault, column=column).render(language)
