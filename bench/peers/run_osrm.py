"""OSRM, from `osrm-bindings`: it prepares an extract for cars, and then fills one table.

It contracts the network, or with `--multilevel` partitions it. The objective is the sum of the table's km. With
`--prepared`, only the table is timed.
"""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import osrm
from harness import Answer, Task, read_table, serve

PACKAGE = Path(osrm.__file__).parent


def base_of(extract: Path) -> str:
    """OSRM's files stand beside the extract, and start with this name."""
    return str(extract).removesuffix(".osm.pbf") + ".osrm"


def preprocess(extract: Path, task: Task) -> None:
    later_steps = ["partition", "customize"] if task.multilevel else ["contract"]
    steps = [["extract", "--profile", str(PACKAGE / "share/profiles/car.lua"), str(extract)]]
    steps += [[step, base_of(extract)] for step in later_steps]
    for step, *arguments in steps:
        command = [str(PACKAGE / f"bin/osrm-{step}"), *arguments, "--threads", str(task.threads)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, timeout=task.time_limit)


def prepare(task: Task) -> Callable[[], Answer]:
    extract = task.roads
    if extract is None:
        sys.exit("OSRM needs --roads")
    places = [(float(row["lon"]), float(row["lat"])) for row in read_table(task.file)]
    last_file = Path(base_of(extract) + (".mldgr" if task.multilevel else ".hsgr"))
    if task.prepared and not last_file.exists():
        preprocess(extract, task)

    def solve() -> Answer:
        if not task.prepared:
            preprocess(extract, task)
        algorithm = "MLD" if task.multilevel else "CH"
        engine = osrm.OSRM(storage_config=base_of(extract), algorithm=algorithm, use_shared_memory=False)
        table = engine.Table(osrm.TableParameters(coordinates=places, annotations=["duration", "distance"]))
        return Answer(sum(metres or 0.0 for row in table["distances"] for metres in row) / 1000)

    return solve


if __name__ == "__main__":
    serve(prepare)
