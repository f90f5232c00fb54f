"""roscut as a dimod sampler."""

from __future__ import annotations

from typing import Any

import dimod

from . import InputError, Solver, _shared
from ._cqm import Bits

_OPTIONS = ("time_limit", "num_reads", "seed", "initial_states", "effort", "target", "gap", "prove", "bound", "method",
            "refine", "replicas", "samples", "fixed", "min_size", "max_size", "balanced", "on_progress", "threads",
            "device", "checkpoint")
_INFO = ("bound", "gap", "optimal", "stopped_by", "seconds", "warnings")


class RoscutSampler(dimod.Sampler):  # type: ignore[misc]
    """Samples by solving. It uses the module's warm process, or the given `Solver`."""

    def __init__(self, solver: Solver | None = None) -> None:
        self._solver = solver or _shared

    @property
    def parameters(self) -> dict[str, list[str]]:
        return {name: [] for name in _OPTIONS}

    @property
    def properties(self) -> dict[str, Any]:
        return {}

    def sample(self, bqm: Any, *, num_reads: int | None = None, initial_states: Any = None, **options: Any) -> Any:
        """Returns the `num_reads` best answers that one solve finds; if it finds fewer, the best is repeated.

        The sample set's `info` has the proven `bound` on the energy, and whether the first sample is `optimal`.
        """
        options = self.remove_unknown_kwargs(**options)
        if num_reads is not None and num_reads < 1:
            raise InputError(f"num_reads must be 1 or more, not {num_reads}")
        if initial_states is not None:
            options["start"] = _states(initial_states, bqm.vartype)
        options["solutions"] = num_reads
        if bqm.vartype is dimod.SPIN:
            result = self._solver.solve_ising(bqm.linear, bqm.quadratic, bqm.offset, **options)
        else:
            terms = [*((v, v, bias) for v, bias in bqm.linear.items()), *bqm.iter_quadratic()]
            result = self._solver.solve_qubo(terms, bqm.offset, **options)
        found = [result.values, *(other.values for other in result.alternatives)]
        found = [result.values] * ((num_reads or 1) - len(found)) + found
        variables = list(bqm.variables)
        info = {name: getattr(result, name) for name in _INFO}
        rows = [[values[variable] for variable in variables] for values in found]
        return dimod.SampleSet.from_samples_bqm((rows, variables), bqm, info=info)

    def sample_cqm(self, cqm: Any, *, num_reads: int | None = None, initial_states: Any = None, **options: Any) -> Any:
        """The same for a model with linear constraints on binary or spin variables.

        The samples have dimod's `is_feasible` and `is_satisfied`. `fixed` takes 0 for a spin of -1.
        """
        options = self.remove_unknown_kwargs(**options)
        if num_reads is not None and num_reads < 1:
            raise InputError(f"num_reads must be 1 or more, not {num_reads}")
        bits = Bits(cqm)
        if initial_states is not None:
            rows, variables = dimod.as_samples(initial_states)
            options["start"] = [{v: int(value == 1) for v, value in zip(variables, row)} for row in rows.tolist()]
        result = self._solver.solve_qubo(bits.terms, bits.offset, constraints=bits.constraints, solutions=num_reads,
                                         **options)
        found = [result.values, *(other.values for other in result.alternatives)]
        found = [result.values] * ((num_reads or 1) - len(found)) + found
        samples = dimod.SampleSet.from_samples_cqm(([bits.row(values) for values in found], list(cqm.variables)), cqm)
        samples.info.update({name: getattr(result, name) for name in _INFO})
        return samples


def _states(given: Any, vartype: Any) -> list[dict[Any, int]]:
    if isinstance(given, dimod.SampleSet):
        given = given.change_vartype(vartype, inplace=False)
    rows, variables = dimod.as_samples(given)
    return [dict(zip(variables, row)) for row in rows.tolist()]
