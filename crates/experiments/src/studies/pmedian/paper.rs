//! The paper's instances, and the gaps that it prints.

pub struct Case {
    pub name: &'static str,
    pub points: usize,
    pub count: usize,
    /// The part of the capacity that the demand fills.
    pub fill: f64,
    pub best_known: f64,
}

#[rustfmt::skip]
pub const CASES: [Case; 6] = [
    Case { name: "SJC1", points: 100, count: 10, fill: 0.81, best_known: 17288.993 },
    Case { name: "SJC2", points: 200, count: 15, fill: 0.74, best_known: 33270.944 },
    Case { name: "SJC3a", points: 300, count: 25, fill: 0.61, best_known: 45335.16 },
    Case { name: "SJC3b", points: 300, count: 30, fill: 0.51, best_known: 40635.90 },
    Case { name: "SJC4a", points: 402, count: 30, fill: 0.63, best_known: 61925.51 },
    Case { name: "SJC4b", points: 402, count: 40, fill: 0.48, best_known: 52458.02 },
];

/// An algorithm's gaps in percent.
pub struct Printed {
    pub name: &'static str,
    /// The best and the mean of its runs, on each of [`CASES`].
    pub best: [f64; 6],
    pub mean: [f64; 6],
    /// The table's last line.
    pub average_best: f64,
    pub average_mean: f64,
}

/// The two local searches within one metaheuristic.
pub struct Comparison {
    pub table: &'static str,
    pub metaheuristic: &'static str,
    pub kopt: Printed,
    pub best_improvement: Printed,
}

pub const COMPARISONS: [Comparison; 2] = [
    Comparison {
        table: "Table 1",
        metaheuristic: "multi-start",
        kopt: Printed {
            name: "kopt-mls",
            best: [0.00, 0.49, 2.00, 2.34, 3.06, 3.18],
            mean: [0.40, 0.92, 2.87, 3.65, 4.80, 4.76],
            average_best: 1.85,
            average_mean: 2.90,
        },
        best_improvement: Printed {
            name: "best-mls",
            best: [0.79, 0.69, 2.37, 2.29, 4.43, 3.48],
            mean: [1.06, 1.17, 3.20, 3.44, 5.20, 4.63],
            average_best: 2.34,
            average_mean: 3.12,
        },
    },
    Comparison {
        table: "Table 2",
        metaheuristic: "the genetic algorithm",
        kopt: Printed {
            name: "kopt-ga",
            best: [0.00, 0.00, 0.01, 0.11, 0.28, 0.45],
            mean: [0.00, 0.17, 0.33, 0.28, 1.33, 0.92],
            average_best: 0.14,
            average_mean: 0.51,
        },
        best_improvement: Printed {
            name: "best-ga",
            best: [0.00, 0.00, 0.06, 0.21, 0.66, 0.13],
            mean: [0.00, 0.09, 0.54, 0.68, 1.08, 0.87],
            average_best: 0.18,
            average_mean: 0.54,
        },
    },
];
