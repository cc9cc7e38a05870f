"""Working the linkage editor, through its requests and in a browser."""

import json
import re


def scene_in(response):
    """Of the editor's page or of its answer to an edit, with the input read."""
    scene = response.json or json.loads(re.search('id="scene">(.*?)</script>', response.text)[1])
    return scene | {"input": json.loads(scene["input"])}


def edit(client, data, *edits, passing=False, query=""):
    change = json.dumps({"edits": edits, "passing": passing})
    return client.post(
        f"/editor/edits{query}", data={"_input": json.dumps(data), "_change": change}
    )


def settle(page):
    """Until every edit has been answered and drawn."""
    page.evaluate("new Promise(requestAnimationFrame)")
    page.wait_for_selector("#editor[aria-busy=false]")


def middle_of(page, selector):
    box = page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def part(name):
    return f'[data-part="{name}"]'


def input_of(page):
    settle(page)
    return json.loads(page.locator("[name=_input]").input_value())
