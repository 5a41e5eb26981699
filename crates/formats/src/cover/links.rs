use crate::message::message;
use crate::notes::Notebook;
use crate::number::{not_negative, parse_amount};
use crate::table::Table;
use crate::{Error, Source};

pub(super) struct Link<'a> {
    pub ends: [&'a str; 2],
    pub capacity: f64,
}

pub(super) fn from_table<'a>(
    table: &'a Table<'_>,
    notes: &mut Notebook,
) -> Result<Vec<Link<'a>>, Error> {
    let ends = table.ids("from")?.into_iter().zip(table.ids("to")?);
    let capacities = table.numbers("capacity", not_negative)?;
    let headers = table.grid.header();
    if headers.contains(&"from_node_id")
        && headers.contains(&"lanes")
        && headers[table.column("capacity")?] == "capacity"
    {
        table.grid.warn(message![
            "GMNS gives the capacity of one lane, and it is not multiplied by \"lanes\"; ",
            table.schema.choice("capacity", "HEADER"),
            " takes a column of the product"
        ]);
    }
    table.report(notes);
    Ok(ends
        .zip(capacities)
        .map(|((from, to), capacity)| Link {
            ends: [from, to],
            capacity,
        })
        .collect())
}

/// Lines in angle brackets are metadata, and those after a tilde are comments.
pub(super) fn from_tntp<'a>(
    source: &'a Source,
    notes: &mut Notebook,
) -> Result<Vec<Link<'a>>, Error> {
    let (mut links, mut announced) = (Vec::new(), None);
    for (line, text) in (1..).zip(source.text().lines().map(str::trim)) {
        if let Some(count) = text.strip_prefix("<NUMBER OF LINKS>") {
            announced = count.trim().parse::<usize>().ok();
        } else if let Some(first) = text.strip_prefix("<FIRST THRU NODE>") {
            if let Some(first) = first
                .trim()
                .parse::<usize>()
                .ok()
                .filter(|&first| first > 1)
            {
                let fact = format!(
                    "<FIRST THRU NODE> is not honoured: flow may pass through the nodes below {first} too"
                );
                notes.read(format!("{}: {fact}", source.name()));
            }
        } else if !text.is_empty() && !text.starts_with(['<', '~']) {
            let mut words = text.trim_end_matches(';').split_ascii_whitespace();
            let (Some(from), Some(to), Some(capacity)) = (words.next(), words.next(), words.next())
            else {
                return Err(source.error_at(line, "a link needs two nodes and a capacity"));
            };
            let capacity = parse_amount(capacity)
                .map_err(|fault| source.error_at(line, message!["the capacity ", fault]))?;
            links.push(Link {
                ends: [from, to],
                capacity,
            });
        }
    }
    match announced {
        Some(count) if count > links.len() => Err(source.error_at(
            source.text().lines().count(),
            format!("the file ends after {} of {count} links", links.len()),
        )),
        _ if links.is_empty() => Err(source.error("there are no links")),
        _ => Ok(links),
    }
}
