"""Assigns channels to radio cells. With a URL as its argument, a deployed function does the work."""

import csv
import pathlib
import sys

import roscut

with open(pathlib.Path(__file__).with_name("radio-cells.csv"), newline="") as file:
    edges = [(row["source"], row["target"], float(row["weight"])) for row in csv.DictReader(file)]

with roscut.Solver(*sys.argv[1:2]) as solver:
    result = solver.solve(edges, part_names=[1, 6, 11], fixed={"cell-01": 1, "cell-07": 6})

print("interference left:", result.cost)
for channel, cells in zip(result.part_names or [], result.parts):
    print("channel", channel, *cells)
