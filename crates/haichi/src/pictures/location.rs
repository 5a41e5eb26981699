use charts::{Block, Colour, Mark, Scene, Style, contrasting_colours};
use cpmp_kopt::SiteStatus;
use formats::location::{NamedPlan, Served};

use super::parts::{Bar, bars, ground};
use crate::words::{count, rounded};

/// With more clients than this, lines to their sites would only hide them.
const MOST_SPOKES: usize = 20_000;
const SITE_FIELDS: &[&str] = &["clients", "weight", "load", "farthest", "service cost"];
const CLIENT_FIELDS: &[&str] = &["site", "weight", "distance", "cost"];

/// What each site holds and may hold, for a problem with capacities.
#[derive(Clone, Copy)]
pub struct Loads<'a> {
    pub held: &'a [f64],
    pub capacities: &'a [f64],
}

/// A map where the clients have places, and charts of loads and costs where the map cannot show the
/// sites.
pub fn pictures(plan: &NamedPlan<'_>, prices: &[f64], loads: Option<Loads<'_>>) -> Vec<Block> {
    let served = plan.served();
    let has_sites =
        plan.sites.is_located() && plan.sites.is_geographic() == plan.clients.is_geographic();
    let mut scenes = Vec::new();
    if plan.clients.is_located() {
        scenes.push(Map::new(*plan, &served, has_sites, loads).scene());
    }
    if scenes.is_empty() || !has_sites {
        let load = |served: &Served| Bar {
            name: plan.sites.describe(served.site),
            value: loads.map_or(served.weight, |loads| loads.held[served.site]),
            limit: loads.map(|loads| loads.capacities[served.site]),
        };
        let cost = |served: &Served| Bar {
            name: plan.sites.describe(served.site),
            value: served.cost + prices.get(served.site).unwrap_or(&0.0),
            limit: None,
        };
        scenes.push(bars(
            "What each site serves",
            &["load"],
            served.iter().map(load),
        ));
        scenes.push(bars(
            "What each site costs",
            &["cost"],
            served.iter().map(cost),
        ));
    }
    scenes.into_iter().map(Block::Scene).collect()
}

struct Map<'a> {
    named: NamedPlan<'a>,
    served: &'a [Served],
    /// Whether the sites have places among the clients'.
    has_sites: bool,
    loads: Option<Loads<'a>>,
    /// Of each site that is open.
    colours: Vec<Option<Colour>>,
}

impl<'a> Map<'a> {
    fn new(
        named: NamedPlan<'a>,
        served: &'a [Served],
        has_sites: bool,
        loads: Option<Loads<'a>>,
    ) -> Self {
        let sites = named.costs.sites();
        let mut map = Self {
            named,
            served,
            has_sites,
            loads,
            colours: vec![None; sites],
        };
        // A site without a place is coloured as if it stood at one of its clients.
        let mut some_client = vec![None; sites];
        for (client, &site) in named.plan.assignment().iter().enumerate() {
            some_client[site] = named.clients.place(client);
        }
        let place = |served: &Served| {
            map.site_place(served.site)
                .or(some_client[served.site])
                .unwrap_or_default()
        };
        let places: Vec<[f64; 2]> = served.iter().map(place).collect();
        for (served, colour) in served.iter().zip(contrasting_colours(&places)) {
            map.colours[served.site] = Some(colour);
        }
        map
    }

    fn site_place(&self, site: usize) -> Option<[f64; 2]> {
        self.named.sites.place(site).filter(|_| self.has_sites)
    }

    fn colour(&self, site: usize) -> Colour {
        self.colours[site].unwrap_or(Colour::Grey)
    }

    fn scene(&self) -> Scene {
        let NamedPlan {
            costs,
            sites,
            clients,
            ..
        } = self.named;
        // Where every client is a candidate, marks for the unused ones would say nothing.
        let sites_are_clients = costs.sites() == costs.clients()
            && (0..costs.sites()).all(|site| sites.place(site) == clients.place(site));
        let unused =
            (0..costs.sites()).filter(|&site| self.colours[site].is_none() && !sites_are_clients);
        let all_clients = 0..self.named.plan.assignment().len();
        let has_spokes = self.has_sites && costs.clients() <= MOST_SPOKES;
        let spokes = all_clients.clone().filter(|_| has_spokes);
        let with = |status| {
            self.served
                .iter()
                .filter(move |served| costs.statuses()[served.site] == status)
        };
        let open_site = |served| self.open_site(served);

        let scene = Scene::new("Sites and their clients", ground(clients))
            .layer("", Style::Hair, &[], spokes, |client| self.spoke(client))
            .layer("site not used", Style::Speck, &["site"], unused, |site| {
                self.unused_site(site)
            })
            .layer(
                "client, in its site's colour",
                Style::Dot,
                CLIENT_FIELDS,
                all_clients,
                |client| self.client(client),
            )
            .layer(
                "existing site",
                Style::Disc,
                SITE_FIELDS,
                with(SiteStatus::Open),
                open_site,
            )
            .layer(
                "site to open",
                Style::Square,
                SITE_FIELDS,
                with(SiteStatus::Candidate),
                open_site,
            );
        if self.has_sites {
            return scene;
        }
        scene.note("The sites have no coordinates, so only their clients are drawn.")
    }

    fn spoke(&self, client: usize) -> Mark {
        let site = self.named.plan.assignment()[client];
        let ends = self
            .named
            .clients
            .place(client)
            .into_iter()
            .chain(self.site_place(site));
        Mark::new(ends, self.colour(site))
    }

    fn client(&self, client: usize) -> Mark {
        let NamedPlan {
            plan,
            costs,
            sites,
            clients,
            ..
        } = self.named;
        let site = plan.assignment()[client];
        let weight = costs.weights()[client];
        let details = [
            sites.short(site).to_owned(),
            rounded(weight),
            rounded(costs.distance(site, client)),
            rounded(costs.cost(site, client)),
        ];
        Mark::new(clients.place(client), self.colour(site))
            .size(weight)
            .details(clients.describe(client), details)
    }

    fn unused_site(&self, site: usize) -> Mark {
        let status = match self.named.costs.statuses()[site] {
            SiteStatus::Closed => "ruled out",
            _ => "not opened",
        };
        Mark::new(self.site_place(site), Colour::Grey)
            .details(self.named.sites.describe(site), [status.into()])
    }

    fn open_site(&self, served: &Served) -> Mark {
        let site = served.site;
        let load = |loads: Loads<'_>| {
            format!(
                "{} of {}",
                rounded(loads.held[site]),
                rounded(loads.capacities[site])
            )
        };
        let details = [
            count(served.clients),
            rounded(served.weight),
            self.loads.map(load).unwrap_or_default(),
            rounded(served.farthest),
            rounded(served.cost),
        ];
        Mark::new(self.site_place(site), self.colour(site))
            .label(self.named.sites.short(site))
            .details(self.named.sites.describe(site), details)
    }
}
