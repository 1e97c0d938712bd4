"""The peer: the textbook mixed-integer program, solved by the native HiGHS in SciPy.

    python3 peer.py NETWORK.json SECONDS

Where transport is priced and no link is limited, it is the assignment model with x_ij <= y_i, whose relaxation is the
strong one. Otherwise it is the flow model. Prints a line of JSON with cost, lowerBound, optimal and seconds, the last
for HiGHS alone.
"""

import json
import math
import sys
import time
from collections import defaultdict, namedtuple

from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csc_array, csr_array
from scipy.sparse.csgraph import dijkstra

Link = namedtuple("Link", "tail head two_way capacity price length")


class Program:
    """Columns and rows, added one at a time."""

    def __init__(self):
        self.columns = []
        self.limits = []
        self.entries = []

    def column(self, cost, lower, upper, whole=False):
        self.columns.append((cost, lower, upper, whole))
        return len(self.columns) - 1

    def row(self, terms, lower=-math.inf, upper=math.inf):
        self.entries += [(value, len(self.limits), column) for column, value in terms]
        self.limits.append((lower, upper))

    def arguments(self):
        cost, lower, upper, whole = zip(*self.columns)
        values, rows, columns = zip(*self.entries)
        matrix = csc_array((values, (rows, columns)), shape=(len(self.limits), len(cost)))
        return {
            "c": cost,
            "integrality": whole,
            "bounds": Bounds(lower, upper),
            "constraints": LinearConstraint(matrix, *zip(*self.limits)),
        }


class Formulation:
    def __init__(self, network):
        self.nodes = network["nodes"]
        self.terms = {name: value for name, value in network.get("terms", {}).items() if value is not None}
        if "unmetPenalty" in self.terms and "reach" in self.terms:
            sys.exit("The peer does not model reach together with unmetPenalty.")
        self.demand = {v: node["demand"] for v, node in enumerate(self.nodes) if node.get("demand")}
        self.total = sum(self.demand.values())
        self.links = list(self.usable_links(network))
        self.program = Program()
        self.output = {}
        self.opens = {
            v: self.program.column(node.get("cost", 1), int(node.get("required", False)), 1, whole=True)
            for v, node in enumerate(self.nodes)
            if node.get("candidate", True)
        }

    def usable_links(self, network):
        number = {str(node["id"]): v for v, node in enumerate(self.nodes)}
        for link in network["links"]:
            length = link.get("length", link.get("unitCost", 1))
            if link["capacity"] == 0 or length > self.terms.get("reach", math.inf):
                continue
            yield Link(
                tail=number[str(link["source"])],
                head=number[str(link["target"])],
                two_way=not link.get("directed", network.get("directed", False)),
                capacity=min(link["capacity"] or self.total, self.total),
                price=self.terms.get("transportRate", 0) * link.get("unitCost", length),
                length=length,
            )

    def handling(self, site):
        return self.nodes[site].get("handling", 0) if "transportRate" in self.terms else 0

    def unmet(self, customer, amount):
        """Under a penalty, the term for the share of a customer's demand that goes unmet."""
        if "unmetPenalty" not in self.terms or customer not in self.demand:
            return []
        return [(self.program.column(self.demand[customer] * self.terms["unmetPenalty"], 0, 1), amount)]

    def shortest_paths(self, measure):
        """For each site, the distance to every node."""
        shortest = {}
        for link in self.links:
            for ends in [(link.tail, link.head), (link.head, link.tail)][: 1 + link.two_way]:
                shortest[ends] = min(getattr(link, measure), shortest.get(ends, math.inf))
        graph = csr_array((list(shortest.values()), tuple(zip(*shortest))), shape=(len(self.nodes),) * 2)
        return dict(zip(self.opens, dijkstra(graph, indices=list(self.opens))))

    def add_assignments(self):
        """A column for the share of each customer that each site serves."""
        shares = defaultdict(list)
        for site, prices in self.shortest_paths("price").items():
            self.output[site] = min(self.nodes[site].get("supply", math.inf), self.total)
            load = []
            for customer, demand in self.demand.items():
                if prices[customer] == math.inf:
                    continue
                share = self.program.column(demand * (prices[customer] + self.handling(site)), 0, 1)
                self.program.row([(share, 1), (self.opens[site], -1)], upper=0)
                shares[customer].append((share, 1))
                load.append((share, demand))
            if "supply" in self.nodes[site]:
                self.program.row(load + [(self.opens[site], -self.nodes[site]["supply"])], upper=0)
        for customer in self.demand:
            self.program.row(shares[customer] + self.unmet(customer, 1), lower=1, upper=1)

    def add_flows(self):
        """A column for each free link's net flow, or each priced direction; a row for each node."""
        inflow = defaultdict(list)
        most_given = defaultdict(int, self.demand)
        for link in self.links:
            most_given[link.tail] += link.capacity
            most_given[link.head] += link.capacity * link.two_way
            is_net = link.two_way and link.price == 0
            for tail, head in [(link.tail, link.head), (link.head, link.tail)][: 1 + link.two_way - is_net]:
                flow = self.program.column(link.price, -link.capacity * is_net, link.capacity)
                inflow[tail].append((flow, -1))
                inflow[head].append((flow, 1))
        for site, is_open in self.opens.items():
            most = min(most_given[site], self.total, self.nodes[site].get("supply", math.inf))
            self.output[site] = most
            if not self.terms:
                inflow[site].append((is_open, most))
                continue
            given = self.program.column(self.handling(site), 0, math.inf)
            self.program.row([(given, 1), (is_open, -most)], upper=0)
            inflow[site].append((given, 1))
        for v in range(len(self.nodes)):
            # Under terms HiGHS finds far better cuts from equations, with a column for what each site gives.
            demand = self.demand.get(v, 0)
            self.program.row(inflow[v] + self.unmet(v, demand), demand, demand if self.terms else math.inf)

    def build(self):
        if "transportRate" in self.terms and all(link.capacity == self.total for link in self.links):
            self.add_assignments()
        else:
            self.add_flows()
        if self.terms and "unmetPenalty" not in self.terms and min(self.output.values()) < self.total:
            # The other rows imply this one, but it gives HiGHS a knapsack to cut on.
            self.program.row([(self.opens[site], most) for site, most in self.output.items()], lower=self.total)
        if "reach" in self.terms:
            distances = self.shortest_paths("length")
            for customer in self.demand:
                near = [site for site in self.opens if distances[site][customer] <= self.terms["reach"] + 1e-9]
                self.program.row([(self.opens[site], 1) for site in near], lower=1)
        if "minSites" in self.terms or "maxSites" in self.terms:
            count = [(column, 1) for column in self.opens.values()]
            self.program.row(count, self.terms.get("minSites", 0), self.terms.get("maxSites", math.inf))
        return self.program.arguments()


def main(path, seconds):
    with open(path, encoding="utf-8") as file:
        formulation = Formulation(json.load(file))
    arguments = formulation.build()
    # The same standard of proof as Headwater's.
    tolerance = 1e-6 if formulation.terms else 0
    began = time.monotonic()
    answer = milp(**arguments, options={"time_limit": float(seconds), "mip_rel_gap": tolerance})
    figures = {
        "cost": answer.fun,
        "lowerBound": answer.get("mip_dual_bound"),
        "optimal": answer.status == 0,
        "seconds": time.monotonic() - began,
    }
    print(json.dumps(figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
