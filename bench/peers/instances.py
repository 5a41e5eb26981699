"""Readers for the files that more than one peer takes."""

import math

import numpy as np
from harness import Task, read_table
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


def medians(task: Task) -> tuple[Matrix, int]:
    """The distances and p of an OR-Library graph, or of a table of points, unweighted."""
    from scipy.sparse.csgraph import shortest_path
    from scipy.spatial.distance import cdist

    if task.file.suffix == ".csv":
        points = [(float(row["x"]), float(row["y"])) for row in read_table(task.file)]
        return cdist(points, points), task.count or 1
    nodes, _, count, *edges = map(int, task.file.read_text().split())
    lengths = np.zeros((nodes, nodes))
    for one, other, length in zip(edges[::3], edges[1::3], edges[2::3], strict=True):
        lengths[one - 1, other - 1] = lengths[other - 1, one - 1] = length
    return shortest_path(lengths), task.count or count


def cities(task: Task) -> Matrix:
    """The points of a TSPLIB file whose metric is EUC_2D."""
    header, _, body = task.file.read_text().partition("NODE_COORD_SECTION")
    if "EUC_2D" not in header:
        raise SystemExit("this peer reads EUC_2D only")
    return np.array(body.replace("EOF", "").split(), dtype=float).reshape(-1, 3)[:, 1:]


def full_matrix(task: Task) -> NDArray[np.int64]:
    """The distances of a TSPLIB file whose format is FULL_MATRIX."""
    header, _, body = task.file.read_text().partition("EDGE_WEIGHT_SECTION")
    if "FULL_MATRIX" not in header:
        raise SystemExit("this peer reads FULL_MATRIX only")
    numbers = np.array(body.replace("EOF", "").split(), dtype=np.int64)
    distances = numbers.reshape(math.isqrt(len(numbers)), -1)
    np.fill_diagonal(distances, 0)
    return distances


def rounded_distances(points: Matrix) -> NDArray[np.int64]:
    return np.asarray(np.linalg.norm(points[:, None] - points[None], axis=2) + 0.5, dtype=np.int64)
