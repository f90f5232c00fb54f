"""Splits numbers into two heaps of equal sum, as a QUBO in dimod's JSON.

With dimod installed, the model below is what BinaryQuadraticModel.to_serializable() returns.
"""

import itertools
import json
import random
import sys
import urllib.request

url = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"
generator = random.Random(1)
numbers = [2 * generator.randint(10, 99) for _ in range(18)]
half = sum(numbers) // 2
pairs = list(itertools.combinations(range(len(numbers)), 2))

# The objective is (the sum of the chosen numbers - half) squared.
model = {
    "type": "BinaryQuadraticModel",
    "version": {"bqm_schema": "3.0.0"},
    "use_bytes": False,
    "variable_type": "BINARY",
    "variable_labels": [f"n{at}" for at in range(len(numbers))],
    "offset": half * half,
    "linear_biases": [number * (number - 2 * half) for number in numbers],
    "quadratic_head": [i for i, _ in pairs],
    "quadratic_tail": [j for _, j in pairs],
    "quadratic_biases": [2 * numbers[i] * numbers[j] for i, j in pairs],
}
request = urllib.request.Request(f"{url}/v1/solve", json.dumps(model).encode(), {"Content-Type": "application/json"})
with urllib.request.urlopen(request) as response:
    result = json.load(response)

chosen = [number for at, number in enumerate(numbers) if result["values"][f"n{at}"] == 1]
print("objective", result["objective"], "optimal", result["optimal"])
print("one heap", chosen, "has", sum(chosen), "of", sum(numbers))
