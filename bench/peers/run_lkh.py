"""LKH, from `elkai`: one run. It takes neither a seed, nor a time limit, nor a second thread."""

from collections.abc import Callable

import elkai
from harness import Answer, Task, serve
from instances import cities, full_matrix, rounded_distances


def prepare(task: Task) -> Callable[[], Answer]:
    if task.file.suffix == ".atsp":
        distances = full_matrix(task)
        problem = elkai.DistanceMatrix(distances.tolist())
    else:
        points = cities(task)
        distances = rounded_distances(points)
        problem = elkai.Coordinates2D({str(city): (float(x), float(y)) for city, (x, y) in enumerate(points)})

    def solve() -> Answer:
        tour = [int(city) for city in problem.solve_tsp(runs=1)]
        return Answer(float(distances[tour[:-1], tour[1:]].sum()))

    return solve


if __name__ == "__main__":
    serve(prepare)
