"""PyVRP, with one vehicle unless the file is CVRPLIB's. It has one thread, so each of ours runs a seed of its own."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor

import pyvrp
from harness import Answer, Task, serve
from instances import cities, rounded_distances
from pyvrp.stop import MaxRuntime


def one_tour(task: Task) -> pyvrp.ProblemData:
    points, model = cities(task), pyvrp.Model()
    places = [model.add_location(x, y) for x, y in points]
    model.add_depot(places[0])
    for place in places[1:]:
        model.add_client(place)
    model.add_vehicle_type(1)
    distances = rounded_distances(points)
    return model.data().replace(distance_matrices=[distances], duration_matrices=[0 * distances])


def one_run(task: Task, seed: int) -> float:
    data = pyvrp.read(task.file, round_func="round") if task.file.suffix == ".vrp" else one_tour(task)
    return float(pyvrp.solve(data, MaxRuntime(task.time_limit), seed=seed, collect_stats=False).cost())


def prepare(task: Task) -> Callable[[], Answer]:
    def solve() -> Answer:
        seeds = range(task.seed * task.threads, (task.seed + 1) * task.threads)
        with ProcessPoolExecutor(task.threads) as pool:
            return Answer(min(pool.map(one_run, [task] * task.threads, seeds)))

    return solve


if __name__ == "__main__":
    serve(prepare)
