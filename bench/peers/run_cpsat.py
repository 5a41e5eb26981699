"""CP-SAT, from `ortools`: an interval for each job, from the weighted shortest job first as a hint."""

from collections.abc import Callable

from harness import Answer, Task, read_table, serve
from ortools.sat.python import cp_model


def prepare(task: Task) -> Callable[[], Answer]:
    jobs = [(int(row["processing"]), int(row["weight"]), int(row["release"])) for row in read_table(task.file)]

    def solve() -> Answer:
        model, horizon = cp_model.CpModel(), max(job[2] for job in jobs) + sum(job[0] for job in jobs)
        starts = [model.new_int_var(release, horizon, "") for _, _, release in jobs]
        timed = list(zip(starts, jobs, strict=True))
        model.add_no_overlap([model.new_fixed_size_interval_var(start, job[0], "") for start, job in timed])
        model.minimize(sum(weight * (start + length) for start, (length, weight, _) in timed))
        waiting, now = set(range(len(jobs))), 0
        while waiting:
            job = min(waiting, key=lambda job: (max(jobs[job][2], now), -jobs[job][1] / jobs[job][0]))
            waiting.remove(job)
            model.add_hint(starts[job], max(jobs[job][2], now))
            now = max(jobs[job][2], now) + jobs[job][0]
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = task.time_limit
        solver.parameters.num_workers = task.threads
        solver.parameters.random_seed = task.seed
        found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        return Answer(solver.objective_value if found else None, solver.best_objective_bound)

    return solve


if __name__ == "__main__":
    serve(prepare)
