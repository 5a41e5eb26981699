"""What the peers share: Haichi's own arguments in, and the figures of its JSON result out."""

import argparse
import csv
import json
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Task:
    file: Path
    sites: Path | None
    count: int | None
    demand: float | None
    radius: float | None
    roads: Path | None
    prepared: bool
    multilevel: bool
    from_file: bool
    time_limit: float
    seed: int
    threads: int


@dataclass
class Answer:
    objective: float | None
    lower_bound: float | None = None
    upper_bound: float | None = None


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def serve(prepare: Callable[[Task], Callable[[], Answer]]) -> None:
    """Times only the solver that `prepare` returns, so a peer pays neither for Python's start nor for our readers."""
    parser = argparse.ArgumentParser()
    parser.add_argument("file", type=Path)
    parser.add_argument("--sites", type=Path)
    parser.add_argument("-p", dest="count", type=int)
    parser.add_argument("--demand", type=float)
    parser.add_argument("--radius", type=float)
    parser.add_argument("--roads", type=Path)
    parser.add_argument("--prepared", action="store_true")
    parser.add_argument("--multilevel", action="store_true")
    parser.add_argument("--from-file", action="store_true")
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--threads", type=int, required=True)
    solve = prepare(Task(**vars(parser.parse_args())))
    start = time.monotonic()
    answer = solve()
    print(json.dumps({**vars(answer), "seconds": time.monotonic() - start}))
