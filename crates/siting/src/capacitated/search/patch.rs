//! The changes that the regions of one round propose, and how they are merged.

use crate::capacitated::clusters::Clusters;

/// A saving on a few clusters of the round's solution, in that solution's numbers.
#[derive(Default)]
pub(super) struct Patch {
    pub saving: f64,
    pub transfers: Vec<Transfer>,
    pub relocations: Vec<Relocation>,
    /// With a free count, the clusters that are new and those that go.
    pub opened: Vec<NewCluster>,
    pub closed: Vec<usize>,
}

/// A client joins another cluster.
pub(super) struct Transfer {
    pub client: usize,
    pub cluster: usize,
}

/// A cluster gets another median.
pub(super) struct Relocation {
    pub cluster: usize,
    pub site: usize,
}

pub(super) struct NewCluster {
    pub site: usize,
    pub clients: Vec<usize>,
}

impl Patch {
    /// The clusters of `base` whose clients or median change.
    fn changed_clusters(&self, base: &Clusters) -> Vec<usize> {
        let mut changed = self.closed.clone();
        for transfer in &self.transfers {
            changed.extend([base.cluster_of[transfer.client], transfer.cluster]);
        }
        changed.extend(self.relocations.iter().map(|moved| moved.cluster));
        for new in &self.opened {
            changed.extend(new.clients.iter().map(|&client| base.cluster_of[client]));
        }
        changed
    }

    fn new_medians(&self) -> impl Iterator<Item = usize> {
        let relocated = self.relocations.iter().map(|moved| moved.site);
        relocated.chain(self.opened.iter().map(|new| new.site))
    }

    /// Leaves the closed clusters in place, so that later patches' numbers still hold.
    fn apply(&self, clusters: &mut Clusters) {
        for transfer in &self.transfers {
            clusters.cluster_of[transfer.client] = transfer.cluster;
        }
        for relocation in &self.relocations {
            clusters.medians[relocation.cluster] = relocation.site;
        }
        for new in &self.opened {
            for &client in &new.clients {
                clusters.cluster_of[client] = clusters.count();
            }
            clusters.medians.push(new.site);
        }
    }
}

/// Applies the best patches first, and skips those that change a cluster or take a site that an
/// earlier one has. The others are independent, so their savings add up.
pub(super) fn merge(base: &Clusters, mut patches: Vec<Patch>) -> Clusters {
    patches.sort_by(|left, right| right.saving.total_cmp(&left.saving));
    let mut merged = base.clone();
    let mut is_changed = vec![false; base.count()];
    let mut taken_sites = Vec::new();
    let mut closed = Vec::new();
    for patch in patches {
        let changed = patch.changed_clusters(base);
        let clashes = changed.iter().any(|&cluster| is_changed[cluster])
            || patch.new_medians().any(|site| taken_sites.contains(&site));
        if clashes {
            continue;
        }
        for cluster in changed {
            is_changed[cluster] = true;
        }
        taken_sites.extend(patch.new_medians());
        patch.apply(&mut merged);
        closed.extend(patch.closed);
    }
    merged.remove_clusters(closed);
    merged
}
