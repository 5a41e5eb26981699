//! An object's tags, and the figures in their values.

use super::tables::NAMED_LIMITS;

const KM_PER_MILE: f64 = 1.609_344;

/// Keys with their values.
#[derive(Default)]
pub(crate) struct Tags<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Tags<'a> {
    pub fn new(tags: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        Self(tags.collect())
    }

    pub fn get(&self, key: &str) -> Option<&'a str> {
        look_up(&self.0, key)
    }

    /// The value of the first of the keys that is there.
    pub fn first(&self, keys: &[&str]) -> Option<&'a str> {
        keys.iter().find_map(|key| self.get(key))
    }

    pub fn is(&self, key: &str, values: &[&str]) -> bool {
        self.get(key).is_some_and(|value| values.contains(&value))
    }

    /// Such as `bridge=viaduct`.
    pub fn is_set(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| value != "no")
    }
}

pub(super) fn look_up<T: Copy>(table: &[(&str, T)], key: &str) -> Option<T> {
    table
        .iter()
        .find(|entry| entry.0 == key)
        .map(|entry| entry.1)
}

/// In km/h, from a `maxspeed` such as `50`, `30 mph` or `FR:urban`. Of a list, the first counts.
pub(super) fn speed_limit(value: &str) -> Option<f64> {
    let value = value.split(';').next()?.trim();
    let named = look_up(NAMED_LIMITS, value.rsplit(':').next()?);
    let limit = match value.strip_suffix("mph") {
        Some(miles) => miles
            .trim()
            .parse()
            .ok()
            .map(|miles: f64| miles * KM_PER_MILE),
        None => value.trim_end_matches("km/h").trim().parse().ok(),
    };
    named
        .or(limit)
        .filter(|&limit| limit.is_finite() && limit >= 1.0)
}

/// In seconds, from a `duration` of `mm`, `hh:mm` or `hh:mm:ss`.
pub(super) fn duration(value: &str) -> Option<f64> {
    let parts: Option<Vec<u32>> = value
        .split(':')
        .map(|part| part.trim().parse().ok())
        .collect();
    let [hours, minutes, seconds] = match parts?[..] {
        [minutes] => [0, minutes, 0],
        [hours, minutes] => [hours, minutes, 0],
        [hours, minutes, seconds] => [hours, minutes, seconds],
        _ => return None,
    }
    .map(f64::from);
    Some(3600.0 * hours + 60.0 * minutes + seconds).filter(|&seconds| seconds > 0.0)
}
