//! The part of the forest bound that joins the customers to the depots, and chooses the number of tours.

use std::ops::RangeInclusive;

use super::edge::Edge;
use crate::Instance;
use crate::contracted::Contracted;

/// A customer's leg from or to its nearest depot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RootEdge {
    pub customer: usize,
    /// Less the customer's height, if it is driven.
    pub length: f64,
    /// The way back of a tour that does not return is not, and crosses no ring.
    pub is_driven: bool,
}

impl RootEdge {
    pub fn weight(self, penalties: &[f64]) -> f64 {
        self.length + penalties[self.customer]
    }
}

pub(crate) enum Roots<'a> {
    /// k tours, whose two ends are alike.
    Plain(&'a Contracted<'a>),
    /// Each tour has a way out and a way back, which is none if tours do not return.
    Directed {
        out: Vec<f64>,
        back: Option<Vec<f64>>,
        tours: RangeInclusive<usize>,
    },
}

impl Roots<'_> {
    /// For no fewer tours than `fewest`.
    pub fn directed(instance: &Instance, fewest: usize) -> Self {
        let out = instance.direct_ways_out();
        let back = instance.returns().then(|| instance.direct_ways_back());
        let tours = fewest..=*instance.tour_counts().end();
        Self::Directed { out, back, tours }
    }

    pub fn fewest_tours(&self) -> usize {
        match self {
            Self::Plain(graph) => graph.instance.tours(),
            Self::Directed { tours, .. } => *tours.start(),
        }
    }

    /// The lightest root edges that tours could have. `edges` are the lightest forest with the fewest trees,
    /// lightest first, and lose one for each further tour that makes the sum lighter.
    pub fn lightest(
        &self,
        edges: &mut Vec<Edge>,
        penalties: &[f64],
        heights: &[f64],
    ) -> Vec<RootEdge> {
        let (out, back, tours) = match self {
            Self::Plain(graph) => return lightest_alike(graph, penalties),
            Self::Directed { out, back, tours } => (out, back, tours),
        };
        // The tours start at different customers, and end at different customers.
        let lightest_of = |lengths: Option<&Vec<f64>>| {
            let edge = |customer: usize| RootEdge {
                customer,
                length: lengths.map_or(0.0, |lengths| {
                    lengths[customer] - heights.get(customer).unwrap_or(&0.0)
                }),
                is_driven: lengths.is_some(),
            };
            let mut lightest: Vec<RootEdge> = (0..penalties.len()).map(edge).collect();
            keep_lightest(&mut lightest, *tours.end(), penalties);
            lightest.sort_unstable_by(|left, right| {
                left.weight(penalties).total_cmp(&right.weight(penalties))
            });
            lightest
        };
        let mut starts = lightest_of(Some(out));
        let mut ends = lightest_of(back.as_ref());
        // Each further tour adds heavier root edges and saves a lighter edge, so the first that does not
        // pay ends the search.
        let mut count = *tours.start();
        while count < *tours.end() {
            let added = starts[count].weight(penalties) + ends[count].weight(penalties);
            if edges
                .pop_if(|heaviest| heaviest.weight(penalties) > added)
                .is_none()
            {
                break;
            }
            count += 1;
        }
        starts.truncate(count);
        ends.truncate(count);
        [starts, ends].concat()
    }
}

/// The 2k lightest root edges that tours could have.
///
/// Only the customer of a one-stop tour has two root edges. With at most s such tours, and w₁ ≤ w₂ ≤ …,
/// this takes w₁ … w₂ₖ₋ₛ, and w₁ … wₛ again. No solution has more root edges among the first j customers than
/// these have, for any j, so its i-th lightest root edge weighs ≥ the i-th lightest of these.
fn lightest_alike(graph: &Contracted<'_>, penalties: &[f64]) -> Vec<RootEdge> {
    let doubled = graph.instance.most_one_stop_tours();
    let edge = |(customer, &length): (usize, &f64)| RootEdge {
        customer,
        length,
        is_driven: true,
    };
    let mut rooted: Vec<RootEdge> = graph.to_root.iter().enumerate().map(edge).collect();
    keep_lightest(&mut rooted, 2 * graph.instance.tours() - doubled, penalties);
    if doubled > 0 {
        let mut again = rooted.clone();
        keep_lightest(&mut again, doubled, penalties);
        rooted.extend(again);
    }
    rooted
}

/// `count` must be from 1 to their number.
fn keep_lightest(edges: &mut Vec<RootEdge>, count: usize, penalties: &[f64]) {
    edges.select_nth_unstable_by(count - 1, |left, right| {
        left.weight(penalties).total_cmp(&right.weight(penalties))
    });
    edges.truncate(count);
}
