"""FasterPAM, from `kmedoids`: the best of ten random starts, on a matrix that it is given for free."""

import time
from collections.abc import Callable

import kmedoids
from harness import Answer, Task, serve
from instances import medians

STARTS = 10


def prepare(task: Task) -> Callable[[], Answer]:
    distances, count = medians(task)
    # On a small matrix a second thread costs more than it gains.
    threads = task.threads if len(distances) >= 1000 else 1

    def solve() -> Answer:
        end, losses = time.monotonic() + task.time_limit, list[float]()
        while len(losses) < STARTS and time.monotonic() < end:
            seed = task.seed * STARTS + len(losses)
            losses.append(kmedoids.fasterpam(distances, count, random_state=seed, n_cpu=threads).loss)
        return Answer(min(losses))

    return solve


if __name__ == "__main__":
    serve(prepare)
