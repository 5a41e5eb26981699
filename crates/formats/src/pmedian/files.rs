//! The files that are no tables. In all of them, each point is a client and a site.

use cpmp_kopt::ServiceCosts;

use crate::location::{Contents, Input, SiteRequest};
use crate::message::{message, option};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::square::{self, Square};
use crate::{Error, Labels, Notes, Source};

/// Refuses any other `instance` than the first, for a file that holds only one.
pub(crate) fn require_first(instance: Option<usize>, source: &Source) -> Result<(), Error> {
    if instance.is_none_or(|number| number == 1) {
        return Ok(());
    }
    Err(source.error(message![
        "this file holds one instance, so ",
        option("instance"),
        " can only be 1"
    ]))
}

/// Numbers the points of a benchmark file, and applies the request to them.
pub(crate) fn numbered(
    mut contents: Contents,
    source: &Source,
    request: &SiteRequest,
) -> Result<Input<Contents>, Error> {
    request.require_no_tables(source)?;
    let labels = Labels::numbered(contents.costs.sites()).on_plane(&contents.points);
    contents.costs = request.restrict(contents.costs, &labels, source)?;
    Ok(Input::among(labels, contents, Notes::default()))
}

/// Whether to try a file as a matrix. Any other format comes first, since it may be square by chance.
pub(crate) fn may_be_matrix(
    source: &Source,
    request: &SiteRequest,
    instance: Option<usize>,
) -> bool {
    !request.is_about_tables() && instance.is_none() && Square::is_in(source)
}

pub(crate) fn matrix(source: &Source, request: &SiteRequest) -> Result<Input<Contents>, Error> {
    if request.is_about_tables() {
        return Err(source.error(square::not_alone()));
    }
    let mut notes = Notebook::default();
    let square = Square::read(source, &mut notes)?;
    let size = square.size();
    let costs = if square.has_gaps() {
        let pairs = square
            .pairs()
            .map(|(client, site, cost)| (site, client, cost));
        ServiceCosts::from_pairs(size, size, pairs)
    } else {
        ServiceCosts::from_matrix(&square.rows)
    };
    let costs = costs.map_err(|error| source.error(error))?;
    let costs = request.restrict(costs, &square.labels, source)?;
    notes.read("each row is a client of weight 1, and each column a site");
    if let Some(row) = square.far_from_itself() {
        let id = quoted(square.labels.id(row));
        notes.warn(format!(
            "{}: {id} is farther from itself than from any other; \
             if that is a placeholder, make the diagonal 0",
            source.name()
        ));
    }
    let notes = notes.spelled(source.dialect.spelling);
    Ok(Input::among(square.labels, Contents::new(costs), notes))
}
