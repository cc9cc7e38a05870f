"""Read a PDF back with Poppler, as a reader's viewer would."""

import subprocess
from xml.etree import ElementTree

MM = 25.4 / 72


def poppler(tool, pdf, *options):
    command = [tool, *options, "-", *(["-"] if tool == "pdftotext" else [])]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def page_texts(pdf):
    return [
        " ".join(page.split()) for page in poppler("pdftotext", pdf, "-layout").split("\f")[:-1]
    ]


def words_outside(pdf, left=30, right=195, top=19, bottom=278):
    """The words that leave the text area, page numbers aside."""
    pages = ElementTree.fromstring(poppler("pdftotext", pdf, "-bbox")).iterfind(".//{*}page")
    return [
        (number, word.text)
        for number, page in enumerate(pages, start=1)
        for word in page
        if word.text != str(number)
        and not (
            float(word.get("xMin")) * MM > left - 0.5
            and float(word.get("xMax")) * MM < right + 0.5
            and float(word.get("yMin")) * MM > top - 0.5
            and float(word.get("yMax")) * MM < bottom + 0.5
        )
    ]
