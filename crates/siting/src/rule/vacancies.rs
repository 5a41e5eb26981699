//! What a rule asks of the sites that are still free, once some are open.

use super::definition::Rule;

/// How many more sites must open: an exact number, or any.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vacancies(Option<usize>);

/// The only way that is left to decide the free sites.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Completion {
    CloseAll,
    OpenAll,
}

impl Rule<'_> {
    /// What is left of the rule once `open` sites are open. They must not be too many.
    #[inline(always)]
    pub(crate) fn vacancies(self, open: usize) -> Vacancies {
        Vacancies(self.count().map(|count| count - open))
    }
}

impl Vacancies {
    /// How to decide `free` sites, unless there is still a choice.
    #[inline(always)]
    pub fn completion(self, free: usize) -> Option<Completion> {
        match self.0 {
            Some(0) => Some(Completion::CloseAll),
            Some(left) => (left >= free).then_some(Completion::OpenAll),
            None => (free == 0).then_some(Completion::CloseAll),
        }
    }

    /// The allowed set of `free` sites with the least sum of reduced costs: all that are negative or, if
    /// k ≥ 1 must open, the k least.
    #[inline(always)]
    pub fn choose<Site: Copy>(
        self,
        free: impl Iterator<Item = Site>,
        reduced_cost: impl Fn(Site) -> f64,
        chosen: &mut Vec<Site>,
    ) {
        chosen.clear();
        match self.0 {
            None => chosen.extend(free.filter(|&site| reduced_cost(site) < 0.0)),
            Some(left) => {
                chosen.extend(free);
                chosen.select_nth_unstable_by(left - 1, |&first, &second| {
                    reduced_cost(first).total_cmp(&reduced_cost(second))
                });
                chosen.truncate(left);
            }
        }
    }

    /// The reduced cost that leaves the sum when a site that was not chosen is forced open: that of the
    /// worst `chosen` site if one has to make room, and otherwise 0.
    #[inline(always)]
    pub fn displaced(self, chosen: impl Iterator<Item = f64>) -> f64 {
        match self.0 {
            None => 0.0,
            Some(_) => chosen.fold(f64::NEG_INFINITY, f64::max),
        }
    }

    /// The reduced cost that joins the sum when a chosen site is forced shut: that of the best `unchosen`
    /// site if one has to take its place, and otherwise 0.
    #[inline(always)]
    pub fn replacement(self, unchosen: impl Iterator<Item = f64>) -> f64 {
        match self.0 {
            None => 0.0,
            Some(_) => unchosen.fold(f64::INFINITY, f64::min),
        }
    }
}
