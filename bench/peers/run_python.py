"""Haichi's own Python package, on a pandas frame, or with `--from-file` on the file that the frame is read from."""

from collections.abc import Callable

import pandas
from harness import Answer, Task, serve

import haichi


def prepare(task: Task) -> Callable[[], Answer]:
    clients = task.file if task.from_file else pandas.read_csv(task.file)

    def solve() -> Answer:
        answer = haichi.pmedian(
            clients, sites=task.sites, p=task.count, time_limit=task.time_limit, seed=task.seed, threads=task.threads
        )
        return Answer(answer.objective, answer.lower_bound)

    return solve


if __name__ == "__main__":
    serve(prepare)
