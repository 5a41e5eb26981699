use anyhow::{Context, Result, ensure};
use cflp_lagrange::Sourcing;
use clap::builder::PossibleValuesParser;
use flow_cover::generate as networks;
use online_sched::generate::{Distribution, Jobs};

use crate::instance::Instance;
use crate::studies::schedule::paper::AS_DEVIATIONS;
use crate::studies::worst_case::families::FAMILIES;

#[derive(clap::Subcommand)]
pub enum Generator {
    /// Sites and clients in a rectangle; by default the input of Asano, Kamigahara and Kunori
    ///
    /// For that of Takada and Asano: --width 400 --height 300 --least-cost 500 --most-cost 800
    Ufl(Ufl),
    /// Points with demands, and one capacity for all sites
    Pmedian(Pmedian),
    /// Sites with prices and capacities, as Cornuéjols, Sridharan and Thizy draw them
    Cflp(Cflp),
    /// A flow network
    Cover(Cover),
    /// Customers in a square, and depots near its middle
    Tours(Tours),
    /// Jobs, as Asano, Kamigahara and Kunori draw them
    Schedule(Schedule),
    /// A member of the family on which an algorithm nears its worst case
    Tight(Tight),
}

impl Generator {
    pub fn generate(&self, seed: u64) -> Result<Instance> {
        match self {
            Self::Ufl(options) => options.generate(seed),
            Self::Pmedian(options) => options.generate(seed),
            Self::Cflp(options) => options.generate(seed),
            Self::Cover(options) => options.generate(seed),
            Self::Tours(options) => options.generate(seed),
            Self::Schedule(options) => options.generate(seed),
            Self::Tight(options) => options.generate(),
        }
    }

    /// The generator's name, a space, and all its options.
    pub fn description(&self) -> String {
        match self {
            Self::Ufl(options) => format!("{options:?}"),
            Self::Pmedian(options) => format!("{options:?}"),
            Self::Cflp(options) => format!("{options:?}"),
            Self::Cover(options) => format!("{options:?}"),
            Self::Tours(options) => format!("{options:?}"),
            Self::Schedule(options) => format!("{options:?}"),
            Self::Tight(options) => format!("{options:?}"),
        }
    }
}

#[derive(Debug, clap::Args)]
pub struct Ufl {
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
}

impl Ufl {
    fn generate(&self, seed: u64) -> Result<Instance> {
        let Self {
            least_cost,
            most_cost,
            ..
        } = *self;
        ensure!(
            least_cost <= most_cost,
            "--least-cost is {least_cost}, above --most-cost {most_cost}"
        );
        let plane = ufl_approx::generate::Plane::default()
            .size(self.sites, self.clients)
            .area(self.width, self.height)
            .opening_costs(least_cost..=most_cost);
        let instance = if self.paths {
            plane.generate_shortest_paths(seed)?
        } else {
            plane.generate(seed)?
        };
        Ok(Instance::Ufl(instance))
    }
}

#[derive(Debug, clap::Args)]
pub struct Pmedian {
    #[arg(long, value_name = "N", default_value_t = 100)]
    points: usize,
    /// How many sites open
    #[arg(short, value_name = "N", default_value_t = 10)]
    p: usize,
    /// The part of their capacity that the demand fills
    #[arg(long, value_name = "PART", default_value_t = 0.8)]
    fill: f64,
}

impl Pmedian {
    fn generate(&self, seed: u64) -> Result<Instance> {
        let Self { points, p, fill } = *self;
        ensure!(
            fill > 0.0 && fill <= 1.0,
            "--fill is {fill}, but must be above 0 and at most 1"
        );
        let plane = cpmp_kopt::generate::Plane::new(points, p).fill(fill);
        Ok(Instance::Pmedian(plane.generate(seed)?))
    }
}

#[derive(Debug, clap::Args)]
pub struct Cflp {
    #[arg(long, value_name = "N", default_value_t = 50)]
    sites: usize,
    #[arg(long, value_name = "N", default_value_t = 200)]
    clients: usize,
    /// How many times the demand all sites together hold
    #[arg(long, value_name = "X", default_value_t = 3.0)]
    ratio: f64,
    /// Let several sites share a client
    #[arg(long)]
    split: bool,
}

impl Cflp {
    fn generate(&self, seed: u64) -> Result<Instance> {
        let ratio = self.ratio;
        ensure!(
            ratio.is_finite() && ratio >= 1.0,
            "--ratio is {ratio}, but must be 1 or more"
        );
        let plane = cflp_lagrange::generate::Plane::new(self.sites, self.clients).ratio(ratio);
        let sourcing = if self.split {
            Sourcing::Split
        } else {
            Sourcing::Single
        };
        Ok(Instance::Cflp(
            plane.generate(seed)?.with_sourcing(sourcing),
        ))
    }
}

#[derive(Debug, clap::Args)]
pub struct Cover {
    #[arg(value_enum, default_value_t = Network::Grid)]
    network: Network,
    /// A grid takes the largest square within this
    #[arg(long, value_name = "N", default_value_t = 400)]
    nodes: usize,
    /// Give the nodes random costs as sources
    #[arg(long)]
    costs: bool,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Network {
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

impl Cover {
    fn generate(&self, seed: u64) -> Result<Instance> {
        let nodes = self.nodes;
        ensure!(nodes >= 4, "--nodes is {nodes}, but a network needs 4");
        let mut instance = match self.network {
            Network::Grid => networks::grid(nodes.isqrt(), seed)?,
            Network::Geometric => networks::geometric(nodes, seed)?,
            Network::EvenGrid => networks::even_grid(nodes.isqrt())?,
            Network::EvenRing => networks::even_ring(nodes)?,
            Network::Knapsack => networks::knapsack(nodes - 1, seed)?.0,
        };
        if self.costs && instance.costs().is_none() {
            instance = networks::with_random_costs(instance, seed)?;
        }
        Ok(Instance::Cover(instance))
    }
}

#[derive(Debug, clap::Args)]
pub struct Tours {
    #[arg(long, value_name = "N", default_value_t = 100)]
    customers: usize,
    #[arg(long, value_name = "N", default_value_t = 4)]
    depots: usize,
    /// The number of tours
    #[arg(short, value_name = "N", default_value_t = 4)]
    k: usize,
}

impl Tours {
    fn generate(&self, seed: u64) -> Result<Instance> {
        ensure!(self.customers > 0, "--customers is 0");
        let plane = rccp_lagrange::generate::Plane::new(self.customers, self.depots, self.k);
        Ok(Instance::Tours(plane.generate(seed)?))
    }
}

#[derive(Debug, clap::Args)]
pub struct Schedule {
    #[arg(long, value_name = "N", default_value_t = 50)]
    jobs: usize,
    /// The last release time, as a part of the total processing time
    #[arg(long, value_name = "PART", default_value_t = 0.6)]
    spread: f64,
    #[arg(long, value_enum, default_value_t = Shape::Uniform)]
    processing: Shape,
    #[arg(long, value_enum, default_value_t = Shape::Uniform)]
    weight: Shape,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Shape {
    Uniform,
    Normal,
    Bimodal,
}

impl From<Shape> for Distribution {
    fn from(shape: Shape) -> Self {
        match shape {
            Shape::Uniform => Self::Uniform,
            Shape::Normal => Self::Normal(AS_DEVIATIONS.normal),
            Shape::Bimodal => Self::Bimodal(AS_DEVIATIONS.bimodal),
        }
    }
}

impl Schedule {
    fn generate(&self, seed: u64) -> Result<Instance> {
        let Self { jobs, spread, .. } = *self;
        ensure!(jobs > 0, "--jobs is 0");
        ensure!(
            spread.is_finite() && spread >= 0.0,
            "--spread is {spread}, but must be 0 or more"
        );
        let jobs =
            Jobs::new(jobs, spread).distributions(self.processing.into(), self.weight.into());
        Ok(Instance::Schedule(jobs.generate(seed)?))
    }
}

#[derive(Debug, clap::Args)]
pub struct Tight {
    #[arg(value_parser = PossibleValuesParser::new(FAMILIES.map(|family| family.target)))]
    algorithm: String,
    /// The larger it is, the worse the algorithm does
    #[arg(short, value_name = "N", default_value_t = 32, value_parser = clap::value_parser!(u16).range(2..))]
    k: u16,
}

impl Tight {
    fn generate(&self) -> Result<Instance> {
        let family = FAMILIES
            .iter()
            .find(|family| family.target == self.algorithm)
            .context("no such family")?;
        (family.member)(self.k.into())
    }
}
