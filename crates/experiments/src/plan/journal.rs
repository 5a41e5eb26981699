//! Finished runs on disk. A journal is a file of JSON lines: a header, and then a line for each run.
//!
//! Each process starts journals of its own and never changes an old one, so that shards need no lock and
//! a kill can cut only a file's last line.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result, ensure};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::shard::Shard;
use crate::origin::Origin;
use crate::rows::Measurement;

pub const FORMAT: u32 = 1;
/// A written line survives a kill. To survive a power cut it must be synced, which is too slow for each tiny run.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Header {
    pub format: u32,
    pub study: String,
    pub size: String,
    pub inputs: String,
    #[serde(flatten)]
    pub origin: Origin,
    pub shard: Option<Shard>,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Entry {
    pub key: String,
    pub seconds: f64,
    pub measurements: Vec<Measurement>,
}

pub struct Writer {
    path: PathBuf,
    file: File,
    synced: Instant,
}

impl Writer {
    pub fn create(folder: &Path, header: &Header) -> Result<Self> {
        let moment = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_micros();
        let path = folder.join(format!(
            "{moment}-{}-{}.jsonl",
            std::process::id(),
            header.study
        ));
        let file = File::create_new(&path)
            .with_context(|| format!("{} cannot be created", path.display()))?;
        let mut writer = Self {
            path,
            file,
            synced: Instant::now(),
        };
        writer.append(header)?;
        Ok(writer)
    }

    pub fn append(&mut self, line: &impl Serialize) -> Result<()> {
        let line = serde_json::to_string(line)? + "\n";
        let mut written = self.file.write_all(line.as_bytes());
        if self.synced.elapsed() >= SYNC_INTERVAL {
            written = written.and_then(|()| self.file.sync_data());
            self.synced = Instant::now();
        }
        written.with_context(|| format!("{} cannot be written", self.path.display()))
    }
}

pub struct Reader {
    path: PathBuf,
    file: BufReader<File>,
    lines_read: usize,
}

impl Reader {
    /// The journals in a folder, oldest first.
    pub fn list(folder: &Path) -> Result<Vec<PathBuf>> {
        let entries = std::fs::read_dir(folder)
            .with_context(|| format!("{} cannot be read", folder.display()))?;
        let mut paths = entries
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>>>()?;
        paths.retain(|path| path.extension().is_some_and(|ending| ending == "jsonl"));
        paths.sort();
        Ok(paths)
    }

    /// None if the writer was killed before its header was whole.
    pub fn open(path: &Path) -> Result<Option<(Header, Self)>> {
        let file =
            File::open(path).with_context(|| format!("{} cannot be read", path.display()))?;
        let mut reader = Self {
            path: path.to_owned(),
            file: BufReader::new(file),
            lines_read: 0,
        };
        let Some(header) = reader.line::<Header>()? else {
            return Ok(None);
        };
        ensure!(
            header.format <= FORMAT,
            "{} has format {}, from a later release",
            path.display(),
            header.format
        );
        Ok(Some((header, reader)))
    }

    pub fn entry(&mut self) -> Result<Option<Entry>> {
        self.line()
    }

    fn line<T: DeserializeOwned>(&mut self) -> Result<Option<T>> {
        let mut line = Vec::new();
        self.file
            .read_until(b'\n', &mut line)
            .with_context(|| format!("{} cannot be read", self.path.display()))?;
        self.lines_read += 1;
        // A line without its end was cut by a kill, and ends the journal.
        let parsed = line
            .strip_suffix(b"\n")
            .map(serde_json::from_slice)
            .transpose();
        parsed.with_context(|| {
            let path = self.path.display();
            let number = self.lines_read;
            format!(
                "line {number} of {path} is damaged; delete that line to have its run done again"
            )
        })
    }
}
