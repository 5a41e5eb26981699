use charts::{Block, Colour, Ground, Mark, Scene, Style, network_layout};
use flow_cover::Solution;
use formats::cover::Input;

use super::ground;
use crate::summary::{count, rounded};

/// Other nodes are named in the picture only if the network is this small.
const MOST_NAMED: usize = 40;
const SOURCE: Colour = Colour::Group(0);

/// The network with its sources, and the links that make each of them necessary.
pub fn pictures(input: &Input, solution: &Solution) -> Vec<Block> {
    let Input {
        instance, nodes, ..
    } = input;
    let (places, ground) = match (0..instance.nodes())
        .map(|node| nodes.place(node))
        .collect()
    {
        Some(places) => (places, ground(nodes)),
        None => (
            network_layout(
                instance.nodes(),
                instance.links().map(|(from, to, _)| (from, to)),
            ),
            Ground::Diagram,
        ),
    };
    let mut behind = vec![None; instance.nodes()];
    for (place, &source) in solution.sources().iter().enumerate() {
        solution
            .cut_off(place)
            .iter()
            .for_each(|&node| behind[node] = Some(source));
    }
    let links = |are_bottlenecks: bool| {
        input
            .name(solution)
            .links()
            .filter(move |link| link.3 == are_bottlenecks)
    };
    let link = |(from, to, capacity, is_bottleneck): (usize, usize, f64, bool)| {
        Mark::new(
            [places[from], places[to]],
            if is_bottleneck {
                Colour::Group(1)
            } else {
                Colour::Grey
            },
        )
        .details(
            format!("{} – {}", nodes.short(from), nodes.short(to)),
            [rounded(capacity)],
        )
    };
    let others = |are_cut_off: bool| {
        let behind = &behind;
        (0..instance.nodes()).filter(move |node| {
            behind[*node].is_some() == are_cut_off
                && solution.sources().binary_search(node).is_err()
        })
    };
    let other = |node: usize| {
        Mark::new(
            [places[node]],
            if behind[node].is_some() {
                SOURCE
            } else {
                Colour::Grey
            },
        )
        .label(if instance.nodes() <= MOST_NAMED {
            nodes.short(node)
        } else {
            ""
        })
        .details(
            nodes.describe(node),
            [
                rounded(instance.demands()[node]),
                behind[node]
                    .map(|it| nodes.describe(it))
                    .unwrap_or_default(),
            ],
        )
    };
    let source = |(place, &node): (usize, &usize)| {
        let cost = instance
            .costs()
            .map(|costs| rounded(costs[node]))
            .unwrap_or_default();
        let bottleneck = solution
            .bottleneck(instance, place)
            .map(|it| [count(it.nodes), rounded(it.demand), rounded(it.capacity)]);
        let figures = [rounded(instance.demands()[node]), cost]
            .into_iter()
            .chain(bottleneck.unwrap_or_default());
        Mark::new([places[node]], SOURCE)
            .label(nodes.short(node))
            .details(nodes.describe(node), figures)
    };
    let source_fields = &[
        "demand",
        "cost",
        "nodes behind its bottleneck",
        "their largest demand",
        "capacity into them",
    ];
    let scene = Scene::new("Sources and bottlenecks", ground)
        .layer("link", Style::Line, &["capacity"], links(false), link)
        .layer("bottleneck", Style::Alert, &["capacity"], links(true), link)
        .layer("node", Style::Dot, &["demand"], others(false), other)
        .layer("node behind a bottleneck", Style::Dot, &["demand", "needs the source"], others(true), other)
        .layer("source", Style::Square, source_fields, solution.sources().iter().enumerate(), source)
        .note("A bottleneck's links together carry less than a node behind it needs, so a source has to stand there.");
    vec![Block::Scene(if nodes.is_located() {
        scene
    } else {
        scene.note("The nodes have no coordinates, so the layout follows the links.")
    })]
}
