use solve_core::{Distances, Metric, Pair};

use super::columns::{self, Scope};
use super::contents::Contents;
use super::depots::{self, Depots, first_row_is_depot, join};
use super::request::Request;
use crate::by_road::Places;
use crate::costs::{Costs, KnownIds, KnownRows, Listed};
use crate::message::{message, option};
use crate::notes::Notebook;
use crate::places::{self, locate, locate_for_map, metric_of, no_places, points};
use crate::table::schema::place_table_roles;
use crate::table::{Schema, Table};
use crate::{Columns, CostFile, Error, Frame, Labels, OnRoads, RoadFile, Source};

/// Their legs become a matrix: 1.8 GB.
const MOST_PLACES_BY_ROAD: usize = 15_000;

const CUSTOMERS: Schema = Schema {
    roles: place_table_roles!["weight", "demand", "stop_time", "vehicles"],
    local_names: &[("id", "client customer clientid customerid stop")],
    option_prefix: "",
};

pub(super) fn read(
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let deferred = columns::deferred(request);
    let mut customers = Table::read_deferring(deferred, source, CUSTOMERS, &request.columns)?;
    let metric = match request.costs {
        Some(_) => None,
        None => Some(places::required_metric(&customers, &request.columns)?),
    };
    let mut reader = NodeReader {
        metric,
        costs: request.costs.as_ref().map(|file| &file.source),
        skipped: Vec::new(),
        notes: Notebook::default(),
    };
    columns::warn_of_unused_loads(&mut customers, request);
    let mut nodes = reader.read(&mut customers, &request.columns)?;
    let mut depot_table = match &request.depots {
        Some(file) => Some(depots::open(file, request)?),
        None => None,
    };
    let depots = match &mut depot_table {
        Some(table) => reader.add_depots(&mut nodes, table, &request.depot_columns, &customers)?,
        None => reader.take_first_row(&nodes, &customers)?,
    };

    let tables: Vec<&Table<'_>> = [&customers].into_iter().chain(&depot_table).collect();
    let mut on_roads = None;
    let distances = match (&request.costs, &request.roads) {
        (Some(file), _) => {
            let rows = KnownRows {
                kind: "customers and depots",
                table: &customers,
                labels: &nodes,
                skipped: &reader.skipped,
            };
            listed_distances(file, &rows, &mut reader.notes)?
        }
        (None, Some(file)) => {
            let joined = join_roads(file, &tables, &nodes, &depots, &mut reader.notes)?;
            file.distances(on_roads.insert(joined), &mut reader.notes)?
        }
        (None, None) => {
            places::warn_of_degrees(&tables, &[&nodes], &request.columns);
            Distances::among_points(metric.ok_or_else(|| no_places(&customers))?, points(&nodes))
        }
    };
    let mut contents = Contents::new(distances, nodes, depots.usable);
    contents.left_out = depots.closed;
    contents.depot_kind = depots.kind;
    contents.on_roads = on_roads;

    let scope = Scope::of(&contents, request);
    columns::read_customers(
        &mut customers,
        &mut contents,
        request,
        scope,
        &mut reader.notes,
    )?;
    customers.report(notes);
    if let Some(table) = &mut depot_table {
        columns::read_depots(table, &mut contents, request, scope)?;
        table.report(notes);
    }
    notes.append(reader.notes);
    Ok(contents)
}

/// Reads the customers, and then the depots.
struct NodeReader<'a> {
    /// None if a file of costs refers to the nodes, so that their places serve only the map.
    metric: Option<Metric>,
    costs: Option<&'a Source>,
    /// The ids of the rows that were left out.
    skipped: Vec<String>,
    notes: Notebook,
}

impl NodeReader<'_> {
    fn read(&mut self, table: &mut Table<'_>, chosen: &Columns) -> Result<Labels, Error> {
        let mut needed = Vec::new();
        needed.extend(self.metric.into_iter().flat_map(places::place_roles));
        if let Some(costs) = self.costs {
            table.identify(|id| costs.may_mention(id));
        }
        needed.push("id");
        self.skipped.extend(table.skip_incomplete(&needed)?);
        let mut labels = table.labels()?;
        match self.metric {
            Some(metric) if metric_of(table, chosen).is_some() => {
                locate(&mut labels, table, metric)?
            }
            _ => locate_for_map(&mut labels, table, chosen, &mut self.notes),
        }
        Ok(labels)
    }

    /// Without a table of depots, the first row is the depot.
    fn take_first_row(&mut self, nodes: &Labels, customers: &Table<'_>) -> Result<Depots, Error> {
        if customers.grid.number_of(0) > 1 && !self.skipped.is_empty() {
            return Err(customers.grid.error_in_header(message![
                "the first row is the depot, and lacks a value; ",
                option("depots"),
                " gives others"
            ]));
        }
        self.notes.read(first_row_is_depot(nodes));
        Ok(Depots {
            usable: vec![0],
            closed: Vec::new(),
            kind: nodes.kind,
        })
    }

    fn add_depots(
        &mut self,
        nodes: &mut Labels,
        table: &mut Table<'_>,
        chosen: &Columns,
        customers: &Table<'_>,
    ) -> Result<Depots, Error> {
        if let Some(metric) = self.metric {
            places::require_one_system(customers, table, metric)?;
        }
        table.warn_unused("opening_cost", "tours count only the distance travelled");
        let of_a_tour = message![
            "a depot has none, and ",
            option("capacity"),
            " gives that of a tour"
        ];
        table.warn_unused("capacity", of_a_tour);
        let labels = self.read(table, chosen)?;
        let shares_ids = self.shares_ids([customers, table], [nodes, &labels])?;
        let depots = join(nodes, &labels, shares_ids, &mut self.notes);
        if self.metric.is_some() && !nodes.is_located() {
            return Err(no_places(table));
        }
        Ok(Depots {
            kind: labels.kind,
            ..Depots::by_status(depots, table)?
        })
    }

    /// Whether a depot with a customer's id is that customer.
    fn shares_ids(&mut self, tables: [&Table<'_>; 2], labels: [&Labels; 2]) -> Result<bool, Error> {
        let [customers, depots] = tables;
        let [of_customers, of_depots] = labels;
        let Some(costs) = self.costs else {
            return Ok(depots.has("id") && !depots.has_counted_ids() && !of_depots.is_located());
        };
        let all_rows = customers.grid.rows_before_skipping() + depots.len();
        if costs.is_array() && costs.frame().map(Frame::rows) == Some(all_rows) {
            self.notes
                .read("the array's last rows and columns are those of the depots");
            return Ok(false);
        }
        let stands_at_customer = |row: usize| {
            of_depots.id(row) == of_customers.id(row)
                && of_depots.is_located()
                && of_depots.place(row) == of_customers.place(row)
        };
        if depots.has_counted_ids() && !(0..depots.len()).all(stands_at_customer) {
            let cause =
                "there are no ids to find these depots by in the costs; give them a column id";
            return Err(depots.grid.error_in_header(cause));
        }
        Ok(depots.has("id"))
    }
}

fn join_roads(
    file: &RoadFile,
    tables: &[&Table<'_>],
    nodes: &Labels,
    depots: &Depots,
    notes: &mut Notebook,
) -> Result<OnRoads, Error> {
    let names: Vec<String> = tables
        .iter()
        .map(|table| table.grid.name().to_string())
        .collect();
    let places = Places {
        file: names.join(" and "),
        labels: nodes,
        unused: &depots.closed,
    };
    if nodes.ids.len() > MOST_PLACES_BY_ROAD {
        let cause = format!(
            "tours by road take at most {MOST_PLACES_BY_ROAD} places, and there are {}",
            nodes.ids.len()
        );
        return Err(Error::new(places.file, None, cause));
    }
    file.join(&[places], notes)
}

fn listed_distances(
    file: &CostFile,
    nodes: &KnownRows<'_>,
    notes: &mut Notebook,
) -> Result<Distances, Error> {
    let known = KnownIds {
        labels: &[nodes.labels],
        are_all: true,
    };
    let costs = Costs::open(file, &["from", "to", "cost"], &known)?;
    let mut listed = Listed::read(&costs, notes)?;
    if file.transpose {
        listed.turn();
    }
    let origins = listed.sides[0].rows_among(nodes, &costs.table.grid)?;
    let destinations = listed.sides[1].rows_among(nodes, &costs.table.grid)?;
    let doubt = listed.sides[0].doubt_of_order(nodes, &origins, &costs.table.grid);
    notes.warnings.extend(doubt.map(Into::into));
    let pairs = listed.pairs.iter().filter_map(|pair| {
        let [from, to] = pair.ends.map(|end| end as usize);
        Some(Pair::new(origins[from]?, destinations[to]?, pair.cost))
    });
    let count = nodes.labels.ids.len();
    Ok(Distances::from_pairs(count, count, pairs.collect()))
}
