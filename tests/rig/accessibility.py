"""What a page owes to those who use a keyboard, a screen reader or a phone."""

from axe_playwright_python.sync_playwright import Axe

PHONE = {"width": 360, "height": 740}

# Axe would fetch the stylesheets again, which the site's Content-Security-Policy forbids.
AXE_OPTIONS = {"resultTypes": ["violations"], "preload": False}


def axe_findings(page, within=None):
    """Axe's serious and critical findings on the page as it stands, or `within` a selector."""
    page.wait_for_load_state()
    violations = Axe().run(page, within, AXE_OPTIONS).response["violations"]
    return [
        f"{violation['id']} at {node['target'][0]}: {' '.join(node['failureSummary'].split())}"
        for violation in violations
        for node in violation["nodes"]
        if node["impact"] in {"serious", "critical"}
    ]
