"""Matrices as lists, numpy's arrays, scipy's sparse matrices or data frames. No library is imported for them."""

from __future__ import annotations

import base64
import math
import numbers
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ._errors import InputError
from ._labels import Id, Labels
from ._values import is_frame, number

_BLOCK_ROWS = 1 << 16
# How far arithmetic may have moved two entries of a symmetric matrix apart.
_ROUNDING = {"float16": 1e-2, "float32": 1e-5, "float64": 1e-9}


def is_matrix(given: Any, of_graph: bool) -> bool:
    if is_frame(given):
        square = len(given) > 0 and len(given) == len(given.columns) and set(given.index) == set(given.columns)
        return square and (set(given.index) not in ({0, 1}, {0, 1, 2}) or _is_small_matrix(given, of_graph))
    if hasattr(given, "tocoo"):
        return True
    if hasattr(getattr(given, "dtype", None), "kind"):
        return bool(given.dtype.kind in "biufc")
    if not _is_square(given):
        return False
    if len(given) not in (2, 3):
        return True
    # Two or three rows of that length could be edges too, but hardly with a diagonal of zeros.
    if of_graph and any(row[at] for at, row in enumerate(given)):
        return False
    return (isinstance(given, list) and all(isinstance(row, list) for row in given)) or _are_no_terms(given, of_graph)


def doubt_about_rows(given: Any, of_graph: bool) -> list[str]:
    """A warning for rows that are read as edges or terms, and look like a matrix too."""
    if not _is_square(given) or (of_graph and (len(given) == 2 or any(row[at] for at, row in enumerate(given)))):
        return []
    return [f"{given!r:.80} was read as rows of (u, v, weight); pass a matrix as a list of lists"] \
        if _is_shaped(given) or not _is_labelled(given) or not isinstance(given, list) else []


def as_sequence(given: Any) -> Any:
    """Other holders of rows, in a form in which a matrix is seen."""
    if hasattr(given, "get_columns") and given.columns == [f"column_{at}" for at in range(given.height)]:
        return tuple(map(list, given.rows()))
    if getattr(getattr(given, "dtype", None), "kind", "") == "O" and getattr(given, "ndim", 0) == 2:
        return tuple(given.tolist())
    return list(given) if isinstance(given, (Iterator, deque)) else given


def _is_square(given: Any) -> bool:
    return isinstance(given, (list, tuple)) and len(given) > 0 and all(
        (isinstance(row, (list, tuple)) or getattr(row, "ndim", 0) == 1) and len(row) == len(given)
        and all(isinstance(cell, numbers.Real) for cell in row) for row in given)


def _is_shaped(rows: Any) -> bool:
    """Symmetric or triangular, as matrices mostly are."""
    pairs = [(rows[row][column], rows[column][row]) for row in range(len(rows)) for column in range(row)]
    return all(below == above for below, above in pairs) or not all(map(any, zip(*pairs)))


def _is_labelled(rows: Any) -> bool:
    return all(cell >= 0 and cell % 1 == 0 for row in rows for cell in row[:2])


def _are_no_terms(rows: Any, of_graph: bool) -> bool:
    """Whether two or three rows of as many numbers are a matrix. A list of tuples is the usual form of terms."""
    tuples = all(isinstance(row, tuple) for row in rows)
    usual = tuples and isinstance(rows, list)
    if not _is_labelled(rows):
        return _is_shaped(rows) or not usual
    # As rows, one of these would have no weight.
    if _is_shaped(rows) and len(rows) == 3 and (of_graph or not (tuples or all(row[2] for row in rows))):
        return not usual or all(rows[row][column] == rows[column][row] for row in range(3) for column in range(row))
    if usual or (tuples and (of_graph or not _is_shaped(rows))):
        return False
    raise InputError(f"{rows!r:.80} may be a matrix, or rows of (u, v, weight); pass a matrix as a list of lists, "
                     "and rows as a list of tuples")


def _is_small_matrix(frame: Any, of_graph: bool) -> bool:
    """Two or three rows of edges get the same default labels as their columns."""
    rows = frame[frame.index.tolist()].to_numpy().tolist()
    if not of_graph and len(rows) == 3 and is_matrix(rows, of_graph) and all(
            cell >= 0 and cell % 1 == 0 for row in rows for cell in row[:2]):
        raise InputError("this frame may be a matrix, or three terms; pass its to_numpy(), or name its columns")
    return is_matrix(rows, of_graph)


@dataclass
class Matrix:
    """The rows' labels, and the row, column and value of each entry that is not zero, in lists or numpy's arrays."""

    labels: Labels
    rows: Any
    columns: Any
    values: Any

    def terms(self) -> list[tuple[Id, Id, float]]:
        ids = self.labels.ids()
        lists = (cells if isinstance(cells, list) else cells.tolist()
                 for cells in (self.rows, self.columns, self.values))
        return [(ids[row], ids[column], value) for row, column, value in zip(*lists)]

    def fields(self, name: str) -> dict[str, Any]:
        """Packed where the ids are the rows' numbers, since printing a million doubles takes seconds."""
        if isinstance(self.values, list) or not self.labels.are_rows():
            return {name: self.terms()}
        table = self.rows.astype([("row", "<i4"), ("column", "<i4"), ("value", "<f8")])
        table["column"], table["value"] = self.columns, self.values
        return {name: [], "packed": [base64.b64encode(table[at:at + _BLOCK_ROWS].tobytes()).decode()
                                     for at in range(0, len(table), _BLOCK_ROWS)]}


def read_matrix(matrix: Any) -> Matrix:
    if isinstance(matrix, (list, tuple)):
        cells = [(row, column, number(value, f"the entry ({row}, {column})"))
                 for row, values in enumerate(matrix) for column, value in enumerate(values) if value]
        return Matrix(Labels(range(len(matrix))), [c[0] for c in cells], [c[1] for c in cells], [c[2] for c in cells])
    array = _array(matrix)
    labels = Labels(matrix.index if is_frame(matrix) else range(array.shape[0]))
    if hasattr(array, "tocoo"):
        sparse = array.tocoo()
        rows, columns, values = sparse.row, sparse.col, sparse.data
    else:
        rows, columns = array.nonzero()
        values = array.__array__()[rows, columns]
    values = values.astype(float)
    for at in (~(abs(values) < math.inf)).nonzero()[0][:1]:
        number(values[at], f"the entry ({rows[at]}, {columns[at]})")
    return Matrix(labels, rows, columns, values)


def _array(matrix: Any) -> Any:
    """Square and real, with no mask, and if sparse with no repeated entry and no stored zero."""
    if is_frame(matrix):
        matrix = matrix[matrix.index.tolist()]
        numeric = all(dtype.kind in "biuf" for dtype in matrix.dtypes)
        plain = matrix.to_numpy()
        matrix = matrix.to_numpy(float, na_value=math.nan) if numeric and plain.dtype.kind == "O" else plain
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix must be square, not of shape {matrix.shape}; pass rows of edges as a list")
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"a matrix must hold real numbers, not {matrix.dtype}")
    if hasattr(matrix, "tocoo"):
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
    return matrix.filled(0) if hasattr(matrix, "filled") else matrix


def graph_of_matrix(given: Any, unweighted: bool) -> tuple[Labels, dict[str, Any], list[str]]:
    """Labels, a request's edges, and warnings. A symmetric matrix says each edge twice; in any other they add up."""
    matrix = read_matrix(given)
    array = None if isinstance(given, (list, tuple)) else _array(given)
    numbered = array if matrix.labels.are_rows() else None
    directed = False
    if numbered is not None and (numbered != numbered.T).sum() == 0:
        upper = matrix.rows <= matrix.columns
        weights = matrix.values[upper]
        fields = Matrix(matrix.labels, matrix.rows[upper], matrix.columns[upper],
                        weights * 0 + 1 if unweighted else weights).fields("edges")
    elif numbered is not None and not unweighted and not _has_mirrored_entries(numbered):
        fields = matrix.fields("edges")
    else:
        edges = matrix.terms()
        values = {(one, other): value for one, other, value in edges}
        rounding = _ROUNDING.get("float64" if array is None else array.dtype.name, _ROUNDING["float64"])
        mirrored = [math.isclose(value, values[other, one], rel_tol=rounding)
                    for one, other, value in edges if one != other and (other, one) in values]
        symmetric = all(mirrored) and len(mirrored) == sum(one != other for one, other, _ in edges)
        directed = bool(mirrored) and not symmetric
        fields = {"edges": [(one, other, 1 if unweighted else value) for one, other, value in edges
                            if not symmetric or str(one) <= str(other)]}
    warning = "the matrix is not symmetric, so the two entries of each pair were added"
    return matrix.labels, fields, [warning] if directed else []


def _has_mirrored_entries(array: Any) -> bool:
    filled = array != 0
    both = filled.multiply(filled.T) if hasattr(array, "tocoo") else filled & filled.T
    return bool(both.sum() > both.diagonal().sum())
