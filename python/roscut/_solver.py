from __future__ import annotations

import functools
import json
import os
import sys
from contextlib import closing
from typing import Any, Callable, TypeVar, cast, overload

from . import _inputs, _results
from ._errors import InputError, Interrupted
from ._http import Endpoint, Unreachable
from ._options import Request
from ._process import Process
from ._results import Evaluation, ModelResult, Progress, Result
from ._values import is_path

T = TypeVar("T")
OnProgress = Callable[[Progress], object]

# Options that belong to a process and not to a request.
_PROCESS_OPTIONS = {"threads": "ROSCUT_THREADS", "device": "ROSCUT_DEVICE", "checkpoint": "ROSCUT_CHECKPOINTS"}
_QUIET_SECONDS = 2


class Solver:
    """Calls the function at `url`, or without one a local process of its own, which starts on first use.

    Further keywords are options for all its calls. Any thread may use it, and so may a forked worker.
    """

    def __init__(self, url: str | None = None, token: str | None = None, **options: Any) -> None:
        self._remote = None if url is None else Endpoint(url, token or os.environ.get("ROSCUT_TOKEN"))
        self._address = (url, token)
        self._options = options
        self._processes: dict[frozenset[tuple[str, str]], Process] = {}
        self._page: str | None = None

    @overload
    def solve(self, graph: str | os.PathLike[str], k: int | str | None = None, *,  # type: ignore[misc]
              on_progress: OnProgress | None = None, **options: Any) -> Result | ModelResult:
        ...

    @overload
    def solve(self, graph: object, k: int | str | None = None, *,
              on_progress: OnProgress | None = None, **options: Any) -> Result:
        ...

    def solve(self, graph: object, k: int | str | None = None, *,
              on_progress: OnProgress | None = None, **options: Any) -> Result | ModelResult:
        """Splits a graph into k parts, so that the edges between them weigh the most.

        `graph` is a networkx graph, (u, v, weight) rows, a matrix, a data frame, a dictionary or a path; a file may
        also hold a model. The options are a request's in snake case, such as `time_limit`, `seed` and `rules`.
        """
        options = {**self._options, **options, **({} if k is None else {"k": k})}
        return self._solve(_inputs.graph(graph, options), options, on_progress)

    def communities(self, graph: object, resolution: float = 1, *,
                    on_progress: OnProgress | None = None, **options: Any) -> Result:
        """Splits a graph with positive weights into the communities of the highest modularity."""
        options = {**self._options, **options, "problem": "modularity", "resolution": resolution}
        return cast(Result, self._solve(_inputs.graph(graph, options), options, on_progress))

    def solve_qubo(self, q: object, offset: float = 0, *,
                   on_progress: OnProgress | None = None, **options: Any) -> ModelResult:
        """Minimises offset + x'Qx over bits. `q` is {(u, v): coefficient}, rows, a matrix, a data frame or a path.

        `constraints` is a list of dictionaries with `terms`, `min` or `max`, and if wanted `name` and `penalty`.
        """
        return cast(ModelResult, self._solve(_inputs.qubo(q, offset), {**self._options, **options}, on_progress))

    def solve_ising(self, h: object, J: object = None, offset: float = 0, *,
                    on_progress: OnProgress | None = None, **options: Any) -> ModelResult:
        """Minimises offset + h's + s'Js over spins. `h` is a dictionary or a list, and `J` is like a QUBO's `q`."""
        return cast(ModelResult, self._solve(_inputs.ising(h, J, offset), {**self._options, **options}, on_progress))

    def evaluate(self, graph: object, parts: object, *, offset: float = 0, **options: Any) -> Evaluation:
        """Recomputes a partition's cut. With problem="qubo", or "ising" and a pair (h, J), values' objective."""
        options = {**self._options, **options, "parts": parts}
        kind = "maxcut" if is_path(graph) else options.get("problem")
        if kind == "ising":
            if not isinstance(graph, (tuple, list)) or len(graph) != 2:
                raise InputError("an Ising model to evaluate must be a pair (h, J)")
            problem = _inputs.ising(graph[0], graph[1], offset)
        else:
            problem = _inputs.qubo(graph, offset) if kind == "qubo" else _inputs.graph(graph, options)
        process = self._process(options)
        request = Request(problem, options)
        body = request.body()
        answer = self._with(process, lambda endpoint: endpoint.call("/v1/evaluate", body))
        return _results.evaluation(answer, request)

    def close(self) -> None:
        """Ends its local process. A later call would start a new one."""
        for process in list(self._processes.values()):
            process.close()

    def __reduce__(self) -> str | tuple[Any, ...]:
        """A copy in another process has the same settings, and a solver process of its own."""
        return "SHARED" if self is SHARED else (functools.partial(Solver, *self._address, **self._options), ())

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def _solve(self, problem: _inputs.Encoded, options: dict[str, Any],
               on_progress: OnProgress | None) -> Result | ModelResult:
        process = self._process(options)
        request = Request(problem, options)
        body = request.body()
        latest: dict[str, bytes] = {}
        line = _ProgressLine()

        def listen(endpoint: Endpoint) -> None:
            wishes = "best-so-far, report" + (", page" if self._page is None else "")
            with closing(endpoint.events("/v1/solve", body, wishes)) as events:
                for name, data in events:
                    latest[name] = data
                    if name == "progress":
                        (on_progress or line.show)(_results.progress(json.loads(data)))
                    elif name == "page":
                        self._page = json.loads(data)

        try:
            self._with(process, listen, lambda: not latest)
        except KeyboardInterrupt:
            best = latest.get("result", latest.get("best"))
            raise Interrupted(None if best is None else _results.result(json.loads(best), request, None)) from None
        finally:
            line.clear()
        report = (self._page, latest["report"]) if self._page is not None and "report" in latest else None
        return _results.result(json.loads(latest["result"]), request, report)

    def _process(self, options: dict[str, Any]) -> Process | Endpoint:
        """Takes the options of a process out of the others."""
        settings = {}
        for name, variable in _PROCESS_OPTIONS.items():
            value = options.pop(name, None)
            if value is not None and self._remote is not None:
                raise InputError(f"{name} is set by whoever runs the function, so it cannot go with a url")
            if value is not None and name == "checkpoint":
                value = os.pathsep.join(map(os.path.abspath, [value] if is_path(value) else value))
            if value is not None:
                settings[variable] = str(value)
        return self._remote or self._processes.setdefault(frozenset(settings.items()), Process(settings))

    @staticmethod
    def _with(solver: Process | Endpoint, call: Callable[[Endpoint], T],
              may_repeat: Callable[[], bool] = lambda: True) -> T:
        """A local process that has died is started again. One that dies in the middle of a solve is an error."""
        if isinstance(solver, Endpoint):
            return call(solver)
        endpoint = solver.endpoint()
        try:
            return call(endpoint)
        except Unreachable:
            if not may_repeat():
                raise
            return call(solver.endpoint(failed=endpoint))


# Behind the package's own functions.
SHARED = Solver()


class _ProgressLine:
    """A long solve's progress, where standard error is a terminal."""

    def __init__(self) -> None:
        self._width = 0

    def show(self, progress: Progress) -> None:
        if progress.seconds >= _QUIET_SECONDS and sys.stderr is not None and sys.stderr.isatty():
            self._write(f"roscut: {progress.value:.10g} after {progress.seconds:.0f} s, bound {progress.bound:.10g}")

    def clear(self) -> None:
        if self._width:
            self._write("")

    def _write(self, text: str) -> None:
        print(f"\r{text:{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(text)
