use std::io::Read;

use csv::StringRecord;
use online_sched::Job;

use super::lines::Lines;
use super::times::{Moment, unit_of};
use super::{DEFAULT_RELEASE, DEFAULT_WEIGHT, JOBS, NO_DEADLINES, named_job};
use crate::message::{Message, message, switch};
use crate::number::Readings;
use crate::quoting::quoted;
use crate::table::grid::{FENCE, FENCE_FAULT, HEADER_DEPTH};
use crate::table::roles::Roles;
use crate::table::totals::{Sum, Written, names_a_total};
use crate::table::{UNITS_FAULT, delimited, gaps, holds_units};
use crate::time::{Calendar, Time};
use crate::{Columns, Decimal, Dialect, Error, Spelling};

const FIGURES: [&str; 3] = ["processing", "weight", "release"];

/// Reads a delimited table of jobs a line at a time, and keeps nothing of the lines before.
#[derive(Debug)]
pub struct JobStream<R> {
    lines: Lines<R>,
    layout: Layout,
    /// The first line of a stream without a header, which was read for its delimiter.
    first_line: Option<String>,
    skip_incomplete: bool,
    /// As the user gave it, or as the lines so far have shown it.
    decimal: Option<Decimal>,
    /// Whether the first job has a clock time, so that all times are minutes.
    has_clock: Option<bool>,
    calendar: Option<Calendar>,
    rows: usize,
    jobs: usize,
    /// The processing times of all jobs, and of those since the last subtotal.
    sums: [Sum; 2],
    warnings: Vec<Message>,
    spelling: Spelling,
}

/// What the header says.
#[derive(Debug)]
struct Layout {
    delimiter: u8,
    /// None without a header.
    width: Option<usize>,
    roles: Roles,
    /// The minutes in a plain number of the processing times and of the releases.
    units: [f64; 2],
}

impl Layout {
    fn new(delimiter: u8, headers: &[&str], chosen: &Columns) -> Result<Self, Message> {
        let roles = Roles::find(JOBS, headers, chosen, |_, _| true)?;
        roles.column("processing")?;
        roles
            .served()
            .filter(|(role, _)| *role != "deadline")
            .try_for_each(|(role, _)| roles.column(role).map(drop))?;
        let units = ["processing", "release"].map(|role| {
            roles
                .columns(role)
                .first()
                .map_or(1.0, |&column| unit_of(headers[column]))
        });
        Ok(Self {
            delimiter,
            width: Some(headers.len()),
            roles,
            units,
        })
    }

    /// Takes the first line with a column for the processing time.
    fn from_header(
        lines: &mut Lines<impl Read>,
        name: &str,
        chosen: &Columns,
    ) -> Result<(Self, Vec<Message>), Error> {
        let mut refusal = Error::new(name, None, "there is no header");
        for _ in 0..HEADER_DEPTH {
            let Some(text) = lines.next()? else { break };
            let delimiter = delimited::delimiter(&text, &|cell| JOBS.knows(cell, chosen));
            let record = cells(&text, delimiter).map_err(|cause| lines.error(cause))?;
            let headers: Vec<&str> = record.iter().map(str::trim).collect();
            match Self::new(delimiter, &headers, chosen) {
                Ok(mut layout) => {
                    let unused = |&column: &usize| {
                        format!(
                            "the column {} is not used: {NO_DEADLINES}",
                            quoted(headers[column])
                        )
                    };
                    let mut warnings: Vec<Message> = layout
                        .roles
                        .columns("deadline")
                        .iter()
                        .map(unused)
                        .map(Message::from)
                        .collect();
                    layout.roles.ignore("deadline");
                    warnings.extend(layout.roles.doubts());
                    return Ok((
                        layout,
                        warnings
                            .into_iter()
                            .map(|warning| message![name, ": ", warning])
                            .collect(),
                    ));
                }
                Err(cause)
                    if headers
                        .iter()
                        .filter(|cell| JOBS.knows(cell, chosen))
                        .count()
                        > 1 =>
                {
                    return Err(lines.error(cause));
                }
                Err(cause) if refusal.line().is_none() => {
                    refusal = lines.error(cause).with_advice(message![
                        "if there is no header, give ",
                        switch("no_header"),
                        " and ",
                        JOBS.choice("ROLE", "NUMBER")
                    ]);
                }
                Err(_) => {}
            }
        }
        Err(refusal)
    }

    fn from_first_line(text: &str, chosen: &Columns) -> Result<Self, Message> {
        let delimiter = delimited::delimiter(text, &|_| false);
        let numbers: Vec<String> = (1..=cells(text, delimiter)?.len())
            .map(|number| number.to_string())
            .collect();
        let headers: Vec<&str> = numbers.iter().map(String::as_str).collect();
        Ok(Self {
            width: None,
            ..Self::new(delimiter, &headers, chosen)?
        })
    }

    /// None if the role has no column.
    fn cell<'r>(&self, record: &'r StringRecord, role: &str) -> Option<&'r str> {
        self.roles
            .columns(role)
            .first()
            .map(|&column| record.get(column).unwrap_or("").trim())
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
    Ok(delimited::reader(&line, delimiter)
        .records()
        .next()
        .and_then(Result::ok)
        .unwrap_or_default())
}

impl<R: Read> JobStream<R> {
    /// Reads up to the header: the first line with a column for the processing time. Messages call the
    /// stream `name`.
    ///
    /// # Errors
    /// If there is no such line.
    pub fn new(
        name: &str,
        reader: R,
        request: &super::Request,
        dialect: &Dialect,
    ) -> Result<Self, Error> {
        let chosen = &request.columns;
        let mut lines = Lines::new(name, reader, dialect.encoding);
        let mut first_line = None;
        let (layout, warnings) = if dialect.no_header && chosen.has_numbers() {
            let text = first_line.insert(
                lines
                    .next()?
                    .ok_or_else(|| Error::new(name, None, "the stream is empty"))?,
            );
            (
                Layout::from_first_line(text, chosen).map_err(|cause| lines.error(cause))?,
                Vec::new(),
            )
        } else {
            Layout::from_header(&mut lines, name, chosen)?
        };
        Ok(Self {
            lines,
            layout,
            first_line,
            skip_incomplete: dialect.skip_incomplete,
            decimal: dialect.decimal,
            has_clock: None,
            calendar: None,
            rows: 0,
            jobs: 0,
            sums: Default::default(),
            warnings,
            spelling: dialect.spelling,
        })
    }

    /// An error at the line that was read last.
    pub fn error(&self, cause: impl ToString) -> Error {
        self.lines.error(cause.to_string())
    }

    /// The warnings since the last call: columns that are not used, and rows that were left out.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let warnings = self.warnings.drain(..);
        warnings
            .map(|warning| warning.spelled(self.spelling))
            .collect()
    }

    fn warn(&mut self, warning: String) {
        self.warnings.push(self.error(warning).message());
    }

    /// Waits for the next job, and returns it with its id; none at the end of the stream.
    ///
    /// # Errors
    /// If the line cannot be read, or does not describe a job.
    pub fn next_job(&mut self) -> Result<Option<(String, Job)>, Error> {
        while let Some(record) = self.next_record()? {
            self.rows += 1;
            if !self.skips_total(&record) && !self.skips_incomplete(&record) {
                return self.job(&record).map(Some);
            }
        }
        Ok(None)
    }

    fn next_record(&mut self) -> Result<Option<StringRecord>, Error> {
        let text = if self.first_line.is_some() {
            self.first_line.take()
        } else {
            self.lines.next()?
        };
        let Some(text) = text else { return Ok(None) };
        if text.starts_with(FENCE) {
            return Err(self.error(FENCE_FAULT));
        }
        let record = cells(&text, self.layout.delimiter).map_err(|cause| self.error(cause))?;
        match self.layout.width {
            Some(width)
                if record
                    .iter()
                    .skip(width)
                    .any(|cell| !cell.trim().is_empty()) =>
            {
                Err(self.error(format!(
                    "the row has {} cells, and the header {width}",
                    record.len()
                )))
            }
            _ => Ok(Some(record)),
        }
    }

    fn skips_total(&mut self, record: &StringRecord) -> bool {
        let Some(label) = record.iter().find(|cell| names_a_total(cell)) else {
            return false;
        };
        let cell = self.layout.cell(record, "processing").unwrap_or("");
        let total = Written::read(cell, self.decimal.unwrap_or(Decimal::Point));
        if !total.is_some_and(|total| {
            self.sums
                .iter()
                .any(|sum| sum.is_given_by(label, total, true))
        }) {
            return false;
        }
        self.sums[1] = Sum::default();
        self.warn(format!(
            "{} is left out as the total of other rows",
            quoted(label.trim())
        ));
        true
    }

    fn skips_incomplete(&mut self, record: &StringRecord) -> bool {
        let has_gap = |role: &&str| {
            self.layout
                .cell(record, role)
                .is_some_and(|cell| is_gap(role, cell))
        };
        let Some(role) = self
            .skip_incomplete
            .then(|| ["id"].iter().chain(&FIGURES).copied().find(has_gap))
            .flatten()
        else {
            return false;
        };
        self.warn(format!("the row is left out, as it has no {role}"));
        true
    }

    fn job(&mut self, record: &StringRecord) -> Result<(String, Job), Error> {
        let id = match self.layout.cell(record, "id") {
            Some(cell) => gaps::id(cell)
                .map_err(|fault| self.refusal(record, "id", fault))?
                .to_owned(),
            None => self.rows.to_string(),
        };
        let cells = FIGURES.map(|role| {
            self.layout
                .cell(record, role)
                .map(|cell| (cell, Readings::of(cell)))
        });
        self.decimal = self.decimal.or_else(|| {
            cells
                .iter()
                .flatten()
                .find_map(|(_, readings)| readings.evidence())
        });
        let [processing, weight, release] =
            cells.map(|found| found.map(|(cell, readings)| (cell, self.number(cell, readings))));

        let weight = weight.map_or(Ok(DEFAULT_WEIGHT), |(_, number)| number);
        let weight = weight.map_err(|fault| self.refusal(record, "weight", fault))?;
        let moment = |role: &str, found: Option<(&str, Result<f64, Message>)>| match found {
            Some((cell, number)) => {
                Moment::new(cell, number).map_err(|fault| self.refusal(record, role, fault))
            }
            None => Ok(Moment::Plain(DEFAULT_RELEASE)),
        };
        let moments = [
            moment("processing", processing)?,
            moment("release", release)?,
        ];
        let [processing, release] = self.times(record, moments)?;
        let job = named_job(&id, processing, weight, release).map_err(|cause| self.error(cause))?;
        let as_written = if let Moment::Plain(number) = moments[0] {
            number
        } else {
            processing
        };
        let part = Written::new(as_written);
        self.sums.iter_mut().for_each(|sum| sum.add(part));
        self.jobs += 1;
        Ok((id, job))
    }

    fn number(&self, cell: &str, readings: Readings) -> Result<f64, Message> {
        let customary = || {
            (self.layout.delimiter != b';' && !cell.contains([',', '，'])).then_some(Decimal::Point)
        };
        readings.settle(cell, || {
            self.decimal.or(readings.suggestion()).or_else(customary)
        })
    }

    /// A job's processing time and release. The first job settles whether they are minutes, and from when.
    fn times(
        &mut self,
        record: &StringRecord,
        [processing, release]: [Moment; 2],
    ) -> Result<[f64; 2], Error> {
        let is_clock = processing.is_clock() || release.is_clock();
        let has_clock = *self.has_clock.get_or_insert(is_clock);
        if is_clock && !has_clock && self.layout.units != [1.0; 2] {
            return Err(self.error(
                "this job has a clock time, and the first has plain numbers that are not minutes",
            ));
        }
        if let Moment::Clock(Time::Dated(stamp)) = &release {
            match &mut self.calendar {
                Some(calendar) => calendar.narrow(stamp),
                None if self.jobs == 0 => self.calendar = Some(Calendar::starting_at(stamp)),
                None => {}
            }
        }
        let [of_processing, of_release] = if has_clock {
            self.layout.units
        } else {
            [1.0; 2]
        };
        let minutes = |role: &str, moment: Moment, unit: f64, calendar: Option<&Calendar>| {
            let cell = self.layout.cell(record, role).unwrap_or("");
            moment
                .minutes(cell, unit, calendar)
                .map_err(|fault| self.refusal(record, role, fault))
        };
        Ok([
            minutes("processing", processing, of_processing, None)?,
            minutes("release", release, of_release, self.calendar.as_ref())?,
        ])
    }

    /// An error in a role's cell, with the way on.
    fn refusal(&self, record: &StringRecord, role: &str, fault: Message) -> Error {
        let mut error = self.lines.error(message![quoted(role), " ", fault]);
        if self.rows == 1
            && holds_units(
                FIGURES
                    .iter()
                    .filter_map(|role| self.layout.cell(record, role)),
            )
        {
            error = error.with_advice(UNITS_FAULT);
        }
        if self
            .layout
            .cell(record, role)
            .is_some_and(|cell| is_gap(role, cell))
        {
            error = error.with_advice(gaps::way_on());
        }
        error
    }
}

fn is_gap(role: &str, cell: &str) -> bool {
    if role == "id" {
        gaps::lacks_an_id(cell)
    } else {
        gaps::lacks_a_number(cell)
    }
}
