"""The labels of a stage's fields, with the wheels numbered as the diagram numbers them."""

from collections.abc import Iterator, Mapping, Sequence

from mechnote.inputs import Label
from mechnote.language import phrases

_ = phrases(__name__)


def planetary_labels(first: int = 1, carrier: str = "H") -> dict[str, Label]:
    """By field, for a stage whose first wheel has this number."""
    members = {
        "1": _("central wheel {wheel}", wheel=first),
        "3": _("central wheel {wheel}", wheel=first + 2),
        "H": _("carrier {name}", name=carrier),
    }
    central, satellite = _("Teeth of central wheel {wheel}"), _("Teeth of satellite {wheel}")
    return {
        "z1": Label(central.format(wheel=first)),
        "z2": Label(satellite.format(wheel=first + 1)),
        "z2p": Label(satellite.format(wheel=f"{first + 1}′"), hint=_("A single row has none")),
        "z3": Label(
            central.format(wheel=first + 2),
            hint=_("One tooth count may be left out: coaxiality gives it"),
        ),
        "fixed": Label(_("Fixed member"), choices=members),
        "input": Label(_("Driving member"), choices=members),
    }


def labels_in_train(stages: Sequence[object]) -> Iterator[tuple[str, Label]]:
    """The stages are as typed, and may be unfinished."""
    given = [stage if isinstance(stage, Mapping) else {} for stage in stages]
    has_several_carriers = sum(stage.get("type") == "planetary" for stage in given) > 1
    first = 1
    for number, stage in enumerate(given, start=1):
        if stage.get("type") == "planetary":
            labels = planetary_labels(first, f"H{number}" if has_several_carriers else "H")
            yield from ((f"{number}.{name}", label) for name, label in labels.items())
            first += 3
        elif stage.get("type") == "row" and isinstance(teeth := stage.get("teeth"), list):
            # With the wheel that would be added next.
            for place in range(len(teeth) + 1):
                yield f"{number}.teeth.{place + 1}", Label(_("Wheel {wheel}", wheel=first + place))
            first += len(teeth)
