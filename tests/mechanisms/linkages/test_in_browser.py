"""The forms with named entries and tables, on a phone."""

import pytest
from playwright.sync_api import expect

from tests.rig.browsers import width_of

WIDTH = 360


@pytest.fixture
def phone(new_page):
    return new_page(viewport={"width": WIDTH, "height": 740})


def field(page, name):
    return page.locator(f'[name="{name}"]')


def add(page, listing, entry, values):
    page.locator(f'button[value="add:{listing}"]').click()
    for name, value in values.items():
        field(page, f"{listing}.{entry}{name}").fill(value)


def calculate(page):
    assert width_of(page) <= WIDTH
    page.get_by_role("button", name="Calculate").click()


def test_an_indicator_diagram_is_typed_row_by_row(site, phone):
    phone.goto(f"{site.url}/mechanisms/slider-crank")
    field(phone, "offset_mm").fill("0")
    add(phone, "load_table", 1, {".travel": "0", ".along": "0", ".against": "1"})
    add(phone, "load_table", 2, {".travel": "0,9", ".along": "0", ".against": "0"})
    calculate(phone)
    expect(phone.locator("#faults")).to_contain_text("the last the travel 1")
    field(phone, "load_table.2.travel").fill("1")
    calculate(phone)
    expect(phone.locator('[data-name="cycle_work_j"]')).to_contain_text("−45")
    assert width_of(phone) <= WIDTH


def test_a_group_is_added_to_a_chain_with_the_mobility_explained_on_the_way(site, phone):
    phone.goto(f"{site.url}/mechanisms/linkage")
    add(phone, "joints_mm", 6, {".name": "P", ".value.1": "500", ".value.2": "-150"})
    add(phone, "links", 6, {".name": "bar", ".value.joints.1": "D"})
    add(phone, "links.6.value.joints", 2, {"": "P"})
    expect(phone.locator(".aside .obstacle")).to_contain_text("3·6 − 2·8 = 2")

    add(phone, "links", 7, {".name": "ram", ".value.joints.1": "P"})
    add(phone, "sliders", 2, {".name": "way", ".value.link": "ram", ".value.angle_deg": "90"})
    calculate(phone)
    expect(phone.locator('[data-name="way.position_mm"]')).to_contain_text("−150")
