"""Assigns channels through the HTTP interface, with the standard library alone."""

import csv
import json
import pathlib
import sys
import urllib.request

url = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"
with open(pathlib.Path(__file__).with_name("radio-cells.csv"), newline="") as file:
    edges = [[row["source"], row["target"], float(row["weight"])] for row in csv.DictReader(file)]

body = {"graph": {"edges": edges}, "k": 3, "fixed": {"cell-01": 0, "cell-07": 1}}
request = urllib.request.Request(f"{url}/v1/solve", json.dumps(body).encode(), {"Content-Type": "application/json"})
with urllib.request.urlopen(request) as response:
    result = json.load(response)

print("interference left:", result["graph"]["totalWeight"] - result["cut"])
for channel, cells in enumerate(result["parts"]):
    print("channel", channel, *cells)
