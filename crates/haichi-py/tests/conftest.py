import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import haichi

ROOT = Path(__file__).parents[3]
FIXTURES = ROOT / "fixtures"
TOWN = FIXTURES / "town.osm.pbf"

# For each problem, the keywords that its example needs.
EXAMPLES = {
    "ufl": {},
    "pmedian": {"p": 3},
    "cflp": {},
    "lscp": {"radius": 200},
    "mclp": {"radius": 200, "p": 2},
    "pcenter": {"p": 3},
    "cover": {"demand": 5},
    "tours": {"k": 2},
    "schedule": {},
}


def example(problem):
    frame = pd.read_csv(haichi.example(problem))
    return frame.drop(columns="weight") if problem == "tours" else frame


def solve_example(problem):
    return getattr(haichi, problem)(example(problem), **EXAMPLES[problem])


def command(*arguments, code=0):
    done = subprocess.run([sys.executable, "-m", "haichi", *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == code, done.stderr
    return done.stdout


def without_seconds(result):
    result = json.loads(result) if isinstance(result, str) else result
    return {name: value for name, value in result.items() if name != "seconds"}


def scattered(count, seed=0):
    random = np.random.default_rng(seed)
    return pd.DataFrame({"x": random.uniform(0, 1e4, count), "y": random.uniform(0, 1e4, count)})


def distances(rows, columns):
    return np.hypot(*(np.subtract.outer(rows[axis].to_numpy(), columns[axis].to_numpy()) for axis in "xy"))


@pytest.fixture
def towns():
    return example("pmedian")
