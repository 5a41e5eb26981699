use charts::{Block, Colour, Mark, Scene, Style, contrasting_colours};
use cpmp_kopt::SiteStatus;
use formats::location::{NamedPlan, Served};

use super::{Bar, bars, ground};
use crate::summary::{count, rounded};

/// With more clients than this, lines to their sites would only hide them.
const MOST_SPOKES: usize = 20_000;

/// What each site holds and may hold, for a problem with capacities.
pub type Loads<'a> = (&'a [f64], &'a [f64]);

/// A map where the clients have places, and charts of loads and costs where the map cannot show the sites.
pub fn pictures(plan: &NamedPlan<'_>, prices: &[f64], loads: Option<Loads<'_>>) -> Vec<Block> {
    let (served, has_sites) = (
        plan.served(),
        plan.sites.is_located() && plan.sites.is_geographic() == plan.clients.is_geographic(),
    );
    let mut scenes = Vec::from_iter(
        plan.clients
            .is_located()
            .then(|| map(plan, &served, has_sites, loads)),
    );
    if scenes.is_empty() || !has_sites {
        let bar = |it: &Served, value, limit| Bar {
            name: plan.sites.describe(it.site),
            value,
            limit,
        };
        let load = |it| {
            loads.map_or_else(
                || bar(it, it.weight, None),
                |(held, most)| bar(it, held[it.site], Some(most[it.site])),
            )
        };
        let cost = |it| bar(it, it.cost + prices.get(it.site).unwrap_or(&0.0), None);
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

fn map(
    &NamedPlan {
        plan,
        costs,
        sites,
        clients,
        ..
    }: &NamedPlan<'_>,
    served: &[Served],
    has_sites: bool,
    loads: Option<Loads<'_>>,
) -> Scene {
    let site_place = |site: usize| sites.place(site).filter(|_| has_sites);
    let (mut colours, mut some_client) = (vec![None; costs.sites()], vec![None; costs.sites()]);
    plan.assignment()
        .iter()
        .enumerate()
        .for_each(|(client, &site)| some_client[site] = clients.place(client));
    let places: Vec<[f64; 2]> = served
        .iter()
        .map(|it| {
            site_place(it.site)
                .or(some_client[it.site])
                .unwrap_or_default()
        })
        .collect();
    served
        .iter()
        .zip(contrasting_colours(&places))
        .for_each(|(it, colour)| colours[it.site] = Some(colour));
    let colour = |site: usize| colours[site].unwrap_or(Colour::Grey);

    // Where every client is a candidate, marks for the unused ones would say nothing.
    let are_clients = costs.sites() == costs.clients()
        && (0..costs.sites()).all(|site| sites.place(site) == clients.place(site));
    let unused = (0..costs.sites()).filter(|&site| colours[site].is_none() && !are_clients);
    let unused_mark = |site| {
        let status = if costs.statuses()[site] == SiteStatus::Closed {
            "ruled out"
        } else {
            "not opened"
        };
        Mark::new(site_place(site), Colour::Grey).details(sites.describe(site), [status.into()])
    };
    let assigned = || plan.assignment().iter().copied().enumerate();
    let spokes = assigned().filter(|_| has_sites && costs.clients() <= MOST_SPOKES);
    let spoke = |(client, site)| {
        Mark::new(
            clients.place(client).into_iter().chain(site_place(site)),
            colour(site),
        )
    };
    let client_mark = |(client, site): (usize, usize)| {
        let figures = [
            costs.weights()[client],
            costs.distance(site, client),
            costs.cost(site, client),
        ]
        .map(rounded);
        Mark::new(clients.place(client), colour(site))
            .size(costs.weights()[client])
            .details(
                clients.describe(client),
                [sites.short(site).to_owned()].into_iter().chain(figures),
            )
    };
    let open = |status| {
        served
            .iter()
            .filter(move |it| costs.statuses()[it.site] == status)
    };
    let site_mark = |it: &Served| {
        let load = loads.map(|(held, most)| {
            format!("{} of {}", rounded(held[it.site]), rounded(most[it.site]))
        });
        let figures = [
            count(it.clients),
            rounded(it.weight),
            load.unwrap_or_default(),
            rounded(it.farthest),
            rounded(it.cost),
        ];
        Mark::new(site_place(it.site), colour(it.site))
            .label(sites.short(it.site))
            .details(sites.describe(it.site), figures)
    };
    let site_fields = &["clients", "weight", "load", "farthest", "service cost"];
    let scene = Scene::new("Sites and their clients", ground(clients))
        .layer("", Style::Hair, &[], spokes, spoke)
        .layer(
            "site not used",
            Style::Speck,
            &["site"],
            unused,
            unused_mark,
        )
        .layer(
            "client, in its site's colour",
            Style::Dot,
            &["site", "weight", "distance", "cost"],
            assigned(),
            client_mark,
        )
        .layer(
            "existing site",
            Style::Disc,
            site_fields,
            open(SiteStatus::Open),
            site_mark,
        )
        .layer(
            "site to open",
            Style::Square,
            site_fields,
            open(SiteStatus::Candidate),
            site_mark,
        );
    if has_sites {
        scene
    } else {
        scene.note("The sites have no coordinates, so only their clients are drawn.")
    }
}
