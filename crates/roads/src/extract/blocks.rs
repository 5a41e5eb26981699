//! The blocks of a PBF file, decoded on all threads.

use std::io::{Read, Seek, SeekFrom};
use std::panic::{AssertUnwindSafe, catch_unwind};

use osmpbf::{Blob, BlobReader, BlobType, ByteOffset, HeaderBlock, PrimitiveBlock};
use rayon::prelude::*;

use crate::Error;
use crate::place::Bounds;
use crate::watch::Counter;

/// So many compressed blocks are in memory at a time.
const BATCH: usize = 64;
/// The name of the first block stands within so many bytes.
const OPENING_BYTES: u64 = 64;
const SUPPORTED_FEATURES: [&str; 2] = ["OsmSchema-V0.6", "DenseNodes"];

pub(super) struct Blocks<R: Read + Send> {
    reader: BlobReader<R>,
    /// Where each block of data starts.
    pub offsets: Vec<ByteOffset>,
    /// The area that the header says the file covers.
    pub bounds: Option<Bounds>,
}

impl<R: Read + Seek + Send> Blocks<R> {
    pub fn open(mut file: R) -> Result<Self, Error> {
        require_pbf(&mut file)?;
        let size = file.seek(SeekFrom::End(0))?;
        file.rewind()?;
        let mut reader = BlobReader::new_seekable(file).map_err(damaged)?;
        let offsets = data_offsets(&mut reader, size)?;
        let header = reader
            .blob_from_offset(ByteOffset(0))
            .and_then(|blob| blob.to_headerblock());
        let header = header.map_err(damaged)?;
        let is_unknown = |feature: &&String| !SUPPORTED_FEATURES.contains(&feature.as_str());
        if let Some(feature) = header.required_features().iter().find(is_unknown) {
            return Err(Error::Unsupported(feature.escape_debug().to_string()));
        }
        Ok(Self {
            reader,
            offsets,
            bounds: bounds(&header),
        })
    }

    /// What `read` makes of each of the blocks at `offsets`, in their order.
    pub fn map<T: Send>(
        &mut self,
        offsets: &[ByteOffset],
        counter: &Counter<'_>,
        read: impl Fn(&PrimitiveBlock) -> T + Sync,
    ) -> Result<Vec<T>, Error> {
        let decode = |blob: Blob| {
            counter.step()?;
            let block = blob.to_primitiveblock().map_err(damaged)?;
            // osmpbf panics at a relation's member of an unknown kind.
            catch_unwind(AssertUnwindSafe(|| read(&block)))
                .map_err(|_| Error::Damaged("a block holds a value that the format lacks".into()))
        };
        let mut results = Vec::new();
        for batch in offsets.chunks(BATCH) {
            let blobs = batch
                .iter()
                .map(|&offset| self.reader.blob_from_offset(offset));
            let blobs: Vec<Blob> = blobs.collect::<Result<_, _>>().map_err(damaged)?;
            results.extend(
                blobs
                    .into_par_iter()
                    .map(decode)
                    .collect::<Result<Vec<T>, Error>>()?,
            );
        }
        Ok(results)
    }
}

fn require_pbf(file: &mut impl Read) -> Result<(), Error> {
    let mut opening = Vec::new();
    file.take(OPENING_BYTES).read_to_end(&mut opening)?;
    let opening = String::from_utf8_lossy(&opening);
    if opening
        .trim_start_matches('\u{feff}')
        .trim_start()
        .starts_with('<')
    {
        Err(Error::Xml)
    } else if opening.contains("OSMHeader") {
        Ok(())
    } else {
        Err(Error::NotPbf)
    }
}

/// Steps from block to block. The last must end where the file does.
fn data_offsets<R: Read + Seek + Send>(
    reader: &mut BlobReader<R>,
    size: u64,
) -> Result<Vec<ByteOffset>, Error> {
    let mut offsets = Vec::new();
    let mut start = 0;
    while start < size {
        let step = reader.next_header_skip_blob();
        let end = reader.seek_raw(SeekFrom::Current(0)).map_err(damaged)?;
        match step {
            Some(Ok((header, _))) if start < end && end <= size && header.get_blob_size() > 0 => {
                if header.blob_type() == BlobType::OsmData {
                    offsets.push(ByteOffset(start));
                }
            }
            _ if end >= size => return Err(Error::Truncated),
            _ => return Err(Error::Damaged(format!("no block starts at byte {start}"))),
        }
        start = end;
    }
    Ok(offsets)
}

fn bounds(header: &HeaderBlock) -> Option<Bounds> {
    let edges = header.bbox()?;
    let corners = [[edges.left, edges.bottom], [edges.right, edges.top]];
    let has_area = edges.left < edges.right && edges.bottom != edges.top;
    has_area.then(|| Bounds::around(corners.into_iter()))
}

fn damaged(error: osmpbf::Error) -> Error {
    Error::Damaged(error.to_string())
}
