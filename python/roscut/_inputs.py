"""Turns the objects that people hold into a request's graph or model. No library is imported for that."""

from __future__ import annotations

import base64
import gzip
import math
import numbers
import os
import re
import zlib
from collections.abc import Set
from dataclasses import dataclass, field, replace
from typing import Any, Iterable, Iterator, Mapping

from ._errors import InputError
from ._frames import doubt_about, rows_of_table, table_of
from ._labels import Id, Labels
from ._matrices import as_sequence, doubt_about_rows, graph_of_matrix, is_matrix, read_matrix
from ._values import is_path, number

Row = tuple[Any, Any, Any]


@dataclass
class Encoded:
    """A request's fields for the problem, and what was assumed in making them."""

    fields: dict[str, Any]
    labels: Labels = field(default_factory=Labels)
    warnings: list[str] = field(default_factory=list)
    from_file: bool = False
    # Whether the caller's object lists its labels in an order of its own.
    ordered: bool = False


@dataclass
class _Attribute:
    """Takes an edge's weight from its attributes, and notes whether it was among them."""

    name: str = "weight"
    found: set[bool] = field(default_factory=set)

    def of(self, cell: Any) -> Any:
        if not isinstance(cell, Mapping):
            return cell
        # A multigraph's adjacency has the attributes of each parallel edge.
        if cell and all(isinstance(key, int) and isinstance(each, Mapping) for key, each in cell.items()):
            return sum(number(self.of(each), "a parallel edge's weight") for each in cell.values())
        self.found.add(self.name in cell)
        return cell.get(self.name, 1)


def file_url(path: str | os.PathLike[str]) -> str:
    """A file as a data URL. Its name goes along, as a hint at the format."""
    name = os.path.basename(path)
    try:
        with open(path, "rb") as file:
            content = file.read()
        if content.startswith(b"\x1f\x8b"):
            content, name = gzip.decompress(content), name.removesuffix(".gz")
    except (OSError, EOFError, zlib.error) as failure:
        raise InputError(f"cannot read {os.fspath(path)}: {getattr(failure, 'strerror', None) or failure}") from None
    return data_url(name, content)


def data_url(name: str, content: bytes) -> str:
    return f"data:;name={re.sub(r'[^A-Za-z0-9_.-]', '_', name)[-100:]};base64,{base64.b64encode(content).decode()}"


def graph(given: Any, options: dict[str, Any]) -> Encoded:
    """Takes `weight` and `columns` out of the options, unless they are for a file."""
    if is_path(given):
        return Encoded({"graph": file_url(given)}, from_file=True)
    unweighted_to_networkx = "weight" in options and options["weight"] is None
    weight = options.pop("weight", None)
    columns = options.pop("columns", None)
    given = as_sequence(given)
    if columns is None and is_matrix(given, of_graph=True):
        labels, entries, warnings = graph_of_matrix(given, weight == "none")
        return Encoded({"graph": {"nodes": labels.ids(), **entries}, "duplicates": "sum"}, labels, warnings,
                       ordered=True)
    labels = Labels()
    warnings = doubt_about_rows(given, of_graph=True)
    attribute = _Attribute(weight or "weight")
    # networkx lists an edge once, so there a repeat is another edge. Only its adjacency has both directions.
    is_networkx = hasattr(given, "is_multigraph") or type(given).__module__ == "networkx.classes.reportviews"
    if hasattr(given, "is_multigraph"):
        labels = Labels(given.nodes)
        rows: Iterable[Row] = ((u, v, attribute.of(data)) for u, v, data in given.edges(data=True))
    elif (table := None if is_networkx else table_of(given, columns is not None)) is not None:
        rows = rows_of_table(table, columns, weight)
    elif isinstance(given, Mapping):
        if not isinstance(given, Set):
            warnings = doubt_about(given)
            labels = Labels(key for key, value in given.items() if not isinstance(value, numbers.Number))
        rows = _rows_of_mapping(given, attribute)
    else:
        rows = _rows(given, attribute)
    edges = _terms(((u, v, 1) for u, v, _ in rows) if weight == "none" else rows, labels)
    if weight not in (None, "none") and attribute.found == {False}:
        raise InputError(f"no edge has the attribute {weight!r}")
    if unweighted_to_networkx and True in attribute.found:
        warnings.append('weight=None is the default here, so the attribute "weight" was used; '
                        'pass weight="none" to count every edge as 1')
    repeats = {"duplicates": "sum"} if is_networkx else {}
    return Encoded({"graph": {"nodes": labels.ids(), "edges": edges}, **repeats}, labels, warnings, ordered=is_networkx)


def qubo(given: Any, offset: float) -> Encoded:
    if is_path(given):
        return _model_file("qubo", given, offset)
    given = as_sequence(given)
    if is_matrix(given, of_graph=False):
        matrix = read_matrix(given)
        return replace(_model("qubo", matrix.labels, offset, **matrix.fields("terms")), ordered=True)
    labels = Labels()
    return replace(_model("qubo", labels, offset, _terms(_model_rows(given), labels)), warnings=_doubts(given))


def ising(h: Any, couplings: Any, offset: float) -> Encoded:
    if is_path(h) and couplings is None:
        return _model_file("ising", h, offset)
    if not isinstance(h, Iterable) or is_path(h):
        raise InputError(f"h must be a dictionary or a list of numbers, not {h!r}")
    linear = list(h.items() if hasattr(h, "items") else enumerate(h))
    couplings = as_sequence(couplings)
    in_matrix = is_matrix(couplings, of_graph=False)
    if in_matrix:
        matrix = read_matrix(couplings)
        labels, terms = matrix.labels, matrix.terms()
        rows = set(labels.ids())
        for label, _ in linear:
            if labels.id_of(label) not in rows:
                raise InputError(f"h has {label!r}, which is no row of the matrix J")
    else:
        labels = Labels(label for label, _ in linear)
        terms = _terms(_model_rows({} if couplings is None else couplings), labels)
    # A spin's square is 1.
    constant = number(offset, "offset") + sum(value for one, other, value in terms if one == other)
    terms = [term for term in terms if term[0] != term[1]]
    terms += _terms(((label, label, value) for label, value in linear), labels)
    return replace(_model("ising", labels, constant, terms), ordered=in_matrix,
                   warnings=[] if in_matrix else _doubts(couplings))


def _doubts(terms: Any) -> list[str]:
    return doubt_about(terms) + doubt_about_rows(terms, of_graph=False)


def _model(kind: str, labels: Labels, offset: float, terms: list[tuple[Id, Id, float]], **packed: list[str]) -> Encoded:
    every = [(variable, variable, 0.0) for variable in labels.ids()]
    return Encoded({kind: {"terms": every + terms, **packed, "offset": number(offset, "offset")}}, labels)


def _model_file(kind: str, path: Any, offset: float) -> Encoded:
    if offset:
        raise InputError("offset cannot be added to a model in a file")
    return Encoded({kind: file_url(path)}, from_file=True)


def _model_rows(given: Any) -> Iterable[Row]:
    table = table_of(given)
    if table is not None:
        return rows_of_table(table, None, None)
    return _rows_of_mapping(given, _Attribute()) if isinstance(given, Mapping) else _rows(given, _Attribute())


def _terms(rows: Iterable[Row], labels: Labels) -> list[tuple[Id, Id, float]]:
    terms = []
    for one, other, value in rows:
        if type(value) is not int and (type(value) is not float or not math.isfinite(value)):
            value = number(value, f"the value for ({one!r}, {other!r})")
        terms.append((labels.id_of(one), labels.id_of(other), value))
    return terms


def _rows(given: Any, weight: _Attribute) -> Iterator[Row]:
    if not isinstance(given, Iterable) or isinstance(given, bytes):
        raise InputError(f"expected a graph, rows, a matrix, a data frame, a dictionary or a path, not {given!r:.60}")
    for row in given:
        cells = tuple(row) if isinstance(row, Iterable) and not isinstance(row, (str, bytes, Mapping)) else ()
        if len(cells) not in (2, 3):
            raise InputError(f"a row must be (u, v) or (u, v, weight), not {row!r:.60}")
        yield cells[0], cells[1], weight.of(cells[2]) if len(cells) == 3 else 1


def _rows_of_mapping(given: Mapping[Any, Any], weight: _Attribute) -> Iterator[Row]:
    is_edge_view = isinstance(given, Set)
    for key, value in given.items():
        if isinstance(value, Mapping) and is_edge_view:
            yield key[0], key[1], weight.of(value)
        elif isinstance(value, Mapping) and weight.name in value and isinstance(key, tuple):
            raise InputError(f"{key!r} may be an edge with attributes, or a node; pass rows of (u, v, weight)")
        elif isinstance(value, Mapping):
            yield from ((key, other, weight.of(cell)) for other, cell in value.items())
        elif isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
            for other in value:
                if isinstance(other, tuple) and len(other) == 2 and isinstance(other[1], numbers.Real) \
                        and not isinstance(key, tuple) and other not in given:
                    raise InputError(f"{other!r} may be a neighbour with its weight, or a node; "
                                     "pass {u: {v: weight}}, or rows of (u, v)")
                yield key, other, 1
        elif isinstance(key, tuple) and len(key) == 2:
            yield key[0], key[1], value
        else:
            raise InputError(f"a key must be a pair, such as ({key!r}, {key!r}) for a linear term, not {key!r}")
