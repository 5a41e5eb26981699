//! Families on which one algorithm does ever worse as they grow.

use anyhow::Result;

use crate::instance::Instance;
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
        description: "Each of k clients has a nearly free site of its own, and lies at distance 1 \
                      from a hub that costs k − 2. The hub is the best single site, so greedy \
                      opens it, and never closes it.",
        limit: None,
        member: against_greedy,
        expected: |k| k - 1.0,
    },
    Family {
        target: "jv",
        description: "All k clients lie at distance 1 from a good site. The first is as near to a \
                      cheaper site, which is at distance 3 from the rest. It pays toward both, so \
                      jv keeps only the cheaper.",
        limit: Some(3.0),
        member: against_jv,
        expected: |k| (3.0 * k - 2.0 + 1.0 / k) / (k + 1.0 + 1.0 / k),
    },
    Family {
        target: "online-swpt",
        description: "A job of length k and weight 1 comes at time 0, and online-swpt starts it. A \
                      job of length 1 and weight k² comes at time 1, and must wait.",
        limit: None,
        member: |size| long_and_urgent_jobs(size as f64, 1.0),
        expected: |k| (k + k * k * (k + 1.0)) / (2.0 * k * k + k + 2.0),
    },
    Family {
        target: "delayed-swpt",
        description: "delayed-swpt holds a job of length k and weight 1 back until time k. A job \
                      of length 1 and weight k² comes at k + 1, when the first could have been \
                      done.",
        limit: Some(2.0),
        member: |size| long_and_urgent_jobs(size as f64, size as f64 + 1.0),
        expected: |k| (2.0 * k + k * k * (2.0 * k + 1.0)) / (k + k * k * (k + 2.0)),
    },
];

fn against_greedy(clients: usize) -> Result<Instance> {
    let k = clients as f64;
    let hub = clients;
    let mut opening_costs = vec![1.0 / k; clients + 1];
    opening_costs[hub] = k - 2.0;
    let rows = (0..clients).map(|client| {
        let mut distances = vec![2.0; clients + 1];
        distances[client] = 0.0;
        distances[hub] = 1.0;
        distances
    });
    let instance = ufl_approx::Instance::from_matrix(opening_costs, rows)?;
    Ok(Instance::Ufl(instance))
}

/// The cheaper site comes first.
fn against_jv(clients: usize) -> Result<Instance> {
    let k = clients as f64;
    let opening_costs = vec![1.0 / k, 1.0 + 1.0 / k];
    let rows = (0..clients).map(|client| if client == 0 { [1.0, 1.0] } else { [3.0, 1.0] });
    let instance = ufl_approx::Instance::from_matrix(opening_costs, rows)?;
    Ok(Instance::Ufl(instance))
}

fn long_and_urgent_jobs(k: f64, urgent_release: f64) -> Result<Instance> {
    let long = [k, 1.0, 0.0];
    let urgent = [1.0, k * k, urgent_release];
    Ok(Instance::Schedule(schedule::runs::instance(&[
        long, urgent,
    ])?))
}
