//! The paper's instances, and the results that it prints.

pub struct Case {
    /// It starts with the name of Cordeau's file.
    pub name: &'static str,
    pub customers: usize,
    pub depots: usize,
    pub tours: usize,
    pub upper_bound: f64,
    pub lower_bound: f64,
    pub iterations: f64,
    pub seconds: f64,
}

impl Case {
    const fn new(
        name: &'static str,
        [customers, depots, tours]: [usize; 3],
        [upper_bound, lower_bound, iterations, seconds]: [f64; 4],
    ) -> Self {
        Self {
            name,
            customers,
            depots,
            tours,
            upper_bound,
            lower_bound,
            iterations,
            seconds,
        }
    }

    pub fn file(&self) -> &'static str {
        &self.name[.."p01".len()]
    }
}

pub struct Experiment {
    pub figure: &'static str,
    /// Where the heuristic stops, as a part of the lower bound.
    pub gap: f64,
    pub cases: &'static [Case],
}

pub const SEVEN_INSTANCES: Experiment = Experiment {
    figure: "Figure 3",
    gap: 0.1,
    cases: &[
        Case::new("p01", [50, 4, 4], [451.63, 411.39, 1208.0, 108.79]),
        Case::new("p02", [50, 4, 2], [444.89, 406.00, 1252.0, 107.25]),
        Case::new("p03", [75, 5, 3], [570.50, 521.57, 1767.0, 726.70]),
        Case::new("p04", [100, 2, 8], [742.43, 677.59, 1999.0, 2785.70]),
        Case::new("p05", [100, 2, 5], [697.89, 639.60, 3364.0, 4264.64]),
        Case::new("p06", [100, 3, 6], [686.06, 623.85, 4838.0, 6125.06]),
        Case::new("p07", [100, 4, 4], [696.93, 633.71, 5237.0, 6504.75]),
    ],
};

const NUMBERS_OF_TOURS: Experiment = Experiment {
    figure: "Figure 4",
    gap: 0.05,
    cases: &[
        Case::new("p03, k = 2", [75, 5, 2], [559.49, 532.94, 2296.0, 907.62]),
        Case::new("p03, k = 3", [75, 5, 3], [558.33, 531.92, 1986.0, 843.90]),
        Case::new("p03, k = 5", [75, 5, 5], [565.01, 543.81, 4542.0, 1846.51]),
        Case::new("p03, k = 6", [75, 5, 6], [560.65, 538.71, 1904.0, 811.50]),
        Case::new("p03, k = 8", [75, 5, 8], [586.99, 559.28, 2076.0, 970.87]),
    ],
};

pub const EXPERIMENTS: [Experiment; 2] = [SEVEN_INSTANCES, NUMBERS_OF_TOURS];
