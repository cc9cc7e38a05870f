"""The results page: frames a second while its mechanism is dragged, scrubbed and played.

python -m benchmarks explorer
"""

import time
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

from benchmarks.frames import frames_during
from mechnote.mechanisms import kind_named
from tests.rig.browsers import launch
from tests.rig.sites import Embedded

KINDS = ("shaper", "machine", "gear-train")
MOVES = 180

_GRIP_ON_SCREEN = """svg => {
  const { grip, given } = JSON.parse(svg.closest(".player").querySelector("script").textContent);
  const path = [...grip.slice(given ?? 0), ...grip.slice(0, given ?? 0)];
  const places = path.map((at) => new DOMPoint(...at).matrixTransform(svg.getScreenCTM()));
  return places.map(({ x, y }) => [x, y]);
}"""
# Playwright's own mouse waits for each move, and would leave most frames with nothing to draw.
_MOVE_EACH_FRAME = """async path => {
  const held = document.elementFromPoint(...path[0]).closest(".grip, .chart");
  const shown = new Set();
  for (const [clientX, clientY] of path) {
    await new Promise(requestAnimationFrame);
    held.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
    shown.add(document.querySelector("[data-key]").textContent);
  }
  return shown.size;
}"""


def measure() -> Iterator[str]:
    with (
        TemporaryDirectory() as folder,
        Embedded(Path(folder), {}) as site,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright.chromium)
        page = browser.new_page(locale="en-GB", viewport={"width": 1280, "height": 900})
        for kind in KINDS:
            _open(page, site.url, kind)
            actions = {
                "dragging": partial(_drag, page, _around_the_crank(page)),
                "scrubbing": partial(_drag, page, _along_a_plot(page)),
                "playing": partial(_play, page),
            }
            for name, action in actions.items():
                yield f"{kind}, {name}: {frames_during(page, action)}"


def _open(page: Page, url: str, kind: str) -> None:
    """With every sort of vector shown, and once the PDF no longer takes the processor."""
    sent = page.request.post(f"{url}/api/v1/submissions", data=dict(kind_named(kind).example))
    page.goto(url + sent.json()["page_url"])
    page.get_by_role("link", name="Download the PDF").wait_for(timeout=120_000)
    page.locator(".plot").first.wait_for()
    for switch in page.locator("[data-shows]").all():
        switch.check()
    page.locator(".player").evaluate("player => player.scrollIntoView({behavior: 'instant'})")


def _around_the_crank(page: Page) -> list[complex]:
    path = page.locator(".scene svg").evaluate(_GRIP_ON_SCREEN)
    return [complex(*path[move * len(path) // MOVES]) for move in range(MOVES)]


def _along_a_plot(page: Page) -> list[complex]:
    box = page.locator(".chart").first.bounding_box()
    assert box
    middle = complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    return [middle + 0.7 * box["width"] * (move / MOVES - 0.5) for move in range(MOVES)]


def _drag(page: Page, path: Sequence[complex]) -> None:
    page.mouse.move(path[0].real, path[0].imag)
    page.mouse.down()
    positions = page.evaluate(_MOVE_EACH_FRAME, [[at.real, at.imag] for at in path])
    page.mouse.up()
    assert positions > 0.9 * MOVES, "The mechanism did not follow"


def _play(page: Page) -> None:
    page.get_by_role("button", name="Play").click()
    time.sleep(MOVES / 60)
    page.get_by_role("button", name="Pause").click()
