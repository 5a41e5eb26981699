//! The edges of an instance, as a list of arcs for each node.

/// An edge, with its ends in ascending order.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub low: u32,
    pub high: u32,
    pub capacity: f64,
}

/// One direction of an edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arc {
    pub to: u32,
    /// Twice the edge's number, and 1 more for the direction from its higher end.
    number: u32,
    pub capacity: f64,
}

impl Arc {
    #[inline]
    pub fn edge(self) -> u32 {
        self.number / 2
    }

    /// Whether it runs from the edge's lower end to its higher.
    #[inline]
    pub fn is_forward(self) -> bool {
        self.number.is_multiple_of(2)
    }

    /// `set` is in ascending order.
    pub fn ends_in(self, set: &[usize]) -> bool {
        set.binary_search(&(self.to as usize)).is_ok()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Network {
    /// Where each node's arcs begin, and where the last one's end.
    starts: Vec<usize>,
    arcs: Vec<Arc>,
}

impl Network {
    /// Parallel edges add up, and loops are ignored.
    pub fn new(nodes: usize, edges: Vec<Edge>) -> Self {
        let edges = simplified(edges);
        let mut starts = vec![0; nodes + 1];
        for edge in &edges {
            starts[edge.low as usize + 1] += 1;
            starts[edge.high as usize + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }

        let mut arcs = vec![Arc::default(); 2 * edges.len()];
        let mut next_free = starts.clone();
        let mut add_arc = |from: u32, to: u32, number: u32, capacity: f64| {
            let place = &mut next_free[from as usize];
            arcs[*place] = Arc {
                to,
                number,
                capacity,
            };
            *place += 1;
        };
        for (number, edge) in (0..).zip(edges) {
            add_arc(edge.low, edge.high, 2 * number, edge.capacity);
            add_arc(edge.high, edge.low, 2 * number + 1, edge.capacity);
        }
        Self { starts, arcs }
    }

    pub fn edges(&self) -> usize {
        self.arcs.len() / 2
    }

    #[inline]
    pub fn arcs(&self, node: usize) -> &[Arc] {
        &self.arcs[self.starts[node]..self.starts[node + 1]]
    }
}

/// Without loops, and with one edge for each pair of ends.
fn simplified(mut edges: Vec<Edge>) -> Vec<Edge> {
    let ends = |edge: &Edge| (edge.low, edge.high);
    edges.retain(|edge| edge.low != edge.high);
    edges.sort_by_key(ends);
    edges.dedup_by(|later, earlier| {
        let is_parallel = ends(later) == ends(earlier);
        if is_parallel {
            earlier.capacity += later.capacity;
        }
        is_parallel
    });
    edges
}
