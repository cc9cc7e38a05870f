"""Keeps the pages that an application sends, to show them in a browser afterwards.

So a page that answers a form or a platform's launch is as easy to look at as any other.
"""

import re
import threading
from contextlib import contextmanager
from typing import NamedTuple

from flask import request, request_finished, template_rendered
from werkzeug import Request, Response
from werkzeug.serving import WSGIRequestHandler, make_server


class Sent(NamedTuple):
    template: str
    address: str
    cookie: str
    html: str
    policy: str


class _Quiet(WSGIRequestHandler):
    def log(self, *_arguments):
        pass


class Album:
    def __init__(self, app):
        self._app, self._template, self._shown = app, None, None
        self.pages, self.answered = [], set()

    @contextmanager
    def collecting(self):
        with (
            template_rendered.connected_to(self._note_template, self._app),
            request_finished.connected_to(self._keep, self._app),
        ):
            yield

    def distinct(self):
        """Leaves out a page that has no element or class that its template has not yet shown."""
        seen = set()
        for page in self.pages:
            header, _, main = page.html.partition("<main")
            elements = re.findall(r'<(\w+)(?:[^>]* class="([^"]*)")?', main)
            parts = {(page.template, one) for one in elements} | {header.count("<a ")}
            if not parts <= seen:
                seen |= parts
                yield page

    @contextmanager
    def served(self):
        """Gives a function from a page to the address that now shows it."""
        server = make_server("127.0.0.1", 0, self._answer, threaded=True, request_handler=_Quiet)
        threading.Thread(target=server.serve_forever, daemon=True).start()

        def show(page):
            self._shown = page
            return f"http://127.0.0.1:{server.port}{page.address}"

        try:
            yield show
        finally:
            server.shutdown()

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
        page, asked = self._shown, Request(environ)
        if asked.method == "GET" and asked.path == page.address.partition("?")[0]:
            headers = {"Content-Security-Policy": page.policy, "Cache-Control": "no-store"}
            return Response(page.html, 200, headers, "text/html")(environ, start_response)
        return self._app(environ | {"HTTP_COOKIE": page.cookie}, start_response)
