"""Calls to the function, with the standard library alone."""

from __future__ import annotations

import http.client
import json
import time
import urllib.error
import urllib.parse
import urllib.request
from typing import Any, Generator, Mapping

from ._errors import InputError, SolverError

_BUSY = 503
_BAD_INPUT = (400, 413)
_ATTEMPTS = 9
_FIRST_PAUSE_SECONDS = 0.25
_LONGEST_PAUSE_SECONDS = 30.0
# A stream has a heartbeat, but a deployed function may first have to start.
_SILENCE_SECONDS = 900


class Unreachable(SolverError):
    """The connection could not be made, or was lost."""


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would carry the token to another host, and lose the body."""

    def redirect_request(self, *arguments: Any, **keywords: Any) -> None:
        return None


class Endpoint:
    def __init__(self, url: str, token: str | None, local: bool = False) -> None:
        if urllib.parse.urlsplit(url).scheme not in ("http", "https"):
            raise InputError(f"url must start with http:// or https://, not {url!r}")
        self._url = url.rstrip("/").removesuffix("/v1/solve")
        self._token = token
        self._local = local
        self._opener = urllib.request.build_opener(_NoRedirects, urllib.request.ProxyHandler({} if local else None))

    def call(self, path: str, body: bytes) -> dict[str, Any]:
        with self._open(path, body, {}) as response:
            try:
                return dict(json.load(response))
            except (OSError, http.client.HTTPException) as failure:
                raise Unreachable(f"the connection to {self._url} was lost: {failure}") from failure

    def events(self, path: str, body: bytes, wishes: str) -> Generator[tuple[str, bytes], None, None]:
        """Each event's name and data, up to the result. Closing this cancels the solve."""
        with self._open(path, body, {"Accept": "text/event-stream", "Prefer": wishes}) as response:
            name = ""
            try:
                for line in response:
                    field, _, value = line.partition(b":")
                    if field == b"event":
                        name = value.strip().decode()
                    elif field == b"data" and name == "error":
                        problem = json.loads(value)
                        raise _refusal(problem["status"], problem["detail"])
                    elif field == b"data" and line.endswith(b"\n"):
                        yield name, value.strip()
                        if name == "result":
                            return
            except (OSError, http.client.HTTPException) as failure:
                raise Unreachable(f"the connection to {self._url} was lost: {failure}") from failure
        raise Unreachable(f"{self._url} ended its answer without a result")

    def _open(self, path: str, body: bytes, headers: Mapping[str, str]) -> http.client.HTTPResponse:
        request = urllib.request.Request(self._url + path, body, {"Content-Type": "application/json", **headers})
        if self._token:
            request.add_header("Authorization", f"Bearer {self._token}")
        attempt = 0
        while True:
            try:
                response: http.client.HTTPResponse = self._opener.open(
                    request, timeout=None if self._local else _SILENCE_SECONDS)
                return response
            except urllib.error.HTTPError as refused:
                with refused:
                    detail = _detail(refused)
                # Our own process is busy only with this user's solves, which will end.
                attempt += 0 if self._local and "went by in its queue" in detail else 1
                if refused.code != _BUSY or attempt == _ATTEMPTS:
                    raise _refusal(refused.code, detail) from None
                asked = refused.headers.get("Retry-After", "")
                pause = max(_FIRST_PAUSE_SECONDS * 2 ** attempt / 2, int(asked) if asked.isdecimal() else 0)
                time.sleep(min(_LONGEST_PAUSE_SECONDS, pause))
            except (OSError, http.client.HTTPException) as failure:
                raise Unreachable(f"cannot reach {self._url}: {getattr(failure, 'reason', failure)}") from failure


def _detail(refused: urllib.error.HTTPError) -> str:
    try:
        return str(json.load(refused)["detail"])
    except (OSError, ValueError, KeyError, TypeError, http.client.HTTPException):
        return str(refused.reason)


def _refusal(status: int, detail: str) -> Exception:
    return InputError(detail) if status in _BAD_INPUT else SolverError(f"the solver answered {status}: {detail}")
