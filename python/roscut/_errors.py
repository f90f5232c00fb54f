from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import ModelResult, Result


class InputError(ValueError):
    """The input or an option is wrong, or past a limit. The message names the cause."""


class SolverError(RuntimeError):
    """The solver could not be started or reached, or it failed."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has cancelled a solve. `result` is its best so far, or None if it had none yet."""

    def __init__(self, result: Result | ModelResult | None = None) -> None:
        super().__init__()
        self.result = result
