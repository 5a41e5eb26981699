use online_sched::{Fault, Solution};

use super::Input;
use crate::Error;
use crate::saved::{Resolver, Saved, Verdict};

/// Recomputes a saved schedule from the input. A job without a start follows the one before it at once.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let jobs = input.instance.jobs();
    let ids = Resolver::new(&input.jobs, jobs.len(), "job");
    let Some(rows) = &saved.solution.jobs else {
        return Err(saved.lacks("jobs"));
    };
    let mut verdict = Verdict::default();
    let mut starts = vec![f64::NAN; jobs.len()];
    let mut last_completion = 0.0_f64;
    for row in rows {
        let Some(job) = ids.find(&row.id, &mut verdict) else {
            continue;
        };
        let name = || input.jobs.describe(job);
        if !starts[job].is_nan() {
            verdict.faults.push(format!("job {} runs twice", name()));
        }
        let earliest = last_completion.max(jobs[job].release());
        starts[job] = row.start.unwrap_or(earliest);
        last_completion = starts[job] + jobs[job].processing();
        let what = || format!("the completion of job {}", name());
        verdict.compare(row.completion, last_completion, what);
    }
    let solution = Solution::new(starts);
    for fault in solution.faults(&input.instance) {
        verdict.faults.push(describe(fault, input, &solution));
    }
    let cost = solution.cost(&input.instance);
    verdict.objective = cost.is_finite().then_some(cost);
    Ok(verdict.conclude(saved))
}

fn describe(fault: Fault, input: &Input, solution: &Solution) -> String {
    let name = |job: usize| input.jobs.describe(job);
    let start = |job: usize| solution.starts()[job];
    match fault {
        Fault::BeforeRelease(job) if start(job).is_nan() => {
            format!("job {} does not run", name(job))
        }
        Fault::BeforeRelease(job) => format!(
            "job {} starts at {}, before its release at {}",
            name(job),
            start(job),
            input.instance.jobs()[job].release()
        ),
        Fault::Overlap(job) => format!(
            "job {} starts at {}, while another runs",
            name(job),
            start(job)
        ),
        other => other.to_string(),
    }
}
