"""Keywords as a request's fields. The solver knows the options; this knows only those that hold labels."""

from __future__ import annotations

import dataclasses
import json
import math
import re
from typing import TYPE_CHECKING, Any, Hashable, Iterable, Mapping

from ._errors import InputError
from ._frames import table_of
from ._inputs import Encoded, data_url, file_url
from ._labels import Id, Labels
from ._values import is_path

if TYPE_CHECKING:
    from ._results import Result


@dataclasses.dataclass(frozen=True)
class Rule:
    """`rule` is together, apart, in or not-in. `target` is the other node, or a list of parts.

    Without a `penalty` it is hard. In a result, `row` is its place among the rules, from 1.
    """

    rule: str
    node: Hashable
    target: Any
    distance: int | None = None
    penalty: float | None = None
    row: int | None = None


class Request:
    """A problem with its options, and the labels by which to read the answer."""

    def __init__(self, problem: Encoded, options: Mapping[str, Any]) -> None:
        self.problem = problem
        self.nodes = problem.labels
        self.parts = Labels()
        self.fields = dict(problem.fields)
        self._named = options.get("part_names") is not None
        tables = {"fixed": self._pins, "start": self._starts, "node_sizes": self._sizes, "rules": self._rules,
                  "parts": self._partition, "values": self._partition}
        # The parts' names come first, since the other tables use them.
        for name, value in sorted(options.items(), key=lambda option: option[0] != "part_names"):
            if value is None:
                continue
            if name == "constraints":
                self._constrain(value)
                continue
            if name in tables:
                value = file_url(value) if is_path(value) else tables[name](value)
            elif name == "part_names" and not isinstance(value, str):
                value = self._part_names(value)
            elif name == "distance_costs" and not isinstance(value, str):
                value = ["hard" if cost == math.inf else cost for cost in _listed(value, name)]
            elif name == "columns" and not isinstance(value, str):
                value = ",".join(map(str, value))
            self.fields[re.sub("_(.)", lambda found: found[1].upper(), name)] = value

    def body(self) -> bytes:
        return json.dumps(self.fields, separators=(",", ":"), check_circular=False, default=_plain).encode()

    def _constrain(self, constraints: Any) -> None:
        kind = next((kind for kind in ("qubo", "ising") if isinstance(self.fields.get(kind), dict)), None)
        if kind is None:
            raise InputError("constraints are for a QUBO or Ising model that is not in a file")
        listed = [self._constraint(each) for each in _listed(constraints, "constraints")]
        self.fields[kind] = {**self.fields[kind], "constraints": listed}

    def _constraint(self, given: Any) -> dict[str, Any]:
        if not isinstance(given, Mapping) or "terms" not in given:
            raise InputError(f"a constraint is a dictionary with terms, and min or max, not {given!r:.60}")
        terms = list(given["terms"].items()) if hasattr(given["terms"], "items") else _listed(given["terms"], "terms")
        if not all(isinstance(term, (tuple, list)) and len(term) == 2 for term in terms):
            raise InputError("a constraint's term is (variable, coefficient); a quadratic constraint is not read")
        unlimited = (("min", -math.inf), ("max", math.inf), ("penalty", math.inf), ("name", None))
        fields = {name: value for name, value in given.items() if name != "terms" and (name, value) not in unlimited}
        return {**fields, **({"name": str(fields["name"])} if "name" in fields else {}),
                "terms": [(self.nodes.id_of(variable), coefficient) for variable, coefficient in terms]}

    def _part_names(self, names: Any) -> list[Id]:
        return [self.parts.id_of(name) for name in _listed(names, "part_names")]

    def _part(self, part: Any) -> Any:
        if self._named:
            return self.parts.id_of(part)
        return int(part) if type(part).__name__ in ("bool", "bool_") else part

    def _pins(self, parts: Any) -> dict[str, Any]:
        return {str(self.nodes.id_of(node)): self._part(part) for node, part in _items(parts, "fixed")}

    def _sizes(self, sizes: Any) -> dict[str, Any]:
        return {str(self.nodes.id_of(node)): size for node, size in _items(sizes, "node_sizes")}

    def _starts(self, starts: Any) -> list[Any]:
        several = isinstance(starts, (list, tuple)) and all(
            _is_partition(start) or getattr(start, "shape", None) == (len(self.nodes.ids()),) for start in starts)
        return [self._partition(start) for start in (starts if several else [starts])]

    def _partition(self, given: Any) -> Any:
        """A result, a dictionary, a list of members for each part, or a part for each node in their order."""
        if is_path(given):
            return file_url(given)
        if hasattr(given, "objective"):
            return self._pins(given.values)
        if hasattr(given, "items"):
            return self._pins(given)
        result: Result | None = given if hasattr(given, "cut") else None
        if result is not None and result.part_names and self._named:
            return self._pins(result.part_of)
        entries = _listed(given if result is None else result.parts, "a partition")
        if all(isinstance(entry, Iterable) and not isinstance(entry, str) for entry in entries):
            return [[self.nodes.id_of(node) for node in part] for part in entries]
        return self._in_order(entries)

    def _in_order(self, entries: list[Any]) -> Any:
        """As in a file, integers go in rising order."""
        if self.problem.from_file:
            return data_url("parts.txt", "\n".join(str(self._part(part)) for part in entries).encode())
        ids = self.nodes.ids()
        if all(isinstance(node, int) for node in ids) and ids != sorted(ids):
            if self.problem.ordered:
                raise InputError("the labels are integers out of order, so a list may follow either; use a dictionary")
            ids.sort()
        if len(entries) != len(ids):
            raise InputError(f"a partition has {len(entries)} entries for {len(ids)} labels; use a dictionary")
        return {str(node): self._part(part) for node, part in zip(ids, entries)}

    def _rules(self, rules: Any) -> list[dict[str, Any]]:
        table = dict(table_of(rules, by_name=True) or ())
        records = [dict(zip(table, cells)) for cells in zip(*table.values())] if table else _listed(rules, "rules")
        return [self._rule(rule) for rule in records]

    def _rule(self, given: Any) -> dict[str, Any]:
        try:
            rule = given if isinstance(given, Rule) else Rule(**given) if isinstance(given, Mapping) else Rule(*given)
        except TypeError:
            raise InputError(f"a rule has rule, node, target, distance and penalty, not {given!r}") from None
        if str(rule.rule).lower() in ("together", "apart"):
            target: Any = self.nodes.id_of(rule.target)
        elif isinstance(rule.target, Iterable) and not isinstance(rule.target, str):
            target = [self._part(part) for part in rule.target]
        else:
            target = rule.target
        # A data frame has NaN for an empty cell.
        figures = {name: value for name, value in (("distance", rule.distance), ("penalty", rule.penalty))
                   if value is not None and (value == value) is not False and str(value) not in ("nan", "<NA>")}
        return {"rule": rule.rule, "node": self.nodes.id_of(rule.node), "target": target, **figures}


def _is_partition(value: Any) -> bool:
    """As against one part's members."""
    if isinstance(value, list):
        return bool(value) and all(isinstance(part, (list, set)) for part in value)
    return is_path(value) or any(hasattr(value, name) for name in ("items", "cut", "objective"))


def _items(value: Any, what: str) -> Iterable[tuple[Any, Any]]:
    if not hasattr(value, "items"):
        raise InputError(f"{what} must be a dictionary or a path, not {value!r:.60}")
    return list(value.items())


def _listed(value: Any, what: str) -> list[Any]:
    if not isinstance(value, Iterable):
        raise InputError(f"{what} must be a list, not {value!r:.60}")
    return list(value)


def _plain(value: Any) -> Any:
    """numpy's numbers and arrays, and ranges."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    raise InputError(f"an option cannot have the value {value!r:.60}")
