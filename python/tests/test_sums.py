import math

import pytest

import roscut


@pytest.mark.parametrize("nodes, resolution", [(30, 1), (300, 0.5), (300, 2)])
def test_the_modularity_is_that_of_networkx(nodes, resolution):
    networkx = pytest.importorskip("networkx")
    graph = networkx.powerlaw_cluster_graph(nodes, 3, 0.4, seed=1)
    networkx.set_edge_attributes(graph, {edge: 0.5 + sum(edge) % 4 for edge in graph.edges}, "weight")
    seen = []
    result = roscut.communities(graph, resolution, effort=0.2, solutions=2, on_progress=seen.append)
    for answer in (result, *result.alternatives):
        theirs = networkx.community.modularity(graph, answer.parts, resolution=resolution)
        assert answer.modularity == pytest.approx(theirs)
    louvain = networkx.community.louvain_communities(graph, resolution=resolution, seed=1)
    rival = networkx.community.modularity(graph, louvain, resolution=resolution)
    assert rival - 1e-9 <= result.modularity <= result.modularity_bound
    assert seen[-1].value == pytest.approx(result.modularity)
    judged = roscut.evaluate(graph, louvain, problem="modularity", resolution=resolution)
    assert judged.modularity == pytest.approx(rival)


def test_a_qubo_keeps_its_constraints():
    q = {("x", "x"): -5, (("y", 1), ("y", 1)): -4}
    budget = {"name": "budget", "terms": {"x": 3, ("y", 1): 2}, "min": -math.inf, "max": 4}
    result = roscut.solve_qubo(q, constraints=[budget])
    assert (result.objective, result.values, result.feasible) == (-5, {"x": 1, ("y", 1): 0}, True)
    soft = roscut.solve_qubo(q, constraints=[{**budget, "penalty": 3}])
    assert (soft.objective, soft.penalty, soft.broken) == (-6, 3, ["budget"])
    judged = roscut.evaluate(q, soft, problem="qubo", constraints=[budget])
    assert (judged.feasible, judged.broken) == (False, ["budget"])


def test_distance_costs_space_a_timetable():
    result = roscut.solve([("a", "b", 2), ("b", "c", 1), ("a", "c", 1)], 4, distance_costs=[math.inf, 4, 1])
    assert (result.cost, result.optimal) == (5, True)
    assert roscut.solve([("a", "b"), ("b", "c"), ("a", "c")], 2, distance_costs="hard,1").broken[0].row is None
