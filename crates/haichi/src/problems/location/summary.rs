//! What a person reads of a location problem's answer.

use cpmp_kopt::SiteStatus;
use formats::Labels;
use formats::location::{NamedAllocation, Served};

use crate::answer::{Summary, Table};
use crate::words::{count, counted, figure, out_of, portion, rounded};

/// How far the clients have to go.
#[derive(Clone, Copy)]
pub(in crate::problems) struct Reach {
    /// By weight.
    pub mean: f64,
    pub longest: f64,
}

impl Reach {
    pub fn of(allocation: NamedAllocation<'_>) -> Self {
        let costs = allocation.costs;
        let distances = allocation
            .shares()
            .map(|share| costs.distance(share.site, share.client));
        let weight: f64 = costs.weights().iter().sum();
        Self {
            mean: allocation.service_cost() / weight.max(f64::MIN_POSITIVE),
            longest: distances.fold(0.0, f64::max),
        }
    }
}

/// The start of a summary. `cost` is the objective, and `unit` follows each distance.
pub(super) fn summary(
    allocation: NamedAllocation<'_>,
    served: &[Served],
    cost: f64,
    unit: &str,
) -> Summary {
    let reach = Reach::of(allocation);
    let mean = rounded(reach.mean) + unit;
    let longest = rounded(reach.longest) + unit;
    let mut summary = Summary::new(headline(allocation))
        .fact("Cost", figure(cost) + &parts_of_cost(allocation, served))
        .fact(
            "Distance",
            format!("{mean} on average by weight, and {longest} at most"),
        )
        .key_figure("Total cost", rounded(cost))
        .key_figure("Mean distance", mean)
        .key_figure("Farthest client", longest);

    let capacity: Option<f64> = served.iter().map(|site| site.capacity).sum();
    if let Some(capacity) = capacity {
        let load = served.iter().map(|site| site.load).sum();
        let used = portion(load, capacity);
        let fact = format!("{} in the open sites, or {used}", out_of(load, capacity));
        summary = summary.fact("Load", fact).key_figure("Capacity used", used);
    }
    if allocation.is_split() {
        summary = summary.fact("Shared", shared_clients(allocation));
    }
    summary
}

fn headline(allocation: NamedAllocation<'_>) -> String {
    let costs = allocation.costs;
    let clients = counted(costs.clients(), "client");
    if !costs.statuses().contains(&SiteStatus::Candidate) {
        let existing = counted(existing_sites(allocation), "open site");
        return format!("Assign {clients} to {existing}.");
    }
    format!("{} for {clients}.", opening(allocation))
}

/// The start of a headline, such as "Open 3 of 12 sites".
pub(in crate::problems) fn opening(allocation: NamedAllocation<'_>) -> String {
    let open = count(allocation.open.len());
    let sites = counted(allocation.costs.sites(), "site");
    match existing_sites(allocation) {
        0 => format!("Open {open} of {sites}"),
        existing => format!(
            "Open {open} of {sites}, with the {} open already,",
            count(existing)
        ),
    }
}

fn existing_sites(allocation: NamedAllocation<'_>) -> usize {
    let statuses = allocation.costs.statuses().iter();
    statuses
        .filter(|&&status| status == SiteStatus::Open)
        .count()
}

/// What follows the cost in the terminal, for a problem with opening costs.
fn parts_of_cost(allocation: NamedAllocation<'_>, served: &[Served]) -> String {
    let opening: Option<f64> = served.iter().map(|site| site.opening_cost).sum();
    let Some(opening) = opening.map(figure) else {
        return String::new();
    };
    let service = figure(allocation.service_cost());
    format!(" = opening {opening} + service {service}")
}

fn shared_clients(allocation: NamedAllocation<'_>) -> String {
    let shared = allocation.shared_clients();
    let clients: Vec<usize> = shared.map(|shares| shares[0].client).collect();
    if clients.is_empty() {
        return "no client has more than one site".into();
    }
    let names = allocation.clients.describe_some(&clients);
    format!(
        "{} with several sites: {names}",
        counted(clients.len(), "client")
    )
}

/// A row for each open site, the one with the largest load first.
pub(super) fn table(sites: &Labels, mut served: Vec<Served>) -> Table {
    served.sort_by(|left, right| right.load.total_cmp(&left.load));
    let has_prices = served.iter().any(|site| site.opening_cost.is_some());
    let has_capacities = served.iter().any(|site| site.capacity.is_some());
    let header: &[&str] = match (has_prices, has_capacities) {
        (false, false) => &["site", "clients", "load", "farthest", "cost"],
        (false, true) => &["site", "clients", "load", "full", "farthest", "cost"],
        (true, false) => &[
            "site", "clients", "weight", "farthest", "opening", "service",
        ],
        (true, true) => &[
            "site", "clients", "load", "full", "farthest", "opening", "service",
        ],
    };
    let rows = served.iter().map(|served| row(sites, served));
    Table::new("The open sites", header, rows)
}

fn row(sites: &Labels, served: &Served) -> Vec<String> {
    let mut row = vec![sites.describe(served.site), count(served.clients)];
    match served.capacity {
        Some(capacity) => row.extend([
            out_of(served.load, capacity),
            portion(served.load, capacity),
        ]),
        None => row.push(rounded(served.load)),
    }
    row.push(rounded(served.farthest));
    row.extend(served.opening_cost.map(rounded));
    row.push(rounded(served.cost));
    row
}
