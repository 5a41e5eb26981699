//! Minimum spanning trees with a fixed degree at the root. They are exact, for any weights.

use crate::table::{ROOT, Weights};

/// A spanning tree of the contracted graph that is least among those with its root degree.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// For each customer, the next one on its way to the root, or [`ROOT`].
    pub parents: Vec<usize>,
}

/// A customer gets a root edge, and the edge from `cut` to its parent goes.
struct Exchange {
    cost: f64,
    customer: usize,
    cut: usize,
}

impl Tree {
    /// The least tree with this root degree, from 1 to the number of customers. It takes O(n²) time.
    pub fn with_root_degree(weights: &Weights, degree: usize) -> Self {
        let mut tree = Self::hanging_on_one_edge(weights);
        for _ in 1..degree {
            tree.raise_root_degree(weights);
        }
        tree
    }

    /// Prim's algorithm, from the customer nearest to the root.
    fn hanging_on_one_edge(weights: &Weights) -> Self {
        let customers = weights.to_root.len();
        let mut parents = vec![ROOT; customers];
        let mut to_parent = weights.to_root.clone();
        let mut outside: Vec<usize> = (0..customers).collect();
        loop {
            let weight = |place: &usize| to_parent[outside[*place]];
            let nearest =
                (0..outside.len()).min_by(|left, right| weight(left).total_cmp(&weight(right)));
            let Some(place) = nearest else {
                return Self { parents };
            };
            let joined = outside.swap_remove(place);
            for &other in &outside {
                let weight = weights.between[joined][other];
                // Only the first customer keeps its root edge.
                if parents[other] == ROOT || weight < to_parent[other] {
                    parents[other] = joined;
                    to_parent[other] = weight;
                }
            }
        }
    }

    /// Makes the cheapest exchange of an edge between customers for a root edge. Spanning trees are the bases
    /// of a matroid, so that turns a least tree of root degree d into a least tree of degree d + 1.
    pub fn raise_root_degree(&mut self, weights: &Weights) {
        let Some(Exchange {
            mut customer, cut, ..
        }) = self.cheapest_exchange(weights)
        else {
            return;
        };
        // The path from the customer up to the cut turns round.
        let mut new_parent = ROOT;
        while new_parent != cut {
            let old_parent = self.parents[customer];
            self.parents[customer] = new_parent;
            new_parent = customer;
            customer = old_parent;
        }
    }

    fn cheapest_exchange(&self, weights: &Weights) -> Option<Exchange> {
        // For each customer, the heaviest edge on its way to the top of its branch, named by the lower end.
        let mut heaviest: Vec<Option<usize>> = vec![None; self.parents.len()];
        let weight = |child: usize| weights.between[child][self.parents[child]];
        for child in self.top_down() {
            let parent = self.parents[child];
            if parent != ROOT {
                let heavier_above = heaviest[parent].filter(|&above| weight(above) > weight(child));
                heaviest[child] = heavier_above.or(Some(child));
            }
        }
        let exchange = |customer: usize| {
            let cut = heaviest[customer]?;
            let cost = weights.to_root[customer] - weight(cut);
            Some(Exchange {
                cost,
                customer,
                cut,
            })
        };
        (0..self.parents.len())
            .filter_map(exchange)
            .min_by(|left, right| left.cost.total_cmp(&right.cost))
    }

    /// The customers in depth-first order: each subtree of the root in one piece, starting at its top.
    pub fn top_down(&self) -> Vec<usize> {
        const NONE: usize = usize::MAX;
        let customers = self.parents.len();
        let mut first_child = vec![NONE; customers];
        let mut next_sibling = vec![NONE; customers];
        let mut stack = Vec::new();
        for (child, parent) in self.edges() {
            if parent == ROOT {
                stack.push(child);
            } else {
                next_sibling[child] = first_child[parent];
                first_child[parent] = child;
            }
        }
        let mut order = Vec::with_capacity(customers);
        while let Some(customer) = stack.pop() {
            order.push(customer);
            let next = [next_sibling[customer], first_child[customer]];
            stack.extend(next.into_iter().filter(|&next| next != NONE));
        }
        order
    }

    /// Each customer with its parent.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.parents.iter().copied().enumerate()
    }

    /// Whether it has the edge from a customer to another, or to [`ROOT`].
    pub fn contains(&self, (from, to): (usize, usize)) -> bool {
        self.parents[from] == to || (to != ROOT && self.parents[to] == from)
    }
}
