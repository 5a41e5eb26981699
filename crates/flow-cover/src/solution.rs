use crate::flow::{Flow, on_all_threads};
use crate::{Error, Instance, Outcome};

/// Each may take a search of the whole network.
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
    /// The certificate's set at this place can draw its largest demand from outside.
    #[error("set {0} of the certificate is not deficient")]
    NotDeficient(usize),
    /// The certificate's set at this place shares a node with an earlier one.
    #[error("set {0} of the certificate overlaps another")]
    Overlapping(usize),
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

    /// Takes each source with its set. They are a certificate if the sets are disjoint.
    pub(crate) fn explained(mut explained: Vec<(usize, Vec<usize>)>, is_certified: bool) -> Self {
        explained
            .iter_mut()
            .for_each(|(_, set)| set.sort_unstable());
        explained.sort_unstable();
        let (sources, sets) = explained.into_iter().unzip();
        Self {
            sources,
            sets,
            is_certified,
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
        let set = self
            .sets
            .get(place)
            .filter(|set| set.last().is_some_and(|&last| last < instance.nodes()))?;
        let leaving = set
            .iter()
            .flat_map(|&node| instance.arcs(node))
            .filter(|arc| set.binary_search(&(arc.to as usize)).is_err());
        let demand = set
            .iter()
            .map(|&node| instance.demands()[node])
            .fold(0.0, f64::max);
        Some(Bottleneck {
            nodes: set.len(),
            demand,
            capacity: leaving.fold(0.0, |sum, arc| sum + arc.capacity),
        })
    }

    /// Recomputes the number or cost of the sources, and checks every demand and the certificate.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        self.faults(instance)
            .into_iter()
            .next()
            .map_or_else(|| Ok(self.cost(instance)), Err)
    }

    /// Every rule that the solution breaks, those of the certificate last. Of the nodes that are short, it
    /// lists the hundred with the largest demands.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let (mut faults, mut is_source) = (Vec::new(), vec![false; instance.nodes()]);
        for &source in &self.sources {
            match is_source.get_mut(source) {
                Some(listed @ false) => *listed = true,
                _ => faults.push(Fault::BadSource(source)),
            }
        }
        let others: Vec<usize> = (0..instance.nodes())
            .filter(|&node| !is_source[node])
            .collect();
        if on_all_threads(instance, &others, |flow, node| {
            flow.is_short(node, |other| is_source[other])
        })
        .contains(&true)
        {
            faults.extend(
                short_nodes(instance, is_source)
                    .into_iter()
                    .map(Fault::Short),
            );
        }
        let mut is_claimed = vec![false; instance.nodes()];
        for (place, set) in self.certificate().unwrap_or_default().iter().enumerate() {
            if !self
                .bottleneck(instance, place)
                .is_some_and(|it| it.capacity < it.demand)
            {
                faults.push(Fault::NotDeficient(place));
            } else if set
                .iter()
                .filter(|&&node| std::mem::replace(&mut is_claimed[node], true))
                .count()
                > 0
            {
                faults.push(Fault::Overlapping(place));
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
            // Where capacities differ by many powers of ten, rounding can make two sets overlap.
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

/// A node that is served can stand in for a source, for every node that demands no more.
fn short_nodes(instance: &Instance, mut supplies: Vec<bool>) -> Vec<usize> {
    let mut flow = Flow::new(instance);
    let is_short = |&node: &usize| {
        supplies[node] = supplies[node] || flow.shortfall(node, |other| supplies[other]) <= 0.0;
        !supplies[node]
    };
    instance
        .by_demand
        .iter()
        .rev()
        .copied()
        .filter(is_short)
        .take(MOST_SHORT_NODES)
        .collect()
}
