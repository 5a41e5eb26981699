use cflp_lagrange::{Share, SiteStatus};
use charts::{Colour, Mark, Scene, Style, contrasting_colours};
use formats::location::{NamedAllocation, Served};

use crate::pictures::parts::ground;
use crate::words::{count, out_of, portion, rounded};

/// With more clients than this, lines to their sites would only hide them.
pub(super) const MOST_SPOKES: usize = 20_000;
const SITE_FIELDS: &[&str] = &[
    "clients",
    "weight",
    "load",
    "full",
    "farthest",
    "service cost",
];
const CLIENT_FIELDS: &[&str] = &["site", "weight", "distance", "cost"];
const SHARE_FIELDS: &[&str] = &["site", "share", "distance", "cost"];
const SHARED_CLIENT_FIELDS: &[&str] = &["sites", "weight", "farthest", "cost"];

/// Whether the sites have places that can stand on one map with the clients'.
pub(super) fn have_comparable_places(named: NamedAllocation<'_>) -> bool {
    named.sites.is_located() && named.sites.is_geographic() == named.clients.is_geographic()
}

pub(super) struct Map<'a> {
    named: NamedAllocation<'a>,
    served: &'a [Served],
    /// Whether the sites have places among the clients'.
    has_sites: bool,
    /// Of each site that is open.
    colours: Vec<Option<Colour>>,
}

impl<'a> Map<'a> {
    pub fn new(named: NamedAllocation<'a>, served: &'a [Served], has_sites: bool) -> Self {
        let sites = named.costs.sites();
        let mut map = Self {
            named,
            served,
            has_sites,
            colours: vec![None; sites],
        };
        // A site without a place is coloured as if it stood at one of its clients.
        let mut some_client = vec![None; sites];
        for share in named.shares() {
            some_client[share.site] = named.clients.place(share.client);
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

    /// Gives every open site the same colour.
    pub fn paint_sites(&mut self, colour: Colour) {
        for own in self.colours.iter_mut().flatten() {
            *own = colour;
        }
    }

    pub fn site_place(&self, site: usize) -> Option<[f64; 2]> {
        self.named.sites.place(site).filter(|_| self.has_sites)
    }

    pub fn colour(&self, site: usize) -> Colour {
        self.colours[site].unwrap_or(Colour::Grey)
    }

    pub fn scene(&self) -> Scene {
        self.with_open_sites(self.scene_of_clients(), SITE_FIELDS, site_details)
    }

    /// `details` gives a site's value for each of the `fields`.
    pub fn with_open_sites(
        &self,
        scene: Scene,
        fields: &'static [&'static str],
        details: fn(&Served) -> Vec<String>,
    ) -> Scene {
        let with = |status| {
            let statuses = self.named.costs.statuses();
            self.served
                .iter()
                .filter(move |served| statuses[served.site] == status)
        };
        let open_site = |served: &Served| {
            let site = served.site;
            Mark::new(self.site_place(site), self.colour(site))
                .label(self.named.sites.short(site))
                .details(self.named.sites.describe(site), details(served))
        };
        let scene = scene
            .layer(
                "existing site",
                Style::Disc,
                fields,
                with(SiteStatus::Open),
                open_site,
            )
            .layer(
                "site to open",
                Style::Square,
                fields,
                with(SiteStatus::Candidate),
                open_site,
            );
        if self.has_sites {
            return scene;
        }
        scene.note("The sites have no coordinates, so only their clients are drawn.")
    }

    /// All that lies below the open sites.
    fn scene_of_clients(&self) -> Scene {
        let named = self.named;
        let mut is_shared = vec![false; named.costs.clients()];
        for shares in named.shared_clients() {
            is_shared[shares[0].client] = true;
        }
        let whole = || named.shares().filter(|share| !is_shared[share.client]);
        let has_spokes = self.has_sites && named.costs.clients() <= MOST_SPOKES;
        let spokes = whole().filter(|_| has_spokes);
        let shared_spokes = named.shared_clients().flatten().filter(|_| self.has_sites);

        let scene = Scene::new("Sites and their clients", ground(named.clients)).layer(
            "",
            Style::Hair,
            &[],
            spokes,
            |share| self.spoke(&share),
        );
        self.with_unused_sites(scene, self.unused_sites())
            .layer(
                "client, in its site's colour",
                Style::Dot,
                CLIENT_FIELDS,
                whole(),
                |share| self.client(share),
            )
            .layer(
                "a share",
                Style::Alert,
                SHARE_FIELDS,
                shared_spokes,
                |share| self.shared_spoke(share),
            )
            .layer(
                "shared client",
                Style::Ring,
                SHARED_CLIENT_FIELDS,
                named.shared_clients(),
                |shares| self.shared_client(shares),
            )
    }

    pub fn with_unused_sites(&self, scene: Scene, sites: impl Iterator<Item = usize>) -> Scene {
        scene.layer("site not used", Style::Speck, &["site"], sites, |site| {
            self.unused_site(site)
        })
    }

    pub fn unused_sites(&self) -> impl Iterator<Item = usize> {
        let NamedAllocation {
            costs,
            sites,
            clients,
            ..
        } = self.named;
        // Where every client is a candidate, marks for the unused ones would say nothing.
        let sites_are_clients = costs.sites() == costs.clients()
            && (0..costs.sites()).all(|site| sites.place(site) == clients.place(site));
        (0..costs.sites()).filter(move |&site| self.colours[site].is_none() && !sites_are_clients)
    }

    fn spoke(&self, share: &Share) -> Mark {
        let client = self.named.clients.place(share.client);
        let ends = client.into_iter().chain(self.site_place(share.site));
        Mark::new(ends, self.colour(share.site))
    }

    /// It has figures of its own, since a site may stand on the client and hide it.
    fn shared_spoke(&self, share: &Share) -> Mark {
        let named = self.named;
        let details = [
            named.sites.short(share.site).to_owned(),
            portion(share.fraction, 1.0),
            rounded(named.costs.distance(share.site, share.client)),
            rounded(share.cost(named.costs)),
        ];
        self.spoke(share)
            .details(named.clients.describe(share.client), details)
    }

    fn client(&self, Share { client, site, .. }: Share) -> Mark {
        let NamedAllocation {
            costs,
            sites,
            clients,
            ..
        } = self.named;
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

    /// `shares` are all those of one client.
    fn shared_client(&self, shares: &[Share]) -> Mark {
        let NamedAllocation {
            costs,
            sites,
            clients,
            ..
        } = self.named;
        let client = shares[0].client;
        let part = |share: &Share| {
            format!(
                "{} {}",
                sites.short(share.site),
                portion(share.fraction, 1.0)
            )
        };
        let distances = shares
            .iter()
            .map(|share| costs.distance(share.site, client));
        let details = [
            Vec::from_iter(shares.iter().map(part)).join(", "),
            rounded(costs.weights()[client]),
            rounded(distances.fold(0.0, f64::max)),
            rounded(shares.iter().map(|share| share.cost(costs)).sum()),
        ];
        Mark::new(clients.place(client), Colour::Black).details(clients.describe(client), details)
    }

    fn unused_site(&self, site: usize) -> Mark {
        let status = match self.named.costs.statuses()[site] {
            SiteStatus::Closed => "ruled out",
            _ => "not opened",
        };
        Mark::new(self.site_place(site), Colour::Grey)
            .details(self.named.sites.describe(site), [status.into()])
    }
}

fn site_details(served: &Served) -> Vec<String> {
    let of_capacity = |words: fn(f64, f64) -> String| {
        let figure = served.capacity.map(|capacity| words(served.load, capacity));
        figure.unwrap_or_default()
    };
    vec![
        count(served.clients),
        rounded(served.weight),
        of_capacity(out_of),
        of_capacity(portion),
        rounded(served.farthest),
        rounded(served.cost),
    ]
}
