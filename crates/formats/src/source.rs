use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::UTF_8;

use crate::encoding::nul_fault;
use crate::message::Message;
use crate::quoting::quoted;
use crate::{Column, Decimal, Encoding, Error, Frame, Spelling};

/// The largest file, and the most that a workbook may unpack to.
pub(crate) const MOST_BYTES: u64 = 2_000_000_000;

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
pub(crate) const XLS_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// What the user says about how a file was saved. All of it is detected unless given.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Dialect {
    /// The encoding of text that has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The decimal mark, in a column whose numbers do not show it.
    pub decimal: Option<Decimal>,
    /// Whether a table has no header if its [`Columns`](crate::Columns) are numbers, counted from 1.
    pub no_header: bool,
    /// Whether to leave out the rows with an empty or missing value, with a warning, and not refuse them.
    pub skip_incomplete: bool,
    /// How [`Notes`](crate::Notes) and a stream's warnings write options. That of a problem's main file counts.
    pub spelling: Spelling,
}

impl Dialect {
    /// Fails if a sheet is named, for a source that is no workbook.
    fn require_no_sheet(&self, name: &str) -> Result<(), Error> {
        let Some(sheet) = &self.sheet else {
            return Ok(());
        };
        let cause = format!(
            "this is not a workbook, so it has no sheet {}",
            quoted(sheet)
        );
        Err(Error::new(name, None, cause))
    }
}

/// An input in memory: text, a workbook, or named columns.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    pub(crate) content: Content,
    /// The text's encoding is the one that it was read in.
    pub(crate) dialect: Dialect,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    /// Every line ends in a line feed.
    Text(String),
    Workbook(Vec<u8>),
    /// Its columns are equally long.
    Frame(Arc<Frame>),
}

impl Source {
    /// Reads a file, or standard input if the path is `-`.
    ///
    /// # Errors
    /// If it cannot be read, is too large, or is neither text nor a workbook.
    pub fn open(path: &Path, dialect: &Dialect) -> Result<Self, Error> {
        let (name, bytes) = if path == Path::new("-") {
            ("standard input".to_owned(), read_all(io::stdin(), 0))
        } else {
            let bytes = File::open(path).and_then(|file| read_all(&file, file.metadata()?.len()));
            (path.display().to_string(), bytes)
        };
        let bytes =
            bytes.map_err(|error| Error::new(&name, None, format!("cannot be read: {error}")))?;
        Self::from_bytes(&name, bytes, dialect)
    }

    /// Decodes a file's bytes. Messages call it `name`.
    ///
    /// # Errors
    /// If they are neither text nor a workbook.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, dialect: &Dialect) -> Result<Self, Error> {
        if bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(XLS_SIGNATURE) {
            return Ok(Self {
                name: name.to_owned(),
                content: Content::Workbook(bytes),
                dialect: dialect.clone(),
            });
        }
        dialect.require_no_sheet(name)?;
        let (encoding, mark_len) = match encoding_rs::Encoding::for_bom(&bytes) {
            Some((encoding, mark_len)) => (Encoding(encoding), mark_len),
            None => (
                dialect.encoding.unwrap_or_else(|| Encoding::detect(&bytes)),
                0,
            ),
        };
        let (text, is_malformed) = encoding.0.decode_without_bom_handling(&bytes[mark_len..]);
        // Some programs write a second byte-order mark, and DOS ends a file with Ctrl-Z.
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\u{1a}');
        let mut source = Self::from_text(name, text);
        source.dialect = dialect.clone();
        source.dialect.encoding = (encoding.0 != UTF_8).then_some(encoding);
        if let Some(at) = source.text().find('\0') {
            return Err(source.error_at(source.line_of(at), nul_fault()));
        }
        if is_malformed && let Some(at) = source.text().find(char::REPLACEMENT_CHARACTER) {
            return Err(source.error_at(source.line_of(at), encoding.fault()));
        }
        Ok(source)
    }

    /// A table whose header is the names of these columns. Messages call it `name`, and count its rows from 1.
    ///
    /// It is read as a file is, also as a list or a matrix of costs. A square matrix has a column for each row,
    /// named by the row's id; the rows' ids may stand in one more column before those.
    ///
    /// ```
    /// use formats::{Dialect, Source, schedule};
    ///
    /// let columns = vec![
    ///     ("id".to_owned(), ["wash", "dry"].into()),
    ///     ("processing".to_owned(), [1.5, 2.0].into()),
    /// ];
    /// let jobs = Source::from_columns("jobs", columns, &Dialect::default())?;
    /// let input = schedule::read(&jobs, &schedule::Request::default())?;
    /// assert_eq!(input.jobs.id(1), "dry");
    /// # Ok::<(), formats::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the columns differ in length, or `dialect` names a sheet.
    pub fn from_columns(
        name: &str,
        columns: Vec<(String, Column)>,
        dialect: &Dialect,
    ) -> Result<Self, Error> {
        Self::from_frame(name, Arc::new(Frame::new(columns)), dialect)
    }

    /// As [`from_columns`](Self::from_columns).
    #[doc(hidden)]
    pub fn from_frame(name: &str, frame: Arc<Frame>, dialect: &Dialect) -> Result<Self, Error> {
        dialect.require_no_sheet(name)?;
        let columns = &frame.columns;
        // An index is as long as the first column, and has no name to tell.
        let first_named = columns.get(usize::from(frame.index.is_some()));
        if let Some((first_name, first)) = first_named
            && let Some((other_name, other)) =
                columns.iter().find(|(_, other)| other.len() != first.len())
        {
            let cause = format!(
                "the column {} has a length of {}, and {} of {}",
                quoted(other_name),
                other.len(),
                quoted(first_name),
                first.len()
            );
            return Err(Error::new(name, None, cause));
        }
        Ok(Self {
            name: name.to_owned(),
            content: Content::Frame(frame),
            dialect: Dialect {
                no_header: false,
                ..dialect.clone()
            },
        })
    }

    /// Text that is in memory already. Messages call it `name`.
    pub fn from_text(name: &str, text: &str) -> Self {
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        Self {
            name: name.to_owned(),
            content: Content::Text(text),
            dialect: Dialect::default(),
        }
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(self.content, Content::Text(_))
    }

    pub(crate) fn frame(&self) -> Option<&Frame> {
        match &self.content {
            Content::Frame(frame) => Some(frame),
            Content::Text(_) | Content::Workbook(_) => None,
        }
    }

    /// Whether it is an array, which refers to the rows of other tables by their positions.
    pub(crate) fn is_array(&self) -> bool {
        self.frame().is_some_and(|frame| frame.is_array)
    }

    /// False only if it does not refer to a row by this id.
    pub(crate) fn may_mention(&self, id: &str) -> bool {
        match &self.content {
            Content::Text(text) => text.contains(id),
            Content::Workbook(_) => true,
            Content::Frame(frame) => !self.is_array() && frame.mentions(id),
        }
    }

    /// Empty unless the source is text.
    pub(crate) fn text(&self) -> &str {
        match &self.content {
            Content::Text(text) => text,
            Content::Workbook(_) | Content::Frame(_) => "",
        }
    }

    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.text()
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
            + 1
    }

    /// The line of a piece of this text.
    pub(crate) fn line_holding(&self, piece: &str) -> usize {
        let start = self.text().as_ptr().addr();
        self.line_of(piece.as_ptr().addr().saturating_sub(start))
    }

    /// The words of each line that has any.
    pub(crate) fn worded_lines(&self) -> impl Iterator<Item = Vec<&str>> {
        self.text()
            .lines()
            .map(|line| line.split_whitespace().collect::<Vec<_>>())
            .filter(|words| !words.is_empty())
    }

    pub(crate) fn error(&self, cause: impl Into<Message>) -> Error {
        Error::new(&self.name, None, cause)
    }

    pub(crate) fn error_at(&self, line: usize, cause: impl Into<Message>) -> Error {
        Error::new(&self.name, Some(line), cause)
    }
}

fn read_all(from: impl Read, known_size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if known_size <= MOST_BYTES {
        bytes.reserve(known_size as usize + 1);
        if from.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 <= MOST_BYTES {
            return Ok(bytes);
        }
    }
    Err(io::Error::other(format!(
        "it is larger than the limit of {} GB",
        MOST_BYTES / 1_000_000_000
    )))
}
