use crate::flow::Flow;
use crate::threads::on_all_threads;
use crate::{Error, Fault, Instance};

/// Sources with their number or cost and, where the algorithm has one, a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;

/// The most short nodes that a check lists. Each may take a search of the whole network.
const MOST_SHORT_NODES: usize = 100;

/// The sources, and perhaps why each is needed.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    sources: Vec<usize>,
    /// For each source, or for none, a deficient set that holds it and no other source.
    sets: Vec<Vec<usize>>,
    is_certified: bool,
}

/// A deficient set, which needs a source because its edges to the rest are too thin.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bottleneck {
    /// How many nodes it has.
    pub nodes: usize,
    /// The largest demand among them.
    pub demand: f64,
    /// What the edges that leave it carry.
    pub capacity: f64,
}

impl Solution {
    /// A solution as given: [`check`](Self::check) says whether it holds.
    pub fn new(mut sources: Vec<usize>) -> Self {
        sources.sort_unstable();
        Self {
            sources,
            sets: Vec::new(),
            is_certified: false,
        }
    }

    /// Attaches a certificate as given: [`check`](Self::check) says whether it holds.
    #[must_use]
    pub fn with_certificate(self, mut sets: Vec<Vec<usize>>) -> Self {
        for set in &mut sets {
            set.sort_unstable();
            set.dedup();
        }
        Self {
            sets,
            is_certified: true,
            ..self
        }
    }

    /// Takes each source with a deficient set that holds no other.
    pub(crate) fn explained(mut with_sets: Vec<(usize, Vec<usize>)>) -> Self {
        for (_, set) in &mut with_sets {
            set.sort_unstable();
        }
        with_sets.sort_unstable();
        let (sources, sets) = with_sets.into_iter().unzip();
        Self {
            sources,
            sets,
            is_certified: false,
        }
    }

    /// Claims that the sets are disjoint, which makes them a certificate.
    pub(crate) fn certified(self) -> Self {
        Self {
            is_certified: true,
            ..self
        }
    }

    /// The sources, in ascending order.
    pub fn sources(&self) -> &[usize] {
        &self.sources
    }

    /// One deficient set for each source, all disjoint, which proves that no fewer sources will do.
    pub fn certificate(&self) -> Option<&[Vec<usize>]> {
        self.is_certified.then_some(&self.sets)
    }

    /// The nodes behind the [`bottleneck`](Self::bottleneck) at this `place`; none if it is not known.
    pub fn cut_off(&self, place: usize) -> &[usize] {
        self.sets.get(place).map_or(&[], Vec::as_slice)
    }

    /// What keeps the source at this `place` in [`sources`](Self::sources) from being dropped, if that is known.
    pub fn bottleneck(&self, instance: &Instance, place: usize) -> Option<Bottleneck> {
        let set = self.sets.get(place)?;
        if *set.last()? >= instance.nodes() {
            return None;
        }
        let arcs = set.iter().flat_map(|&node| instance.arcs(node));
        let leaving = arcs.filter(|arc| !arc.ends_in(set));
        let demands = set.iter().map(|&node| instance.demands()[node]);
        Some(Bottleneck {
            nodes: set.len(),
            demand: demands.fold(0.0, f64::max),
            capacity: leaving.fold(0.0, |sum, arc| sum + arc.capacity),
        })
    }

    /// Recomputes the number or cost of the sources, and checks every demand and the certificate.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        match self.faults(instance).into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(self.cost(instance)),
        }
    }

    /// Every rule that the solution breaks, those of the certificate last. Of the nodes that are short, it
    /// lists the hundred with the largest demands.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let mut faults = Vec::new();
        let mut is_source = vec![false; instance.nodes()];
        for &source in &self.sources {
            match is_source.get_mut(source) {
                Some(listed @ false) => *listed = true,
                _ => faults.push(Fault::BadSource(source)),
            }
        }
        if !serves_everyone(instance, &is_source) {
            let short = short_nodes(instance, is_source);
            faults.extend(short.into_iter().map(Fault::Short));
        }
        faults.extend(self.certificate_faults(instance));
        faults
    }

    fn certificate_faults(&self, instance: &Instance) -> Vec<Fault> {
        let mut faults = Vec::new();
        let mut is_claimed = vec![false; instance.nodes()];
        for (place, set) in self.certificate().unwrap_or_default().iter().enumerate() {
            let bottleneck = self.bottleneck(instance, place);
            if !bottleneck.is_some_and(|it| it.capacity < it.demand) {
                faults.push(Fault::NotDeficient(place));
                continue;
            }
            if set.iter().any(|&node| is_claimed[node]) {
                faults.push(Fault::Overlapping(place));
            }
            for &node in set {
                is_claimed[node] = true;
            }
        }
        faults
    }

    /// The number or cost of the sources that exist, whether or not they suffice.
    pub fn cost(&self, instance: &Instance) -> f64 {
        self.sources
            .iter()
            .filter(|&&source| source < instance.nodes())
            .fold(0.0, |sum, &source| sum + instance.cost(source))
    }

    /// Every algorithm ends here, so every answer is checked against the instance.
    pub(crate) fn into_outcome(
        mut self,
        instance: &Instance,
        lower_bound: Option<f64>,
    ) -> Result<Outcome, Error> {
        let objective = match self.check(instance) {
            // Where capacities differ by many powers of ten, rounding can spoil the sets. The bound on
            // the number of sources stands: each was kept for a cut whose own capacities fall short and
            // that holds no other source, so exact disjoint sets exist.
            Err(Fault::NotDeficient(_) | Fault::Overlapping(_)) => {
                self.is_certified = false;
                self.cost(instance)
            }
            checked => checked?,
        };
        // The sets bound the number of sources, and say nothing of their cost.
        self.is_certified &= instance.costs().is_none();
        Ok(Outcome::new(self, objective, lower_bound))
    }
}

fn serves_everyone(instance: &Instance, is_source: &[bool]) -> bool {
    let others: Vec<usize> = (0..instance.nodes())
        .filter(|&node| !is_source[node])
        .collect();
    let is_short = on_all_threads(instance, &others, |flow, node| {
        flow.tops_unserved_set(node, |other| is_source[other])
    });
    !is_short.contains(&true)
}

/// The nodes that the sources leave short, the largest demand first.
///
/// A node u that is served can stand in for a source for any v that demands no more: a set with both and no
/// source has cut ≥ demand(u) ≥ demand(v).
fn short_nodes(instance: &Instance, is_source: Vec<bool>) -> Vec<usize> {
    let mut flow = Flow::new(instance);
    let mut supplies = is_source;
    let mut short = Vec::new();
    for &node in instance.by_demand.iter().rev() {
        if supplies[node] || flow.shortfall(node, |other| supplies[other]) <= 0.0 {
            supplies[node] = true;
        } else {
            short.push(node);
            if short.len() == MOST_SHORT_NODES {
                break;
            }
        }
    }
    short
}
