//! The paper's inputs, and the results that it prints.

use crate::studies::common::Guarantee;

pub const SIZES: [u32; 5] = [10, 20, 50, 100, 200];
/// The last release time, as a part of the total processing time.
pub const SPREADS: [f64; 7] = [0.2, 0.4, 0.6, 0.8, 1.0, 1.25, 1.5];

/// A reading of the paper's 25 and 5, as the standard deviations of two distributions.
pub struct Reading {
    pub case: &'static str,
    pub normal: f64,
    pub bimodal: f64,
}

pub const AS_DEVIATIONS: Reading = Reading {
    case: "deviations",
    normal: 25.0,
    bimodal: 5.0,
};
pub const AS_VARIANCES: Reading = Reading {
    case: "variances",
    normal: 5.0,
    bimodal: 2.236_068,
};

pub const GREEDY_INTERVAL: Guarantee = Guarantee::new("greedy-interval", 3.1);
pub const RANDOM_ALPHA: Guarantee = Guarantee::new("random-alpha", 1.6853);
pub const DELAYED_SWPT: Guarantee = Guarantee::new("delayed-swpt", 2.0);
pub const PROVEN: [Guarantee; 3] = [GREEDY_INTERVAL, RANDOM_ALPHA, DELAYED_SWPT];

/// The jobs of the worked example in order of release: processing time, weight and release time.
pub const EXAMPLE_JOBS: [[f64; 3]; 4] = [
    [6.0, 12.0, 0.0],
    [4.0, 16.0, 2.0],
    [1.0, 6.0, 5.0],
    [3.0, 9.0, 8.0],
];
/// Each job's α in figure 13.
pub const EXAMPLE_ALPHAS: [f64; 4] = [2.0 / 3.0, 0.25, 0.5, 2.0 / 3.0];
pub const EXAMPLE_COSTS: [(&str, f64); 4] = [
    ("LP bound", 365.0),
    ("greedy-interval", 533.0),
    ("random-alpha", 505.0),
    ("delayed-swpt", 506.0),
];

/// The rule `modified-swpt` with ε = ½.
pub const HALF: &str = "modified-swpt ε=0.5";

/// A rule's mean and largest ratio for each of [`SIZES`].
pub struct Printed {
    pub name: &'static str,
    pub table: u32,
    pub means: [f64; 5],
    pub largest: [f64; 5],
}

pub const GREEDY_ALPHA: Printed = Printed {
    name: "greedy-alpha",
    table: 5,
    means: [1.09516, 1.06273, 1.03664, 1.02152, 1.01279],
    largest: [1.72783, 1.38715, 1.24911, 1.12016, 1.05883],
};

pub const PRINTED: [Printed; 7] = [
    Printed {
        name: "greedy-interval",
        table: 4,
        means: [1.36524, 1.36525, 1.37721, 1.38915, 1.39713],
        largest: [1.76611, 1.70256, 1.71783, 1.67192, 1.66524],
    },
    Printed {
        name: "random-alpha",
        table: 4,
        means: [1.16099, 1.10476, 1.05667, 1.03419, 1.02007],
        largest: [1.41672, 1.37430, 1.14670, 1.09962, 1.04565],
    },
    Printed {
        name: "delayed-swpt",
        table: 4,
        means: [1.08506, 1.04630, 1.02091, 1.01103, 1.00572],
        largest: [1.31914, 1.17816, 1.07958, 1.04772, 1.01803],
    },
    GREEDY_ALPHA,
    Printed {
        name: "online-swpt",
        table: 6,
        means: [1.05554, 1.03321, 1.01605, 1.00853, 1.00440],
        largest: [1.38804, 1.18807, 1.09354, 1.03477, 1.01782],
    },
    Printed {
        name: "modified-swpt ε=0.25",
        table: 6,
        means: [1.05589, 1.03278, 1.01614, 1.00860, 1.00445],
        largest: [1.38804, 1.21947, 1.08839, 1.03485, 1.01914],
    },
    Printed {
        name: HALF,
        table: 6,
        means: [1.06056, 1.03555, 1.01693, 1.00905, 1.00463],
        largest: [1.33937, 1.17953, 1.07023, 1.03833, 1.01674],
    },
];
