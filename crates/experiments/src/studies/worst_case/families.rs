//! Families on which one algorithm does ever worse as they grow.

use anyhow::Result;

use crate::data::Instance;
use crate::studies::schedule;

pub struct Family {
    /// The algorithm that it is made for.
    pub target: &'static str,
    pub description: &'static str,
    /// What the ratio tends to, if it stays finite.
    pub limit: Option<f64>,
    /// The member of a size of at least 2.
    pub member: fn(usize) -> Result<Instance>,
    /// The ratio on that member, worked out on paper.
    pub expected: fn(f64) -> f64,
}

pub const FAMILIES: [Family; 4] = [
    Family {
        target: "greedy",
        description: "Each of k clients has a nearly free site of its own, and lies at distance 1 from a hub that costs \
                      k − 2. The hub is the best single site, so greedy opens it, and never closes it.",
        limit: None,
        member: |size| {
            let k = size as f64;
            let distance = |client, site| {
                if site == size {
                    1.0
                } else if site == client {
                    0.0
                } else {
                    2.0
                }
            };
            let rows = (0..size)
                .map(|client| Vec::from_iter((0..=size).map(|site| distance(client, site))));
            Ok(Instance::Ufl(ufl_approx::Instance::from_matrix(
                [vec![1.0 / k; size], vec![k - 2.0]].concat(),
                rows,
            )?))
        },
        expected: |k| k - 1.0,
    },
    Family {
        target: "jv",
        description: "All k clients lie at distance 1 from a good site. The first is as near to a cheaper site, which is \
                      at distance 3 from the rest. It pays toward both, so jv keeps only the cheaper.",
        limit: Some(3.0),
        member: |size| {
            let k = size as f64;
            let rows = (0..size).map(|client| [if client == 0 { 1.0 } else { 3.0 }, 1.0]);
            Ok(Instance::Ufl(ufl_approx::Instance::from_matrix(
                vec![1.0 / k, 1.0 + 1.0 / k],
                rows,
            )?))
        },
        expected: |k| (3.0 * k - 2.0 + 1.0 / k) / (k + 1.0 + 1.0 / k),
    },
    Family {
        target: "online-swpt",
        description: "A job of length k and weight 1 comes at time 0, and online-swpt starts it. A job of length 1 and \
                      weight k² comes at time 1, and must wait.",
        limit: None,
        member: |size| jobs(size, |k| [[k, 1.0, 0.0], [1.0, k * k, 1.0]]),
        expected: |k| (k + k * k * (k + 1.0)) / (2.0 * k * k + k + 2.0),
    },
    Family {
        target: "delayed-swpt",
        description: "delayed-swpt holds a job of length k and weight 1 back until time k. A job of length 1 and weight k² \
                      comes at k + 1, when the first could have been done.",
        limit: Some(2.0),
        member: |size| jobs(size, |k| [[k, 1.0, 0.0], [1.0, k * k, k + 1.0]]),
        expected: |k| (2.0 * k + k * k * (2.0 * k + 1.0)) / (k + k * k * (k + 2.0)),
    },
];

fn jobs(size: usize, jobs: fn(f64) -> [[f64; 3]; 2]) -> Result<Instance> {
    Ok(Instance::Schedule(schedule::instance(&jobs(size as f64))?))
}
