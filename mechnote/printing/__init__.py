"""HTML to PDF. Every PDF of the product passes through here and can read nothing outside it."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any, NoReturn

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher

from mechnote.drawing.pdf import Picture
from mechnote.printing.pictures import as_images


class _NoFetching(URLFetcher):  # type: ignore[misc]
    """Pictures and stylesheets are handed over, so nothing is ever fetched."""

    def fetch(self, url: str, headers: object = None) -> NoReturn:
        raise ValueError(f"A document may not load {url[:80]}")


def print_pdf(html: str, css: str, pictures: Mapping[str, Picture] | None = None) -> bytes:
    """Typeset a PDF. `pictures` are found by the `img` elements' addresses, such as `picture:1`."""
    with _collector_paused():
        pdf: bytes = paginate(html, css, pictures).write_pdf()
    return pdf


def paginate(html: str, css: str, pictures: Mapping[str, Picture] | None = None) -> Any:
    """WeasyPrint's document, with its pages' boxes."""
    return HTML(string=html, url_fetcher=_NoFetching()).render(
        stylesheets=[_stylesheet(css)],
        font_config=_fonts(),
        cache=as_images(pictures or {}, _fonts()),
    )


@cache
def _fonts() -> Any:
    return FontConfiguration()


@cache
def _stylesheet(css: str) -> Any:
    return CSS(string=css, font_config=_fonts(), url_fetcher=_NoFetching())


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes millions of objects that all live to its end, so looking at them is waste."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
