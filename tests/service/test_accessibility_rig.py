from tests.rig.accessibility import axe_findings


def test_axe_finds_a_box_without_a_label_under_the_sites_policy(site, page):
    page.goto(site.url)
    page.evaluate("document.querySelector('main').append(document.createElement('input'))")

    assert any(finding.startswith("label at ") for finding in axe_findings(page, "main"))
