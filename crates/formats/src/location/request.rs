use siting::{ServiceCosts, SiteStatus};

use crate::message::{message, option, option_noun};
use crate::quoting::quoted;
use crate::{Columns, CostFile, Error, Labels, Source};

/// What both location problems take beside their main file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SiteRequest {
    /// The candidate sites. Without them they are those of `costs`, or else all clients.
    pub sites: Option<Source>,
    /// Distances or times, in place of those that coordinates give.
    pub costs: Option<CostFile>,
    /// Headers for the clients' roles.
    pub columns: Columns,
    /// Headers for the sites' roles.
    pub site_columns: Columns,
    /// Sites by id, each with a status that overrules the table's.
    pub statuses: Vec<(String, SiteStatus)>,
    /// No client is served from farther away.
    pub max_distance: Option<f64>,
}

impl SiteRequest {
    /// Fails if the request is about tables, since a benchmark file holds its own sites and has no headers.
    pub(crate) fn require_no_tables(&self, source: &Source) -> Result<(), Error> {
        if self.sites.is_none()
            && self.costs.is_none()
            && self.columns.is_empty()
            && self.site_columns.is_empty()
        {
            return Ok(());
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
            let (rows, mut statuses, mut given) = (
                sites.rows(),
                costs.statuses().to_vec(),
                vec![None; costs.sites()],
            );
            for (id, status) in &self.statuses {
                let unknown = || {
                    message![
                        option("open"),
                        " or ",
                        option("closed"),
                        format!(" names {}, which is not a site", quoted(id)),
                        sites.near_miss(id)
                    ]
                };
                let &row = rows
                    .get(id.as_str())
                    .ok_or_else(|| source.error(unknown()))?;
                if given[row]
                    .replace(status)
                    .is_some_and(|earlier| earlier != status)
                {
                    return Err(source.error(message![
                        "both ",
                        option("open"),
                        " and ",
                        option("closed"),
                        " name ",
                        quoted(id)
                    ]));
                }
                statuses[row] = *status;
            }
            costs = costs
                .with_statuses(statuses)
                .map_err(|error| source.error(error))?;
        }
        self.max_distance
            .into_iter()
            .try_fold(costs, ServiceCosts::with_max_distance)
            .map_err(|error| source.error(error))
    }
}
