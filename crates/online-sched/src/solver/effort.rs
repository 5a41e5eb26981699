//! How the search widens from round to round. Wider beams and larger windows find more, and take longer.

use super::job_set::MOST_JOBS;

/// A part with more jobs than this is searched in windows too.
pub(super) const MOST_WITHOUT_WINDOWS: usize = 40;

/// The beam over a whole part: its width in the first round, and its factor in each later one.
const FIRST_PART_BEAM: usize = 16;
const PART_BEAM_GROWTH: usize = 4;
/// A beam this wide takes up to a gigabyte.
const WIDEST_PART_BEAM: usize = 1 << 19;

/// The beam over a window grows more slowly, since there are many windows.
const FIRST_WINDOW_BEAM: usize = 4;
const WINDOW_BEAM_GROWTH: usize = 2;
const WIDEST_WINDOW_BEAM: usize = 1 << 14;

/// The jobs of a window in the first round, and how many more in each later one.
const FIRST_WINDOW_SIZE: usize = 24;
const WINDOW_SIZE_STEP: usize = 16;

/// The sizes of one round's searches.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub part_beam: usize,
    pub window_beam: usize,
    pub window_size: usize,
}

impl Effort {
    pub const FIRST: Self = Self {
        part_beam: FIRST_PART_BEAM,
        window_beam: FIRST_WINDOW_BEAM,
        window_size: FIRST_WINDOW_SIZE,
    };

    pub fn next(self) -> Self {
        Self {
            part_beam: (self.part_beam * PART_BEAM_GROWTH).min(WIDEST_PART_BEAM),
            window_beam: (self.window_beam * WINDOW_BEAM_GROWTH).min(WIDEST_WINDOW_BEAM),
            window_size: (self.window_size + WINDOW_SIZE_STEP).min(MOST_JOBS),
        }
    }
}
