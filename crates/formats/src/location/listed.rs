//! Costs that a file of their own lists, matched to the tables by their ids.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;
use siting::ServiceCosts;

use super::tables::{SITE_ROLES, Tables};
use crate::costs::{Costs, KnownIds, KnownRows, Listed, Naming, Side};
use crate::message::{message, option, switch};
use crate::places::locate_for_map;
use crate::{CostFile, Error, Labels};

/// How many of the costs' ids are known, if one of the two sides is taken for the clients. The first field
/// counts before the second.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    on_both_sides: usize,
    among_clients: usize,
}

impl Fit {
    fn new(among_clients: usize, among_sites: usize) -> Self {
        Self {
            on_both_sides: among_clients + among_sites,
            among_clients,
        }
    }
}

impl Tables<'_> {
    pub(super) fn listed_costs(&mut self, file: &CostFile) -> Result<ServiceCosts, Error> {
        locate_for_map(
            &mut self.clients,
            &mut self.client_table,
            &self.request.columns,
            &mut self.notes,
        );
        let known = KnownIds {
            labels: &[&self.clients, &self.sites],
            are_all: self.site_table.is_some(),
        };
        let costs = Costs::open(file, &["client", "site", "cost"], &known)?;
        let grid = &costs.table.grid;
        let mut listed = Listed::read(&costs, &mut self.notes)?;
        if !file.source.is_array() {
            self.orient(&mut listed, file);
        } else if file.transpose {
            listed.turn();
        }

        let [of_clients, of_sites] = &listed.sides;
        let client_rows = of_clients.rows_among(&self.known_clients(), grid)?;
        // Numbers from 0 are the clients' ids by chance, unless there is one for each client.
        let is_numbered = match of_sites.naming {
            Naming::Labels => false,
            Naming::Counting => of_sites.ids.len() != of_clients.ids.len(),
            Naming::Positions => true,
        };
        let site_rows = if is_numbered && self.site_table.is_none() {
            self.settle_numbered_sites(of_sites, &client_rows)
        } else {
            self.settle_sites(of_sites);
            of_sites.rows_among(&self.known_sites(), grid)?
        };
        let doubt = of_clients
            .doubt_of_order(&self.known_clients(), &client_rows, grid)
            .or_else(|| of_sites.doubt_of_order(&self.known_sites(), &site_rows, grid));
        self.notes.warnings.extend(doubt.map(Into::into));
        self.warn_of_idle_sites(&site_rows, grid.name());

        let pairs = listed.pairs.iter().filter_map(|pair| {
            let [client, site] = pair.ends.map(|end| end as usize);
            Some((site_rows[site]?, client_rows[client]?, pair.cost))
        });
        ServiceCosts::from_pairs(self.sites.ids.len(), self.clients.ids.len(), pairs)
            .map_err(|error| file.source.error(error))
    }

    fn known_clients(&self) -> KnownRows<'_> {
        KnownRows {
            kind: "clients",
            table: &self.client_table,
            labels: &self.clients,
            skipped: &self.skipped_clients,
        }
    }

    fn known_sites(&self) -> KnownRows<'_> {
        KnownRows {
            kind: "sites",
            table: self.site_table(),
            labels: &self.sites,
            skipped: &self.skipped_sites,
        }
    }

    /// Turns the costs so that their first side is the clients. The ids decide, and `transpose` breaks a tie.
    fn orient(&mut self, listed: &mut Listed<'_>, file: &CostFile) {
        let [first_as_clients, second_as_clients] = count_known(listed, &self.clients);
        let [first_as_sites, second_as_sites] = count_known(listed, &self.sites);
        let straight = Fit::new(first_as_clients, second_as_sites);
        let turned = Fit::new(second_as_clients, first_as_sites);
        // Automatic labels fit any ids from 0, so only a matrix's shape can speak for them.
        let [rows, columns] = &listed.sides;
        let is_automatic = rows.naming != Naming::Labels || columns.naming != Naming::Labels;
        let has_clients =
            |side: &Side<'_>| side.ids.len() == self.client_table.grid.rows_before_skipping();
        let turning = match is_automatic {
            true => has_clients(columns).cmp(&has_clients(rows)),
            false => turned.cmp(&straight),
        };
        if turning.is_gt() || (turning.is_eq() && file.transpose) {
            listed.turn();
        }

        let name = file.source.name();
        let place = &listed.sides[0].place;
        let transpose = switch("transpose");
        let shown = format!(
            "{} that the clients are in {place}",
            if is_automatic {
                "its shape shows"
            } else {
                "the ids show"
            }
        );
        let taken = format!("{name}: the clients are taken from {place}");
        match (turning, file.transpose) {
            (Ordering::Equal, true) => self
                .notes
                .read(message![taken, ", as ", transpose, " says"]),
            (Ordering::Equal, false) => {
                self.notes
                    .read(message![taken, ", and ", transpose, " turns that"])
            }
            (Ordering::Greater, _) => self.notes.read(format!("{name}: {shown}")),
            (Ordering::Less, true) => {
                self.notes
                    .warn(message![name, ": ", transpose, " is not used: ", shown])
            }
            (Ordering::Less, false) => {}
        }
    }

    /// Puts the sites of a table on the map. Without a table, the sites are those that the costs name.
    fn settle_sites(&mut self, side: &Side<'_>) {
        if let Some(table) = &mut self.site_table {
            let chosen = &self.request.site_columns;
            locate_for_map(&mut self.sites, table, chosen, &mut self.notes);
            if !self.sites.is_located() && !table.has_counted_ids() {
                self.sites.borrow_places(&self.clients);
            }
        } else if let Some(rows) = self.rows_of_clients(&side.ids) {
            // The clients' table describes these sites.
            self.skipped_sites.clone_from(&self.skipped_clients);
            self.sites = self.clients.select(&rows);
            self.client_table.select(rows);
        } else {
            self.adopt_bare_sites(side);
        }
    }

    /// The same for sites that have only numbers, and no table. If there are as many as clients, they are those. Returns their rows.
    fn settle_numbered_sites(
        &mut self,
        side: &Side<'_>,
        client_rows: &[Option<usize>],
    ) -> Vec<Option<usize>> {
        if side.ids.len() != client_rows.len() {
            self.adopt_bare_sites(side);
            return (0..side.ids.len()).map(Some).collect();
        }
        self.notes
            .read("the matrix is square, so its sites are the clients");
        self.sites = self.clients.clone();
        client_rows.to_vec()
    }

    /// The clients with these ids, if every id is that of a client or of a row that was left out.
    fn rows_of_clients(&self, ids: &[&str]) -> Option<Vec<usize>> {
        let clients = self.clients.rows();
        let skipped: FxHashSet<&str> = self.skipped_clients.iter().map(String::as_str).collect();
        let mut rows = Vec::new();
        for id in ids {
            match clients.get(id) {
                Some(&row) => rows.push(row),
                None if skipped.contains(id) => {}
                None => return None,
            }
        }
        (!rows.is_empty()).then_some(rows)
    }

    /// Takes sites of which nothing is known but their ids.
    fn adopt_bare_sites(&mut self, side: &Side<'_>) {
        self.sites = Labels::from_ids(&side.ids).of_kind(side.kind);
        if let Some([one, other]) = self.sites.look_alikes() {
            self.notes.warn(format!(
                "the sites {one} and {other} look alike, and count as two"
            ));
        }
        let reason = message![
            "the sites of ",
            option("costs"),
            " are not these rows; ",
            option("sites"),
            " describes them"
        ];
        for role in SITE_ROLES {
            self.warn_unused(role, reason.clone());
        }
    }

    fn warn_of_idle_sites(&mut self, listed_sites: &[Option<usize>], file: &str) {
        let mut is_listed = vec![false; self.sites.ids.len()];
        for &site in listed_sites.iter().flatten() {
            is_listed[site] = true;
        }
        let idle: Vec<usize> = (0..is_listed.len())
            .filter(|&site| !is_listed[site])
            .collect();
        if !idle.is_empty() {
            let which = self.sites.describe_some(&idle);
            self.notes
                .warn(format!("{file}: no client can use {which}"));
        }
    }
}

/// How many ids on each side of the costs are among the labels.
fn count_known(listed: &Listed<'_>, labels: &Labels) -> [usize; 2] {
    let rows = labels.rows();
    let count = |ids: &[&str]| ids.iter().filter(|id| rows.contains_key(*id)).count();
    listed.sides.each_ref().map(|side| count(&side.ids))
}
