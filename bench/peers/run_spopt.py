"""PySAL's spopt: the textbook p-median model through PuLP, on HiGHS."""

from collections.abc import Callable

import numpy as np
import pulp
from harness import Answer, Task, serve
from instances import medians
from spopt.locate import PMedian


def prepare(task: Task) -> Callable[[], Answer]:
    distances, count = medians(task)

    def solve() -> Answer:
        model = PMedian.from_cost_matrix(distances, np.ones(len(distances)), p_facilities=count)
        solver = pulp.HiGHS(msg=False, timeLimit=task.time_limit, threads=task.threads, gapRel=1e-6)
        model.problem.solve(solver)
        info = model.problem.solverModel.getInfo()
        found = np.isfinite(info.objective_function_value)
        return Answer(info.objective_function_value if found else None, max(info.mip_dual_bound, 0.0))

    return solve


if __name__ == "__main__":
    serve(prepare)
