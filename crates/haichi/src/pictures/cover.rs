use charts::{Block, Colour, Ground, Mark, Scene, Style, network_layout};
use flow_cover::Solution;
use formats::cover::Input;

use super::parts::ground;
use crate::words::{count, rounded};

/// Other nodes are named in the picture only if the network is this small.
const MOST_NAMED: usize = 40;
const SOURCE: Colour = Colour::Group(0);
const BOTTLENECK: Colour = Colour::Group(1);
const SOURCE_FIELDS: &[&str] = &[
    "demand",
    "cost",
    "nodes behind its bottleneck",
    "their largest demand",
    "capacity into them",
];
const EXPLANATION: &str = "A bottleneck's links together carry less than a node behind it needs, so \
    a source has to stand there.";

/// The network with its sources, and the links that make each of them necessary.
pub fn pictures(input: &Input, solution: &Solution) -> Vec<Block> {
    let mut scene = Network::new(input, solution).scene().note(EXPLANATION);
    if !input.nodes.is_located() {
        scene = scene.note("The nodes have no coordinates, so the layout follows the links.");
    }
    vec![Block::Scene(scene)]
}

struct Network<'a> {
    input: &'a Input,
    solution: &'a Solution,
    places: Vec<[f64; 2]>,
    ground: Ground,
    /// For each node behind a bottleneck, the source that it needs.
    needed_source: Vec<Option<usize>>,
}

impl<'a> Network<'a> {
    fn new(input: &'a Input, solution: &'a Solution) -> Self {
        let instance = &input.instance;
        let given: Option<Vec<[f64; 2]>> = (0..instance.nodes())
            .map(|node| input.nodes.place(node))
            .collect();
        let ground = if given.is_some() {
            ground(&input.nodes)
        } else {
            Ground::Diagram
        };
        let ends = instance.links().map(|(from, to, _)| (from, to));
        let places = given.unwrap_or_else(|| network_layout(instance.nodes(), ends));

        let mut needed_source = vec![None; instance.nodes()];
        for (place, &source) in solution.sources().iter().enumerate() {
            for &node in solution.cut_off(place) {
                needed_source[node] = Some(source);
            }
        }
        Self {
            input,
            solution,
            places,
            ground,
            needed_source,
        }
    }

    fn scene(&self) -> Scene {
        let sources = self.solution.sources();
        let links = |are_bottlenecks: bool| {
            let all = self.input.name(self.solution).links();
            all.filter(move |&(_, _, _, is_bottleneck)| is_bottleneck == are_bottlenecks)
        };
        let others = |are_cut_off: bool| {
            let nodes = (0..self.places.len()).filter(|node| sources.binary_search(node).is_err());
            nodes.filter(move |&node| self.needed_source[node].is_some() == are_cut_off)
        };
        let link =
            |(from, to, capacity, is_bottleneck)| self.link([from, to], capacity, is_bottleneck);
        let node = |node| self.node(node);
        let cut_off_fields = &["demand", "needs the source"];
        Scene::new("Sources and bottlenecks", self.ground.clone())
            .layer("link", Style::Line, &["capacity"], links(false), link)
            .layer("bottleneck", Style::Alert, &["capacity"], links(true), link)
            .layer("node", Style::Dot, &["demand"], others(false), node)
            .layer(
                "node behind a bottleneck",
                Style::Dot,
                cut_off_fields,
                others(true),
                node,
            )
            .layer(
                "source",
                Style::Square,
                SOURCE_FIELDS,
                0..sources.len(),
                |place| self.source(place),
            )
    }

    fn link(&self, ends: [usize; 2], capacity: f64, is_bottleneck: bool) -> Mark {
        let colour = if is_bottleneck {
            BOTTLENECK
        } else {
            Colour::Grey
        };
        let name = ends.map(|node| self.input.nodes.short(node)).join(" – ");
        Mark::new(ends.map(|node| self.places[node]), colour).details(name, [rounded(capacity)])
    }

    fn node(&self, node: usize) -> Mark {
        let nodes = &self.input.nodes;
        let source = self.needed_source[node];
        let colour = source.map_or(Colour::Grey, |_| SOURCE);
        let is_named = self.places.len() <= MOST_NAMED;
        let details = [
            rounded(self.input.instance.demands()[node]),
            source
                .map(|source| nodes.describe(source))
                .unwrap_or_default(),
        ];
        Mark::new([self.places[node]], colour)
            .label(if is_named { nodes.short(node) } else { "" })
            .details(nodes.describe(node), details)
    }

    /// `place` is the source's place in the solution.
    fn source(&self, place: usize) -> Mark {
        let instance = &self.input.instance;
        let node = self.solution.sources()[place];
        let cost = instance.costs().map(|costs| rounded(costs[node]));
        let own = [rounded(instance.demands()[node]), cost.unwrap_or_default()];
        let bottleneck = self.solution.bottleneck(instance, place);
        let behind =
            bottleneck.map(|set| [count(set.nodes), rounded(set.demand), rounded(set.capacity)]);
        let details = own.into_iter().chain(behind.unwrap_or_default());
        Mark::new([self.places[node]], SOURCE)
            .label(self.input.nodes.short(node))
            .details(self.input.nodes.describe(node), details)
    }
}
