//! A study's runs, and their results on disk.

pub mod journal;
pub mod shard;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};

use self::journal::{Entry, Header, Reader};
use self::shard::Shard;
use crate::origin::Origin;
use crate::rows::{Measurement, Row, Selection};
use crate::setting::Setting;
use crate::study::{Run, Study};

struct Finished {
    origin: Arc<Origin>,
    seconds: f64,
    measurements: Vec<Measurement>,
}

/// A study's runs under one setting, with the results that are on disk.
pub struct Plan {
    pub study: &'static Study,
    pub setting: Setting,
    pub runs: Vec<Run>,
    /// Where each key is in `runs` and in `finished`.
    places: HashMap<String, usize>,
    finished: Vec<Option<Finished>>,
}

/// What the journals held besides runs.
#[derive(Default)]
pub struct Findings {
    /// The number of shards in the latest sharded run.
    pub shards: Option<usize>,
    /// Why journals of these studies were not used.
    pub left_aside: BTreeSet<String>,
}

impl Plan {
    pub fn new(study: &'static Study, setting: Setting) -> Result<Self> {
        let runs = (study.plan)(&setting)
            .with_context(|| format!("the study {} cannot be planned", study.name))?;
        let mut places = HashMap::new();
        for (place, run) in runs.iter().enumerate() {
            ensure!(
                places.insert(run.key(study), place).is_none(),
                "two runs have the key {}",
                run.key(study)
            );
        }
        Ok(Self {
            study,
            setting,
            finished: runs.iter().map(|_| None).collect(),
            runs,
            places,
        })
    }

    pub fn header(&self, origin: &Origin, shard: Option<Shard>) -> Header {
        Header {
            format: journal::FORMAT,
            study: self.study.name.into(),
            size: self.setting.size().into(),
            inputs: self.setting.inputs(),
            origin: origin.clone(),
            shard,
        }
    }

    /// Takes in the runs that the journals in `folder` hold.
    pub fn load(
        &mut self,
        folder: &Path,
        takes_other_code: bool,
        findings: &mut Findings,
    ) -> Result<()> {
        for path in Reader::list(folder)? {
            let Some((header, mut reader)) = Reader::open(&path)? else {
                continue;
            };
            if header.study != self.study.name {
                continue;
            }
            if let Some(reason) = self.objection(&header, takes_other_code) {
                findings.left_aside.insert(reason);
                continue;
            }
            if let Some(shard) = header.shard {
                findings.shards = Some(shard.of.max(1));
            }
            let origin = Arc::new(header.origin);
            while let Some(entry) = reader.entry()? {
                self.take_in(entry, &origin, findings);
            }
        }
        Ok(())
    }

    /// Of two results for one run, this code's counts, and else the older.
    fn take_in(&mut self, entry: Entry, origin: &Arc<Origin>, findings: &mut Findings) {
        let Some(&place) = self.places.get(&entry.key) else {
            let reason = format!("that {} does not plan", self.study.name);
            findings.left_aside.insert(reason);
            return;
        };
        let replaces =
            |held: &Finished| held.origin.code != Origin::CODE && origin.code == Origin::CODE;
        if self.finished[place].as_ref().is_none_or(replaces) {
            self.finished[place] = Some(Finished {
                origin: Arc::clone(origin),
                seconds: entry.seconds,
                measurements: entry.measurements,
            });
        }
    }

    fn objection(&self, header: &Header, takes_other_code: bool) -> Option<String> {
        if header.size != self.setting.size() {
            Some(format!("at the {} size", header.size))
        } else if header.inputs != self.setting.inputs() {
            Some("on other instances".into())
        } else if header.origin.code != Origin::CODE && !takes_other_code {
            Some("from other code, which --other-code would accept".into())
        } else {
            None
        }
    }

    /// The runs that are not on disk, each with its number among `shards`.
    pub fn missing(&self, shards: usize) -> impl Iterator<Item = (&Run, usize)> {
        let dealt = self.runs.iter().zip(shard::deal(&self.runs, shards));
        dealt
            .zip(&self.finished)
            .filter(|(_, finished)| finished.is_none())
            .map(|(run, _)| run)
    }

    /// How long the finished runs took, together.
    pub fn seconds(&self) -> f64 {
        self.finished
            .iter()
            .flatten()
            .map(|finished| finished.seconds)
            .sum()
    }

    pub fn origins(&self) -> impl Iterator<Item = &Origin> {
        self.finished
            .iter()
            .flatten()
            .map(|finished| &*finished.origin)
    }

    /// The finished runs' rows, in the order of the plan.
    pub fn rows(&self) -> Selection {
        let mut rows = Vec::new();
        for (run, finished) in self.runs.iter().zip(&self.finished) {
            let Some(finished) = finished else {
                continue;
            };
            let seed = run.seed(self.study);
            for measurement in &finished.measurements {
                rows.push(Row {
                    case: run.case.clone(),
                    x: measurement.x.unwrap_or(run.x),
                    repeat: run.repeat,
                    seed,
                    algorithm: measurement.algorithm.clone(),
                    measure: measurement.measure.clone(),
                    value: measurement.value,
                    origin: Arc::clone(&finished.origin),
                });
            }
        }
        rows.into_iter().collect()
    }
}
