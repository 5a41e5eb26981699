use std::io::BufRead;

use csv::{ReaderBuilder, StringRecord, Trim};
use online_sched::Job;

use super::{DEFAULTS, JOBS, named_job};
use crate::number::parse_number;
use crate::table::DELIMITERS;
use crate::{Columns, Error};

/// Reads a UTF-8 table of jobs a line at a time, and keeps nothing of the lines before.
#[derive(Debug)]
pub struct JobStream<R> {
    name: String,
    reader: R,
    line: usize,
    rows: usize,
    delimiter: u8,
    width: usize,
    columns: Vec<(&'static str, usize)>,
}

impl<R: BufRead> JobStream<R> {
    /// Reads the header, which is the first line that is not empty. Messages call the stream `name`.
    ///
    /// # Errors
    /// If there is no header, or it has no column for the processing time.
    pub fn new(name: &str, reader: R, chosen: &Columns) -> Result<Self, Error> {
        let mut stream =
            Self { name: name.to_owned(), reader, line: 0, rows: 0, delimiter: b',', width: 0, columns: Vec::new() };
        let header = stream.next_line()?.ok_or_else(|| Error::new(name, None, "there is no header"))?;
        stream.delimiter =
            DELIMITERS.into_iter().rev().max_by_key(|&delimiter| cells(&header, delimiter).len()).unwrap_or(b',');
        let headers: Vec<String> = cells(&header, stream.delimiter).iter().map(str::to_owned).collect();
        (stream.width, stream.columns) =
            (headers.len(), JOBS.find(&headers, chosen).map_err(|cause| stream.error(cause))?);
        if !stream.columns.iter().any(|(role, _)| *role == "processing") {
            return Err(stream.error("no column for processing; name one with --column processing=HEADER"));
        }
        Ok(stream)
    }

    /// An error at the line that was read last.
    pub fn error(&self, cause: impl ToString) -> Error {
        Error::new(&self.name, Some(self.line), cause)
    }

    fn next_line(&mut self) -> Result<Option<String>, Error> {
        loop {
            let mut text = String::new();
            self.line += 1;
            if self.reader.read_line(&mut text).map_err(|error| self.error(error))? == 0 {
                return Ok(None);
            } else if text.trim_end().contains('\r') {
                return Err(self.error("the lines of a stream must end in a line feed"));
            } else if text.bytes().any(|byte| !byte.is_ascii_whitespace() && !DELIMITERS.contains(&byte)) {
                return Ok(Some(text));
            }
        }
    }

    /// Waits for the next job, and returns it with its id; none at the end of the stream.
    ///
    /// # Errors
    /// If the line cannot be read, or does not describe a job.
    pub fn next_job(&mut self) -> Result<Option<(String, Job)>, Error> {
        let Some(text) = self.next_line()? else { return Ok(None) };
        let record = cells(&text, self.delimiter);
        if record.iter().skip(self.width).any(|cell| !cell.is_empty()) {
            return Err(self.error(format!("the row has {} cells, and the header {}", record.len(), self.width)));
        }
        self.rows += 1;
        let cell = |role: &str| {
            self.columns.iter().find(|(found, _)| *found == role).map(|&(_, column)| record.get(column).unwrap_or(""))
        };
        let id = cell("id").map_or_else(|| self.rows.to_string(), str::to_owned);
        let number = |(role, default): (&str, f64)| {
            cell(role).map_or(Ok(default), parse_number).map_err(|fault| self.error(format!("{role} {fault}")))
        };
        let job = named_job(&id, number(("processing", 0.0))?, number(DEFAULTS[0])?, number(DEFAULTS[1])?)
            .map_err(|cause| self.error(cause))?;
        Ok(Some((id, job)))
    }
}

fn cells(line: &str, delimiter: u8) -> StringRecord {
    // Building a parser takes far longer than a line, so it is kept for lines that need one.
    if !line.contains(['"', '\u{feff}']) {
        return line.split(char::from(delimiter)).map(str::trim).collect();
    }
    let mut reader =
        ReaderBuilder::new().delimiter(delimiter).has_headers(false).trim(Trim::All).from_reader(line.as_bytes());
    reader.records().next().and_then(Result::ok).unwrap_or_default()
}
