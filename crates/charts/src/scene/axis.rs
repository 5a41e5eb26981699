//! The axis under a scene of rows.

use super::Ground;
use crate::figure;

const MINUTES_IN_A_DAY: f64 = 1440.0;
/// The steps of a clock's ticks below a day, in minutes.
const CLOCK_STEPS: [f64; 12] = [
    1.0 / 60.0,
    5.0 / 60.0,
    0.25,
    1.0,
    5.0,
    10.0,
    15.0,
    30.0,
    60.0,
    180.0,
    360.0,
    720.0,
];

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
pub(super) fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

pub(super) struct Axis<'a> {
    pub name: &'a str,
    /// Whether its values are minutes, shown as times of day.
    pub is_clock: bool,
}

impl<'a> Axis<'a> {
    pub fn of(ground: &'a Ground) -> Option<Self> {
        match ground {
            Ground::Rows(name) => Some(Self {
                name,
                is_clock: false,
            }),
            Ground::Timetable(name) => Some(Self {
                name,
                is_clock: true,
            }),
            Ground::Globe | Ground::Plane | Ground::Diagram => None,
        }
    }

    /// The steps that are tried before whole days; none for plain numbers.
    pub fn clock_steps(&self) -> Option<[f64; 12]> {
        self.is_clock.then_some(CLOCK_STEPS)
    }

    pub fn step(&self, least: f64) -> f64 {
        let Some(steps) = self.clock_steps() else {
            return round_step(least);
        };
        let days = || MINUTES_IN_A_DAY * round_step(least / MINUTES_IN_A_DAY).max(1.0);
        steps
            .into_iter()
            .find(|&step| step >= least)
            .unwrap_or_else(days)
    }

    pub fn label(&self, value: f64) -> String {
        if self.is_clock {
            clock_time(value)
        } else {
            figure(value)
        }
    }
}

fn clock_time(minutes: f64) -> String {
    let seconds = (60.0 * minutes).round();
    let days = (seconds / (60.0 * MINUTES_IN_A_DAY)).floor();
    let seconds = (seconds - days * 60.0 * MINUTES_IN_A_DAY) as u32;
    let mut time = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if !seconds.is_multiple_of(60) {
        time += &format!(":{:02}", seconds % 60);
    }
    if days == 0.0 {
        time
    } else {
        format!("{time} {days:+}d")
    }
}
