use std::path::{Path, PathBuf};
use std::sync::Arc;

use formats::{Column, Dialect, Frame, RoadFile, Source};

use crate::Error;
use crate::message::text;

/// A table or a benchmark file: a path, bytes or named columns.
///
/// Text and paths convert to it as paths, and `-` is standard input.
#[derive(Clone, Debug)]
pub struct Input(Origin);

#[derive(Clone, Debug)]
enum Origin {
    Path(PathBuf),
    Bytes(String, Arc<Vec<u8>>),
    Frame(String, Arc<Frame>),
}

impl Input {
    /// The contents of a file, which messages call `name`.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self(Origin::Bytes(name.into(), Arc::new(bytes.into())))
    }

    /// A table of named columns, which messages call `name`. They get the same roles, checks and
    /// warnings as a file's.
    ///
    /// ```
    /// let towns = haichi::Input::columns(
    ///     "towns",
    ///     [("id", ["a", "b"].into()), ("x", [0.0, 3.0].into()), ("y", [0.0, 4.0].into())],
    /// );
    /// let answer = haichi::Pmedian::new(towns).p(1).solve(&Default::default())?;
    /// assert_eq!(answer.objective(), 5.0);
    /// # Ok::<(), haichi::Error>(())
    /// ```
    pub fn columns<H: Into<String>>(
        name: impl Into<String>,
        columns: impl IntoIterator<Item = (H, Column)>,
    ) -> Self {
        let columns = columns
            .into_iter()
            .map(|(header, column)| (header.into(), column));
        Self::frame(name, Frame::new(columns.collect()))
    }

    /// As [`columns`](Self::columns), with an index or with points.
    #[doc(hidden)]
    pub fn frame(name: impl Into<String>, frame: Frame) -> Self {
        Self(Origin::Frame(name.into(), Arc::new(frame)))
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.0 {
            Origin::Path(path) => Some(path),
            Origin::Bytes(..) | Origin::Frame(..) => None,
        }
    }

    /// The name and the contents, unless this is a path or columns.
    pub(crate) fn as_bytes(&self) -> Option<(&str, &[u8])> {
        match &self.0 {
            Origin::Bytes(name, bytes) => Some((name, bytes)),
            Origin::Path(_) | Origin::Frame(..) => None,
        }
    }

    /// None unless it can be read more than once.
    pub(crate) fn as_extract(&self) -> Option<RoadFile> {
        match &self.0 {
            Origin::Path(path) => (path != "-").then(|| RoadFile::at(path)),
            Origin::Bytes(name, bytes) => Some(RoadFile::from_bytes(name, Arc::clone(bytes))),
            Origin::Frame(..) => None,
        }
    }

    pub(crate) fn open(&self, dialect: &Dialect) -> Result<Source, Error> {
        let source = match &self.0 {
            Origin::Path(path) => Source::open(path, dialect),
            Origin::Bytes(name, bytes) => Source::from_bytes(name, bytes.to_vec(), dialect),
            Origin::Frame(name, frame) => Source::from_frame(name, Arc::clone(frame), dialect),
        };
        source.map_err(Error::input)
    }
}

impl<P: Into<PathBuf>> From<P> for Input {
    fn from(path: P) -> Self {
        Self(Origin::Path(path.into()))
    }
}

/// Refuses a second `-`, since the first leaves nothing of standard input for it.
pub(crate) fn require_one_standard_input<'a>(
    inputs: impl IntoIterator<Item = &'a Input>,
) -> Result<(), Error> {
    let paths = inputs.into_iter().filter_map(Input::path);
    if paths.filter(|&path| path == "-").count() > 1 {
        let cause = "only one of the files can be standard input";
        return Err(Error::option(text(cause)));
    }
    Ok(())
}
