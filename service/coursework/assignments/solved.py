"""A variant is worked once for all the students and attempts that share it."""

import hashlib
import json
from functools import lru_cache
from typing import NamedTuple

from mechnote.calculation import Calculation
from mechnote.language import LANGUAGES, joined
from mechnote.marking import askable
from mechnote.mechanisms import Task, read_task
from mechnote.variants import Variant
from service.core.database import Json
from service.groundwork.documents.actions import untitled
from service.groundwork.pages.forms import tidy_line


class Solved(NamedTuple):
    task: Task
    calculation: Calculation


def solved(data: Json) -> Solved:
    return _solved(json.dumps(data))


@lru_cache(maxsize=64)
def _solved(text: str) -> Solved:
    task = read_task(json.loads(text))
    return Solved(task, task.calculate())


def fingerprint(task: Task) -> str:
    """A hash that is the same for one mechanism however it was typed."""
    mechanism = task.inputs.model_dump_json(exclude=task.inputs.presentation)
    given = json.loads(mechanism, parse_int=float)
    return hashlib.sha256(json.dumps([task.kind.name, given], sort_keys=True).encode()).hexdigest()


def variant_columns(variant: Variant) -> Json:
    """The columns in which a solved variant is stored."""
    failed = joined((check.rule.title for check in variant.failed), "; ")
    results = variant.calculation.results
    return {
        "label": tidy_line(variant.label),
        "data": untitled(variant.task.data),
        "changes": variant.changes,
        "flags": {language: failed.render(language) for language in LANGUAGES if variant.failed},
        "fingerprint": fingerprint(variant.task),
        "results": {name: results[name] for name in askable(variant.calculation)},
    }
