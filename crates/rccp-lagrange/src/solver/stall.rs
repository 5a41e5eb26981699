/// The batches whose progress is added up.
const WINDOW: usize = 4;
/// A bound has stalled if they close less than this share of its gap.
const SLOW_PROGRESS: f64 = 0.01;
/// It is given up, too, if it would take so many windows like the last to catch up with a better bound.
const MOST_WINDOWS_BEHIND: f64 = 3.0;

/// Tells when a bound has stopped paying for its time.
#[derive(Default)]
pub(super) struct Stall {
    /// That of each batch.
    progress: Vec<f64>,
}

impl Stall {
    /// Takes in a batch that has brought the bound to `own`, where another has reached `best`.
    pub fn is_reached(&mut self, progress: f64, own: f64, best: f64, ceiling: f64) -> bool {
        self.progress.push(progress);
        let Some(recent) = self.progress.last_chunk::<WINDOW>() else {
            return false;
        };
        let recent: f64 = recent.iter().sum();
        recent <= SLOW_PROGRESS * (ceiling - own).max(0.0)
            || MOST_WINDOWS_BEHIND * recent < best - own
    }
}
