//! Instances as the tables that `haichi` reads.

use solve_core::Point;
use ufl_approx::ServiceCosts;

/// An instance of any problem, without the statuses and limits that no generator makes.
pub enum Instance {
    Ufl(ufl_approx::Instance),
    Pmedian(cpmp_kopt::Instance),
    Cflp(cflp_lagrange::Instance),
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

struct Column {
    name: &'static str,
    values: Vec<f64>,
}

impl Instance {
    /// The files' paths start with `stem`.
    pub fn to_files(&self, stem: &str) -> Files {
        match self {
            Self::Ufl(instance) => of_ufl(instance, stem),
            Self::Pmedian(instance) => of_pmedian(instance, stem),
            Self::Cflp(instance) => of_cflp(instance, stem),
            Self::Cover(instance) => of_cover(instance, stem),
            Self::Tours(instance) => of_tours(instance, stem),
            Self::Schedule(instance) => of_schedule(instance, stem),
        }
    }
}

fn of_ufl(instance: &ufl_approx::Instance, stem: &str) -> Files {
    let of_sites = vec![column("opening_cost", instance.opening_costs())];
    Files::new("ufl", stem).location(instance.service_costs(), Vec::new(), of_sites)
}

fn of_pmedian(instance: &cpmp_kopt::Instance, stem: &str) -> Files {
    // Without a weight, the demand would serve as one.
    let of_clients = vec![
        column("weight", vec![1.0; instance.clients()]),
        column("demand", instance.demands()),
    ];
    let capacities = instance.capacities().map(|it| column("capacity", it));
    Files::new("pmedian", stem)
        .location(
            instance.service_costs(),
            of_clients,
            Vec::from_iter(capacities),
        )
        .words(&["-p", &instance.count().to_string()])
}

fn of_cflp(instance: &cflp_lagrange::Instance, stem: &str) -> Files {
    let costs = instance.service_costs();
    let of_clients = vec![
        column("weight", costs.weights()),
        column("demand", instance.demands()),
    ];
    let of_sites = vec![
        column("opening_cost", instance.opening_costs()),
        column("capacity", instance.capacities()),
    ];
    let is_split = instance.sourcing() == cflp_lagrange::Sourcing::Split;
    Files::new("cflp", stem)
        .location(costs, of_clients, of_sites)
        .words(if is_split { &["--split"] } else { &[] })
}

fn of_cover(instance: &flow_cover::Instance, stem: &str) -> Files {
    let links = instance
        .links()
        .map(|(from, to, capacity)| [id(from), id(to), capacity]);
    let mut nodes = vec![ids(instance.nodes()), column("demand", instance.demands())];
    nodes.extend(instance.costs().map(|costs| column("cost", costs)));
    Files::new("cover", stem)
        .main_table(&columns(["from", "to", "capacity"], links))
        .table("nodes", &nodes)
        .words(instance.costs().map_or(&[], |_| &["--min-cost"]))
}

fn of_tours(instance: &rccp_lagrange::Instance, stem: &str) -> Files {
    let (customers, depots) = instance.points().unwrap_or_default();
    Files::new("tours", stem)
        .main_table(&coordinates(customers))
        .table("depots", &coordinates(depots))
        .words(&["-k", &instance.tours().to_string()])
}

fn of_schedule(instance: &online_sched::Instance, stem: &str) -> Files {
    let jobs = instance.jobs().iter();
    let rows = jobs.map(|job| [job.processing(), job.weight(), job.release()]);
    Files::new("schedule", stem).main_table(&columns(["processing", "weight", "release"], rows))
}

impl Files {
    fn new(problem: &str, stem: &str) -> Self {
        Self {
            stem: stem.into(),
            tables: Vec::new(),
            command: vec!["haichi".into(), problem.into()],
        }
    }

    fn words(mut self, words: &[&str]) -> Self {
        self.command.extend(words.iter().map(ToString::to_string));
        self
    }

    fn main_table(self, columns: &[Column]) -> Self {
        let path = format!("{}.csv", self.stem);
        self.file(path, columns)
    }

    fn table(self, flag: &str, columns: &[Column]) -> Self {
        let path = format!("{}-{flag}.csv", self.stem);
        self.words(&[&format!("--{flag}")]).file(path, columns)
    }

    fn file(mut self, path: String, columns: &[Column]) -> Self {
        self.command.push(path.clone());
        self.tables.push((path, to_csv(columns)));
        self
    }

    /// The tables of clients and of sites, and one of costs if they have no coordinates.
    fn location(
        self,
        costs: &ServiceCosts,
        of_clients: Vec<Column>,
        of_sites: Vec<Column>,
    ) -> Self {
        let mut clients = vec![ids(costs.clients())];
        let mut sites = vec![ids(costs.sites())];
        if let Some((site_points, client_points)) = costs.points() {
            clients.extend(coordinates(client_points));
            sites.extend(coordinates(site_points));
        }
        clients.extend(of_clients);
        sites.extend(of_sites);
        let files = self.main_table(&clients).table("sites", &sites);
        if costs.points().is_some() {
            return files;
        }
        let rows = (0..costs.sites()).flat_map(|site| {
            (0..costs.clients())
                .map(move |client| [id(site), id(client), costs.distance(site, client)])
        });
        files.table("costs", &columns(["site", "client", "cost"], rows))
    }
}

fn to_csv(columns: &[Column]) -> String {
    let names = Vec::from_iter(columns.iter().map(|column| column.name));
    let mut text = names.join(",") + "\n";
    for row in 0..columns[0].values.len() {
        let cells = Vec::from_iter(columns.iter().map(|column| column.values[row].to_string()));
        text += &cells.join(",");
        text.push('\n');
    }
    text
}

/// Ids count from 1.
fn id(index: usize) -> f64 {
    index as f64 + 1.0
}

fn column(name: &'static str, values: impl Into<Vec<f64>>) -> Column {
    Column {
        name,
        values: values.into(),
    }
}

fn ids(count: usize) -> Column {
    column("id", Vec::from_iter((0..count).map(id)))
}

fn coordinates(points: &[Point]) -> Vec<Column> {
    let row = |point: &Point| [point.coordinates()[0], point.coordinates()[1]];
    columns(["x", "y"], points.iter().map(row))
}

fn columns<const N: usize>(
    names: [&'static str; N],
    rows: impl Iterator<Item = [f64; N]>,
) -> Vec<Column> {
    let mut columns = names.map(|name| column(name, Vec::new()));
    for row in rows {
        for (column, value) in columns.iter_mut().zip(row) {
            column.values.push(value);
        }
    }
    columns.into()
}
