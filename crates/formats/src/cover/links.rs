//! A network's links, from a table or from a TNTP file.

use crate::message::{Message, message};
use crate::notes::Notebook;
use crate::number::{not_negative, parse_amount};
use crate::table::{Schema, Table};
use crate::{Columns, Error, IdKind, Source};

const LINKS: Schema = Schema {
    roles: &["from", "to", "capacity"],
    local_names: &[("from", "node1 u"), ("to", "node2 v")],
    option_prefix: "",
};
/// A link under the ids of its ends.
pub(super) struct Link<'a> {
    pub ends: [&'a str; 2],
    pub capacity: f64,
}

/// A link under the numbers of its ends.
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub capacity: f64,
}

pub(super) fn open_table<'a>(source: &'a Source, chosen: &Columns) -> Result<Table<'a>, Error> {
    let mut table = Table::read(source, LINKS, chosen)?;
    table.skip_incomplete(LINKS.roles)?;
    Ok(table)
}

/// What the ids were in a frame, if both ends were of one kind.
pub(super) fn id_kind(table: &Table<'_>) -> Option<IdKind> {
    let kind = |role| table.grid.id_kind(table.roles.first(role)?);
    kind("from").filter(|&from| Some(from) == kind("to"))
}

pub(super) fn from_table<'a>(
    table: &'a Table<'_>,
    notes: &mut Notebook,
) -> Result<Vec<Link<'a>>, Error> {
    let ends = table.ids("from")?.into_iter().zip(table.ids("to")?);
    let capacities = table.numbers("capacity", not_negative)?;
    let headers = table.grid.header();
    let is_gmns = headers.contains(&"from_node_id") && headers.contains(&"lanes");
    if is_gmns && headers[table.column("capacity")?] == "capacity" {
        table.grid.warn(message![
            "GMNS gives the capacity of one lane, and it is not multiplied by \"lanes\"; ",
            table.schema.choice("capacity", "HEADER"),
            " takes a column of the product"
        ]);
    }
    table.report(notes);
    let link = |((from, to), capacity)| Link {
        ends: [from, to],
        capacity,
    };
    Ok(ends.zip(capacities).map(link).collect())
}

/// Lines in angle brackets are metadata, and those after a tilde are comments.
pub(super) fn from_tntp<'a>(
    source: &'a Source,
    notes: &mut Notebook,
) -> Result<Vec<Link<'a>>, Error> {
    let mut links = Vec::new();
    let mut announced = None;
    for (line, text) in (1..).zip(source.text().lines().map(str::trim)) {
        if let Some(count) = text.strip_prefix("<NUMBER OF LINKS>") {
            announced = count.trim().parse::<usize>().ok();
        } else if let Some(first) = text.strip_prefix("<FIRST THRU NODE>") {
            if let Ok(first @ 2..) = first.trim().parse::<usize>() {
                notes.read(format!(
                    "{}: <FIRST THRU NODE> is not honoured: \
                     flow may pass through the nodes below {first} too",
                    source.name()
                ));
            }
        } else if !text.is_empty() && !text.starts_with(['<', '~']) {
            links.push(tntp_link(text).map_err(|cause| source.error_at(line, cause))?);
        }
    }
    if let Some(count) = announced
        && count > links.len()
    {
        let cause = format!("the file ends after {} of {count} links", links.len());
        return Err(source.error_at(source.text().lines().count(), cause));
    }
    if links.is_empty() {
        return Err(source.error("there are no links"));
    }
    Ok(links)
}

fn tntp_link(text: &str) -> Result<Link<'_>, Message> {
    let mut words = text.trim_end_matches(';').split_ascii_whitespace();
    let mut word = || words.next().ok_or("a link needs two nodes and a capacity");
    let ends = [word()?, word()?];
    let capacity = parse_amount(word()?).map_err(|fault| message!["the capacity ", fault])?;
    Ok(Link { ends, capacity })
}
