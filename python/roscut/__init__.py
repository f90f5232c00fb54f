"""Weighted Max-k-Cut, QUBO and Ising models, with proven bounds. The solver runs in a Java process beside this one."""

from ._errors import InputError, Interrupted, SolverError
from ._options import Rule
from ._results import (Alternative, Evaluation, GraphSummary, ModelAlternative, ModelResult, ModelSummary, Progress,
                       Result, Stage)
from ._solver import SHARED, Solver

_shared = SHARED
solve = _shared.solve
solve_qubo = _shared.solve_qubo
solve_ising = _shared.solve_ising
communities = _shared.communities
evaluate = _shared.evaluate

__all__ = [
    "Alternative", "Evaluation", "GraphSummary", "InputError", "Interrupted", "ModelAlternative", "ModelResult",
    "ModelSummary", "Progress", "Result", "Rule", "Solver", "SolverError", "Stage", "communities", "evaluate",
    "solve", "solve_ising", "solve_qubo",
]
