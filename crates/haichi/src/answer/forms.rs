use std::io::{self, BufWriter, Write};

use charts::Block;
use formats::{Labels, Rows, Shapes};
use serde::Serialize;

use super::summary::Summary;

const JSON_BUFFER_BYTES: usize = 1 << 16;

/// A solved problem, which owns its data. Each form is made only when it is wanted, since those of
/// a million clients take seconds.
pub(crate) trait Forms: Send + Sync {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()>;

    fn summary(&self) -> Summary;

    /// The ids of those that are served, and of those that serve them.
    fn labels(&self) -> [&Labels; 2];

    /// The solution as a table.
    fn rows(&self) -> Rows<'_>;

    /// None for a problem without places.
    fn shapes(&self) -> Option<Shapes<'_>>;

    /// The page's pictures. The first is the one for an SVG file.
    fn pictures(&self) -> Vec<Block>;
}

/// Writes one line of JSON.
pub(crate) fn write_json(to: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    // The serialiser writes a few bytes at a time, which is slow through a trait object.
    let mut buffered = BufWriter::with_capacity(JSON_BUFFER_BYTES, to);
    serde_json::to_writer(&mut buffered, value)?;
    writeln!(buffered)?;
    buffered.flush()
}
