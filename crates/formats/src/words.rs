use std::fmt::Display;

use solve_core::Point;

use crate::message::{Message, message};
use crate::number::{parse_amount, parse_number};
use crate::quoting::quoted;
use crate::{Error, Source};

/// Reads a benchmark file word by word, wherever its lines break.
///
/// Each reader is told what the word stands for, so that its error can say so.
pub(crate) struct Words<'a> {
    source: &'a Source,
    rest: &'a str,
}

impl<'a> Words<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            rest: source.text(),
        }
    }

    /// An error at the last word read.
    pub fn error(&self, cause: impl Into<Message>) -> Error {
        let offset = self.source.text().len() - self.rest.len();
        self.source.error_at(self.source.line_of(offset), cause)
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.rest.split_ascii_whitespace().next()
    }

    pub fn word(&mut self, what: impl Display) -> Result<&'a str, Error> {
        let word = self
            .peek()
            .ok_or_else(|| self.error(format!("the file ends before {what}")))?;
        self.rest = &self.rest.trim_ascii_start()[word.len()..];
        Ok(word)
    }

    /// Reads the next word if it is `optional`.
    pub fn skip(&mut self, optional: &str) {
        if self.peek() == Some(optional) {
            self.rest = &self.rest.trim_ascii_start()[optional.len()..];
        }
    }

    /// The rest of the current line.
    pub fn line(&mut self) -> &'a str {
        let len = self.rest.find('\n').unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(len);
        self.rest = rest;
        line
    }

    pub fn amount(&mut self, what: impl Display) -> Result<f64, Error> {
        parse_amount(self.word(&what)?).map_err(|fault| self.error(message![what, " ", fault]))
    }

    pub fn number(&mut self, what: impl Display) -> Result<f64, Error> {
        parse_number(self.word(&what)?).map_err(|fault| self.error(message![what, " ", fault]))
    }

    pub fn point(&mut self, what: impl Display) -> Result<Point, Error> {
        Ok(Point::planar(
            self.number(format_args!("the x of {what}"))?,
            self.number(format_args!("the y of {what}"))?,
        ))
    }

    /// A whole number above 0. Do not allocate by it: the file may not hold what it promises.
    pub fn count(&mut self, what: impl Display) -> Result<usize, Error> {
        let word = self.word(&what)?;
        let count = word.parse().ok().filter(|&count| count > 0);
        count.ok_or_else(|| {
            self.error(format!(
                "{what} is {}, which is not a whole number above 0",
                quoted(word)
            ))
        })
    }

    /// Fails if any word is left: the sizes in the header are then wrong.
    pub fn finish(mut self) -> Result<(), Error> {
        match self.word("") {
            Ok(word) => Err(self.error(format!(
                "{} follows the last value that the header announces",
                quoted(word)
            ))),
            Err(_) => Ok(()),
        }
    }
}
