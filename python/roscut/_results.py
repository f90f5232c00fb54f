"""Answers, under the caller's own labels. The attributes are those of the JSON result, in snake case."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Hashable, Mapping

from ._errors import SolverError
from ._options import Request, Rule

Json = Mapping[str, Any]


@dataclass(frozen=True)
class Progress:
    """Where a solve stands. `value` is the cut, the modularity or the objective."""

    stage: str
    value: float
    bound: float
    seconds: float

    @property
    def cut(self) -> float:
        return self.value

    objective = cut


@dataclass(frozen=True)
class Stage:
    name: str
    seconds: float
    cut: float | None = None
    objective: float | None = None
    steps: int | None = None
    modularity: float | None = None


@dataclass(frozen=True)
class GraphSummary:
    nodes: int
    edges: int
    total_weight: float


@dataclass(frozen=True)
class ModelSummary:
    variables: int
    interactions: int


@dataclass(frozen=True)
class Alternative:
    cut: float
    penalty: float
    parts: list[list[Hashable]]
    modularity: float | None = None


@dataclass(frozen=True)
class ModelAlternative:
    objective: float
    values: dict[Hashable, int]


@dataclass(frozen=True, repr=False)
class _Answer:
    gap: float | None
    bound_by: str
    optimal: bool
    stopped_by: str
    unfinished: bool
    seconds: float
    method: str
    device: str
    seed: int
    stages: list[Stage]
    plan: list[str]
    warnings: list[str]
    _report: tuple[str, bytes] | None = field(compare=False)

    def report(self) -> str:
        """One HTML document with pictures of the answer."""
        if self._report is None:
            raise SolverError("the solver sent no report with this result")
        page, data = self._report
        return page.replace("{{data}}", data.decode().replace("<", "\\u003c"), 1)

    def _repr_html_(self) -> str | None:
        if self._report is None:
            return None
        return (f'<iframe title="roscut report" sandbox="allow-scripts allow-downloads" '
                f'style="width:100%;height:40em;border:0" srcdoc="{html.escape(self.report())}"></iframe>')


@dataclass(frozen=True, repr=False)
class Result(_Answer):
    """A partition of a graph."""

    cut: float
    k: int
    parts: list[list[Hashable]]
    upper_bound: float
    cost: float
    cost_bound: float
    penalty: float
    feasible: bool
    broken: list[Rule]
    sizes: list[int]
    part_names: list[Hashable] | None
    graph: GraphSummary
    alternatives: list[Alternative]
    modularity: float | None = None
    modularity_bound: float | None = None

    @cached_property
    def part_of(self) -> dict[Hashable, Any]:
        """Each node's part: its name where the parts have names, and else its place in `parts`."""
        return {node: name for name, part in zip(self.part_names or range(self.k), self.parts) for node in part}

    def __repr__(self) -> str:
        if self.modularity is not None:
            return (f"Result(modularity={self.modularity}, modularity_bound={self.modularity_bound}, "
                    f"optimal={self.optimal}, feasible={self.feasible}, k={self.k})")
        return (f"Result(cut={self.cut}, upper_bound={self.upper_bound}, optimal={self.optimal}, "
                f"feasible={self.feasible}, k={self.k})")


@dataclass(frozen=True, repr=False)
class ModelResult(_Answer):
    """Values for a QUBO or an Ising model."""

    objective: float
    sense: str
    values: dict[Hashable, int]
    bound: float
    model: ModelSummary
    alternatives: list[ModelAlternative]
    penalty: float = 0
    feasible: bool = True
    broken: list[str] = field(default_factory=list)

    def __repr__(self) -> str:
        return (f"ModelResult(objective={self.objective}, bound={self.bound}, optimal={self.optimal}"
                f"{'' if self.feasible else ', feasible=False'})")


@dataclass(frozen=True)
class Evaluation:
    """A given partition's `cut`, or given values' `objective`. For those, `broken` has constraints' names."""

    cut: float | None
    objective: float | None
    k: int | None
    cost: float | None
    penalty: float
    feasible: bool
    broken: list[Any]
    sizes: list[int] | None
    keeps_sizes: bool
    warnings: list[str]
    modularity: float | None = None


def progress(data: Json) -> Progress:
    return Progress(data["stage"], data.get("cut", data.get("objective", data.get("modularity"))),
                    data.get("upperBound", data.get("bound", data.get("modularityBound"))), data["seconds"])


def result(data: Json, request: Request, report: tuple[str, bytes] | None) -> Result | ModelResult:
    common = (data["gap"], data["boundBy"], data["optimal"], data["stoppedBy"], data.get("unfinished", False),
              data["seconds"], data["method"], data["device"], data["seed"],
              [Stage(each["name"], each["seconds"], each.get("cut"), each.get("objective"), each.get("steps"),
                     each.get("modularity"))
               for each in data["stages"]],
              data.get("plan", []), request.problem.warnings + data["warnings"], report)
    others = data.get("alternatives", [])
    if "objective" in data:
        return ModelResult(*common, data["objective"], data["sense"], _values(data, request), data["bound"],
                           ModelSummary(data["model"]["variables"], data["model"]["interactions"]),
                           [ModelAlternative(other["objective"], _values(other, request)) for other in others],
                           data.get("penalty", 0), data.get("feasible", True), data.get("broken", []))
    names = [request.parts.label_of(name) for name in data["partNames"]] if "partNames" in data else None
    return Result(*common, data["cut"], data["k"], _parts(data, request), data["upperBound"], data["cost"],
                  data["costBound"], data["penalty"], data["feasible"], _broken(data, request), data["sizes"], names,
                  GraphSummary(data["graph"]["nodes"], data["graph"]["edges"], data["graph"]["totalWeight"]),
                  [Alternative(other["cut"], other["penalty"], _parts(other, request), other.get("modularity"))
                   for other in others], data.get("modularity"), data.get("modularityBound"))


def evaluation(data: Json, request: Request) -> Evaluation:
    keeps_sizes = data.get("keepsSizes", True)
    broken = data.get("broken", []) if "objective" in data else _broken(data, request)
    return Evaluation(data.get("cut"), data.get("objective"), data.get("k"), data.get("cost"), data.get("penalty", 0),
                      data.get("feasible", keeps_sizes), broken, data.get("sizes"), keeps_sizes,
                      request.problem.warnings + data["warnings"], data.get("modularity"))


def _parts(data: Json, request: Request) -> list[list[Hashable]]:
    return [[request.nodes.label_of(node) for node in part] for part in data["parts"]]


def _values(data: Json, request: Request) -> dict[Hashable, int]:
    values = data["values"]
    # JSON's keys are text, though a file's variables may be numbers.
    if request.problem.from_file and all(re.fullmatch(r"0|-?[1-9][0-9]*", name) for name in values):
        return {int(name): value for name, value in values.items()}
    return {request.nodes.label_of(name): value for name, value in values.items()}


def _broken(data: Json, request: Request) -> list[Rule]:
    return [Rule(rule["rule"], request.nodes.label_of(rule["node"]),
                 [request.parts.label_of(part) for part in rule["target"]] if isinstance(rule["target"], list)
                 else request.nodes.label_of(rule["target"]),
                 rule.get("distance"), rule.get("penalty"), rule.get("row")) for rule in data.get("broken", [])]
