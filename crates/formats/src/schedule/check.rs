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
    let (ids, mut verdict) = (
        Resolver::new(&input.jobs, jobs.len(), "job"),
        Verdict::default(),
    );
    let (name, mut starts, mut free) = (
        |job| input.jobs.describe(job),
        vec![f64::NAN; jobs.len()],
        0.0_f64,
    );
    for row in saved
        .solution
        .jobs
        .as_ref()
        .ok_or_else(|| saved.lacks("jobs"))?
    {
        let Some(job) = ids.find(&row.id, &mut verdict) else {
            continue;
        };
        let start = row.start.unwrap_or(free.max(jobs[job].release()));
        free = start + jobs[job].processing();
        if !std::mem::replace(&mut starts[job], start).is_nan() {
            verdict.faults.push(format!("job {} runs twice", name(job)));
        }
        verdict.compare(row.completion, free, || {
            format!("the completion of job {}", name(job))
        });
    }
    let solution = Solution::new(starts);
    verdict.faults.extend(
        solution
            .faults(&input.instance)
            .into_iter()
            .map(|fault| match fault {
                Fault::BeforeRelease(job) if solution.starts()[job].is_nan() => {
                    format!("job {} does not run", name(job))
                }
                Fault::BeforeRelease(job) => {
                    format!(
                        "job {} starts at {}, before its release at {}",
                        name(job),
                        solution.starts()[job],
                        jobs[job].release()
                    )
                }
                Fault::Overlap(job) => format!(
                    "job {} starts at {}, while another runs",
                    name(job),
                    solution.starts()[job]
                ),
                other => other.to_string(),
            }),
    );
    verdict.objective = Some(solution.cost(&input.instance)).filter(|cost| cost.is_finite());
    Ok(verdict.conclude(saved))
}
