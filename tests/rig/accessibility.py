"""What a page owes to those who use a keyboard, a screen reader or a phone."""

from axe_playwright_python.sync_playwright import Axe

from tests.rig.browsers import width_of

PHONE = {"width": 360, "height": 740}

# Axe would fetch the stylesheets again, which the site's Content-Security-Policy forbids.
AXE_OPTIONS = {
    "resultTypes": ["violations"],
    "preload": False,
    "rules": {"region": {"enabled": False}},  # It is slow, and finds nothing serious.
}

_WATCH_THE_FOCUS = """() => {
  const controls = "a[href], button, input, select, textarea, summary, [tabindex='0']";
  const isShown = (one) => one.checkVisibility({ visibilityProperty: true });
  // Arrows move within a group of radio buttons, and within a widget that says tabindex="-1".
  const stopOf = (one) => (one.type === "radio" ? `radio ${one.name}` : one);
  const named = (one) => one.cloneNode().outerHTML.slice(0, 120);
  const around = (one) => [one, one.parentElement, ...(one.labels ?? []), ...one.children];
  const look = (one) => around(one).map((part) => {
    const { outline, boxShadow, stroke, strokeWidth, fill } = getComputedStyle(part);
    return [outline, boxShadow, stroke, strokeWidth, fill];
  }).join();
  const isUnderABar = (one, x, y) => {
    let over = document.elementFromPoint(x, y);
    while (over && !/sticky|fixed/.test(getComputedStyle(over).position)) over = over.parentElement;
    return over && !over.contains(one);
  };
  document.activeElement.blur();
  const stops = [...document.querySelectorAll(controls)].filter(
    (one) => isShown(one) && !one.matches(":disabled, [tabindex='-1'], [inert] *"),
  );
  const resting = new Map(stops.map((one) => [one, look(one)]));
  const unreached = new Map(stops.map((one) => [stopOf(one), one]));
  const faults = [];
  const judge = () => {
    const one = document.activeElement;
    if (!unreached.delete(stopOf(one))) return;
    for (const animation of document.getAnimations()) {
      if (animation instanceof CSSTransition) animation.finish();
    }
    if (look(one) === resting.get(one)) faults.push(`no sign of focus on ${named(one)}`);
    const { top, right, bottom, left } = one.getBoundingClientRect();
    if (bottom < 0 || right < 0 || top > innerHeight || left > innerWidth) {
      faults.push(`focus out of sight on ${named(one)}`);
    } else if ([top + 1, bottom - 1].every((y) => isUnderABar(one, (left + right) / 2, y))) {
      faults.push(`focus under a bar on ${named(one)}`);
    }
  };
  window.onkeyup = judge;
  window.tour = {
    focusEach: () => stops.forEach((one) => { one.focus(); judge(); }),
    left: () => unreached.size,
    faults: () => [...faults, ...[...unreached.values()].map((one) => `Tab misses ${named(one)}`)],
  };
}"""
# A box for a date and a time takes this many presses to leave.
_MOST_PRESSES_A_STOP = 8


def findings(page, *, presses=True):
    """All that is wrong with a page that is open at a phone's width."""
    width = width_of(page)
    too_wide = [f"{width} px wide"] if width > PHONE["width"] else []
    return too_wide + axe_findings(page) + keyboard_findings(page, presses=presses)


def keyboard_findings(page, *, presses=True):
    """Presses Tab around the page. Gives the controls that it misses or focuses invisibly.

    Without `presses` a script moves the focus, which is ten times as quick but meets no trap.
    """
    page.evaluate(_WATCH_THE_FOCUS)
    if not presses:
        page.keyboard.press("Tab")  # The browser shows the focus once a key has been used.
        page.evaluate("tour.focusEach()")
    left, before = page.evaluate("tour.left()"), None
    while left and left != before:
        for _ in range(left if before is None else max(left, 2 * _MOST_PRESSES_A_STOP)):
            page.keyboard.press("Tab")
        left, before = page.evaluate("tour.left()"), left
    return page.evaluate("tour.faults()")


def axe_findings(page, within=None):
    """Axe's serious and critical findings on the page as it stands, or `within` a selector."""
    page.wait_for_load_state()
    axe = Axe("null") if page.evaluate("'axe' in window") else Axe()
    violations = axe.run(page, within, AXE_OPTIONS).response["violations"]
    return [
        f"{violation['id']} at {node['target'][0]}: {' '.join(node['failureSummary'].split())}"
        for violation in violations
        for node in violation["nodes"]
        if node["impact"] in {"serious", "critical"}
    ]
