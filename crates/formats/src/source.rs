use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};

use crate::Error;

/// A file's name and its text, with every line ending in a line feed.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Reads a file, or standard input if the path is `-`.
    ///
    /// # Errors
    /// If it cannot be read, or is neither UTF-8 nor UTF-16 with a byte-order mark.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let (name, bytes) = if path == Path::new("-") {
            let mut bytes = Vec::new();
            ("standard input".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (path.display().to_string(), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| Error::new(&name, None, format!("cannot be read: {error}")))?;
        Self::from_bytes(&name, &bytes)
    }

    /// Decodes a file's bytes.
    ///
    /// # Errors
    /// If they are neither UTF-8 nor UTF-16 with a byte-order mark.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
        let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let source = Self::from_text(name, &text);
        let fault = if malformed { source.text.find(char::REPLACEMENT_CHARACTER) } else { source.text.find('\0') };
        match fault {
            Some(at) => Err(source
                .error_at(source.line_of(at), format!("this is not {} text; save the file as UTF-8", encoding.name()))),
            None => Ok(source),
        }
    }

    /// Text that is in memory already. Messages call it `name`.
    pub fn from_text(name: &str, text: &str) -> Self {
        let text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() };
        Self { name: name.to_owned(), text }
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
    }

    /// The line of a piece of this text.
    pub(crate) fn line_holding(&self, piece: &str) -> usize {
        self.line_of(piece.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()))
    }

    /// The words of each line that has any.
    pub(crate) fn worded_lines(&self) -> impl Iterator<Item = Vec<&str>> {
        self.text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).filter(|words| !words.is_empty())
    }

    pub(crate) fn error(&self, cause: impl ToString) -> Error {
        Error::new(&self.name, None, cause)
    }

    pub(crate) fn error_at(&self, line: usize, cause: impl ToString) -> Error {
        Error::new(&self.name, Some(line), cause)
    }
}
