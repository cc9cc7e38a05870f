"""All that the page shows of a drawing, as JSON for its script."""

from collections.abc import Sequence

import numpy as np
from flask import render_template

from mechnote.inputs import shape_at
from mechnote.language import Language, Text, phrases, verbatim
from mechnote.mechanisms import kind_named
from mechnote.mechanisms.linkages.editing.draft import Draft, data_of
from mechnote.mechanisms.linkages.editing.sizes import sizes_on
from mechnote.mechanisms.linkages.editing.structure import Remark
from mechnote.mechanisms.linkages.editing.study import Study, remarks_on, study_of
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME
from mechnote.refusal import Fault, RefusedError
from mechnote.units import DEG, MM
from service.calculator.editor import lessons
from service.calculator.editor.access import admit_solving, drawing_guard
from service.calculator.editor.documents import Document
from service.calculator.editor.panels import Panels
from service.calculator.mechanisms.access import obstacle_to
from service.core.database import Json
from service.core.language import current_language

_ = phrases(__name__)


def scene_of(document: Document, *, is_passing: bool = False) -> Json:
    """`is_passing` in the middle of a drag, which is no time to compare with hidden variants."""
    draft, language, guard = document.draft, current_language(), drawing_guard()
    closed = obstacle_to(guard) if guard.is_closed else None
    faults: Sequence[Fault] = [Fault("", closed)] if closed else []
    if not (faults or is_passing):
        try:
            task = document.linkage()
            if guard.is_needed:
                admit_solving(task)
        except RefusedError as refusal:
            faults = refusal.faults
    is_hidden = guard.is_needed and bool(faults or is_passing)
    study = study_of(draft, solve=not is_hidden)
    remarks = [] if closed else list(study.remarks)
    if not any(remark.stops for remark in remarks):
        remarks += remarks_on(draft, faults)
    remarks = [
        remark._replace(words=placed(draft, remark.field, remark.words)) for remark in remarks
    ]
    is_withheld = is_hidden and not is_passing and (closed or not study.remarks)
    status = render_template(
        "editor/status.html", structure=None if is_withheld else study.structure, remarks=remarks
    )
    frames = study.frames
    places = {name: complex(frames.tracks[name][frames.home]) for name in draft.joints}
    panels = Panels(draft, study.structure, places, sizes_on(draft, places), language)
    return _drawing(draft, study) | {
        "input": document.text,
        "kind": document.kind,
        "unit": (MM if draft.actuator else DEG).render(language),
        "panels": panels.by_part(),
        "status": status,
        "remarks": [_remark(remark, language) for remark in remarks],
        "hints": _hints(draft, study, language),
    }


def placed(draft: Draft, field: str, reason: Text) -> Text:
    """A refusal under the name of its field, which the drawing may not show."""
    for kind, data in ("linkage", data_of(draft)), ("machine", {}):
        try:
            label = shape_at(kind_named(kind).shape, data, field).label.text
        except RefusedError:
            continue
        name = label.format(number=field.rpartition(".")[2])
        return verbatim("{name}: {reason}", name=name, reason=reason)
    return reason


def _drawing(draft: Draft, study: Study) -> Json:
    frames, structure = study.frames, study.structure
    groups = {link: n for n, group in enumerate(structure.groups, start=1) for link in group.links}
    links = []
    for number, name in enumerate((link.name for link in structure.links[1:]), start=1):
        link = draft.links[name]
        links.append(
            {
                "name": name,
                "number": number,
                "joints": link.joints,
                "group": groups.get(number, 0 if number in structure.drivers else None),
                "force": link.force_n,
                "forceAt": link.force_at or link.centre_at,
            }
        )
    guides = [
        {"name": name, "joint": draft.runner(name), "block": one.link, "on": one.on}
        for name, one in draft.sliders.items()
    ]
    return {
        "joints": list(draft.joints),
        "frame": draft.frame,
        "frameName": FRAME_NAME,
        "links": links,
        "guides": guides,
        "driver": draft.actuator or draft.driver,
        "senses": _senses(draft),
        "secondDrivers": {
            "chosen": draft.second_link,
            "wanted": [structure.links[n].name for n in structure.wanted_drivers],
        },
        "tracks": {
            name: np.column_stack([track.real, track.imag]).round(3).tolist()
            for name, track in frames.tracks.items()
        },
        "home": frames.home,
        "readings": frames.readings.round(1).tolist(),
        "repeats": frames.repeats,
    }


def _senses(draft: Draft) -> dict[str, int]:
    """Of the links that drive: 1 for counter-clockwise, −1 for clockwise."""
    senses = {} if draft.actuator else {draft.driver: draft.sense}
    if second := draft.second_driver:
        senses[second.link] = -1 if second.speed_rpm < 0 else 1
    return senses


def _remark(remark: Remark, language: Language) -> Json:
    label = remark.label.render(language) if remark.label else ""
    return {"tone": remark.tone, "parts": remark.parts, "label": label}


def _hints(draft: Draft, study: Study, language: Language) -> list[Json]:
    """The second, if there is one, is for when a link has been started from a joint."""
    hint = lessons.hint_for(draft, study)
    return [
        {
            "words": _numbered(one).render(language),
            "target": None if one.target is None else [one.target.real, one.target.imag],
            "button": one.button,
            "joint": one.joint,
            "isLast": one.step > lessons.STEPS,
        }
        for one in (hint, hint and lessons.hint_from_joint(hint))
        if one
    ]


def _numbered(hint: lessons.Hint) -> Text:
    if hint.step > lessons.STEPS:
        return hint.words
    return _("Step {step} of {steps}. {words}", steps=lessons.STEPS, **hint._asdict())
