"""From a click on Calculate to the results, the moving picture and the PDF, for every kind.

python -m benchmarks.clicks [--rounds N] [KIND]...
"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click
from playwright.sync_api import Page, sync_playwright
from sqlalchemy import delete, func, select

from mechnote.mechanisms import kind_names
from service.calculator.submissions.models import HeadStart
from service.groundwork.documents.models import Document
from tests.rig.browsers import launch
from tests.rig.sites import Department, Embedded, Site

ROUNDS = 5

_IN_A_DEPARTMENT = ("gear-train", "shaper", "six-bar")
_WARMING_ROUNDS = 3
"""Each process of the site is slower the first time that it meets a kind."""
_PAUSE_MS = 1000
"""From the last key to the click, for someone who reaches for the mouse."""

_TYPE = """(field, number) => {
  field.value = number;
  field.dispatchEvent(new Event('input', { bubbles: true }));
}"""

# A task that is queued during a frame runs once that frame is painted.
_TIME_THE_CLICK = """
  addEventListener('submit', () => sessionStorage.clicked = Date.now(), true);
  for (const [name, selector] of [['results', '[data-results]'], ['cycle', '[data-cycle] svg']]) {
    new MutationObserver((_changes, observer) => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => window[`${name}At`] = Date.now()));
    }).observe(document, { childList: true, subtree: true });
  }
"""


def measure(rounds: int = ROUNDS, kinds: Sequence[str] = ()) -> Iterator[str]:
    plans = {Embedded: kinds} if kinds else {Embedded: kind_names(), Department: _IN_A_DEPARTMENT}
    for arrangement, names in plans.items():
        with (
            TemporaryDirectory() as folder,
            arrangement(Path(folder), {}) as site,
            sync_playwright() as playwright,
        ):
            page = launch(playwright.chromium).new_page(locale="en-GB")
            page.add_init_script(_TIME_THE_CLICK)
            for kind in names:
                for _round in range(_WARMING_ROUNDS):
                    _click(site, page, kind, "warming", pause_ms=0)
            # Each round takes all the kinds, so a slow minute of the machine falls on no one kind.
            taken = [
                {kind: _both_ways(site, page, kind, n) for kind in names} for n in range(rounds)
            ]
            for kind in names:
                results, cycle, pdf, hurried = zip(*(each[kind] for each in taken), strict=True)
                yield (
                    f"{arrangement.__name__}, {kind}: results painted {median(results):.0f} ms"
                    f" after the click, at worst {max(results):.0f}; with no pause"
                    f" {median(hurried):.0f} ms; the picture {median(cycle):.0f} ms, the PDF stored"
                    f" {median(pdf) / 1000:.1f} s"
                )


def _both_ways(site: Site, page: Page, kind: str, number: int) -> list[float]:
    hurried, *_rest = _click(site, page, kind, f"{number}a", pause_ms=0)
    return [*_click(site, page, kind, f"{number}b", _PAUSE_MS), hurried]


def _click(site: Site, page: Page, kind: str, variant: str, pause_ms: int) -> list[float]:
    """Milliseconds by Chromium's own clock. Each variant has a PDF of its own."""
    page.goto(f"{site.url}/mechanisms/{kind}", wait_until="networkidle")
    with site.backend.sessions.begin() as session:
        session.execute(delete(HeadStart))  # So the example counts as an input never seen.
    page.locator("[name='title_page.variant']").evaluate(_TYPE, variant)
    page.wait_for_timeout(pause_ms)
    page.get_by_role("button", name="Calculate").last.click()
    page.wait_for_timeout(600)  # Looking any sooner would take the processor from it.
    moments = ("resultsAt", "cycleAt")
    painted = [
        page.wait_for_function("name => window[name]", arg=at).json_value() for at in moments
    ]
    page.get_by_role("link", name="Download the PDF").wait_for(timeout=120_000)
    with site.backend.sessions() as session:
        rendered = session.scalar(select(func.max(Document.rendered_at))).timestamp() * 1000
    clicked = page.evaluate("Number(sessionStorage.clicked)")
    return [moment - clicked for moment in (*painted, rendered)]


@click.command(help=__doc__)
@click.option("--rounds", default=ROUNDS, show_default=True, help="Of which the median is given.")
@click.argument("kinds", nargs=-1, type=click.Choice(kind_names()))
def main(rounds: int, kinds: tuple[str, ...]) -> None:
    for line in measure(rounds, kinds):
        click.echo(line)


if __name__ == "__main__":
    main()
