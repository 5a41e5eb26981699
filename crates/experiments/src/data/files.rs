//! Instances as the tables that `haichi` reads.

use solve_core::Point;
use ufl_approx::ServiceCosts;

/// An instance of any problem, without the weights, statuses and limits that no generator makes.
pub enum Instance {
    Ufl(ufl_approx::Instance),
    Pmedian(cpmp_kopt::Instance),
    Cover(flow_cover::Instance),
    Tours(rccp_lagrange::Instance),
    Schedule(online_sched::Instance),
}

pub struct Files {
    stem: String,
    /// Each file's path and text.
    pub tables: Vec<(String, String)>,
    /// The words of the command that solves the instance.
    pub command: Vec<String>,
}

type Column = (&'static str, Vec<f64>);

impl Instance {
    /// The files' paths start with `stem`.
    pub fn to_files(&self, stem: &str) -> Files {
        let files = |problem: &str| Files {
            stem: stem.into(),
            tables: Vec::new(),
            command: vec!["haichi".into(), problem.into()],
        };
        match self {
            Self::Ufl(it) => {
                let opening_costs = ("opening_cost", it.opening_costs().into());
                files("ufl").location(it.service_costs(), Vec::new(), vec![opening_costs])
            }
            Self::Pmedian(it) => {
                // Without a weight, the demand would serve as one.
                let of_clients = vec![
                    ("weight", vec![1.0; it.clients()]),
                    ("demand", it.demands().into()),
                ];
                let of_sites = it
                    .capacities()
                    .map(|capacities| ("capacity", capacities.into()))
                    .into_iter()
                    .collect();
                files("pmedian")
                    .location(it.service_costs(), of_clients, of_sites)
                    .words(&["-p", &it.count().to_string()])
            }
            Self::Cover(it) => {
                let links = it
                    .links()
                    .map(|(from, to, capacity)| [from as f64 + 1.0, to as f64 + 1.0, capacity]);
                let mut nodes = vec![ids(it.nodes()), ("demand", it.demands().into())];
                nodes.extend(it.costs().map(|costs| ("cost", costs.into())));
                let files = files("cover")
                    .table("", &columns(["from", "to", "capacity"], links))
                    .table("nodes", &nodes);
                files.words(it.costs().map_or(&[], |_| &["--min-cost"]))
            }
            Self::Tours(it) => {
                let (customers, depots) = it.points().unwrap_or_default();
                let files = files("tours")
                    .table("", &coordinates(customers))
                    .table("depots", &coordinates(depots));
                files.words(&["-k", &it.tours().to_string()])
            }
            Self::Schedule(it) => {
                let jobs = it
                    .jobs()
                    .iter()
                    .map(|job| [job.processing(), job.weight(), job.release()]);
                files("schedule").table("", &columns(["processing", "weight", "release"], jobs))
            }
        }
    }
}

impl Files {
    fn words(mut self, words: &[&str]) -> Self {
        self.command.extend(words.iter().map(ToString::to_string));
        self
    }

    /// The file of `flag`, or the main file if that is empty.
    fn table(mut self, flag: &str, columns: &[Column]) -> Self {
        let mut text = Vec::from_iter(columns.iter().map(|column| column.0)).join(",") + "\n";
        for row in 0..columns[0].1.len() {
            text += &(Vec::from_iter(columns.iter().map(|column| column.1[row].to_string()))
                .join(",")
                + "\n");
        }
        let path = if flag.is_empty() {
            format!("{}.csv", self.stem)
        } else {
            format!("{}-{flag}.csv", self.stem)
        };
        self.command.extend(
            (!flag.is_empty())
                .then(|| format!("--{flag}"))
                .into_iter()
                .chain([path.clone()]),
        );
        self.tables.push((path, text));
        self
    }

    fn location(
        self,
        costs: &ServiceCosts,
        of_clients: Vec<Column>,
        of_sites: Vec<Column>,
    ) -> Self {
        let (sites, clients) = costs
            .points()
            .map(|(sites, clients)| (coordinates(sites), coordinates(clients)))
            .unwrap_or_default();
        let files = self
            .table(
                "",
                &[vec![ids(costs.clients())], clients, of_clients].concat(),
            )
            .table(
                "sites",
                &[vec![ids(costs.sites())], sites, of_sites].concat(),
            );
        if costs.points().is_some() {
            return files;
        }
        let pairs = (0..costs.sites())
            .flat_map(|site| (0..costs.clients()).map(move |client| (site, client)));
        let rows = pairs.map(|(site, client)| {
            [
                site as f64 + 1.0,
                client as f64 + 1.0,
                costs.distance(site, client),
            ]
        });
        files.table("costs", &columns(["site", "client", "cost"], rows))
    }
}

fn ids(count: usize) -> Column {
    ("id", (1..=count).map(|id| id as f64).collect())
}

fn coordinates(points: &[Point]) -> Vec<Column> {
    columns(
        ["x", "y"],
        points
            .iter()
            .map(|point| [point.coordinates()[0], point.coordinates()[1]]),
    )
}

fn columns<const N: usize>(
    names: [&'static str; N],
    rows: impl Iterator<Item = [f64; N]>,
) -> Vec<Column> {
    let mut columns = Vec::from(names.map(|name| (name, Vec::new())));
    rows.for_each(|row| {
        columns
            .iter_mut()
            .zip(row)
            .for_each(|(column, value)| column.1.push(value))
    });
    columns
}
