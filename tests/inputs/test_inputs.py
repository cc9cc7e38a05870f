import tomllib
from typing import Annotated, Literal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import Field

from mechnote.inputs import Inputs, Label, assign, example_toml, leaves, shape_of, validate
from mechnote.language import verbatim
from mechnote.refusal import RefusedError
from mechnote.units import MM


class Bar(Inputs):
    type: Literal["bar"]
    length_mm: Annotated[float, Field(gt=0), Label(verbatim("Length"), MM)]


class Wheel(Inputs):
    type: Literal["wheel"]
    teeth: int
    internal: bool = False


class Machine(Inputs):
    name: str = ""
    parts: list[Annotated[Bar | Wheel, Field(discriminator="type")]]
    joints: dict[str, tuple[float, float]] = Field(default_factory=dict)


SHAPE = shape_of(Machine)
DATA = {
    "parts": [{"type": "bar", "length_mm": 40}, {"type": "wheel", "teeth": 20}],
    "joints": {"Б": [0, 1.5]},
}


def faults(data):
    with pytest.raises(RefusedError) as refusal:
        validate(Machine, data)
    return {fault.field: str(fault.reason) for fault in refusal.value.faults}


def test_values_are_read_as_people_type_them():
    typed = {
        "name": " A\x00 \n b ",
        "parts": [
            {"type": "Bar", "length_mm": "0,132 м"},
            {"type": "wheel", "teeth": 20.0, "internal": "да"},
        ],
        "joints": "",
    }
    machine = validate(Machine, typed, "ru")
    assert machine.name == "A b"
    assert machine.parts == [
        Bar(type="bar", length_mm=132),
        Wheel(type="wheel", teeth=20, internal=True),
    ]


def test_every_fault_is_reported_once_under_its_own_path():
    data = {
        "parts": [
            {"type": "bar", "length_mm": -1},
            {"type": "wheel", "teeth": 2.5, "intrnal": True},
            {"type": "cam"},
            {"type": "bar", "length_mm": ""},
            {"type": "bar", "length_mm": True},
        ],
        "joints": {"A": [1, 2, 3], "a.b": [1, 2], "C": [1e300, 0]},
    }
    assert faults(data) == {
        "parts.1.length_mm": "Must be greater than 0.",
        "parts.2.teeth": "A whole number is expected here.",
        "parts.2.intrnal": "There is no such field. Did you mean internal?",
        "parts.3.type": "Choose one of: bar, wheel.",
        "parts.4.length_mm": "Fill in this field.",
        "parts.5.length_mm": "A number is expected here.",
        "joints.A": "Give exactly 2 values.",
        "joints.a.b": "A name has up to 24 letters, digits, hyphens or underscores.",
        "joints.C.1": "Give zero or a number between 10⁻¹² and 10¹² in size.",
    }


def test_a_path_overrides_one_field_of_a_copy():
    changed = assign(SHAPE, DATA, "parts.2.teeth", "31")
    assert (changed["parts"][1]["teeth"], DATA["parts"][1]["teeth"]) == ("31", 20)
    for astray in ("parts.0.teeth", "parts.1.teeth", "joints.Б.3"):
        with pytest.raises(RefusedError, match=astray):
            assign(SHAPE, DATA, astray, 1)


def test_the_leaves_of_an_input_rebuild_it():
    rebuilt = {}
    for path, _shape, value in leaves(SHAPE, DATA):
        rebuilt = assign(SHAPE, rebuilt, path, value)
    assert validate(Machine, rebuilt) == validate(Machine, DATA)


def test_an_example_file_reads_back_and_explains_its_fields():
    text = example_toml(SHAPE, {"kind": "machine", **DATA})
    assert tomllib.loads(text) == {"kind": "machine", **DATA}
    assert "# Length, mm" in text


names = st.sampled_from(["name", "parts", "joints", "type", "teeth", "length_mm", "", "1", "a.b"])
scalars = st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=8)
anything = st.recursive(
    scalars | st.sampled_from(["bar", "wheel"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(names, inner, max_size=3),
    max_leaves=8,
)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.sampled_from([path for path, *_ in leaves(SHAPE, DATA)] + ["parts", "parts.1", "joints"]),
    anything,
)
def test_anything_in_any_field_is_accepted_or_refused_with_a_reason(path, value):
    try:
        outcome = [validate(Machine, assign(SHAPE, DATA, path, value)).model_dump_json()]
    except RefusedError as refusal:
        outcome = [fault.field for fault in refusal.faults]
    assert outcome
    assert all(outcome)
