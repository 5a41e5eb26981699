"""The fewest sources by one of igraph's maximum flows for each node, which has one thread."""

import time
from collections import defaultdict
from collections.abc import Callable

import igraph
from harness import Answer, Task, serve


def prepare(task: Task) -> Callable[[], Answer]:
    links: defaultdict[tuple[str, str], float] = defaultdict(float)
    for words in map(str.split, task.file.read_text().splitlines()):
        if len(words) > 2 and words[0].isdigit():
            links[min(words[:2]), max(words[:2])] += float(words[2])
    demand = task.demand or 0.0

    def solve() -> Answer:
        end, graph = time.monotonic() + task.time_limit, igraph.Graph.TupleList(links)
        nodes = graph.vcount()
        graph.add_vertex()
        graph.add_edges((node, nodes) for node in range(nodes))
        capacities, sources = [*links.values(), *[demand] * nodes], nodes
        # Every node starts as a source, and stays one only if the others cannot serve it.
        for node in range(nodes):
            if time.monotonic() > end:
                return Answer(sources)
            if sum(capacities[edge] for edge in graph.incident(node)) < 2 * demand:
                continue
            capacities[len(links) + node] = 0.0
            if graph.maxflow_value(node, nodes, capacities) < demand:
                capacities[len(links) + node] = demand
            else:
                sources -= 1
        return Answer(sources, sources)

    return solve


if __name__ == "__main__":
    serve(prepare)
