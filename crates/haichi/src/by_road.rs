//! The part of a request that asks for distances by road.

use formats::RoadFile;
use roads::{Measure, Mode, Watch};

use crate::message::Message;
use crate::request::refuse_alone;
use crate::{Error, Event, Input, Options};

#[derive(Clone, Debug, Default)]
pub(crate) struct ByRoad {
    pub extract: Option<Input>,
    pub mode: Option<Mode>,
    pub measure: Option<Measure>,
    pub max_snap: Option<f64>,
}

impl ByRoad {
    pub fn open(&self, options: &Options) -> Result<Option<RoadFile>, Error> {
        let Some(extract) = &self.extract else {
            refuse_alone("by", self.mode.is_some(), "roads")?;
            refuse_alone("measure", self.measure.is_some(), "roads")?;
            refuse_alone("max_snap", self.max_snap.is_some(), "roads")?;
            return Ok(None);
        };
        let refusal = |option, cause| Error::option(Message::new().option(option).text(cause));
        let mut file = extract.as_extract().ok_or_else(|| {
            refusal(
                "roads",
                " takes an .osm.pbf file, not columns or standard input",
            )
        })?;
        file.mode = self.mode.unwrap_or_default();
        file.measure = self.measure.unwrap_or_default();
        file.max_snap = self.max_snap.unwrap_or(RoadFile::DEFAULT_MAX_SNAP);
        if file.max_snap.is_nan() || file.max_snap < 0.0 {
            return Err(refusal("max_snap", " must be 0 or more"));
        }
        file.threads = options.threads;
        let listening = options.clone();
        file.watch = Watch::default()
            .interrupt(options.interrupt.clone())
            .listener(move |stage, done| listening.announce(Event::Roads { stage, done }));
        Ok(Some(file))
    }
}
