//! What the header of a stream says, and the cells of its lines.

use std::io::Read;

use csv::StringRecord;

use super::jobs::{JOBS, NO_DEADLINES};
use super::lines::Lines;
use super::times::{doubt_of_units, unit_of};
use crate::message::{Message, message, switch};
use crate::quoting::quoted;
use crate::table::delimited;
use crate::table::heading::{FENCE, FENCE_FAULT, HEADER_DEPTH};
use crate::table::roles::Roles;
use crate::{Columns, Error};

#[derive(Debug)]
pub(super) struct Layout {
    pub delimiter: u8,
    /// None without a header.
    width: Option<usize>,
    roles: Roles,
}

impl Layout {
    fn new(delimiter: u8, headers: &[&str], chosen: &Columns) -> Result<Self, Message> {
        let roles = Roles::find(JOBS, headers, chosen, |_, _| true)?;
        // Each role that is read needs exactly one column.
        roles.column("processing")?;
        for (role, _) in roles.served().filter(|(role, _)| *role != "deadline") {
            roles.column(role)?;
        }
        Ok(Self {
            delimiter,
            width: Some(headers.len()),
            roles,
        })
    }

    /// Takes the first line with a column for the processing time.
    pub fn from_header(
        lines: &mut Lines<impl Read>,
        name: &str,
        chosen: &Columns,
    ) -> Result<Self, Error> {
        let known = |cell: &str| JOBS.knows(cell, chosen);
        let mut first_refusal = None;
        for _ in 0..HEADER_DEPTH {
            let Some(text) = lines.next()? else { break };
            let delimiter = delimited::delimiter(&text, &known);
            let record = cells(&text, delimiter).map_err(|cause| lines.error(cause))?;
            let headers: Vec<&str> = record.iter().map(str::trim).collect();
            let refusal = match Self::new(delimiter, &headers, chosen) {
                Ok(layout) => return Ok(layout),
                Err(cause) => lines.error(cause),
            };
            // A line with several known cells is the header, and no title above it.
            if headers.iter().filter(|cell| known(cell)).count() > 1 {
                return Err(refusal);
            }
            first_refusal.get_or_insert(refusal);
        }
        Err(match first_refusal {
            Some(refusal) => refusal.with_advice(message![
                "if there is no header, give ",
                switch("no_header"),
                " and ",
                JOBS.choice("ROLE", "NUMBER")
            ]),
            None => Error::new(name, None, "there is no header"),
        })
    }

    /// For a stream without a header, whose columns go by their numbers.
    pub fn from_first_line(text: &str, chosen: &Columns) -> Result<Self, Message> {
        let delimiter = delimited::delimiter(text, &|_| false);
        let width = cells(text, delimiter)?.len();
        let numbers: Vec<String> = (1..=width).map(|number| number.to_string()).collect();
        let headers: Vec<&str> = numbers.iter().map(String::as_str).collect();
        let layout = Self::new(delimiter, &headers, chosen)?;
        Ok(Self {
            width: None,
            ..layout
        })
    }

    /// A warning for each column that has no effect, and may have been meant to.
    pub fn unused_columns(&self) -> Vec<Message> {
        let unused = |&column: &usize| {
            let header = quoted(self.roles.header(column));
            message!["the column ", header, " is not used: ", NO_DEADLINES]
        };
        let deadlines = self.roles.columns("deadline").iter().map(unused);
        let mut roles = self.roles.clone();
        roles.ignore("deadline");
        deadlines.chain(roles.doubts()).collect()
    }

    /// The minutes in a plain number of a role's column.
    pub fn unit(&self, role: &str) -> f64 {
        self.roles
            .first(role)
            .map_or(1.0, |column| unit_of(self.roles.header(column)))
    }

    pub fn doubt_of_units(&self) -> Option<String> {
        doubt_of_units(&self.roles)
    }

    /// The cells of a line below the header.
    pub fn record(&self, line: &str) -> Result<StringRecord, Message> {
        if line.starts_with(FENCE) {
            return Err(FENCE_FAULT.into());
        }
        let record = cells(line, self.delimiter)?;
        let is_filled = |cell: &str| !cell.trim().is_empty();
        if let Some(width) = self.width
            && record.iter().skip(width).any(is_filled)
        {
            let cells = record.len();
            return Err(format!("the row has {cells} cells, and the header {width}").into());
        }
        Ok(record)
    }

    /// None if the role has no column.
    pub fn cell<'r>(&self, record: &'r StringRecord, role: &str) -> Option<&'r str> {
        let column = self.roles.first(role)?;
        Some(record.get(column).unwrap_or("").trim())
    }
}

fn cells(line: &str, delimiter: u8) -> Result<StringRecord, &'static str> {
    // Building a parser takes far longer than a line, so it is kept for lines that need one.
    if !line.contains('"') {
        let mut record = StringRecord::with_capacity(line.len(), JOBS.roles.len());
        record.extend(line.split(char::from(delimiter)));
        return Ok(record);
    }
    let line = delimited::tidy_quotes(line, delimiter)
        .map_err(|_| "a quote opens and does not close on its line")?;
    let record = delimited::reader(&line, delimiter).records().next();
    Ok(record.and_then(Result::ok).unwrap_or_default())
}
