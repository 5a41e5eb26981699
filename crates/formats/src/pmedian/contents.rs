use cpmp_kopt::{Instance, Point, ServiceCosts};

use super::Request;
use crate::message::{message, option};
use crate::{Error, Source};

/// What a file says, before the request overrules any of it.
pub(super) struct Contents {
    pub costs: ServiceCosts,
    pub points: Vec<Point>,
    pub count: Option<usize>,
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
            demands: None,
            capacities: None,
        }
    }

    pub fn into_instance(self, source: &Source, request: &Request) -> Result<Instance, Error> {
        let Some(count) = request.count.or(self.count).or(request.default_count) else {
            return Err(source.error(message![
                "the file does not say how many sites to open; give that with ",
                option("p")
            ]));
        };
        let capacities = match request.capacity {
            Some(capacity) => Some(vec![capacity; self.costs.sites()]),
            None => self.capacities,
        };
        let demands = self
            .demands
            .unwrap_or_else(|| self.costs.weights().to_vec());
        let instance = Instance::new(self.costs, count).and_then(|instance| match capacities {
            Some(capacities) => instance.with_capacities(demands, capacities),
            None => Ok(instance),
        });
        instance.map_err(|error| source.error(error))
    }
}
