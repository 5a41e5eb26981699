//! The legs that walks may take: a few for the steps, and all for the bound.

use super::labels::{Arcs, Label};
use crate::Instance;
use crate::solver::index::Index;

pub(super) struct SomeLegs<'a> {
    instance: &'a Instance,
    /// For each customer, where its legs come from, and their lengths.
    into: Vec<Vec<(u32, f64)>>,
}

impl<'a> SomeLegs<'a> {
    pub fn none(instance: &'a Instance) -> Self {
        let into = vec![Vec::new(); instance.customers()];
        Self { instance, into }
    }

    /// Adds the leg between two customers, in both directions.
    pub fn add(&mut self, one: usize, other: usize) {
        for (from, to) in [(one, other), (other, one)] {
            if self.into[to]
                .iter()
                .all(|&(known, _)| known as usize != from)
            {
                self.into[to].push((from as u32, self.instance.distance(from, to)));
            }
        }
    }
}

impl Arcs for SomeLegs<'_> {
    fn out_of(&self, layer: &[Label]) -> impl Fn(usize, &mut Label) {
        move |to, label| {
            for &(from, length) in &self.into[to] {
                label.offer(layer[from as usize].cost_toward(to as u32) + length, from);
            }
        }
    }
}

pub(super) struct AllLegs<'a> {
    pub instance: &'a Instance,
    /// Of the shorter direction of each leg.
    pub index: &'a Index<'a>,
}

impl Arcs for AllLegs<'_> {
    /// A walk from a customer is ≥ that customer's cheapest + the shorter direction of the leg, so those that
    /// the index passes over would not be kept.
    fn out_of(&self, layer: &[Label]) -> impl Fn(usize, &mut Label) {
        let toward = self.index.toward(layer.iter().map(Label::cost).collect());
        move |to, label| {
            toward.visit(to, label.limit(), |from| {
                let length = self.instance.distance(from, to);
                label.offer(layer[from].cost_toward(to as u32) + length, from as u32);
                label.limit()
            });
        }
    }
}
