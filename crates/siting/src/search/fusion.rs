//! Combines the best parts of two plans.
//!
//! Two sites that are open in only one plan belong together when some client uses one here and the other
//! there. Each client then depends on at most one such group, so the groups' changes in cost add up, and
//! any of them can be adopted without the others.

use petgraph::unionfind::UnionFind;

use super::choice::Choice;
use crate::Rule;
use crate::marks::marks;

/// What adopting one group of differences changes.
#[derive(Clone, Copy, Default)]
struct Patch {
    cost_change: f64,
    count_change: i64,
}

/// The sites of `base`, with each group of differences from `other` that saves something. The result is
/// never worse than `base`, and often better than both.
pub(crate) fn fuse(base: &Choice, other: &Choice, rule: Rule<'_>, sites: usize) -> Vec<usize> {
    let in_base = marks(sites, &base.open);
    let in_other = marks(sites, &other.open);
    let differs = |site: u32| in_base[site as usize] != in_other[site as usize];
    let services = base.nearest.iter().zip(&other.nearest);

    let mut groups = UnionFind::<u32>::new(sites);
    for (old, new) in services.clone() {
        if differs(old.site) && differs(new.site) {
            groups.union(old.site, new.site);
        }
    }
    let labels = groups.into_labeling();
    let group_of = |site: usize| labels[site] as usize;

    let mut patches = vec![Patch::default(); sites];
    for site in (0..sites).filter(|&site| differs(site as u32)) {
        let count_change = if in_other[site] { 1 } else { -1 };
        let patch = &mut patches[group_of(site)];
        patch.cost_change += count_change as f64 * rule.price(site);
        patch.count_change += count_change;
    }
    for (old, new) in services {
        let differing = [old.site, new.site].into_iter().find(|&site| differs(site));
        if let Some(site) = differing {
            patches[group_of(site as usize)].cost_change += new.cost - old.cost;
        }
    }

    let is_adopted = worth_adopting(&patches, rule);
    let opens = |&site: &usize| {
        if is_adopted[group_of(site)] {
            in_other[site]
        } else {
            in_base[site]
        }
    };
    (0..sites).filter(opens).collect()
}

/// The patches that save something. Where the rule forbids a patch by itself, one that adds a site is
/// adopted together with one that drops a site.
fn worth_adopting(patches: &[Patch], rule: Rule<'_>) -> Vec<bool> {
    let stands_alone = |patch: &Patch| rule.allows_count_change(patch.count_change);
    let mut is_adopted: Vec<bool> = patches
        .iter()
        .map(|patch| stands_alone(patch) && patch.cost_change < 0.0)
        .collect();

    let cost_change = |group: usize| patches[group].cost_change;
    let needing_a_partner = |count_change: i64| {
        let fits = |patch: &Patch| patch.count_change == count_change && !stands_alone(patch);
        let mut groups: Vec<usize> = (0..patches.len())
            .filter(|&group| fits(&patches[group]))
            .collect();
        groups.sort_by(|&left, &right| cost_change(left).total_cmp(&cost_change(right)));
        groups
    };
    let adding = needing_a_partner(1);
    let dropping = needing_a_partner(-1);
    for (add, drop) in adding.into_iter().zip(dropping) {
        if cost_change(add) + cost_change(drop) < 0.0 {
            is_adopted[add] = true;
            is_adopted[drop] = true;
        }
    }
    is_adopted
}
