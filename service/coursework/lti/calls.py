"""Every request to a platform: only to its registered addresses, and limited in time and size."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import requests
import urllib3
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector

from service.core.version import VERSION
from service.coursework.lti.addresses import is_of, origin_of
from service.coursework.lti.models import Platform, Trouble

MOST_BYTES = 5 << 20
_PIECE_BYTES = 1 << 16


class CallError(Exception):
    def __init__(self, trouble: Trouble, detail: str = "") -> None:
        super().__init__(trouble, detail)
        self.trouble, self.detail = trouble, detail


class Line(requests.Session):
    """The HTTP session that the LTI library is given."""

    def __init__(self, platform: Platform, patience_s: float) -> None:
        super().__init__()
        self.headers["User-Agent"] = f"mechnote/{VERSION}"
        self._platform, self._patience_s = platform, patience_s

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        url = request.url or ""
        if not is_of(self._platform, url):
            raise CallError(Trouble.FOREIGN, origin_of(url) or "")
        deadline = time.monotonic() + self._patience_s
        options |= {"timeout": self._patience_s, "stream": True}
        options.pop("allow_redirects", None)
        # The adapter's own `send` follows no redirect, which could lead anywhere.
        with self.get_adapter(url).send(request, **options) as response:
            if response.is_redirect:
                raise CallError(Trouble.REFUSED, f"HTTP {response.status_code}")
            response._content = _body(response, deadline)
        return response


class Connector(ServiceConnector):
    """Calls a platform's services, and keeps its access tokens for one job."""

    def __init__(self, registration: Registration, line: Line) -> None:
        super().__init__(registration, line)
        self._tokens: dict[str, str] = {}

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except LtiServiceException as error:
            raise CallError(Trouble.NO_TOKEN, f"HTTP {error.response.status_code}") from None

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        return self._tokens.get(scope_key)

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._tokens[scope_key] = access_token


@contextmanager
def calling() -> Iterator[None]:
    """Turn whatever a platform's failure or nonsense causes into a `CallError`."""
    try:
        yield
    except LtiServiceException as error:
        raise CallError(Trouble.REFUSED, f"HTTP {error.response.status_code}") from None
    except requests.JSONDecodeError:
        raise CallError(Trouble.UNREADABLE) from None
    except (OSError, urllib3.exceptions.HTTPError) as error:
        raise CallError(Trouble.UNREACHABLE, type(error).__name__) from None
    # The library reads answers without checking their shape.
    except (LtiException, AttributeError, KeyError, TypeError, ValueError, RecursionError):
        raise CallError(Trouble.UNREADABLE) from None


def _body(response: requests.Response, deadline: float) -> bytes:
    """Read an answer within limits, since a timeout alone would let it drip in for ever."""
    body = bytearray()
    while piece := response.raw.read1(_PIECE_BYTES, decode_content=True):
        body += piece
        if len(body) > MOST_BYTES:
            raise CallError(Trouble.TOO_LARGE)
        if time.monotonic() > deadline:
            raise requests.Timeout
    return bytes(body)
