"""The linkage editor: frames while a joint is dragged, and the time from an edit to its redraw."""

import math
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

from benchmarks.frames import frames_during
from tests.rig.browsers import launch
from tests.rig.drawings import middle_of, part, settle
from tests.rig.sites import Embedded

DRAWINGS = {"four-bar": "B", "linkage": "B", "shaper": "A", "swinging-cylinder": "A"}
"""Kinds whose examples are opened, each with the joint that is dragged."""

_MOVES, _EDITS, _WARMING_EDITS = 180, 15, 3

# A task that is queued during a frame runs once that frame is painted.
_TIME_AN_EDIT = """(value) => new Promise((resolve) => {
  const box = document.querySelector("#fields input");
  const label = document.querySelector('.size[data-tag="link:OA"]');
  const started = performance.now();
  new MutationObserver((_changes, observer) => {
    observer.disconnect();
    setTimeout(() => resolve(performance.now() - started));
  }).observe(label, { childList: true });
  box.value = value;
  box.dispatchEvent(new Event("change", { bubbles: true }));
})"""


def measure() -> Iterator[str]:
    with (
        TemporaryDirectory() as folder,
        Embedded(Path(folder), {}) as site,
        sync_playwright() as playwright,
    ):
        page = launch(playwright.chromium).new_page(locale="en-GB")
        for kind, joint in DRAWINGS.items():
            page.goto(f"{site.url}/editor?kind={kind}")
            settle(page)
            yield f"{kind}, a typed length: {_edits(page)}"
            yield f"{kind}, dragging: {_drag(page, joint)}"


def _edits(page: Page) -> str:
    """The length on the drawing changes only with the server's answer, as do the joints."""
    page.locator("#parts").select_option("link:OA")
    length = float(page.locator("#fields input").first.input_value())
    values = (f"{length - 0.2 * step:.1f}" for step in range(1, _WARMING_EDITS + _EDITS + 1))
    taken = [page.evaluate(_TIME_AN_EDIT, value) for value in values][_WARMING_EDITS:]
    return f"redrawn in {median(taken):.0f} ms, at most {max(taken):.0f} ms"


def _drag(page: Page, joint: str) -> str:
    """Round a small circle, off the grid, so that every move is a new question to the server."""
    page.get_by_role("button", name="Snap to the grid").click()
    x, y = middle_of(page, part(f"joint:{joint}"))
    page.mouse.move(x, y)
    page.evaluate("performance.clearResourceTimings()")

    def drag() -> None:
        page.mouse.down()
        for move in range(_MOVES):
            page.mouse.move(x + 12 * math.sin(move / 5), y + 12 * math.cos(move / 5))
        page.mouse.up()

    frames = frames_during(page, drag)
    settle(page)
    answers = page.evaluate("performance.getEntriesByType('resource').length")
    return f"{frames}; {answers} answers from the server"
