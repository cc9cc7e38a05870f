"""Keeps the pages that an application sends, to show them in a browser afterwards.

So a page that answers a form or a platform's launch is as easy to look at as any other.
"""

import re
from contextlib import contextmanager
from typing import NamedTuple

from flask import request, request_finished, template_rendered
from werkzeug import Request, Response

from tests.rig.serving import serving


class Sent(NamedTuple):
    template: str
    address: str
    cookie: str
    html: str
    policy: str

    def parts(self):
        """Its role's menu, any notice, and the tags and classes that its template has given."""
        header, _, main = self.html.partition("<main")
        main, notices = re.subn(r'<p class="alert [^"]*" role="status">', "", main)
        elements = re.findall(r'<(\w+)(?:[^>]* class="([^"]*)")?', main)
        return {
            header.count("<a "),
            "a notice" if notices else "",
            *((self.template, one) for one in elements),
        }

    def is_plain(self):
        """Whether it has only the layout's script and styles, and the script leaves it alone."""
        is_bare = self.html.count("<script") == 1 and self.html.count('rel="stylesheet"') == 3
        return is_bare and not re.search(r'data-(watch|copy|own)|class="note', self.html)


class Album:
    def __init__(self, app):
        self._app, self._template, self._shown, self._cookie = app, None, {}, ""
        self.pages, self.answered = [], set()

    @contextmanager
    def collecting(self):
        with (
            template_rendered.connected_to(self._note_template, self._app),
            request_finished.connected_to(self._keep, self._app),
        ):
            yield

    def distinct(self):
        """The fullest page of each template, and any other that has a part which those lack."""
        seen = set()
        parted = [(page.parts(), page) for page in self.pages]
        for parts, page in sorted(parted, key=lambda one: -len(one[0])):
            if not parts <= seen:
                seen |= parts
                yield page

    @contextmanager
    def served(self):
        """Gives a function from a page to the address that now shows it."""

        def show(page):
            # An earlier page keeps its address, since it may be asking for itself again.
            self._shown[page.address.partition("?")[0]], self._cookie = page, page.cookie
            return site + page.address

        with serving(self._answer) as site:
            yield show

    def _note_template(self, _app, template, **_context):
        self._template = template.name

    def _keep(self, _app, response):
        if response.status_code < 400 and not (response.location or "").startswith("/login"):
            self.answered.add(request.endpoint)
        html = response.get_data(as_text=True) if response.mimetype == "text/html" else ""
        if "<main" in html:
            cookie = request.headers.get("Cookie", "")
            policy = response.headers["Content-Security-Policy"]
            address = request.full_path.rstrip("?")
            self.pages.append(Sent(self._template, address, cookie, html, policy))

    def _answer(self, environ, start_response):
        """The page as it was sent. What its scripts ask for comes from the application."""
        asked = Request(environ)
        if asked.method == "GET" and (page := self._shown.get(asked.path)):
            headers = {"Content-Security-Policy": page.policy, "Cache-Control": "no-store"}
            return Response(page.html, 200, headers, "text/html")(environ, start_response)
        return self._app(environ | {"HTTP_COOKIE": self._cookie}, start_response)
