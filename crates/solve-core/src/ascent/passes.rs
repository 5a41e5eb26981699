//! The [kernels](super::kernels) over many multipliers, on all threads.
//!
//! The pieces do not depend on the number of threads, and so neither does the rounding of a sum.

use std::ops::Range;

use rayon::prelude::*;

use super::kernels::{self, Products};

/// A pass over fewer multipliers is done before a second thread has woken.
const PIECE: usize = 1 << 15;

/// Outside a solver's pool, nobody has asked for threads.
fn is_shared(len: usize) -> bool {
    len > PIECE && rayon::current_thread_index().is_some()
}

/// What `read` makes of each piece of the places below `len`.
fn of_pieces<T: Send>(len: usize, read: impl Fn(Range<usize>) -> T + Sync) -> Vec<T> {
    let pieces = 0..len.div_ceil(PIECE);
    let of_piece = |piece: usize| read(piece * PIECE..len.min((piece + 1) * PIECE));
    if is_shared(len) {
        pieces.into_par_iter().map(of_piece).collect()
    } else {
        pieces.map(of_piece).collect()
    }
}

/// Has `write` fill each piece of `values`, given its places.
fn in_pieces(values: &mut [f64], write: impl Fn(&mut [f64], Range<usize>) + Sync) {
    if !is_shared(values.len()) {
        return write(values, 0..values.len());
    }
    values
        .par_chunks_mut(PIECE)
        .enumerate()
        .for_each(|(number, piece)| {
            let first = number * PIECE;
            write(piece, first..first + piece.len());
        });
}

pub(super) fn products(new: &[f64], old: &[f64], scale: &[f64]) -> Products {
    let of_piece =
        |at: Range<usize>| kernels::products(&new[at.clone()], &old[at.clone()], &scale[at]);
    let mut sums = Products::default();
    for piece in of_pieces(old.len(), of_piece) {
        sums.new_new += piece.new_new;
        sums.new_old += piece.new_old;
        sums.old_old += piece.old_old;
    }
    sums
}

pub(super) fn average_in(average: &mut [f64], new: &[f64], weight: f64) {
    in_pieces(average, |piece, at| {
        kernels::average_in(piece, &new[at], weight)
    });
}

pub(super) fn copy(to: &mut [f64], from: &[f64]) {
    in_pieces(to, |piece, at| piece.copy_from_slice(&from[at]));
}

/// Where a step starts, where it leads, and its limits.
pub(super) struct Heading<'a> {
    pub from: &'a [f64],
    pub direction: &'a [f64],
    pub scale: &'a [f64],
    pub lower: &'a [f64],
    pub upper: &'a [f64],
}

impl Heading<'_> {
    pub fn free_norm(&self) -> f64 {
        let of_piece = |at| {
            let [from, direction, scale, lower, upper] = self.piece(at);
            kernels::free_norm(direction, scale, from, lower, upper)
        };
        of_pieces(self.from.len(), of_piece).into_iter().sum()
    }

    pub fn step(&self, to: &mut [f64], length: f64) {
        in_pieces(to, |piece, at| {
            let [from, direction, scale, lower, upper] = self.piece(at);
            kernels::step(piece, from, direction, scale, length, lower, upper);
        });
    }

    fn piece(&self, at: Range<usize>) -> [&[f64]; 5] {
        [
            self.from,
            self.direction,
            self.scale,
            self.lower,
            self.upper,
        ]
        .map(|column| &column[at.clone()])
    }
}
