//! How a stream counts time. Its first job settles whether times are minutes, and from when.

use super::times::Moment;
use crate::message::Message;
use crate::time::{Calendar, Time};

#[derive(Debug)]
pub(super) struct Timeline {
    /// The minutes in a plain number of each column, by its header.
    processing_unit: f64,
    release_unit: f64,
    /// Whether the first job has a clock time, so that all times are minutes. None before that job.
    has_clock: Option<bool>,
    calendar: Option<Calendar>,
}

impl Timeline {
    pub fn new(processing_unit: f64, release_unit: f64) -> Self {
        Self {
            processing_unit,
            release_unit,
            has_clock: None,
            calendar: None,
        }
    }

    /// Takes in what a job's times show. `is_first` says that no job has been read whole.
    pub fn observe(
        &mut self,
        processing: &Moment,
        release: &Moment,
        is_first: bool,
    ) -> Result<(), &'static str> {
        let is_clock = processing.is_clock() || release.is_clock();
        let has_clock = *self.has_clock.get_or_insert(is_clock);
        let units_are_minutes = self.processing_unit == 1.0 && self.release_unit == 1.0;
        if is_clock && !has_clock && !units_are_minutes {
            return Err(
                "this job has a clock time, and the first has plain numbers that are not minutes",
            );
        }
        if let Moment::Clock(Time::Dated(stamp)) = release {
            match &mut self.calendar {
                Some(calendar) => calendar.narrow(stamp),
                None if is_first => self.calendar = Some(Calendar::starting_at(stamp)),
                None => {}
            }
        }
        Ok(())
    }

    /// A processing time, or the end of a sentence about its `cell`.
    pub fn processing(&self, moment: &Moment, cell: &str) -> Result<f64, Message> {
        moment.minutes(cell, self.scale(self.processing_unit), None)
    }

    /// A release, or the end of a sentence about its `cell`.
    pub fn release(&self, moment: &Moment, cell: &str) -> Result<f64, Message> {
        moment.minutes(cell, self.scale(self.release_unit), self.calendar.as_ref())
    }

    /// Without a clock, plain numbers stay as they are.
    fn scale(&self, unit: f64) -> f64 {
        if self.has_clock == Some(true) {
            unit
        } else {
            1.0
        }
    }
}
