//! How the search widens from round to round. Wider beams and larger windows find more, and take longer.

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
const LARGEST_WINDOW: usize = 128;

/// The time-indexed bound starts with a beam this wide. Narrower ones prove most short parts sooner.
const FIRST_BEAM_WITH_BOUND: usize = 256;
/// It reads so many starts for each state of the beam's width, which takes about as long as the beam.
const BOUND_WORK_PER_STATE: usize = 100_000;

/// The sizes of one round's searches.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub part_beam: usize,
    pub window_beam: usize,
    pub window_size: usize,
    /// The starts that the time-indexed bound reads.
    pub bound_work: usize,
}

impl Effort {
    pub const FIRST: Self = Self {
        part_beam: FIRST_PART_BEAM,
        window_beam: FIRST_WINDOW_BEAM,
        window_size: FIRST_WINDOW_SIZE,
        bound_work: 0,
    };

    pub fn next(self) -> Self {
        let part_beam = (self.part_beam * PART_BEAM_GROWTH).min(WIDEST_PART_BEAM);
        Self {
            part_beam,
            bound_work: if part_beam >= FIRST_BEAM_WITH_BOUND {
                part_beam * BOUND_WORK_PER_STATE
            } else {
                0
            },
            window_beam: (self.window_beam * WINDOW_BEAM_GROWTH).min(WIDEST_WINDOW_BEAM),
            window_size: (self.window_size + WINDOW_SIZE_STEP).min(LARGEST_WINDOW),
        }
    }
}
