"""The warm solver process."""

from __future__ import annotations

import os
import secrets
import subprocess
import tempfile
import threading
import weakref
from typing import Mapping

from . import _java
from ._errors import InputError, SolverError
from ._http import Endpoint

_BAD_INPUT = 2
_STOP_SECONDS = 5
# A server's usual limits guard it against strangers. This one has a single user.
_SETTINGS = {
    "ROSCUT_MAX_SECONDS": "10000000",
    "ROSCUT_MAX_BODY_MIB": "2000",
    "ROSCUT_QUEUE": "1000",
    "ROSCUT_QUEUE_SECONDS": "3600",
    "ROSCUT_UPLOAD_SECONDS": "3600",
}


class Process:
    """Started on first use, on loopback with a token of its own.

    It ends when its standard input closes, which the system does however Python ends. A forked child goes on using its
    parent's process, and starts one of its own only if that has gone.
    """

    def __init__(self, settings: Mapping[str, str]) -> None:
        self._settings = settings
        self._lock = threading.Lock()
        self._java: subprocess.Popen[bytes] | None = None
        self._endpoint: Endpoint | None = None
        self._owner = 0
        _ALL.add(self)

    def endpoint(self, failed: Endpoint | None = None) -> Endpoint:
        """Where it listens. `failed` is an endpoint that could not be reached."""
        with self._lock:
            if self._endpoint is None or self._endpoint is failed:
                self._stop()
                self._endpoint = self._start()
            return self._endpoint

    def close(self) -> None:
        with self._lock:
            self._stop()

    def _start(self) -> Endpoint:
        token = secrets.token_urlsafe(32)
        environment = {**_SETTINGS, **_java.environment(), **self._settings, "ROSCUT_TOKEN": token}
        environment.pop("K_SINK", None)
        with tempfile.TemporaryFile() as log:
            # In a session of its own, so that Ctrl-C cancels a solve and leaves the process warm.
            java = subprocess.Popen([*_java.command(), "serve", "--attached", "--host", "127.0.0.1", "--port", "0"],
                                    stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, env=environment,
                                    bufsize=0, start_new_session=True)
            self._java, self._owner = java, os.getpid()
            assert java.stdout is not None
            with java.stdout as lines:
                port = next((line.strip().decode() for line in lines if line.strip().isdigit()), None)
            if port is None:
                status = java.wait()
                log.seek(0)
                said = log.read().decode(errors="replace").strip()
                if status == _BAD_INPUT:
                    raise InputError(said.splitlines()[-1].removeprefix("roscut: "))
                raise SolverError(f"the solver's process ended with status {status}: {said[-2000:]}")
        return Endpoint(f"http://127.0.0.1:{port}", token, local=True)

    def _stop(self) -> None:
        java, self._java, self._endpoint = self._java, None, None
        if java is None or java.stdin is None:
            return
        java.stdin.close()
        if self._owner == os.getpid():
            java.terminate()
            try:
                java.wait(_STOP_SECONDS)
            except subprocess.TimeoutExpired:
                java.kill()
                java.wait()


_ALL: weakref.WeakSet[Process] = weakref.WeakSet()


def _unlock_after_fork() -> None:
    for process in _ALL:
        process._lock = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_unlock_after_fork)
