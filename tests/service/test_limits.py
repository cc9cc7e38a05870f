"""Each limit that docs/limits.md states refuses in words, and no kind has an input without one."""

import json

import pytest

from mechnote.mechanisms import kind_named, kind_names
from tests.rig.examples import HANDBOOK, WEDGE

ROW = HANDBOOK["stages"][1]
NETWORK, LINKAGE = (dict(kind_named(name).example) for name in ("gear-network", "linkage"))


def with_links(example, count):
    link = next(iter(example["links"].values()))
    return {**example, "links": {f"L{number}": link for number in range(count)}}


@pytest.mark.parametrize(
    ("data", "field", "limit"),
    [
        ({**HANDBOOK, "stages": [ROW] * 13}, "stages", "12"),
        ({**HANDBOOK, "stages": [{**ROW, "teeth": [20] * 9}]}, "stages.1.teeth", "8"),
        ({**HANDBOOK, "stages": [{**ROW, "teeth": [20, 2001]}]}, "stages.1.teeth.2", "2000"),
        (with_links(NETWORK, 17), "links", "16"),
        (with_links(LINKAGE, 14), "links", "13"),
        ({**NETWORK, "links": {"x" * 25: {}}}, "links." + "x" * 25, "24"),
        ({**WEDGE, "title_page": {"student": "x" * 201}}, "title_page.student", "200"),
        ({**WEDGE, "load_n": "1" * 101}, "load_n", "100"),
        ({**WEDGE, "load_n": json.loads("[" * 17 + "]" * 17)}, "", "16"),
        ({**WEDGE, "load_n": " " * 256 * 1024}, "", "256 KB"),
    ],
)
def test_one_over_a_limit_is_refused_with_the_field_and_the_limit(client, data, field, limit):
    response = client.post("/api/v1/submissions", json=data)
    assert response.status_code == 422
    messages = {error["field"]: error["message"] for error in response.json["errors"]}
    assert limit in messages[field]


def unbounded(schema, path=""):
    """The lists, texts, counts and sets of named entries that could be of any size."""
    if isinstance(schema, list):
        schema = dict(enumerate(schema))
    if not isinstance(schema, dict):
        return
    bounds = {"maxItems", "maxLength", "maximum", "exclusiveMaximum", "maxProperties"}
    grows = schema.get("type") in ("array", "string", "integer")
    if (grows or schema.get("additionalProperties")) and not {*bounds, "enum", "const"} & {*schema}:
        yield path
    for name, inner in schema.items():
        if name != "default":
            yield from unbounded(inner, f"{path}/{name}")


def test_nothing_in_any_kinds_input_can_be_of_any_size():
    assert list(unbounded({"teeth": {"type": "array", "items": {"type": "integer"}}})) == [
        "/teeth",
        "/teeth/items",
    ]
    schemas = {name: kind_named(name).model.model_json_schema() for name in kind_names()}
    assert list(unbounded(schemas)) == []
