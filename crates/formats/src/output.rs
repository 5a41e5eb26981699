use std::fs::{File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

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
        let extension = path.extension().and_then(|extension| extension.to_str());
        let kind = match extension.map(str::to_ascii_lowercase).as_deref() {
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
        let is_output = |input: &&Path| same_file::is_same_file(input, path).unwrap_or(false);
        let is_read_only = |file: Metadata| file.permissions().readonly();
        if path.is_dir() {
            return refusal("this is a folder");
        }
        if inputs.iter().any(is_output) {
            return refusal("this is an input, and would be overwritten");
        }
        if path.metadata().is_ok_and(is_read_only) {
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
        Builder::new().make_in(folder, |path| File::create_new(path))
    }

    fn unwritable(&self, error: &io::Error) -> Error {
        self.refusal(&format!("cannot be written: {}", error.kind()))
    }
}
