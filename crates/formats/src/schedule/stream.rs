use std::io::Read;

use csv::StringRecord;
use online_sched::Job;

use super::jobs::{DEFAULT_RELEASE, DEFAULT_WEIGHT, Request, named_job};
use super::layout::Layout;
use super::lines::Lines;
use super::timeline::Timeline;
use super::times::Moment;
use crate::message::{Message, message};
use crate::number::Readings;
use crate::quoting::quoted;
use crate::table::figures::{UNITS_FAULT, holds_units};
use crate::table::gaps;
use crate::table::totals::{Sum, Written, names_a_total};
use crate::{Decimal, Dialect, Error, Spelling};

const FIGURES: [&str; 3] = ["processing", "weight", "release"];

/// Reads a delimited table of jobs a line at a time, and keeps nothing of the lines before.
#[derive(Debug)]
pub struct JobStream<R> {
    lines: Lines<R>,
    layout: Layout,
    timeline: Timeline,
    /// The first line of a stream without a header, which was read for its delimiter.
    first_line: Option<String>,
    skip_incomplete: bool,
    /// As the user gave it, or as the lines so far have shown it.
    decimal: Option<Decimal>,
    rows: usize,
    jobs: usize,
    /// The processing times of all jobs, as they are written.
    total: Sum,
    /// Those since the last row that held a total.
    subtotal: Sum,
    warnings: Vec<Message>,
    spelling: Spelling,
}

/// A cell that should hold a figure.
#[derive(Clone, Copy)]
struct Figure<'r> {
    cell: &'r str,
    readings: Readings,
}

impl<R: Read> JobStream<R> {
    /// Reads up to the header: the first line with a column for the processing time. Messages call the
    /// stream `name`.
    ///
    /// # Errors
    /// If there is no such line.
    pub fn new(name: &str, reader: R, request: &Request, dialect: &Dialect) -> Result<Self, Error> {
        let chosen = &request.columns;
        let mut lines = Lines::new(name, reader, dialect.encoding);
        let mut first_line = None;
        let mut warnings = Vec::new();
        let layout;
        if dialect.no_header && chosen.has_numbers() {
            first_line = lines.next()?;
            let Some(text) = &first_line else {
                return Err(Error::new(name, None, "the stream is empty"));
            };
            layout = Layout::from_first_line(text, chosen).map_err(|cause| lines.error(cause))?;
        } else {
            layout = Layout::from_header(&mut lines, name, chosen)?;
            for warning in layout.unused_columns() {
                warnings.push(message![name, ": ", warning]);
            }
        }
        Ok(Self {
            lines,
            timeline: Timeline::new(layout.unit("processing"), layout.unit("release")),
            layout,
            first_line,
            skip_incomplete: dialect.skip_incomplete,
            decimal: dialect.decimal,
            rows: 0,
            jobs: 0,
            total: Sum::default(),
            subtotal: Sum::default(),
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
        self.warnings.push(self.lines.error(warning).message());
    }

    /// Waits for the next job, and returns it with its id; none at the end of the stream.
    ///
    /// # Errors
    /// If the line cannot be read, or does not describe a job.
    pub fn next_job(&mut self) -> Result<Option<(String, Job)>, Error> {
        while let Some(line) = self.next_line()? {
            let record = self
                .layout
                .record(&line)
                .map_err(|cause| self.lines.error(cause))?;
            self.rows += 1;
            if let Some(label) = self.label_of_total(&record) {
                self.subtotal = Sum::default();
                let label = quoted(label.trim());
                self.warn(format!("{label} is left out as the total of other rows"));
            } else if self.skip_incomplete
                && let Some(role) = self.missing_role(&record)
            {
                self.warn(format!("the row is left out, as it has no {role}"));
            } else {
                return self.job(&record).map(Some);
            }
        }
        Ok(None)
    }

    fn next_line(&mut self) -> Result<Option<String>, Error> {
        match self.first_line.take() {
            Some(line) => Ok(Some(line)),
            None => self.lines.next(),
        }
    }

    /// The cell that calls a row a total, if its processing time bears that out.
    fn label_of_total<'r>(&self, record: &'r StringRecord) -> Option<&'r str> {
        let label = record.iter().find(|cell| names_a_total(cell))?;
        let cell = self.layout.cell(record, "processing")?;
        let stated = Written::read(cell, self.decimal.unwrap_or(Decimal::Point))?;
        let gives = |sum: &Sum| sum.is_given_by(label, stated, true);
        (gives(&self.total) || gives(&self.subtotal)).then_some(label)
    }

    fn missing_role(&self, record: &StringRecord) -> Option<&'static str> {
        let mut roles = ["id"].into_iter().chain(FIGURES);
        roles.find(|role| self.has_gap(record, role))
    }

    fn has_gap(&self, record: &StringRecord, role: &str) -> bool {
        match self.layout.cell(record, role) {
            Some(cell) if role == "id" => gaps::lacks_an_id(cell),
            Some(cell) => gaps::lacks_a_number(cell),
            None => false,
        }
    }

    fn job(&mut self, record: &StringRecord) -> Result<(String, Job), Error> {
        let id = self.id(record)?;
        let figures = FIGURES.map(|role| self.figure(record, role));
        if self.decimal.is_none() {
            let mut present = figures.iter().flatten();
            self.decimal = present.find_map(|figure| figure.readings.evidence());
        }
        let [processing, weight, release] = figures;

        let weight = weight.map_or(Ok(DEFAULT_WEIGHT), |figure| self.number(figure));
        let weight = weight.map_err(|fault| self.refusal(record, "weight", fault))?;
        let length = self.moment(record, "processing", processing)?;
        let arrival = self.moment(record, "release", release)?;
        self.timeline
            .observe(&length, &arrival, self.jobs == 0)
            .map_err(|cause| self.error(cause))?;
        let processing = self
            .timeline
            .processing(&length, cell_of(processing))
            .map_err(|fault| self.refusal(record, "processing", fault))?;
        let release = self
            .timeline
            .release(&arrival, cell_of(release))
            .map_err(|fault| self.refusal(record, "release", fault))?;
        let job = named_job(&id, processing, weight, release).map_err(|cause| self.error(cause))?;

        let has_clock = length.is_clock() || arrival.is_clock();
        if self.jobs == 0
            && !has_clock
            && let Some(doubt) = self.layout.doubt_of_units()
        {
            self.warn(doubt);
        }
        let as_written = match length {
            Moment::Plain(number) => Written::new(number),
            Moment::Clock(_) => Written::new(processing),
        };
        self.total.add(as_written);
        self.subtotal.add(as_written);
        self.jobs += 1;
        Ok((id, job))
    }

    /// Without a column of ids, it is the row's number.
    fn id(&self, record: &StringRecord) -> Result<String, Error> {
        match self.layout.cell(record, "id").map(gaps::id) {
            Some(Ok(id)) => Ok(id.to_owned()),
            Some(Err(fault)) => Err(self.refusal(record, "id", fault)),
            None => Ok(self.rows.to_string()),
        }
    }

    /// None if the role has no column.
    fn figure<'r>(&self, record: &'r StringRecord, role: &str) -> Option<Figure<'r>> {
        let cell = self.layout.cell(record, role)?;
        let readings = Readings::of(cell);
        Some(Figure { cell, readings })
    }

    fn number(&self, Figure { cell, readings }: Figure<'_>) -> Result<f64, Message> {
        let customary = || {
            let may_be_comma = self.layout.delimiter == b';' || cell.contains([',', '，']);
            (!may_be_comma).then_some(Decimal::Point)
        };
        let mark = || self.decimal.or(readings.suggestion()).or_else(customary);
        readings.settle(cell, mark)
    }

    fn moment(
        &self,
        record: &StringRecord,
        role: &str,
        figure: Option<Figure<'_>>,
    ) -> Result<Moment, Error> {
        // Of the times, only the release may have no column.
        let Some(figure) = figure else {
            return Ok(Moment::Plain(DEFAULT_RELEASE));
        };
        Moment::new(figure.cell, self.number(figure))
            .map_err(|fault| self.refusal(record, role, fault))
    }

    /// An error in a role's cell, with the way on.
    fn refusal(&self, record: &StringRecord, role: &str, fault: Message) -> Error {
        let mut error = self.lines.error(message![quoted(role), " ", fault]);
        let cells = FIGURES
            .iter()
            .filter_map(|role| self.layout.cell(record, role));
        if self.rows == 1 && holds_units(cells) {
            error = error.with_advice(UNITS_FAULT);
        }
        if self.has_gap(record, role) {
            error = error.with_advice(gaps::way_on());
        }
        error
    }
}

fn cell_of(figure: Option<Figure<'_>>) -> &str {
    figure.map_or("", |figure| figure.cell)
}
