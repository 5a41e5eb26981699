use std::io::{BufRead, BufReader, Read};

use csv::StringRecord;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use online_sched::Job;

use super::{DEFAULTS, JOBS, named_job};
use crate::error::quoted;
use crate::number::Readings;
use crate::table::delimited;
use crate::table::grid::{HEADER_DEPTH, names_a_total};
use crate::{Columns, Decimal, Dialect, Encoding, Error};

const LONGEST_LINE: usize = 1 << 20;

/// Reads a delimited table of jobs a line at a time, and keeps nothing of the lines before.
#[derive(Debug)]
pub struct JobStream<R> {
    name: String,
    reader: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    line: usize,
    follows_return: bool,
    rows: usize,
    total_processing: f64,
    delimiter: u8,
    width: usize,
    columns: Vec<(&'static str, usize)>,
    /// As the user gave it, or as the lines so far have shown it.
    decimal: Option<Decimal>,
}

impl<R: Read> JobStream<R> {
    /// Reads up to the header: the first line with a column for the processing time. Messages call the
    /// stream `name`.
    ///
    /// # Errors
    /// If there is no such line.
    pub fn new(name: &str, reader: R, request: &super::Request, dialect: &Dialect) -> Result<Self, Error> {
        let chosen = &request.columns;
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(dialect.encoding.map(|encoding| encoding.0)).bom_override(true).strip_bom(true);
        let mut stream = Self {
            name: name.to_owned(),
            reader: BufReader::new(decoder.build(reader)),
            line: 0,
            follows_return: false,
            rows: 0,
            total_processing: 0.0,
            delimiter: b',',
            width: 0,
            columns: Vec::new(),
            decimal: dialect.decimal,
        };
        let mut refusal = Error::new(name, None, "there is no header");
        for _ in 0..HEADER_DEPTH {
            let Some(text) = stream.next_line()? else { break };
            stream.delimiter = delimited::delimiter(&text, &|cell| JOBS.knows(cell, chosen));
            let record = stream.cells(&text)?;
            let headers: Vec<&str> = record.iter().map(str::trim).collect();
            match columns(&headers, chosen) {
                Ok(columns) => return Ok(Self { columns, width: headers.len(), ..stream }),
                Err(cause) if headers.iter().filter(|cell| JOBS.knows(cell, chosen)).count() > 1 => {
                    return Err(stream.error(cause));
                }
                Err(cause) if refusal.line().is_none() => refusal = stream.error(cause),
                Err(_) => {}
            }
        }
        Err(refusal)
    }

    /// An error at the line that was read last.
    pub fn error(&self, cause: impl ToString) -> Error {
        Error::new(&self.name, Some(self.line), cause)
    }

    /// The next line's bytes, up to any kind of line ending, without waiting for what follows it.
    fn next_bytes(&mut self) -> std::io::Result<Option<Vec<u8>>> {
        let mut bytes = Vec::new();
        while bytes.len() <= LONGEST_LINE {
            let ready = self.reader.fill_buf()?;
            let Some(&first) = ready.first() else { return Ok((!bytes.is_empty()).then_some(bytes)) };
            let skipped = usize::from(std::mem::take(&mut self.follows_return) && first == b'\n');
            let end = ready[skipped..].iter().position(|byte| b"\r\n".contains(byte)).map(|end| skipped + end);
            bytes.extend(&ready[skipped..end.unwrap_or(ready.len())]);
            self.follows_return = end.is_some_and(|end| ready[end] == b'\r');
            let used = end.map_or(ready.len(), |end| end + 1);
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Some(bytes));
            }
        }
        Err(std::io::Error::other("the line is longer than the limit of 1 MB"))
    }

    fn next_line(&mut self) -> Result<Option<String>, Error> {
        loop {
            self.line += 1;
            let Some(bytes) = self.next_bytes().map_err(|error| self.error(error))? else { return Ok(None) };
            if bytes.contains(&0) {
                return Err(self.error("a stream must be delimited text; --encoding names its encoding"));
            } else if bytes.iter().any(|byte| !b" \"\x1a".contains(byte) && !delimited::DELIMITERS.contains(byte)) {
                return Ok(Some(Encoding::detect(&bytes).0.decode(&bytes).0.into_owned()));
            }
        }
    }

    fn cells(&self, line: &str) -> Result<StringRecord, Error> {
        // Building a parser takes far longer than a line, so it is kept for lines that need one.
        if !line.contains('"') {
            return Ok(line.split(char::from(self.delimiter)).collect());
        }
        let line = delimited::tidy_quotes(line, self.delimiter)
            .map_err(|_| self.error("a quote opens and does not close on its line"))?;
        Ok(delimited::reader(&line, self.delimiter).records().next().and_then(Result::ok).unwrap_or_default())
    }

    /// Waits for the next job, and returns it with its id; none at the end of the stream.
    ///
    /// # Errors
    /// If the line cannot be read, or does not describe a job.
    pub fn next_job(&mut self) -> Result<Option<(String, Job)>, Error> {
        let Some(text) = self.next_line()? else { return Ok(None) };
        let record = self.cells(&text)?;
        if record.iter().skip(self.width).any(|cell| !cell.trim().is_empty()) {
            return Err(self.error(format!("the row has {} cells, and the header {}", record.len(), self.width)));
        }
        self.rows += 1;
        let cell = |role: &str| {
            let found = self.columns.iter().find(|(found, _)| *found == role);
            found.map(|&(_, column)| record.get(column).unwrap_or("").trim())
        };
        let id = cell("id").map_or_else(|| self.rows.to_string(), str::to_owned);
        let roles = [("processing", 0.0), DEFAULTS[0], DEFAULTS[1]]
            .map(|(role, default)| (role, default, cell(role).map(|cell| (cell, Readings::of(cell)))));
        self.decimal = self.decimal.or_else(|| roles.iter().find_map(|(_, _, cell)| cell.as_ref()?.1.evidence()));
        let [processing, weight, release] = roles.map(|(role, default, cell)| {
            let Some((cell, readings)) = cell else { return Ok(default) };
            let usual = (self.delimiter != b';' && !cell.contains([',', '，'])).then_some(Decimal::Point);
            readings
                .settle(cell, || self.decimal.or(usual))
                .map_err(|fault| self.error(format!("{} {fault}", quoted(role))))
        });
        let processing = processing?;
        if self.rows > 2
            && (processing - self.total_processing).abs() < 1e-6 * processing
            && record.iter().any(names_a_total)
        {
            return Err(self.error("this row holds the totals of the others; delete it"));
        }
        self.total_processing += processing;
        let job = named_job(&id, processing, weight?, release?).map_err(|cause| self.error(cause))?;
        Ok(Some((id, job)))
    }
}

fn columns(headers: &[&str], chosen: &Columns) -> Result<Vec<(&'static str, usize)>, String> {
    let found = JOBS.find(headers, chosen)?;
    if !found.iter().any(|(role, _)| *role == "processing") {
        return Err(JOBS.missing("processing", headers));
    }
    found.iter().map(|role| Ok((role.0, JOBS.only(role, headers)?))).collect()
}
