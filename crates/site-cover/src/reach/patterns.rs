//! Which of some other points each point reaches, worked out a cell at a time.
//!
//! Most of the others reach all of a cell or none of it, and most members of a cell reach the same ones. So the
//! work and the memory follow the number of different lists, and not the number of pairs.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use solve_core::{Metric, NearestIndex, Point};

use super::cells::Places;
use crate::table::Lists;

/// The bits in a word of a mask.
const WORD: usize = u64::BITS as usize;

/// When one member of a cell stands in for another.
#[derive(Clone, Copy)]
pub(super) enum Merging {
    /// It reaches the same points. Their values add up.
    Alike,
    /// It reaches those and maybe more, and its value is no higher.
    Dominated,
}

/// The members that are left, each with its value and the places of the others that it reaches.
#[derive(Default)]
pub(super) struct Patterns {
    pub members: Vec<(usize, f64)>,
    pub reached: Lists,
}

pub(super) struct Search<'a, V> {
    pub places: &'a Places<'a>,
    pub value: V,
    pub merging: Merging,
    pub others: &'a [Point],
    pub radius: f64,
}

impl<V: Fn(usize) -> f64 + Sync> Search<'_, V> {
    /// There are none if their lists would have more than `most_entries` together.
    pub fn patterns(&self, most_entries: usize) -> Option<Patterns> {
        let index = NearestIndex::new(self.others.iter().copied().enumerate());
        let entries = AtomicUsize::new(0);
        let of_cell = |members| {
            let patterns = self.of_cell(members, &index);
            let own = patterns.reached.entries();
            (entries.fetch_add(own, Ordering::Relaxed) + own <= most_entries).then_some(patterns)
        };
        let cells: Option<Vec<Patterns>> =
            self.places.cells().into_par_iter().map(of_cell).collect();

        let mut all = Patterns::default();
        for cell in cells? {
            all.members.extend(cell.members);
            cell.reached
                .iter()
                .for_each(|list| all.reached.push(list.iter().copied()));
        }
        Some(all)
    }

    fn of_cell(&self, mut members: &[usize], index: &NearestIndex) -> Patterns {
        let bounds = self.places.bounds(members);
        let near = bounds.near(index, self.radius);
        let mut patterns = Patterns::default();
        if near.is_empty() {
            return patterns;
        }

        // A member's mask has a bit for each of the near points that it reaches.
        let words = near.len().div_ceil(WORD);
        let mut common = vec![0_u64; words];
        let mut partly = Vec::new();
        for (place, &other) in near.iter().enumerate() {
            let point = self.others[other as usize];
            if bounds.most_distance(point) <= self.radius {
                common[place / WORD] |= 1 << (place % WORD);
            } else {
                partly.push((place, point));
            }
        }
        if partly.is_empty() && matches!(self.merging, Merging::Dominated) {
            let by_value = |left: &&usize, right: &&usize| {
                (self.value)(**left).total_cmp(&(self.value)(**right))
            };
            members = members
                .iter()
                .min_by(by_value)
                .map(std::slice::from_ref)
                .unwrap_or_default();
        }
        let mut masks = common.repeat(members.len());
        for (mask, &member) in masks.chunks_mut(words).zip(members) {
            let own = self.places.points[member];
            let mut mark = |metric: Metric| {
                for &(place, point) in &partly {
                    mask[place / WORD] |=
                        u64::from(metric.distance(own, point) <= self.radius) << (place % WORD);
                }
            };
            // The usual metric gets a loop of its own, without a choice in it.
            match self.places.metric {
                Metric::Euclidean => mark(Metric::Euclidean),
                other => mark(other),
            }
        }

        for (mask, member, value) in self.merged(masks.chunks(words).zip(members.iter().copied())) {
            patterns.members.push((member, value));
            patterns
                .reached
                .push(set_bits(mask).map(|place| near[place]));
        }
        patterns
    }

    fn merged<'m>(
        &self,
        masks: impl Iterator<Item = (&'m [u64], usize)>,
    ) -> Vec<(&'m [u64], usize, f64)> {
        let size = |mask: &[u64]| mask.iter().map(|word| word.count_ones()).sum::<u32>();
        let mut all: Vec<_> = masks.filter(|(mask, _)| size(mask) > 0).collect();
        all.sort_by_cached_key(|(mask, _)| Reverse(size(mask)));

        let mut left: Vec<(&[u64], usize, f64)> = Vec::new();
        for (mask, member) in all {
            let value = (self.value)(member);
            let is_within =
                |other: &[u64]| mask.iter().zip(other).all(|(own, other)| own & !other == 0);
            let standing_in = left
                .iter_mut()
                .find(|(other, _, other_value)| match self.merging {
                    Merging::Alike => mask.iter().eq(other.iter()),
                    Merging::Dominated => *other_value <= value && is_within(other),
                });
            match (standing_in, self.merging) {
                (Some((.., total)), Merging::Alike) => *total += value,
                (Some(_), Merging::Dominated) => {}
                (None, _) => left.push((mask, member, value)),
            }
        }
        left
    }
}

fn set_bits(mask: &[u64]) -> impl Iterator<Item = usize> {
    mask.iter().enumerate().flat_map(|(at, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| WORD * at + rest.trailing_zeros() as usize)
    })
}
