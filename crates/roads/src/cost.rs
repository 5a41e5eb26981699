//! What a way costs: its time, and its length.

use std::ops::{Add, Sub};

const TICKS_PER_MINUTE: f64 = 10_000.0;
const DECIMETRES_PER_KM: f64 = 10_000.0;
/// No single piece of road counts for more, so that no sum of them overflows: a week, and 5,000 km.
const MOST_TICKS: f64 = 1e8;
const MOST_DECIMETRES: f64 = 5e7;

/// The bits of a [`Cost`]'s three figures.
const DECIMETRES: u64 = (1 << TICKS_SHIFT) - 1;
const TICKS: u64 = (1 << ENTRIES_SHIFT) - 1 - DECIMETRES;
const ENTRIES: u64 = !(TICKS | DECIMETRES);
const TICKS_SHIFT: u32 = 28;
const ENTRIES_SHIFT: u32 = 58;

/// Which figure of the fastest route is taken for its distance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// Its length.
    #[default]
    Km,
    /// Its time.
    Minutes,
}

impl Measure {
    /// Each measure under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[("km", Self::Km), ("minutes", Self::Minutes)];
}

/// The figures of the fastest route between two places. Of routes that are equally fast, it is the shortest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// To four decimals.
    pub km: f64,
    /// Likewise.
    pub minutes: f64,
}

/// From the high bits to the low: how often a way enters streets that are for local traffic only, its time, and
/// its length. So one addition adds all three, and one comparison takes them in that order. Whole numbers give
/// the same sum in any order, whichever shortcuts a search takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost(u64);

impl Cost {
    pub const ZERO: Self = Self(0);
    /// Each figure is half of its range: 32 entries, 37 days and 13,000 km. So a real cost can be added to it.
    pub const NO_ROUTE: Self = Self(1 << 63 | 1 << (ENTRIES_SHIFT - 1) | 1 << (TICKS_SHIFT - 1));
    /// What any edge costs at least, so that no cycle is free.
    pub const LEAST: Self = Self(1);
    /// Of entering streets for local traffic. Any way round is cheaper.
    pub const ENTRY: Self = Self(1 << ENTRIES_SHIFT);

    fn of_parts(ticks: f64, decimetres: f64) -> Self {
        Self(
            (ticks.round().min(MOST_TICKS) as u64) << TICKS_SHIFT
                | decimetres.round().min(MOST_DECIMETRES) as u64,
        )
    }

    pub fn new(metres: f64, seconds: f64) -> Self {
        Self::of_parts(seconds / 60.0 * TICKS_PER_MINUTE, metres * 10.0)
    }

    fn ticks(self) -> f64 {
        f64::from(((self.0 & TICKS) >> TICKS_SHIFT) as u32)
    }

    fn decimetres(self) -> f64 {
        f64::from((self.0 & DECIMETRES) as u32)
    }

    #[inline]
    pub fn is_route(self) -> bool {
        self.0 < Self::NO_ROUTE.0 & ENTRIES
    }

    /// Of the time and the length. Both grow with the `share`, so one part can be taken from a larger.
    pub fn part(self, share: f64) -> Self {
        Self::of_parts(self.ticks() * share, self.decimetres() * share)
    }

    /// Without the time and the length.
    pub fn entries(self) -> Self {
        Self(self.0 & ENTRIES)
    }

    /// The lesser of each figure.
    #[inline]
    pub fn least_of_each(self, other: Self) -> Self {
        let least = |figure: u64| (self.0 & figure).min(other.0 & figure);
        Self(least(ENTRIES) | least(TICKS) | least(DECIMETRES))
    }

    /// Infinite if it is no route.
    #[inline]
    pub fn measured(self, measure: Measure) -> f64 {
        match measure {
            _ if !self.is_route() => f64::INFINITY,
            Measure::Km => self.decimetres() / DECIMETRES_PER_KM,
            Measure::Minutes => self.ticks() / TICKS_PER_MINUTE,
        }
    }

    pub fn route(self) -> Option<Route> {
        self.is_route().then(|| Route {
            km: self.measured(Measure::Km),
            minutes: self.measured(Measure::Minutes),
        })
    }
}

impl Add for Cost {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}
