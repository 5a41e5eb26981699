use crate::contracted::Contracted;
use crate::{Error, Instance};

const MOST_NODES: usize = 3000;

/// The weights of a contracted graph, in full. They may be negative.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    /// A row for each customer.
    pub between: Vec<Vec<f64>>,
    pub to_root: Vec<f64>,
}

/// An instance as the paper's algorithms read it.
pub(crate) struct Table<'a> {
    pub graph: Contracted<'a>,
    pub weights: Weights,
}

impl<'a> Table<'a> {
    pub fn new(instance: &'a Instance) -> Result<Self, Error> {
        if instance.legs().is_some() {
            return Err(Error::Restricted);
        }
        instance.require_enough_customers()?;
        let (customers, nodes) = (
            0..instance.customers(),
            instance.customers() + instance.depots(),
        );
        crate::TooLarge::if_above(MOST_NODES, nodes, "customers and depots")?;
        let graph = Contracted::new(instance);
        let between = customers
            .clone()
            .map(|from| {
                customers
                    .clone()
                    .map(|to| instance.distance(from, to))
                    .collect()
            })
            .collect();
        Ok(Self {
            weights: Weights {
                between,
                to_root: graph.to_root.clone(),
            },
            graph,
        })
    }
}
