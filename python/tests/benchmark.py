"""What the client adds to a solve: PYTHONPATH=python python3 python/tests/benchmark.py [GRAPH ...]"""

import statistics
import sys
import time

import numpy
import scipy.sparse

import roscut


def timed(graph, **options):
    start = time.perf_counter()
    result = roscut.solve(graph, **options)
    return time.perf_counter() - start, result


ring = [(node, (node + step) % 10, step) for node in range(10) for step in (1, 3)]
print(f"the first call: {timed(ring)[0]:.2f} s")
print(f"a warm call on ten nodes: {1000 * statistics.median(timed(ring)[0] for _ in range(100)):.1f} ms")
for path in sys.argv[1:2] + sys.argv[1:]:
    print(f"{path}, time_limit=1: cut {timed(path, time_limit=1)[1].cut}")
generator = numpy.random.default_rng(1)
nodes, edges = 100_000, 1_000_000
half = scipy.sparse.coo_matrix((generator.normal(size=edges), generator.integers(nodes, size=(2, edges))))
matrix = (half + half.T).tocsr()
for _ in range(3):
    seconds, result = timed(matrix, time_limit=4)
    print(f"a million edges add {seconds - result.stages[-1].seconds:.2f} s to the search")
