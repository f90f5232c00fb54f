"""What kind of thing a caller's value is."""

from __future__ import annotations

import math
import os
from typing import Any

from ._errors import InputError


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_frame(value: object) -> bool:
    return hasattr(value, "itertuples") and hasattr(value, "columns")


def number(value: Any, what: str) -> float:
    try:
        if not isinstance(value, (str, bytes, complex)) and math.isfinite(value):
            return value if type(value) is int else float(value)
    except (TypeError, OverflowError):
        pass
    raise InputError(f"{what} must be a finite number, not {value!r}")
