"""PySAL's spopt on HiGHS: set covering with a radius, the p-centre with p, and maximal covering with both."""

from collections.abc import Callable

import numpy as np
import pulp
from harness import Answer, Task, read_table, serve
from instances import Matrix, medians
from spopt.locate import LSCP, MCLP, PCenter


def weights(task: Task) -> Matrix:
    return np.array([float(row.get("weight", 1)) for row in read_table(task.file)])


def prepare(task: Task) -> Callable[[], Answer]:
    distances, count = medians(task)
    maximises = task.radius is not None and task.count is not None

    def solve() -> Answer:
        if maximises:
            model = MCLP.from_cost_matrix(distances, weights(task), task.radius, p_facilities=count)
        elif task.radius is not None:
            model = LSCP.from_cost_matrix(distances, task.radius)
        else:
            model = PCenter.from_cost_matrix(distances, p_facilities=count)
        model.problem.solve(pulp.HiGHS(msg=False, timeLimit=task.time_limit, threads=task.threads, gapRel=1e-6))
        info = model.problem.solverModel.getInfo()
        if not np.isfinite(info.objective_function_value):
            return Answer(None)
        # PuLP hands HiGHS the negated objective of a model that maximises.
        if maximises:
            return Answer(abs(info.objective_function_value), upper_bound=abs(info.mip_dual_bound))
        return Answer(info.objective_function_value, max(info.mip_dual_bound, 0.0))

    return solve


if __name__ == "__main__":
    serve(prepare)
