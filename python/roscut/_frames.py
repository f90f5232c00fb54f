"""Finds the edges in a table's columns. Where their names leave a doubt, the caller must say."""

from __future__ import annotations

import numbers
import re
from collections.abc import Collection, Set
from typing import Any, Hashable, Iterable, Mapping, Sequence

from ._errors import InputError
from ._values import is_frame, number

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("i", "j"), ("node1", "node2"))
# A column that numbers or dates the rows.
_BOOKKEEPING = re.compile("id|edgeid|key|index|time|timestamp|date|year|start|end")
_SIGNS = {"+": 1, "positive": 1, "-": -1, "negative": -1}
# A dictionary with more keys is not suspected of being a table, unless they name the ends.
_MOST_COLUMNS = 8

Table = list[tuple[Hashable, list[Any]]]


def table_of(given: Any, by_name: bool = False) -> Table | None:
    """The columns of any library's frame, or of a dictionary that holds some. With `by_name` a dictionary must."""
    if is_frame(given):
        return [(name, given.iloc[:, at].tolist()) for at, name in enumerate(given.columns)]
    if hasattr(given, "to_pydict"):
        return list(given.to_pydict().items())
    if hasattr(given, "get_columns"):
        return [(column.name, column.to_list()) for column in given.get_columns()]
    if getattr(getattr(given, "dtype", None), "names", None):
        return [(name, given[name].tolist()) for name in given.dtype.names]
    if isinstance(given, Mapping):
        return None if isinstance(given, Set) else _table_of_mapping(given, by_name)
    if any(hasattr(type(given), name) for name in ("columns", "column_names", "__dataframe__", "__arrow_c_stream__")):
        raise InputError(f"a {type(given).__name__} is no table that roscut knows; collect it into a frame of pandas, "
                         "polars or pyarrow, or pass rows of (u, v, weight)")
    return None


def doubt_about(given: Any) -> list[str]:
    """A warning for a dictionary that is read as lists of neighbours, and might have been meant as columns."""
    table = _possible_table(given) if isinstance(given, Mapping) and 2 <= len(given) <= _MOST_COLUMNS else None
    if table is None or not _is_even(given) or len(table[0][1]) < 2 or _table_of_mapping(given, False) is not None:
        return []
    if _names_ends(given) or not (_refers_to_itself(given) or isinstance(given[table[0][0]], Mapping)):
        return [f"the keys {list(given)} were read as nodes with neighbours; if they are columns, pass columns=[A, B]"]
    return []


def _possible_table(given: Mapping[Any, Any]) -> Table | None:
    """A frame's to_dict() has each column by the rows' numbers."""
    if not given or not all(
            isinstance(name, str) and isinstance(cells, Collection) and not isinstance(cells, (str, bytes, Set))
            and (not isinstance(cells, Mapping) or all(isinstance(row, numbers.Integral) for row in cells))
            for name, cells in given.items()):
        return None
    return [(name, _cells(cells)) for name, cells in given.items()]


def _cells(column: Any) -> list[Any]:
    if isinstance(column, Mapping):
        return list(column.values())
    return list(column.tolist() if hasattr(column, "tolist") else column)


def _table_of_mapping(given: Mapping[Any, Any], by_name: bool) -> Table | None:
    if len(given) <= 2 and set(given) in ({"edges"}, {"nodes", "edges"}) and any(
            isinstance(edge, (tuple, list)) for edge in given["edges"]):
        raise InputError('pass the list of edges itself, and not a dictionary with the key "edges"')
    table = _possible_table(given) if by_name or len(given) <= _MOST_COLUMNS or _names_ends(given) else None
    if by_name and (table is None or not _is_even(given)):
        raise InputError(f"expected a table, with a list of one length for each column, not {given!r:.60}")
    if table is None or by_name:
        return table
    names = {_plain(name) for name in given}
    # Short names, such as u and v, are as likely those of nodes.
    named = _names_ends(given) and ("weight" in names or not (names & {"u", "i"} or _refers_to_itself(given)))
    if named and not _is_even(given):
        raise InputError(f"the keys {list(given)} look like columns, but they do not have the same rows")
    if not named and len(table) > 2 and _is_even(given) and not _refers_to_itself(given) and not isinstance(
            given[table[0][0]], Mapping) and _has_a_column_of_values(table):
        raise InputError(f"the keys {list(given)} may be columns, or nodes with their neighbours; "
                         "pass columns=[A, B], or rows of (u, v)")
    return table if named else None


def _names_ends(given: Mapping[Any, Any]) -> bool:
    names = {_plain(name) for name in given if isinstance(name, str)}
    return any(one in names and other in names for one, other in _ENDS)


def _is_even(given: Mapping[Any, Any]) -> bool:
    return len({tuple(cells) if isinstance(cells, Mapping) else len(cells) for cells in given.values()}) == 1


def _refers_to_itself(given: Mapping[Any, Any]) -> bool:
    """Nodes are among their neighbours' neighbours, and columns' names are seldom among the cells."""
    return any(isinstance(cell, str) and cell in given for cells in given.values() for cell in cells)


def _has_a_column_of_values(table: Table) -> bool:
    """Neighbours are seldom fractions, or numbers in one list and text in another."""
    numeric = [all(isinstance(cell, numbers.Real) for cell in cells) for _, cells in table]
    return any(numeric) and (not all(numeric) or any(cell % 1 for _, cells in table for cell in cells))


def rows_of_table(table: Table, columns: Sequence[Hashable] | str | None,
                  weight: Hashable | None) -> Iterable[tuple[Any, Any, Any]]:
    names = [name for name, _ in table]
    cells = dict(table)
    plain = {_plain(name): name for name in names}
    # pandas gives this name to the row numbers of a file that it wrote itself.
    free = [name for name in names if _plain(name) not in ("unnamed0", "weight", "sign") and name != weight]
    ends = list(columns.split(",") if isinstance(columns, str) else columns or _ends(free))
    chosen = [] if weight == "none" else [weight] if weight is not None else \
        [plain["weight"]] if "weight" in plain else _weight([name for name in free if name not in ends])
    signs = [name for name in names if _plain(name) == "sign" and weight != "none" and name not in ends + chosen]
    if len(ends) != 2 or any(names.count(name) != 1 for name in ends + chosen + signs):
        raise InputError(f"expected two columns of nodes and perhaps a weight, {ends + chosen}, but found {names}")
    weights = cells[chosen[0]] if chosen else [1] * len(cells[ends[0]])
    if signs:
        weights = [_signed(size, sign) for size, sign in zip(weights, cells[signs[0]])]
    return zip(cells[ends[0]], cells[ends[1]], weights)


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
