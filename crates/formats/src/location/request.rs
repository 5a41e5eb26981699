use siting::{ServiceCosts, SiteStatus};

use crate::by_road::needs_table;
use crate::message::{Message, message, option, option_noun};
use crate::quoting::quoted;
use crate::{Columns, CostFile, Error, Labels, RoadFile, Rounding, Source};

/// What every location problem takes beside its main file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SiteRequest {
    /// The candidate sites. Without them they are those of `costs`, or else all clients.
    pub sites: Option<Source>,
    /// Distances or times, in place of those that coordinates give.
    pub costs: Option<CostFile>,
    /// Roads to measure along. They are not used if there are `costs`.
    pub roads: Option<RoadFile>,
    /// Headers for the clients' roles.
    pub columns: Columns,
    /// Headers for the sites' roles.
    pub site_columns: Columns,
    /// Sites by id, each with a status that overrules the table's.
    pub statuses: Vec<(String, SiteStatus)>,
    /// No client is served from farther away.
    pub max_distance: Option<f64>,
    /// How to round a TSPLIB file's straight lines, in place of its own rule.
    pub rounding: Option<Rounding>,
}

impl SiteRequest {
    /// Whether the request names other files, or any columns.
    pub(crate) fn is_about_tables(&self) -> bool {
        self.sites.is_some()
            || self.costs.is_some()
            || self.roads.is_some()
            || !self.columns.is_empty()
            || !self.site_columns.is_empty()
    }

    /// Fails if the request is about tables, since a benchmark file holds its own sites and has no headers.
    pub(crate) fn require_no_tables(&self, source: &Source) -> Result<(), Error> {
        if !self.is_about_tables() {
            return Ok(());
        }
        if self.roads.is_some() {
            return Err(source.error(needs_table()));
        }
        Err(source.error(message![
            "this is a benchmark file, and ",
            option("sites"),
            ", ",
            option("costs"),
            " and the column ",
            option_noun(),
            "s are for tables; a table needs a header"
        ]))
    }

    /// Applies the request's statuses and its limit on distance. Errors are laid to `source`.
    pub(crate) fn restrict(
        &self,
        mut costs: ServiceCosts,
        sites: &Labels,
        source: &Source,
    ) -> Result<ServiceCosts, Error> {
        if !self.statuses.is_empty() {
            let statuses = self
                .overrule(costs.statuses(), sites)
                .map_err(|cause| source.error(cause))?;
            costs = costs
                .with_statuses(statuses)
                .map_err(|error| source.error(error))?;
        }
        match self.max_distance {
            Some(limit) => costs
                .with_max_distance(limit)
                .map_err(|error| source.error(error)),
            None => Ok(costs),
        }
    }

    /// The sites' statuses, with those of the request in place of their own.
    pub(super) fn overrule(
        &self,
        own: &[SiteStatus],
        sites: &Labels,
    ) -> Result<Vec<SiteStatus>, Message> {
        let rows = sites.rows();
        let mut statuses = own.to_vec();
        let mut is_overruled = vec![false; own.len()];
        for (id, status) in &self.statuses {
            let Some(&row) = rows.get(id.as_str()) else {
                return Err(message![
                    option("open"),
                    " or ",
                    option("closed"),
                    format!(" names {}, which is not a site", quoted(id)),
                    sites.near_miss(id)
                ]);
            };
            if is_overruled[row] && statuses[row] != *status {
                return Err(message![
                    "both ",
                    option("open"),
                    " and ",
                    option("closed"),
                    " name ",
                    quoted(id)
                ]);
            }
            is_overruled[row] = true;
            statuses[row] = *status;
        }
        Ok(statuses)
    }
}
