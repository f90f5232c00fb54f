"""Finds the edges in a data frame's columns. Where their names leave a doubt, the caller must say."""

from __future__ import annotations

import re
from typing import Any, Hashable, Iterable, Sequence

from ._errors import InputError
from ._values import number

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("i", "j"), ("node1", "node2"))
# A column that numbers or dates the rows.
_BOOKKEEPING = re.compile("id|edgeid|key|index|time|timestamp|date|year|start|end")
_SIGNS = {"+": 1, "positive": 1, "-": -1, "negative": -1}


def rows_of_frame(frame: Any, columns: Sequence[Hashable] | str | None,
                  weight: Hashable | None) -> Iterable[tuple[Any, Any, Any]]:
    names = list(frame.columns)
    plain = {_plain(name): name for name in names}
    # pandas gives this name to the row numbers of a file that it wrote itself.
    free = [name for name in names if _plain(name) not in ("unnamed0", "weight", "sign") and name != weight]
    ends = list(columns.split(",") if isinstance(columns, str) else columns or _ends(free))
    chosen = [] if weight == "none" else [weight] if weight is not None else \
        [plain["weight"]] if "weight" in plain else _weight([name for name in free if name not in ends])
    signs = [name for name in names if _plain(name) == "sign" and weight != "none" and name not in ends + chosen]
    if len(ends) != 2 or any(names.count(name) != 1 for name in ends + chosen + signs):
        raise InputError(f"expected two columns of nodes and perhaps a weight, {ends + chosen}, but found {names}")
    weights = frame[chosen[0]].tolist() if chosen else [1] * len(frame)
    if signs:
        weights = [_signed(size, sign) for size, sign in zip(weights, frame[signs[0]].tolist())]
    return zip(frame[ends[0]].tolist(), frame[ends[1]].tolist(), weights)


def _plain(name: Hashable) -> str:
    return re.sub(r"[\W_]", "", str(name).lower())


def _ends(free: list[Hashable]) -> list[Hashable]:
    plain = {_plain(name): name for name in free}
    for one, other in _ENDS:
        if one in plain and other in plain:
            return [plain[one], plain[other]]
    if len(free) > 2 and _BOOKKEEPING.fullmatch(_plain(free[0])) and _plain(free[0]) != "start":
        raise InputError(f"say which two of the columns {free} hold the nodes, with columns=[A, B]")
    return free[:2]


def _weight(others: list[Hashable]) -> list[Hashable]:
    if len(others) > 1 or any(_BOOKKEEPING.fullmatch(_plain(name)) for name in others):
        raise InputError(f"say which of the columns {others} is the weight, with weight=NAME or weight='none'")
    return others


def _signed(size: Any, sign: Any) -> float:
    weight = number(size, "a weight")
    factor = _SIGNS.get(sign.lower(), 0) if isinstance(sign, str) else number(sign, "a sign")
    if weight != 0 and (abs(factor) != 1 or weight < 0 < factor):
        raise InputError(f"the sign {sign!r} does not fit the weight {size!r}; "
                         "a sign is 1 or -1, + or -, or positive or negative")
    return factor * abs(weight)
