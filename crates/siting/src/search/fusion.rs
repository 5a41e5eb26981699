use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

use crate::{Near, NearList, Plan, Rule, ServiceCosts};

/// A set of open sites with each client's nearest, at its true cost.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub open: Vec<usize>,
    pub cost: f64,
    nearest: Vec<Near>,
}

/// A group of differences between two choices that can be adopted without the others.
#[derive(Clone, Copy, Default)]
struct Patch {
    cost_change: f64,
    count_change: i64,
}

impl Choice {
    /// `open` must not be empty.
    pub fn new(costs: &ServiceCosts, rule: Rule<'_>, lists: &[NearList], open: Vec<usize>) -> Self {
        let is_open = marks(costs.sites(), &open);
        let search_all = std::sync::LazyLock::new(|| costs.nearest_among(&open));
        let serve = |(client, list): (usize, &NearList)| {
            list.entries
                .iter()
                .copied()
                .find(|near| is_open[near.site as usize])
                .unwrap_or_else(|| {
                    let site = search_all(client).unwrap_or(usize::MAX);
                    Near {
                        site: site as u32,
                        cost: costs.cost(site, client),
                    }
                })
        };
        let nearest: Vec<Near> = lists
            .par_iter()
            .with_min_len(1024)
            .enumerate()
            .map(serve)
            .collect();
        drop(search_all);
        let cost = open.iter().map(|&site| rule.price(site)).sum::<f64>()
            + nearest.iter().map(|near| near.cost).sum::<f64>();
        Self {
            open,
            cost,
            nearest,
        }
    }

    /// The clients that no open site may serve. With any, the cost is infinite.
    pub fn stranded(&self) -> Vec<usize> {
        (0..self.nearest.len())
            .filter(|&client| self.nearest[client].cost.is_infinite())
            .collect()
    }

    pub fn into_plan(self) -> Plan {
        Plan::new(
            self.open,
            self.nearest.iter().map(|near| near.site as usize).collect(),
        )
    }

    /// Takes from `other` each independent group of differences that saves something. The result is
    /// never worse than `self`, and often better than both.
    ///
    /// Two differing sites belong together when some client uses one here and the other there.
    pub fn fuse(&self, other: &Self, rule: Rule<'_>, sites: usize) -> Vec<usize> {
        let (here, there) = (marks(sites, &self.open), marks(sites, &other.open));
        let differs = |site: u32| here[site as usize] != there[site as usize];
        let mut groups = UnionFind::<u32>::new(sites);
        for (mine, theirs) in self.nearest.iter().zip(&other.nearest) {
            if differs(mine.site) && differs(theirs.site) {
                groups.union(mine.site, theirs.site);
            }
        }
        let group = groups.into_labeling();

        let mut patches = vec![Patch::default(); sites];
        for site in (0..sites).filter(|&site| here[site] != there[site]) {
            let (patch, sign) = (
                &mut patches[group[site] as usize],
                if there[site] { 1 } else { -1 },
            );
            patch.cost_change += sign as f64 * rule.price(site);
            patch.count_change += sign;
        }
        for (mine, theirs) in self.nearest.iter().zip(&other.nearest) {
            if let Some(site) = [mine.site, theirs.site]
                .into_iter()
                .find(|&site| differs(site))
            {
                patches[group[site as usize] as usize].cost_change += theirs.cost - mine.cost;
            }
        }
        let adopted = worth_adopting(&patches, rule);
        (0..sites)
            .filter(|&site| {
                if adopted[group[site] as usize] {
                    there[site]
                } else {
                    here[site]
                }
            })
            .collect()
    }
}

/// With a fixed count, a patch that adds a site is adopted only together with one that drops a site.
fn worth_adopting(patches: &[Patch], rule: Rule<'_>) -> Vec<bool> {
    let stands_alone = |patch: &Patch| patch.count_change == 0 || !rule.fixes_count();
    let mut adopted: Vec<bool> = patches
        .iter()
        .map(|patch| stands_alone(patch) && patch.cost_change < 0.0)
        .collect();
    if rule.fixes_count() {
        let [adding, dropping] = [1, -1].map(|count_change| {
            let mut found: Vec<usize> = (0..patches.len())
                .filter(|&at| patches[at].count_change == count_change)
                .collect();
            found.sort_by(|&left, &right| {
                patches[left]
                    .cost_change
                    .total_cmp(&patches[right].cost_change)
            });
            found
        });
        for (add, drop) in adding.into_iter().zip(dropping) {
            if patches[add].cost_change + patches[drop].cost_change < 0.0 {
                (adopted[add], adopted[drop]) = (true, true);
            }
        }
    }
    adopted
}

fn marks(sites: usize, open: &[usize]) -> Vec<bool> {
    let mut is_open = vec![false; sites];
    open.iter().for_each(|&site| is_open[site] = true);
    is_open
}
