use crate::flow::Flow;
use crate::{Error, Instance, Outcome};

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

/// A rule that a [`Solution`] breaks. Nodes count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// A source does not exist, or is listed twice.
    #[error("source {0} is not a node, or is listed twice")]
    BadSource(usize),
    /// This node cannot draw its demand.
    #[error("node {0} cannot draw its demand")]
    Short(usize),
    /// This source's set in the certificate is not deficient, or overlaps another.
    #[error("the set of source {0} proves nothing")]
    BadCertificate(usize),
}

impl Solution {
    /// A solution as given: [`check`](Self::check) says whether it holds.
    pub fn new(mut sources: Vec<usize>) -> Self {
        sources.sort_unstable();
        Self { sources, sets: Vec::new(), is_certified: false }
    }

    /// Takes each source with its set. They are a certificate if the sets are disjoint.
    pub(crate) fn explained(mut explained: Vec<(usize, Vec<usize>)>, is_certified: bool) -> Self {
        explained.iter_mut().for_each(|(_, set)| set.sort_unstable());
        explained.sort_unstable();
        let (sources, sets) = explained.into_iter().unzip();
        Self { sources, sets, is_certified }
    }

    /// The sources, in ascending order.
    pub fn sources(&self) -> &[usize] {
        &self.sources
    }

    /// One deficient set for each source, all disjoint, which proves that no fewer sources will do.
    pub fn certificate(&self) -> Option<&[Vec<usize>]> {
        self.is_certified.then_some(&self.sets)
    }

    /// What keeps the source at this `place` in [`sources`](Self::sources) from being dropped, if that is known.
    pub fn bottleneck(&self, instance: &Instance, place: usize) -> Option<Bottleneck> {
        let set = self.sets.get(place).filter(|set| set.last().is_some_and(|&last| last < instance.nodes()))?;
        let leaving = set
            .iter()
            .flat_map(|&node| instance.arcs(node))
            .filter(|arc| set.binary_search(&(arc.to as usize)).is_err());
        let demand = set.iter().map(|&node| instance.demands()[node]).fold(0.0, f64::max);
        Some(Bottleneck { nodes: set.len(), demand, capacity: leaving.fold(0.0, |sum, arc| sum + arc.capacity) })
    }

    /// Recomputes the number or cost of the sources, and checks every demand and the certificate.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        let mut is_source = vec![false; instance.nodes()];
        for &source in &self.sources {
            *is_source.get_mut(source).filter(|listed| !**listed).ok_or(Fault::BadSource(source))? = true;
        }
        let mut flow = Flow::new(instance);
        if let Some(node) =
            (0..instance.nodes()).find(|&node| !is_source[node] && flow.is_short(node, |other| is_source[other]))
        {
            return Err(Fault::Short(node));
        }
        let mut is_claimed = vec![false; instance.nodes()];
        for (place, set) in self.certificate().unwrap_or_default().iter().enumerate() {
            let is_deficient = self.bottleneck(instance, place).is_some_and(|it| it.capacity < it.demand);
            if !is_deficient || set.iter().any(|&node| std::mem::replace(&mut is_claimed[node], true)) {
                return Err(Fault::BadCertificate(self.sources[place]));
            }
        }
        Ok(self.cost(instance))
    }

    pub(crate) fn cost(&self, instance: &Instance) -> f64 {
        self.sources.iter().fold(0.0, |sum, &source| sum + instance.cost(source))
    }

    /// Every algorithm ends here, so every answer is checked against the instance.
    pub(crate) fn into_outcome(mut self, instance: &Instance, lower_bound: Option<f64>) -> Result<Outcome, Error> {
        let objective = match self.check(instance) {
            // Where capacities differ by many powers of ten, rounding can make two sets overlap.
            Err(Fault::BadCertificate(_)) => {
                self.is_certified = false;
                self.cost(instance)
            }
            checked => checked?,
        };
        Ok(Outcome::new(self, objective, lower_bound))
    }
}
