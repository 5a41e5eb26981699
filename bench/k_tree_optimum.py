"""The best bound that any multipliers can give in Haneda's relaxation, on one of Cordeau's files.

    python k_tree_optimum.py data/tours/p07 4     # needs numpy, scipy and highspy

The k-trees with 2k edges at the root are the common bases of two matroids, so their convex hull is an LP, and with the
degree rules its optimum is that of the Lagrangian dual. It shares no code with `lagrangian`.
"""

import itertools
import math
import sys
from collections.abc import Iterable
from pathlib import Path

import highspy
import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

# scipy's flows are whole numbers, so a unit is split into so many parts.
UNIT = 10_000_000
LEAST_SHORTFALL = 50

Pair = tuple[int, int]


def read_lengths(path: Path) -> tuple[int, dict[Pair, float]]:
    """The root, which is all depots in one, and each edge's length."""
    lines = [line.split() for line in path.read_text().splitlines() if line.strip()]
    root, depots = map(int, lines[0][2:4])
    places = [(float(line[1]), float(line[2])) for line in lines[1 + depots :]]
    lengths = {(i, j): math.dist(places[i], places[j]) for i, j in itertools.combinations(range(root), 2)}
    for customer in range(root):
        lengths[customer, root] = min(math.dist(places[customer], depot) for depot in places[root:])
    return root, lengths


def short_sets(root: int, shares: dict[Pair, float]) -> set[frozenset[int]]:
    """Sets of customers that less than a unit can reach from the root."""
    capacities = np.zeros((root + 1, root + 1), dtype=np.int32)
    for arc, share in shares.items():
        capacities[arc] = round(share * UNIT)
    graph = csr_matrix(capacities)
    sets = set()
    for customer in range(root):
        flow = maximum_flow(graph, root, customer)
        if flow.flow_value < UNIT - LEAST_SHORTFALL:
            backward = (graph - flow.flow > 0).T
            sets.add(frozenset(breadth_first_order(backward, customer, return_predecessors=False)))
    return sets


def optimum(root: int, lengths: dict[Pair, float], tours: int) -> float:
    model = highspy.Highs()
    model.silent()
    edges = {edge: model.addVariable(0, 1, length) for edge, length in lengths.items()}
    # The edges hold a spanning tree, whose arcs lead away from the root.
    arcs = {arc: model.addVariable(0, 1) for i, j in edges for arc in [(i, j), (j, i)]}
    for (i, j), edge in edges.items():
        model.addConstr(arcs[i, j] + arcs[j, i] <= edge)
    for node in range(root + 1):
        degree = 2 * tours if node == root else 2
        model.addConstr(model.qsum(edge for ends, edge in edges.items() if node in ends) == degree)

    to_enter: Iterable[frozenset[int]] = [frozenset([customer]) for customer in range(root)]
    while to_enter:
        for inside in to_enter:
            entering = (arc for (tail, head), arc in arcs.items() if head in inside and tail not in inside)
            model.addConstr(model.qsum(entering) >= 1)
        model.run()
        to_enter = short_sets(root, model.vals(arcs))
    return float(model.getObjectiveValue())


if __name__ == "__main__":
    print(f"{optimum(*read_lengths(Path(sys.argv[1])), tours=int(sys.argv[2])):.3f}")
