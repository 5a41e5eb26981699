"""OSRM, from `osrm-bindings`: it prepares a contraction hierarchy for cars, and then fills one table.

The objective is the sum of the table's km. With `--prepared`, only the table is timed.
"""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import osrm
from harness import Answer, Task, read_table, serve


def hierarchy_of(extract: Path) -> Path:
    """OSRM's files stand beside the extract, and start with this name."""
    return extract.with_name(extract.name.removesuffix(".osm.pbf") + ".osrm")


def contract(extract: Path, threads: int) -> None:
    profile = Path(osrm.__file__).parent / "share/profiles/car.lua"
    for step in (["extract", "--profile", str(profile), str(extract)], ["contract", str(hierarchy_of(extract))]):
        command = [sys.executable, "-m", "osrm", *step, "--threads", str(threads)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def prepare(task: Task) -> Callable[[], Answer]:
    extract = task.roads
    if extract is None:
        sys.exit("OSRM needs --roads")
    places = [(float(row["lon"]), float(row["lat"])) for row in read_table(task.file)]
    if task.prepared and not Path(f"{hierarchy_of(extract)}.hsgr").exists():
        contract(extract, task.threads)

    def solve() -> Answer:
        if not task.prepared:
            contract(extract, task.threads)
        engine = osrm.OSRM(storage_config=str(hierarchy_of(extract)), use_shared_memory=False)
        table = engine.Table(osrm.TableParameters(coordinates=places, annotations=["duration", "distance"]))
        return Answer(sum(metres or 0.0 for row in table["distances"] for metres in row) / 1000)

    return solve


if __name__ == "__main__":
    serve(prepare)
