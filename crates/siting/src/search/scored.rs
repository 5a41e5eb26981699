/// A site, and a figure to rank it by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scored {
    pub score: f64,
    pub site: usize,
}

pub(crate) fn sort_highest_first(sites: &mut [Scored]) {
    sites.sort_unstable_by(|left, right| right.score.total_cmp(&left.score));
}
