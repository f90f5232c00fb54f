"""A week's shift roster, written as a QUBO with penalties. roscut finds the groups in them by itself."""

import collections
import itertools
import random

import roscut

PEOPLE = [f"nurse-{number}" for number in range(1, 9)]
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
NEEDED = {"early": 3, "late": 2, "night": 1, "off": 2}
PENALTY = 100

Variable = tuple[str, str, str]
terms: dict[tuple[Variable, Variable], float] = collections.defaultdict(float)


def exactly(count: int, variables: list[Variable]) -> int:
    """Adds PENALTY * (the variables' sum - count) squared, and returns its constant."""
    for variable in variables:
        terms[variable, variable] += PENALTY * (1 - 2 * count)
    for one, other in itertools.combinations(variables, 2):
        terms[one, other] += 2 * PENALTY
    return PENALTY * count * count


offset = sum(exactly(1, [(person, day, shift) for shift in NEEDED]) for person in PEOPLE for day in DAYS)
offset += sum(exactly(NEEDED[shift], [(person, day, shift) for person in PEOPLE]) for day in DAYS for shift in NEEDED)

# What is to be least: how much people dislike their shifts, and early shifts after a night.
dislike = random.Random(1)
for variable in itertools.product(PEOPLE, DAYS, NEEDED):
    terms[variable, variable] += dislike.randint(0, 5)
for person, (day, following) in itertools.product(PEOPLE, zip(DAYS, DAYS[1:])):
    terms[(person, day, "night"), (person, following, "early")] += 20

result = roscut.solve_qubo(terms, offset)
print("objective", result.objective, "bound", result.bound)
print(*(line for line in result.plan if line.startswith("groups")))
for person in PEOPLE:
    print(person, *(f"{shift:5}" for day in DAYS for shift in NEEDED if result.values[person, day, shift]))
