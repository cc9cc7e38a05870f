"""What keeps a browser test in step with the page, so that it needs no pause and no retry."""

import shutil
import time

from tests.rig.waiting import eventually

WAIT_MS = 90_000

# Playwright acts on a control as soon as it is parsed, which may be before the page's scripts have
# run. It does wait while an ancestor is marked as disabled.
DISABLED_UNTIL_SCRIPTS_HAVE_RUN = """
new MutationObserver((_changes, observer) => {
  if (!document.documentElement) return;
  observer.disconnect();
  if (document.readyState === "loading") document.documentElement.ariaDisabled = "true";
}).observe(document, { childList: true });
addEventListener("DOMContentLoaded", () => { document.documentElement.ariaDisabled = null; });
"""


def launch(browser_type, **options):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "Chromium is not installed: run `make install-test`"
    return browser_type.launch(executable_path=chromium, args=["--disable-quic"], **options)


def width_of(page):
    """Of all that it shows, once its stylesheets have come."""
    page.wait_for_load_state()
    return page.evaluate("document.documentElement.scrollWidth")


def fill(page, values):
    for name, value in values.items():
        page.locator(f'[name="{name}"]').fill(value)


def go_by(control, key=None):
    """Click it, or press a key in it, and wait for the whole of the page that this leads to.

    Playwright waits only for its first bytes, and `all()` or a form's Enter would use just those.
    """
    control.press(key) if key else control.click()
    control.page.wait_for_load_state()


def press(page, name):
    go_by(page.get_by_role("button", name=name, exact=True))


def follow(page, name):
    go_by(page.get_by_role("link", name=name, exact=True).first)


def downloaded(page, name):
    with page.expect_download() as download:
        follow(page, name)
    return download.value.path().read_bytes()


def choose(select, value):
    """Pick an option. If that has the server rebuild the form's fields, wait for the new ones."""
    former = select.element_handle()
    rebuilds = former.get_attribute("data-switch") is not None
    select.select_option(value)
    if rebuilds:
        former.wait_for_element_state("hidden")


def flick(page, *fingers):
    """Swipe with fingers `(x, y, across)`, fast enough for a fling however slow the machine is."""
    screen, start = page.context.new_cdp_session(page), time.time()
    for step, kind in enumerate(["touchStart", "touchMove", "touchMove", "touchEnd"]):
        points = [
            {"x": x + step * across / 2, "y": y, "id": number}
            for number, (x, y, across) in enumerate(fingers if kind != "touchEnd" else [])
        ]
        event = {"type": kind, "touchPoints": points, "timestamp": start + step * 0.008}
        screen.send("Input.dispatchTouchEvent", event)


def first_held(page, routes):
    """The first request that a route handler has kept. Handlers run only during a call."""
    return eventually(lambda: page.wait_for_timeout(0) or routes, within_s=WAIT_MS / 1000)[0]
