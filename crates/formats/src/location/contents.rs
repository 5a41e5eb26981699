use siting::{ServiceCosts, SiteStatus};
use solve_core::Point;

use crate::message::{message, option};
use crate::{Error, Notes, Source};

/// What a file says, before the request overrules any of it.
pub(crate) struct Contents {
    pub costs: ServiceCosts,
    pub points: Vec<Point>,
    pub count: Option<usize>,
    pub prices: Option<Vec<f64>>,
    pub demands: Option<Vec<f64>>,
    pub capacities: Option<Vec<f64>>,
}

impl Contents {
    /// Of a file that has nothing but costs.
    pub fn new(costs: ServiceCosts) -> Self {
        Self {
            costs,
            points: Vec::new(),
            count: None,
            prices: None,
            demands: None,
            capacities: None,
        }
    }

    /// Gives every site the figures that the user has given for all.
    pub fn overrule(&mut self, price: Option<f64>, capacity: Option<f64>) {
        let sites = self.costs.sites();
        for (own, for_all) in [(&mut self.prices, price), (&mut self.capacities, capacity)] {
            if let Some(figure) = for_all {
                *own = Some(vec![figure; sites]);
            }
        }
    }

    /// The demands, or else the weights.
    pub fn take_demands(&mut self) -> Vec<f64> {
        self.demands
            .take()
            .unwrap_or_else(|| self.costs.weights().to_vec())
    }

    /// The p that is `given`, or else that of the statuses, or else the file's, or else the `default`.
    pub fn count_to_open(
        &self,
        given: Option<usize>,
        default: Option<usize>,
        notes: &mut Notes,
        source: &Source,
    ) -> Result<usize, Error> {
        let given = given.or_else(|| {
            let count = self.decided_count()?;
            let reading = format!("every site is open or closed already, so p is {count}");
            notes.readings.push(reading);
            Some(count)
        });
        given.or(self.count).or(default).ok_or_else(|| {
            source.error(message![
                "the file does not say how many sites to open; give that with ",
                option("p")
            ])
        })
    }

    /// How many sites are open already, if some are and no other may open.
    pub fn decided_count(&self) -> Option<usize> {
        let statuses = self.costs.statuses();
        let is_open = |status: &&SiteStatus| **status == SiteStatus::Open;
        let open = statuses.iter().filter(is_open).count();
        (open > 0 && !statuses.contains(&SiteStatus::Candidate)).then_some(open)
    }
}
