"""The peer: the flow model as one mixed-integer program, solved by the native HiGHS in SciPy.

    python3 peer.py NETWORK.json SECONDS

Prints a line of JSON with cost, lowerBound, optimal and seconds (the solver's own).
"""

import json
import sys
import time

from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import dok_array


def build(network):
    """A column for each node (open or not), then one for each link (its flow); a row for each node."""
    nodes, links = network["nodes"], network["links"]
    row_of = {str(node["id"]): row for row, node in enumerate(nodes)}
    demands = [node.get("demand", 0) for node in nodes]
    everything = sum(demands)
    lower = [int(node.get("required", False)) for node in nodes]
    upper = [int(node.get("candidate", True)) for node in nodes]
    most_given = list(demands)
    balance = dok_array((len(nodes), len(nodes) + len(links)))
    for column, link in enumerate(links, start=len(nodes)):
        source, target = row_of[str(link["source"])], row_of[str(link["target"])]
        forwards = everything if link["capacity"] is None else min(link["capacity"], everything)
        backwards = 0 if link.get("directed", network.get("directed", False)) else forwards
        lower.append(-backwards)
        upper.append(forwards)
        most_given[source] += forwards
        most_given[target] += backwards
        balance[source, column] -= 1
        balance[target, column] += 1
    for row, node in enumerate(nodes):
        balance[row, row] = min(most_given[row], everything, node.get("supply", everything))
    return {
        "c": [node.get("cost", 1) for node in nodes] + [0] * len(links),
        "integrality": [1] * len(nodes) + [0] * len(links),
        "bounds": Bounds(lower, upper),
        "constraints": LinearConstraint(balance.tocsc(), lb=demands),
    }


def main(path, seconds):
    with open(path, encoding="utf-8") as file:
        program = build(json.load(file))
    began = time.monotonic()
    answer = milp(**program, options={"time_limit": float(seconds), "mip_rel_gap": 0})
    figures = {
        "cost": answer.fun,
        "lowerBound": answer.get("mip_dual_bound"),
        "optimal": answer.status == 0,
        "seconds": time.monotonic() - began,
    }
    print(json.dumps(figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
