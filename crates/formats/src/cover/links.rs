use crate::number::{not_negative, parse_amount};
use crate::table::Table;
use crate::{Error, Source};

pub(super) struct Link<'a> {
    pub ends: [&'a str; 2],
    pub capacity: f64,
}

pub(super) fn from_table<'a>(table: &'a Table<'_>) -> Result<Vec<Link<'a>>, Error> {
    let ends = table.ids("from")?.into_iter().zip(table.ids("to")?);
    Ok(ends
        .zip(table.numbers("capacity", not_negative)?)
        .map(|((from, to), capacity)| Link { ends: [from, to], capacity })
        .collect())
}

/// Lines in angle brackets are metadata, and those after a tilde are comments.
pub(super) fn from_tntp(source: &Source) -> Result<Vec<Link<'_>>, Error> {
    let (mut links, mut announced) = (Vec::new(), None);
    for (line, text) in (1..).zip(source.text().lines().map(str::trim)) {
        if let Some(count) = text.strip_prefix("<NUMBER OF LINKS>") {
            announced = count.trim().parse::<usize>().ok();
        } else if !text.is_empty() && !text.starts_with(['<', '~']) {
            let mut words = text.trim_end_matches(';').split_ascii_whitespace();
            let (Some(from), Some(to), Some(capacity)) = (words.next(), words.next(), words.next()) else {
                return Err(source.error_at(line, "a link needs two nodes and a capacity"));
            };
            let capacity =
                parse_amount(capacity).map_err(|fault| source.error_at(line, format!("the capacity {fault}")))?;
            links.push(Link { ends: [from, to], capacity });
        }
    }
    match announced {
        Some(count) if count > links.len() => Err(source
            .error_at(source.text().lines().count(), format!("the file ends after {} of {count} links", links.len()))),
        _ if links.is_empty() => Err(source.error("there are no links")),
        _ => Ok(links),
    }
}
