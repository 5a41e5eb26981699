use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;
use flow_cover::generate as networks;
use online_sched::generate::{Distribution, Jobs};

use super::Instance;
use crate::studies::worst_case::families::FAMILIES;

#[derive(Debug, clap::Subcommand)]
pub enum Generator {
    /// Sites and clients in a rectangle; by default the input of Asano, Kamigahara and Kunori
    ///
    /// For that of Takada and Asano: --width 400 --height 300 --least-cost 500 --most-cost 800
    Ufl {
        #[arg(long, value_name = "N", default_value_t = 100)]
        sites: usize,
        #[arg(long, value_name = "N", default_value_t = 100)]
        clients: usize,
        #[arg(long, value_name = "N", default_value_t = 500)]
        width: u32,
        #[arg(long, value_name = "N", default_value_t = 500)]
        height: u32,
        /// The least opening cost
        #[arg(long, value_name = "N", default_value_t = 1)]
        least_cost: u32,
        /// The largest opening cost
        #[arg(long, value_name = "N", default_value_t = 1000)]
        most_cost: u32,
        /// Take shortest paths in a random bipartite graph as the distances
        #[arg(long)]
        paths: bool,
    },
    /// Points with demands, and one capacity for all sites
    Pmedian {
        #[arg(long, value_name = "N", default_value_t = 100)]
        points: usize,
        /// How many sites open
        #[arg(short, value_name = "N", default_value_t = 10)]
        p: usize,
        /// The part of their capacity that the demand fills
        #[arg(long, value_name = "PART", default_value_t = 0.8)]
        fill: f64,
    },
    /// A flow network
    Cover {
        #[arg(value_enum, default_value_t = Network::Grid)]
        network: Network,
        /// A grid takes the largest square within this
        #[arg(long, value_name = "N", default_value_t = 400)]
        nodes: usize,
        /// Give the nodes random costs as sources
        #[arg(long)]
        costs: bool,
    },
    /// Customers in a square, and depots near its middle
    Tours {
        #[arg(long, value_name = "N", default_value_t = 100)]
        customers: usize,
        #[arg(long, value_name = "N", default_value_t = 4)]
        depots: usize,
        /// The number of tours
        #[arg(short, value_name = "N", default_value_t = 4)]
        k: usize,
    },
    /// Jobs, as Asano, Kamigahara and Kunori draw them
    Schedule {
        #[arg(long, value_name = "N", default_value_t = 50)]
        jobs: usize,
        /// The last release time, as a part of the total processing time
        #[arg(long, value_name = "PART", default_value_t = 0.6)]
        spread: f64,
        #[arg(long, value_enum, default_value_t = Shape::Uniform)]
        processing: Shape,
        #[arg(long, value_enum, default_value_t = Shape::Uniform)]
        weight: Shape,
    },
    /// A member of the family on which an algorithm nears its worst case
    Tight {
        #[arg(value_parser = PossibleValuesParser::new(FAMILIES.map(|family| family.target)))]
        algorithm: String,
        /// The larger it is, the worse the algorithm does
        #[arg(short, value_name = "N", default_value_t = 32, value_parser = clap::value_parser!(u16).range(2..))]
        k: u16,
    },
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Network {
    /// Random capacities and demands
    Grid,
    /// Random points, each joined to its three nearest
    Geometric,
    /// One source serves all from afar
    EvenGrid,
    /// Each flow goes both ways round
    EvenRing,
    /// The paper's reduction, with its own costs
    Knapsack,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Shape {
    Uniform,
    Normal,
    Bimodal,
}

impl Generator {
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        Ok(match *self {
            Self::Ufl {
                sites,
                clients,
                width,
                height,
                least_cost,
                most_cost,
                paths,
            } => {
                ensure!(
                    least_cost <= most_cost,
                    "--least-cost is {least_cost}, above --most-cost {most_cost}"
                );
                let plane = ufl_approx::generate::Plane::default()
                    .size(sites, clients)
                    .area(width, height);
                let plane = plane.opening_costs(least_cost..=most_cost);
                Instance::Ufl(if paths {
                    plane.generate_shortest_paths(seed)
                } else {
                    plane.generate(seed)
                }?)
            }
            Self::Pmedian { points, p, fill } => {
                ensure!(
                    fill > 0.0 && fill <= 1.0,
                    "--fill is {fill}, but must be above 0 and at most 1"
                );
                Instance::Pmedian(
                    cpmp_kopt::generate::Plane::new(points, p)
                        .fill(fill)
                        .generate(seed)?,
                )
            }
            Self::Cover {
                network,
                nodes,
                costs,
            } => {
                ensure!(nodes >= 4, "--nodes is {nodes}, but a network needs 4");
                let instance = match network {
                    Network::Grid => networks::grid(nodes.isqrt(), seed)?,
                    Network::Geometric => networks::geometric(nodes, seed)?,
                    Network::EvenGrid => networks::even_grid(nodes.isqrt())?,
                    Network::EvenRing => networks::even_ring(nodes)?,
                    Network::Knapsack => networks::knapsack(nodes - 1, seed)?.0,
                };
                let needs_costs = costs && instance.costs().is_none();
                Instance::Cover(if needs_costs {
                    networks::with_random_costs(instance, seed)?
                } else {
                    instance
                })
            }
            Self::Tours {
                customers,
                depots,
                k,
            } => {
                ensure!(customers > 0, "--customers is 0");
                Instance::Tours(
                    rccp_lagrange::generate::Plane::new(customers, depots, k).generate(seed)?,
                )
            }
            Self::Schedule {
                jobs,
                spread,
                processing,
                weight,
            } => {
                ensure!(jobs > 0, "--jobs is 0");
                ensure!(
                    spread.is_finite() && spread >= 0.0,
                    "--spread is {spread}, but must be 0 or more"
                );
                let [processing, weight] = [processing, weight].map(|shape| match shape {
                    Shape::Uniform => Distribution::Uniform,
                    Shape::Normal => Distribution::Normal(25.0),
                    Shape::Bimodal => Distribution::Bimodal(5.0),
                });
                Instance::Schedule(
                    Jobs::new(jobs, spread)
                        .distributions(processing, weight)
                        .generate(seed)?,
                )
            }
            Self::Tight { ref algorithm, k } => {
                let family = FAMILIES
                    .iter()
                    .find(|family| family.target == algorithm)
                    .context("no such family")?;
                (family.member)(k.into())?
            }
        })
    }
}
