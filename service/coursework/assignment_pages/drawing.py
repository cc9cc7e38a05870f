"""The worker's side of making variants, which for a linkage can take a minute."""

from base64 import b64decode
from collections.abc import Iterable, Sequence

from sqlalchemy.orm import Session

from mechnote.language import Language, phrases
from mechnote.refusal import RefusedError
from mechnote.variants import Range, Variant, generate_variants, read_variants, solve_variant
from service.core.database import Json
from service.coursework.assignments.row_faults import worded
from service.coursework.assignments.solved import variant_columns
from service.coursework.batches.models import Batch

_ = phrases(__name__)


def make_variants(_session: Session, batch: Batch, items: Sequence[Json]) -> Json:
    """Solve the variants of a `base` input.

    They come from a `drawing`, are `listed`, or are in a `file` in Base64 with its `name`.
    """
    (request,) = items
    base, language = request["base"], batch.common["language"]
    limit = batch.common["check_limit_percent"]
    try:
        if drawing := request.get("drawing"):
            ranges = [Range.model_validate(one) for one in drawing["ranges"]]
            drawn = generate_variants(base, ranges, drawing["count"], drawing["seed"], limit)
            return _outcome(drawn, [])
        if listed := request.get("listed"):
            return _solved(base, listed, limit, language)
        table = read_variants(base, b64decode(request["file"]), request["name"], limit)
    except RefusedError as refusal:
        return _outcome([], [(0, fault.render(language)) for fault in refusal.faults])
    return _outcome(table.variants, list(worded(table.faults, base, language)))


def _solved(base: Json, listed: Sequence[Json], limit_percent: float, language: Language) -> Json:
    """Solve the listed variants.

    Each has a `label` and `changes`, and may have an `input` of its own in place of `base`.
    """
    variants, faults = [], []
    for place, one in enumerate(listed):
        own = {**(one["input"] or base), "kind": base["kind"]}
        try:
            variants.append(solve_variant(own, one["changes"], one["label"], limit_percent))
        except RefusedError as refusal:
            words = _("Variant {label}: {fault}", label=one["label"], fault=refusal.faults[0])
            faults.append((place, words.render(language)))
    return _outcome(variants, faults)


def _outcome(variants: Iterable[Variant], faults: list[tuple[int, str]]) -> Json:
    return {"items": [variant_columns(variant) for variant in variants], "faults": faults}
