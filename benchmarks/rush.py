"""Many students who send a form within a short time, each at a moment of their own."""

import http.client
import math
import random
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from werkzeug.datastructures import MultiDict

from tests.rig.visitors import Visitor

_GIVE_UP_S = 600


@dataclass(frozen=True)
class Sending:
    visitor: Visitor
    path: str
    values: MultiDict
    waiting_sign: str
    """What the page holds until it has the results."""
    progress: str = ""
    """Added to the page's address to give the one that its script polls."""


@dataclass(frozen=True)
class Outcome:
    location: str
    request_s: float
    results_s: float


def rush(sendings: Sequence[Sending], seconds: float) -> list[Outcome | None]:
    """None for whoever met an error. A slow site delays nobody's click, so it can hide nothing."""
    chance, start = random.Random(1), time.monotonic()
    moments = sorted(start + chance.uniform(0, seconds) for _one in sendings)
    with ThreadPoolExecutor(len(sendings)) as pool:
        futures = []
        for sending, moment in zip(sendings, moments, strict=True):
            time.sleep(max(moment - time.monotonic(), 0))
            futures.append(pool.submit(send, sending))
    return [future.result() for future in futures]


def send(sending: Sending) -> Outcome | None:
    """As a browser would: post, follow the redirect, and poll at the pace of the site's scripts."""
    visitor, clicked, pause = sending.visitor, time.monotonic(), 0.03
    try:
        sent = visitor.post(sending.path, sending.values)
        request_s = time.monotonic() - clicked
        if sent.status != 303:
            return None
        page = first = visitor.get(sent.location)
        while sending.waiting_sign in page.text:
            if time.monotonic() > clicked + _GIVE_UP_S:
                return None
            time.sleep(pause)
            page, pause = visitor.get(sent.location + sending.progress), min(pause * 1.4, 1)
        if sending.progress and page is not first and page.status == 200:
            page = visitor.get(sent.location)
    except (OSError, http.client.HTTPException):
        return None
    if page.status != 200:
        return None
    return Outcome(sent.location, request_s, time.monotonic() - clicked)


def summary(outcomes: Sequence[Outcome | None], stored: int) -> str:
    """`stored` is how many of them the database holds a result for."""
    served = [outcome for outcome in outcomes if outcome]
    counts = f"{len(outcomes) - len(served)} errors, {len(outcomes) - stored} without a result"
    if not served:
        return counts
    request, results = [one.request_s for one in served], [one.results_s for one in served]
    return f"{counts}; request {_spread(request)}; results {_spread(results)}"


def _spread(seconds: list[float]) -> str:
    ranked = sorted(seconds)
    middle, high, most = (ranked[math.ceil(p * len(ranked)) - 1] * 1000 for p in (0.5, 0.95, 1))
    return f"median {middle:.0f}, 95th percentile {high:.0f}, longest {most:.0f} ms"
