use std::collections::BTreeSet;
use std::collections::hash_map::{Entry as Slot, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use anyhow::{Result, anyhow, bail, ensure};

use super::progress::Progress;
use crate::plan::journal::{Entry, Header, Writer};
use crate::study::{Run, Study};

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub study: &'static Study,
    pub header: &'a Header,
    pub run: &'a Run,
}

/// What the workers share.
struct Pool<'a> {
    folder: &'a Path,
    queue: Vec<Task<'a>>,
    journals: HashMap<&'static str, Writer>,
    /// A study stops at its first failure, and the others go on.
    failed: BTreeSet<&'static str>,
    progress: Progress,
}

/// Does the tasks and saves each in `folder`. The timed ones come last, and never two on one core.
/// Returns the studies in which a run failed.
pub fn perform(
    mut tasks: Vec<Task<'_>>,
    threads: usize,
    folder: &Path,
) -> Result<BTreeSet<&'static str>> {
    let seconds = tasks.iter().map(|task| task.run.seconds).sum();
    let progress = Progress::new(tasks.len(), seconds, threads)?;
    // The queue is served from its end, and short runs last leave no core idle for long.
    tasks.reverse();
    tasks.sort_by(|left, right| left.run.seconds.total_cmp(&right.run.seconds));
    let (timed, untimed) = tasks.into_iter().partition(|task| task.run.is_timed);
    let pool = Mutex::new(Pool {
        folder,
        queue: Vec::new(),
        journals: HashMap::new(),
        failed: BTreeSet::new(),
        progress,
    });
    let whole_cores = num_cpus::get_physical().min(num_cpus::get());
    drain(&pool, untimed, threads)?;
    drain(&pool, timed, threads.min(whole_cores))?;
    Ok(std::mem::take(&mut lock(&pool).failed))
}

fn drain<'a>(pool: &Mutex<Pool<'a>>, queue: Vec<Task<'a>>, threads: usize) -> Result<()> {
    let threads = threads.min(queue.len());
    lock(pool).queue = queue;
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(|| work(pool))).collect();
        for worker in workers {
            worker.join().map_err(|_| anyhow!("a worker panicked"))??;
        }
        Ok(())
    })
}

fn lock<'a, 'b>(pool: &'a Mutex<Pool<'b>>) -> MutexGuard<'a, Pool<'b>> {
    pool.lock().unwrap_or_else(PoisonError::into_inner)
}

fn work(pool: &Mutex<Pool<'_>>) -> Result<()> {
    loop {
        let Some(task) = lock(pool).next() else {
            return Ok(());
        };
        let result = attempt(task);
        lock(pool).record(task, result)?;
    }
}

fn attempt(Task { study, run, .. }: Task<'_>) -> Result<Entry> {
    let started = Instant::now();
    let Ok(result) = catch_unwind(AssertUnwindSafe(|| (run.work)(run.seed(study)))) else {
        bail!("it panicked")
    };
    let measurements = result?;
    for it in &measurements {
        ensure!(
            it.value.is_finite(),
            "the {} of {} is {}",
            it.measure,
            it.algorithm,
            it.value
        );
    }
    Ok(Entry {
        key: run.key(study),
        seconds: started.elapsed().as_secs_f64(),
        measurements,
    })
}

impl<'a> Pool<'a> {
    fn next(&mut self) -> Option<Task<'a>> {
        std::iter::from_fn(|| self.queue.pop()).find(|task| !self.failed.contains(task.study.name))
    }

    fn record(
        &mut self,
        Task { study, header, run }: Task<'a>,
        result: Result<Entry>,
    ) -> Result<()> {
        match result {
            Ok(entry) => {
                let journal = match self.journals.entry(study.name) {
                    Slot::Occupied(slot) => slot.into_mut(),
                    Slot::Vacant(slot) => slot.insert(Writer::create(self.folder, header)?),
                };
                journal.append(&entry).inspect_err(|_| self.queue.clear())?;
                self.progress.advance(run.seconds, entry.seconds);
            }
            Err(error) => {
                self.failed.insert(study.name);
                self.progress
                    .print(&format!("The run {} failed: {error:#}", run.key(study)));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::time::Duration;

    use super::*;
    use crate::origin::Origin;
    use crate::plan::Plan;
    use crate::rows::measured;
    use crate::setting::Setting;

    /// Each run is given the study at its place.
    fn failures(runs: &[(usize, Run)], threads: usize) -> Vec<&'static str> {
        let studies = Study::all();
        let folder = tempfile::tempdir().unwrap();
        let header = Plan::new(studies[0], Setting::new(false, None))
            .unwrap()
            .header(&Origin::here(), None);
        let tasks = runs
            .iter()
            .map(|(study, run)| Task {
                study: studies[*study],
                header: &header,
                run,
            })
            .collect();
        perform(tasks, threads, folder.path())
            .unwrap()
            .into_iter()
            .collect()
    }

    #[test]
    fn a_timed_run_never_shares_a_core_whatever_the_threads() {
        let busy = Arc::new(AtomicUsize::new(0));
        let most_beside_timed = Arc::new(AtomicUsize::new(0));
        let run = |repeat: usize| {
            let busy = Arc::clone(&busy);
            let most = Arc::clone(&most_beside_timed);
            let is_timed = repeat.is_multiple_of(2);
            let run = Run::new("", 0.0, repeat, move |_| {
                most.fetch_max(
                    (busy.fetch_add(1, SeqCst) + 1) * usize::from(is_timed),
                    SeqCst,
                );
                std::thread::sleep(Duration::from_millis(10));
                busy.fetch_sub(1, SeqCst);
                Ok(Vec::new())
            });
            (0, if is_timed { run.timed() } else { run })
        };
        let threads = 8 * num_cpus::get();
        assert!(failures(&Vec::from_iter((0..threads).map(run)), threads).is_empty());
        assert!((1..=num_cpus::get_physical()).contains(&most_beside_timed.load(SeqCst)));
    }

    #[test]
    fn an_error_a_panic_or_a_nan_stops_only_its_own_study() {
        let runs = [
            (0, Run::new("", 0.0, 0, |_| bail!("no"))),
            (1, Run::new("", 0.0, 0, |_| panic!("no"))),
            (
                2,
                Run::new("", 0.0, 0, |_| Ok(vec![measured("a", "b", f64::NAN)])),
            ),
            (
                3,
                Run::new("", 0.0, 0, |_| Ok(vec![measured("a", "b", 1.0)])),
            ),
        ];
        assert_eq!(
            failures(&runs, 1),
            Vec::from_iter(Study::all()[..3].iter().map(|study| study.name))
        );
    }
}
