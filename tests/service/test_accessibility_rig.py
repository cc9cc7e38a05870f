"""The checks that every page passes can fail."""

import pytest

from tests.rig.accessibility import PHONE, findings

FAULTY = """<!doctype html><html lang="en"><title>Faults</title>
<button id="plain" style="outline: none">Plain</button><input>
<p><a id="away" href="#" style="position: fixed; left: -500px">Away</a></p>
<p style="position: fixed; inset: auto 0 0; z-index: 1; margin: 0; height: 60px">Bar</p>
<p><button id="under" style="position: absolute; top: 700px">Under</button></p>
<p style="width: 500px"><button id="trap" onkeydown="return false">Trap</button>
<button id="beyond">Beyond</button></p>"""


@pytest.mark.parametrize("presses", [True, False])
def test_each_sort_of_fault_is_found(new_page, presses):
    page = new_page(viewport=PHONE)
    page.set_content(FAULTY)
    found = "\n".join(findings(page, presses=presses))
    assert "508 px wide" in found
    assert "label at input" in found
    assert 'no sign of focus on <button id="plain"' in found
    assert 'focus out of sight on <a id="away"' in found
    assert 'focus under a bar on <button id="under"' in found
    assert ('Tab misses <button id="beyond"' in found) == presses
