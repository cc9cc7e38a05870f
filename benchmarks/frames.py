"""Count the frames that Chromium draws while something is done to a page."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from playwright.sync_api import Page

_LATE_MS = 25
"""One and a half frames at 60 a second: a longer gap has missed one."""

_START = """() => {
  window.frameTimes = [];
  const count = (time) => {
    frameTimes.push(time);
    window.frameRequest = requestAnimationFrame(count);
  };
  window.frameRequest = requestAnimationFrame(count);
}"""
_STOP = "() => (cancelAnimationFrame(frameRequest), frameTimes)"


class Frames(NamedTuple):
    gaps_ms: list[float]

    @property
    def rate(self) -> float:
        return 1000 * len(self.gaps_ms) / sum(self.gaps_ms)

    def __str__(self) -> str:
        late = sum(gap > _LATE_MS for gap in self.gaps_ms)
        return (
            f"{self.rate:.1f} frames a second, {late} of {len(self.gaps_ms)} late,"
            f" longest {max(self.gaps_ms):.0f} ms"
        )


def frames_during(page: Page, action: Callable[[], object]) -> Frames:
    """By the browser's own clock."""
    page.evaluate(_START)
    action()
    return Frames([after - before for before, after in pairwise(page.evaluate(_STOP))])
