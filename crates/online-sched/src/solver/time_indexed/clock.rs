use crate::Job;

/// Floats hold every whole number up to this.
pub(super) const LARGEST_WHOLE: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// Time in slots. If each job starts as early as its order allows, it starts and ends with a slot.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    /// The first release.
    origin: f64,
    /// The greatest common divisor of the processing times, and of the releases since the first.
    unit: f64,
    /// All jobs are done after so many slots: the last release, and all processing times.
    pub horizon: usize,
}

impl Clock {
    /// There is none unless all times are whole.
    pub fn new(jobs: &[Job]) -> Option<Self> {
        let releases = jobs.iter().map(|job| job.release);
        let lengths = jobs.iter().map(|job| job.processing);
        let origin = releases.clone().reduce(f64::min)?;
        let end = releases.clone().fold(0.0, f64::max) + lengths.clone().sum::<f64>();
        let mut times = releases.clone().chain(lengths.clone());
        if end >= LARGEST_WHOLE || times.any(|time| time.fract() != 0.0) {
            return None;
        }
        let spans = releases.map(|release| release - origin).chain(lengths);
        let unit = spans.fold(0.0, common_divisor);
        Some(Self {
            origin,
            unit,
            horizon: ((end - origin) / unit) as usize,
        })
    }

    #[inline]
    pub fn slot(self, time: f64) -> usize {
        ((time - self.origin) / self.unit) as usize
    }

    #[inline]
    pub fn time(self, slot: usize) -> f64 {
        self.origin + slot as f64 * self.unit
    }
}

fn common_divisor(left: f64, right: f64) -> f64 {
    if right == 0.0 {
        left
    } else {
        common_divisor(right, left % right)
    }
}
