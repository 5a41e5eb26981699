use crate::contracted::Contracted;
use crate::{Error, Instance, TooLarge};

/// The paper's algorithms keep several full matrices.
const MOST_NODES: usize = 3000;

/// The root, as the second end of an edge or as a customer's parent.
pub(crate) const ROOT: usize = usize::MAX;

/// The weights of a contracted graph, in full. They may be negative.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    /// A row for each customer.
    pub between: Vec<Vec<f64>>,
    pub to_root: Vec<f64>,
}

impl Weights {
    /// The weight of an edge from a customer to another, or to [`ROOT`].
    pub fn of(&self, (from, to): (usize, usize)) -> f64 {
        if to == ROOT {
            self.to_root[from]
        } else {
            self.between[from][to]
        }
    }
}

/// An instance as the paper's algorithms read it.
pub(crate) struct Table<'a> {
    pub graph: Contracted<'a>,
    pub weights: Weights,
}

impl<'a> Table<'a> {
    pub fn new(instance: &'a Instance) -> Result<Self, Error> {
        if !instance.is_plain() {
            return Err(Error::NotPlain);
        }
        if instance.legs().is_some() {
            return Err(Error::Restricted);
        }
        instance.require_enough_customers()?;
        let customers = instance.customers();
        TooLarge::if_above(
            MOST_NODES,
            customers + instance.depots(),
            "customers and depots",
        )?;
        let graph = Contracted::new(instance);
        let row = |from| {
            (0..customers)
                .map(|to| instance.distance(from, to))
                .collect()
        };
        let weights = Weights {
            between: (0..customers).map(row).collect(),
            to_root: graph.to_root.clone(),
        };
        Ok(Self { graph, weights })
    }
}
