//! A directed graph in compressed rows.

use crate::cost::Cost;

/// A list for each of some owners, which count from 0.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// `entries` are owners with an item each. An owner's items keep their order.
    pub fn new(owners: usize, entries: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0; owners + 1];
        entries
            .clone()
            .for_each(|(owner, _)| starts[owner as usize + 1] += 1);
        for owner in 0..owners {
            starts[owner + 1] += starts[owner];
        }
        let mut items = vec![T::default(); starts[owners]];
        let mut next = starts.clone();
        entries.for_each(|(owner, item)| {
            items[next[owner as usize]] = item;
            next[owner as usize] += 1;
        });
        Self { starts, items }
    }

    /// Without an owner.
    pub fn empty() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }

    /// Adds an owner with these items.
    pub fn push(&mut self, items: &[T]) {
        self.items.extend_from_slice(items);
        self.starts.push(self.items.len());
    }

    pub fn owners(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    #[inline]
    pub fn of(&self, owner: u32) -> &[T] {
        &self.items[self.starts[owner as usize]..self.starts[owner as usize + 1]]
    }

    pub fn entries(&self) -> impl Iterator<Item = (u32, T)> + Clone {
        (0..self.owners() as u32)
            .flat_map(|owner| self.of(owner).iter().map(move |&item| (owner, item)))
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arc {
    pub to: u32,
    /// The [`Link`](crate::network::Link) that it drives along. A shortcut's means nothing.
    pub link: u32,
    pub cost: Cost,
}

/// The arcs that leave each node.
pub(crate) type Graph = Lists<Arc>;

impl Graph {
    pub fn reversed(&self) -> Self {
        let turned = self
            .entries()
            .map(|(from, arc)| (arc.to, Arc { to: from, ..arc }));
        Self::new(self.owners(), turned)
    }
}
