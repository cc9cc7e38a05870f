"""Dragging, scrubbing and opening steps on the results page of a slider-crank."""

import cmath
import math
import re

import pytest
from playwright.sync_api import expect

from mechnote.mechanisms import kind_named
from tests.rig.accessibility import PHONE, axe_findings
from tests.rig.browsers import flick, width_of
from tests.rig.drawings import middle_of

CRANK = {
    "kind": "slider-crank",
    "crank_mm": 50,
    "rod_mm": 200,
    "speed_rpm": 600,
    "angle_deg": 60,
    "slider_force_n": -1000,
}
# It lifts by 25 mm in 90°, and dwells for 20°.
CAM = kind_named("machine").example["cam"]
# Where each letter's own point is on the screen.
POINTS = """svg => Object.fromEntries([...svg.querySelectorAll("[data-part] > text")].map(text => {
    const {e, f} = text.getScreenCTM();
    return [text.textContent, [e, f]];
}))"""
ARROW_WIDTHS = """svg => [...svg.querySelectorAll(".velocity [data-vector] > path")].map(
    path => path.getBBox().width * svg.getScreenCTM().a
)"""


def open_results(site, page, data=CRANK):
    sent = page.request.post(f"{site.url}/api/v1/submissions", data=data).json()
    page.goto(site.url + sent["page_url"])
    expect(page.locator(".plot b").first).not_to_be_empty()
    page.locator(".scene").evaluate("scene => scene.scrollIntoView({behavior: 'instant'})")


def points(page):
    found = page.locator(".scene svg").evaluate(POINTS)
    return (complex(*found[letter]) for letter in "OAB")


def around(pivot, pin, angle_deg):
    """The screen's y axis points down."""
    at = pivot + cmath.rect(abs(pin - pivot), -math.radians(angle_deg))
    return at.real, at.imag


def reading(page, name):
    return page.locator(f'[data-column="{name}"] b')


def test_it_opens_as_the_note_and_the_crank_drags_the_picture_vectors_and_plots(site, page):
    open_results(site, page)
    expect(page.locator("[data-key]")).to_have_text("60°")
    for name in ("slider.position_mm", "slider.velocity_m_s", "balancing_torque_nm"):
        noted = page.locator(f'[data-name="{name}"] .amount').inner_text()
        expect(reading(page, name)).to_have_text(noted)

    pivot, pin, _slider = points(page)
    page.mouse.move(pin.real, pin.imag)
    page.mouse.down()
    for angle in (20, -30, -90):  # Back through the start of the cycle.
        page.mouse.move(*around(pivot, pin, angle))
    page.mouse.up()
    expect(page.locator("[data-key]")).to_have_text("270°")
    expect(reading(page, "slider.position_mm")).to_have_text("193.6 mm")  # √(200² − 50²)
    expect(reading(page, "slider.velocity_m_s")).to_have_text("3.142 m/s")
    expect(reading(page, "balancing_torque_nm")).to_have_text("50 N·m")
    pivot, pin, slider = points(page)
    assert (pin - pivot) / abs(slider - pin) == pytest.approx(0.25j, abs=0.002)
    sample = page.locator("label.velocity .sample")
    pixels = sample.locator("span").bounding_box()["width"] / float(sample.inner_text().split()[0])
    lengths = page.locator(".scene svg").evaluate(ARROW_WIDTHS)
    assert lengths == pytest.approx([math.pi * pixels] * 2, rel=0.01)

    page.get_by_label("Velocities").uncheck()
    expect(page.locator(".arrows.velocity")).to_be_hidden()
    page.get_by_role("button", name="Back to the note’s position").click()
    expect(page.locator("[data-key]")).to_have_text("60°")


def test_the_keyboard_scrubs_plays_and_chooses_plots(site, page):
    open_results(site, page)
    page.get_by_role("slider").press("ArrowRight")
    expect(page.get_by_role("slider")).to_have_attribute("aria-valuetext", "61°")
    page.get_by_role("button", name="Play").press("Space")
    expect(page.locator("[data-key]")).not_to_have_text("61°")
    page.get_by_role("button", name="Pause").press("Space")
    page.get_by_role("slider").press("Home")
    expect(page.locator("[data-argument]")).to_have_text("0°")

    page.locator(".chooser summary").press("Enter")
    page.get_by_label("Velocity of point A").press("Space")
    expect(reading(page, "A.velocity_m_s")).to_have_text("3.142 m/s")
    page.get_by_role("button", name="Remove this plot").last.press("Enter")
    expect(page.get_by_label("Velocity of point A")).not_to_be_checked()


def test_a_machine_shows_one_part_at_a_time(site, page):
    open_results(site, page, {"kind": "machine", "linkage": CRANK, "cam": CAM})
    page.get_by_label("Parts of the machine").get_by_role("link", name="Cam mechanism").click()
    page.get_by_role("slider", name="cam").fill("100")
    expect(reading(page, "cam.position.displacement_mm")).to_have_text("25 mm")
    expect(page.get_by_role("link", name="CSV")).to_have_attribute("href", re.compile("part=cam"))
    page.reload()
    expect(reading(page, "cam.position.displacement_mm")).to_be_visible()


def test_on_a_phone_a_finger_drags_and_a_result_opens_its_step(site, new_page):
    phone = new_page(viewport=PHONE, has_touch=True, locale="ru")
    open_results(site, phone)
    pivot, pin, _slider = points(phone)
    screen = phone.context.new_cdp_session(phone)
    for event, angle in (("touchStart", 60), ("touchMove", 120), ("touchMove", 180)):
        x, y = around(pivot, pin, angle)
        screen.send("Input.dispatchTouchEvent", {"type": event, "touchPoints": [{"x": x, "y": y}]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(reading(phone, "slider.position_mm")).to_have_text("150 мм")

    chart = phone.locator(".chart").first
    chart.evaluate("chart => chart.scrollIntoView({behavior: 'instant', block: 'center'})")
    flick(phone, (*middle_of(phone, ".chart >> nth=0"), -100))
    expect(reading(phone, "slider.position_mm")).not_to_have_text("150 мм")

    row = phone.locator('[data-name="slider.acceleration_m_s2"]')
    row.get_by_role("link").tap()
    step = phone.locator("#results .worked-step")
    expect(step).to_contain_text(row.locator(".amount").inner_text().split()[0])
    phone.locator(".chooser summary").tap()
    assert (width_of(phone) <= PHONE["width"], axe_findings(phone)) == (True, [])
    step.get_by_role("link").tap()
    expect(phone.locator(".formula:target")).to_be_visible()
