//! Whether costs differ by direction, and what to tell the user if they do.

use rccp_lagrange::Symmetrise;

use super::Request;
use super::contents::Contents;
use crate::Labels;
use crate::costs::qualify_gap_warning;
use crate::message::{message, option, switch};
use crate::notes::Notebook;
use crate::quoting::quoted;

/// A listed cost, and that of the way back, which may be infinite.
#[derive(Clone, Copy)]
struct Street {
    from: usize,
    to: usize,
    there: f64,
    back: f64,
}

/// The first street of some kind, and how many there are.
#[derive(Default)]
struct Tally {
    first: Option<Street>,
    count: usize,
}

impl Tally {
    fn add(&mut self, street: Street) {
        self.first.get_or_insert(street);
        self.count += 1;
    }

    fn pairs(&self) -> String {
        match self.count {
            1 => "1 pair".into(),
            count => format!("{count} pairs"),
        }
    }
}

/// Costs that differ by direction.
#[derive(Default)]
pub(super) struct Directions {
    uneven: Tally,
    one_way: Tally,
    has_even_pairs: bool,
}

impl Directions {
    /// None if each leg that a tour could use costs the same both ways.
    pub fn of(contents: &Contents) -> Option<Self> {
        let distances = &contents.distances;
        if distances.geometry().is_some() {
            return None;
        }
        let customers = contents.customers();
        let is_customer = flags(&customers, distances.origins());
        let is_depot = flags(&contents.depots, distances.origins());
        let mut directions = Self::default();
        for &from in contents.depots.iter().chain(&customers) {
            distances.visit_row(from, |to, there| {
                let is_leg = is_customer[to] || (is_customer[from] && is_depot[to]);
                if !is_leg || from == to {
                    return;
                }
                let back = distances.between(to, from);
                let street = Street {
                    from,
                    to,
                    there,
                    back,
                };
                if back.is_infinite() {
                    directions.one_way.add(street);
                } else if from < to && there != back {
                    directions.uneven.add(street);
                } else if there == back {
                    directions.has_even_pairs = true;
                }
            });
        }
        (directions.differ() || directions.one_way.first.is_some()).then_some(directions)
    }

    /// This is how an instance decides too.
    pub fn differ(&self) -> bool {
        self.uneven.first.is_some()
    }

    pub fn report(&self, nodes: &Labels, request: &Request, notes: &mut Notebook) {
        let way = |street: Street| {
            let [from, to] = [street.from, street.to].map(|node| quoted(nodes.id(node)));
            format!("from {from} to {to}")
        };
        let is_kept = request.symmetrise == Symmetrise::KeepDirections;
        if let Some(street) = self.uneven.first {
            let Street { there, back, .. } = street;
            let example = format!("{} is {there}, and back {back}", way(street));
            let pairs = self.uneven.pairs();
            let reading = format!("the costs differ by direction for {pairs}: {example}");
            notes.read(match &request.costs {
                _ if !is_kept => message![reading, "; ", option("symmetrise"), " combines the two"],
                Some(file) if file.transpose => {
                    message![reading, ", as ", switch("transpose"), " says"]
                }
                Some(_) => message![reading, "; ", switch("transpose"), " turns that"],
                None => reading.into(),
            });
        }
        let Some(street) = self.one_way.first else {
            return;
        };
        let stays_one_way = is_kept && self.differ();
        let has_marked_gaps = !stays_one_way && qualify_gap_warning(notes);
        // A list that gives each pair once leaves no doubt.
        if self.differ() || self.has_even_pairs || has_marked_gaps {
            let pairs = self.one_way.pairs();
            let example = way(street);
            let taken = if stays_one_way {
                "is taken for a one-way street"
            } else {
                "serves both ways, though it may be a one-way street"
            };
            notes.warn(format!(
                "a pair with a cost in one direction only {taken}: {pairs}, such as {example}"
            ));
        }
    }
}

/// For each node, whether it is among the `members`.
fn flags(members: &[usize], nodes: usize) -> Vec<bool> {
    let mut is_member = vec![false; nodes];
    members.iter().for_each(|&node| is_member[node] = true);
    is_member
}
