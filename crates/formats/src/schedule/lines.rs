//! The lines of a stream, as text.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::UTF_8;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use crate::encoding::nul_fault;
use crate::message::{Message, message};
use crate::table::delimited::DELIMITERS;
use crate::{Encoding, Error};

const LONGEST_LINE: usize = 1 << 20;

#[derive(Debug)]
pub(super) struct Lines<R> {
    name: String,
    /// It turns UTF-16, and an encoding that the user has named, into UTF-8.
    reader: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    given: Option<Encoding>,
    /// Of the reader's bytes. The first line that is not ASCII settles it.
    detected: Option<Encoding>,
    line: usize,
    follows_return: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(name: &str, reader: R, given: Option<Encoding>) -> Self {
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder
            .encoding(given.map(|encoding| encoding.0))
            .bom_override(true)
            .strip_bom(true);
        Self {
            name: name.to_owned(),
            reader: BufReader::new(decoder.build(reader)),
            given,
            detected: given.map(|_| Encoding(UTF_8)),
            line: 0,
            follows_return: false,
        }
    }

    /// An error at the line that was read last.
    pub fn error(&self, cause: impl Into<Message>) -> Error {
        Error::new(&self.name, Some(self.line), cause)
    }

    /// The next line's bytes, up to any kind of line ending, without waiting for what follows it.
    fn next_bytes(&mut self) -> std::io::Result<Option<Vec<u8>>> {
        let mut bytes = Vec::new();
        while bytes.len() <= LONGEST_LINE {
            let ready = self.reader.fill_buf()?;
            let Some(&first) = ready.first() else {
                return Ok((!bytes.is_empty()).then_some(bytes));
            };
            // The line feed of the last line's CR LF may arrive only now.
            let start = usize::from(self.follows_return && first == b'\n');
            let end = ready[start..]
                .iter()
                .position(is_line_end)
                .map(|len| start + len);
            bytes.extend(&ready[start..end.unwrap_or(ready.len())]);
            self.follows_return = end.is_some_and(|end| ready[end] == b'\r');
            let used = end.map_or(ready.len(), |end| end + 1);
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Some(bytes));
            }
        }
        Err(std::io::Error::other(
            "the line is longer than the limit of 1 MB",
        ))
    }

    /// Waits for the next line that has anything in its cells.
    pub fn next(&mut self) -> Result<Option<String>, Error> {
        loop {
            self.line += 1;
            let Some(bytes) = self.next_bytes().map_err(|error| self.error(error))? else {
                return Ok(None);
            };
            if bytes.contains(&0) {
                return Err(self.error(message![
                    "a stream must be delimited text, and ",
                    nul_fault()
                ]));
            }
            let is_content = |byte: &u8| !b" \"\x1a".contains(byte) && !DELIMITERS.contains(byte);
            if bytes.iter().any(is_content) {
                return self.decode(bytes).map(Some);
            }
        }
    }

    fn decode(&mut self, bytes: Vec<u8>) -> Result<String, Error> {
        if bytes.is_ascii() {
            return String::from_utf8(bytes).map_err(|error| self.error(error));
        } else if self.detected.is_none() {
            // The whole lines that have arrived already are evidence too.
            let ahead = self.reader.buffer();
            let whole = ahead.iter().rposition(is_line_end).unwrap_or(0);
            let evidence = [&bytes[..], b"\n", &ahead[..whole]].concat();
            self.detected = Some(Encoding::detect(&evidence));
        }
        let encoding = self.detected.unwrap_or(Encoding(UTF_8));
        let (text, is_malformed) = encoding.0.decode_without_bom_handling(&bytes);
        if is_malformed || (self.given.is_some() && text.contains(char::REPLACEMENT_CHARACTER)) {
            return Err(self.error(self.given.unwrap_or(encoding).fault()));
        }
        Ok(text.trim_start_matches('\u{feff}').to_owned())
    }
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}
