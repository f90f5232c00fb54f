"""dimod's constrained quadratic model as a QUBO with constraints."""

from __future__ import annotations

import math
from typing import Any, Hashable, Mapping

from ._errors import InputError


class Bits:
    """Each variable is `scale * bit + shift`, which for a spin is twice a bit less one."""

    def __init__(self, cqm: Any) -> None:
        self._forms = {variable: _form(cqm, variable) for variable in cqm.variables}
        linear, self.offset = self._linear(cqm.objective)
        self.terms = [(v, v, linear.get(v, 0.0)) for v in self._forms]
        for u, v, bias in cqm.objective.iter_quadratic():
            (u_scale, u_shift), (v_scale, v_shift) = self._forms[u], self._forms[v]
            self.terms += [(u, v, bias * u_scale * v_scale), (u, u, bias * u_scale * v_shift),
                           (v, v, bias * u_shift * v_scale)]
            self.offset += bias * u_shift * v_shift
        self.constraints = [self._constraint(label, each) for label, each in cqm.constraints.items()]

    def row(self, bits: Mapping[Hashable, int]) -> list[int]:
        return [scale * bits[variable] + shift for variable, (scale, shift) in self._forms.items()]

    def _linear(self, expression: Any) -> tuple[dict[Hashable, float], float]:
        biases = {variable: float(bias) for variable, bias in expression.linear.items()}
        constant = float(expression.offset) + sum(bias * self._forms[v][1] for v, bias in biases.items())
        return {variable: bias * self._forms[variable][0] for variable, bias in biases.items()}, constant

    def _constraint(self, label: Hashable, comparison: Any) -> dict[str, Any]:
        left = comparison.lhs
        if any(bias for _, _, bias in left.iter_quadratic()):
            raise InputError(f"the constraint {label!r} is quadratic; only linear ones are read")
        if left.is_soft() and left.penalty() != "linear":
            raise InputError(f"the constraint {label!r} has a {left.penalty()} penalty; only a linear one is read")
        terms, constant = self._linear(left)
        limit = float(comparison.rhs) - constant
        relation = comparison.sense.value
        return {"name": label, "terms": terms, "min": -math.inf if relation == "<=" else limit,
                "max": math.inf if relation == ">=" else limit, "penalty": left.weight()}


def _form(cqm: Any, variable: Hashable) -> tuple[int, int]:
    kind = cqm.vartype(variable).name
    least, most = cqm.lower_bound(variable), cqm.upper_bound(variable)
    if kind == "SPIN":
        return 2, -1
    if kind == "REAL" or least < 0 or most > 1:
        raise InputError(f"the variable {variable!r} is {kind.lower()}; only binary ones, spins, and integers between "
                         "0 and 1 are read")
    return math.floor(most) - math.ceil(least), math.ceil(least)
