//! From the files to an instance.

use rccp_lagrange::{Instance, Symmetrise};

use super::Request;
use super::directions::Directions;
use super::files::read_contents;
use super::rules::Rules;
use crate::message::{message, setting};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::{Error, Labels, Notes, OnRoads, Source};

/// An instance with the names of its parts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The instance.
    pub instance: Instance,
    /// If the costs differ by direction and were symmetrised: the same instance with the true costs.
    #[doc(hidden)]
    pub directed: Option<Instance>,
    /// The customers' ids.
    pub customers: Labels,
    /// The depots' ids.
    pub depots: Labels,
    /// How the files were read.
    pub notes: Notes,
    /// If the distances are by road. Its places are the customers, and then the depots.
    #[doc(hidden)]
    pub on_roads: Option<OnRoads>,
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let mut notes = Notebook::default();
    let contents = read_contents(source, request, &mut notes)?;
    let customers = contents.customers();
    let rules = Rules::settle(&contents, request, &mut notes);
    let order = [&customers[..], &contents.depots].concat();
    let id = |node: usize| contents.nodes.id(order[node]);
    let build = |symmetrise| {
        rules
            .instance(symmetrise)
            .map_err(|error| explain(error, source, request, id))
    };
    let instance = build(request.symmetrise)?;
    let is_combined = matches!(request.symmetrise, Symmetrise::Mean | Symmetrise::Max);
    let may_differ = is_combined || instance.is_directed() || contents.distances.has_gaps();
    let directions = may_differ.then(|| Directions::of(&contents)).flatten();
    if let Some(directions) = &directions {
        directions.report(&contents.nodes, request, &mut notes);
    }
    let is_symmetrised = is_combined && directions.as_ref().is_some_and(Directions::differ);
    let directed = is_symmetrised.then(|| build(Symmetrise::KeepDirections));
    Ok(Input {
        instance,
        directed: directed.transpose()?,
        customers: contents.nodes.select(&customers),
        depots: contents
            .nodes
            .select(&contents.depots)
            .of_kind(contents.depot_kind),
        notes: notes.spelled(source.dialect.spelling),
        on_roads: contents
            .on_roads
            .as_ref()
            .map(|on_roads| on_roads.select(&order)),
    })
}

/// Why the files are no instance. `id` gives the id of an instance's node.
fn explain<'a>(
    error: rccp_lagrange::Error,
    source: &Source,
    request: &Request,
    id: impl Fn(usize) -> &'a str,
) -> Error {
    let rccp_lagrange::Error::Asymmetric {
        from,
        to,
        there,
        back,
    } = error
    else {
        return source.error(error);
    };
    let from = quoted(id(from));
    let to = quoted(id(to));
    let cause =
        format!("the costs are asymmetric: from {from} to {to} is {there}, and back {back}");
    let advice = message![setting("symmetrise", "mean"), " or max accepts them"];
    let file = request.costs.as_ref().map_or(source, |file| &file.source);
    file.error(cause).with_advice(advice)
}
