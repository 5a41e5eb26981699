use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use csv::{QuoteStyle, WriterBuilder};
use tempfile::{Builder, NamedTempFile};

use crate::Error;

/// What an output file holds, by its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputKind {
    /// The whole result.
    Json,
    /// The solution as a table.
    Csv,
    /// The solution as points and lines on the globe.
    GeoJson,
    /// Its picture.
    Svg,
    /// A page with the picture, the key figures and a table.
    Html,
}

/// An output file that has been checked, so that a long solve is not lost to a bad path.
#[derive(Debug)]
pub struct Destination {
    path: PathBuf,
    kind: OutputKind,
}

impl Destination {
    /// Checks that `path` can be written, and is none of the `inputs`.
    ///
    /// # Errors
    /// If it cannot, it is, or its extension is unknown.
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self, Error> {
        let refusal = |cause: &str| Err(Error::new(path.display(), None, cause));
        let kind = match path
            .extension()
            .and_then(|extension| extension.to_str())
            .map(str::to_ascii_lowercase)
            .as_deref()
        {
            Some("json") => OutputKind::Json,
            Some("csv") => OutputKind::Csv,
            Some("geojson") => OutputKind::GeoJson,
            Some("svg") => OutputKind::Svg,
            Some("html" | "htm") => OutputKind::Html,
            _ => {
                return refusal(
                    "an output's name must end in .json, .csv, .geojson, .svg or .html",
                );
            }
        };
        if path.is_dir() {
            return refusal("this is a folder");
        } else if inputs
            .iter()
            .any(|input| same_file::is_same_file(input, path).unwrap_or(false))
        {
            return refusal("this is an input, and would be overwritten");
        } else if path
            .metadata()
            .is_ok_and(|file| file.permissions().readonly())
        {
            return refusal("cannot be written: it is read-only");
        }
        let destination = Self {
            path: path.to_owned(),
            kind,
        };
        destination
            .draft()
            .map_err(|error| destination.unwritable(&error))?;
        Ok(destination)
    }

    /// An error that says why this file cannot be made.
    #[doc(hidden)]
    pub fn refusal(&self, cause: &str) -> Error {
        Error::new(self.path.display(), None, cause)
    }

    /// What the file is to hold.
    pub fn kind(&self) -> OutputKind {
        self.kind
    }

    /// Writes the file whole, or leaves what was there.
    ///
    /// # Errors
    /// If `contents` or the file system fails.
    pub fn write(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        let attempt = || {
            let mut writer = BufWriter::new(self.draft()?);
            contents(&mut writer)?;
            writer.into_inner()?.persist(&self.path)?;
            Ok(())
        };
        attempt().map_err(|error| self.unwritable(&error))
    }

    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self
            .path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        // Created as any other file is, so that it gets the usual permissions and not a temporary file's.
        Builder::new().make_in(folder, |path| std::fs::File::create_new(path))
    }

    fn unwritable(&self, error: &io::Error) -> Error {
        Error::new(
            self.path.display(),
            None,
            format!("cannot be written: {}", error.kind()),
        )
    }
}

/// A solution as a table.
pub struct Rows<'a> {
    header: &'static [&'static str],
    rows: Box<dyn Iterator<Item = Vec<String>> + 'a>,
}

impl<'a> Rows<'a> {
    /// The user's text must have gone through [`text`](Self::text).
    #[doc(hidden)]
    pub fn new(
        header: &'static [&'static str],
        rows: impl Iterator<Item = Vec<String>> + 'a,
    ) -> Self {
        Self {
            header,
            rows: Box::new(rows),
        }
    }

    /// A cell for the user's text, which a spreadsheet must not take for a formula.
    #[doc(hidden)]
    pub fn text(text: &str) -> String {
        // A spreadsheet that splits at semicolons ignores a quote inside a line, so that a piece between two
        // of them is a cell of its own.
        let last = text.matches(OTHER_DELIMITERS).count();
        let guard = |(number, piece): (usize, &str)| {
            let is_cell = number == 0 || number < last;
            if is_cell && is_formula(piece) {
                format!("'{piece}")
            } else {
                piece.to_owned()
            }
        };
        text.split_inclusive(OTHER_DELIMITERS)
            .enumerate()
            .map(guard)
            .collect()
    }

    /// Writes UTF-8 with a byte-order mark, without which Excel garbles names that are not ASCII.
    ///
    /// # Errors
    /// If `to` fails.
    pub fn write_csv(mut self, to: &mut dyn Write) -> io::Result<()> {
        to.write_all("\u{feff}".as_bytes())?;
        let mut writer = WriterBuilder::new()
            .quote_style(QuoteStyle::Never)
            .from_writer(to);
        writer.write_record(self.header)?;
        self.rows
            .try_for_each(|row| writer.write_record(row.into_iter().map(quoted_if_needed)))?;
        writer.flush()
    }
}

/// What a spreadsheet may split a line at, beside the comma.
const OTHER_DELIMITERS: [char; 2] = [';', '\t'];

fn is_formula(cell: &str) -> bool {
    cell.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && !cell.parse().is_ok_and(f64::is_finite)
}

/// The CSV writer would quote only for its own delimiter.
fn quoted_if_needed(cell: String) -> String {
    if cell.bytes().any(|byte| b",;\t\"\n\r".contains(&byte)) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}
