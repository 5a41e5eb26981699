//! One site's part of the relaxed problem.

use super::knapsack::{Item, Knapsack};
use super::sieve::Sieve;
use crate::SiteStatus;
use crate::capacitated::problem::{Problem, Sourcing};
use crate::kernels::positive;

/// A floor leaves a site clients for this multiple of its room, and so many more. More make each step
/// slower, and let the multipliers move further before the floor is too high.
const ROOMS_ABOVE_FLOOR: f64 = 1.5;
const EXTRA_DIVISIBLE_CLIENTS: usize = 16;
/// A floor weakens the bound of whole clients, since it refunds the room that they leave too.
const EXTRA_WHOLE_CLIENTS: usize = 64;
/// The factor on a floor that has left too few clients.
const FLOOR_DECAY: f64 = 0.7;
/// An item of a knapsack takes about as long as adding up this many pairs.
pub(in crate::capacitated) const WORK_PER_ITEM: usize = 12;

/// What all knapsacks of one step have in common.
#[derive(Clone, Copy)]
pub(in crate::capacitated) struct Clients<'a> {
    pub multipliers: &'a [f64],
    pub demands: &'a [f64],
    pub sourcing: Sourcing,
}

/// What a thread needs to evaluate columns.
#[derive(Clone, Debug, Default)]
pub(in crate::capacitated) struct Scratch {
    sieve: Sieve,
    knapsack: Knapsack,
    packed: Vec<usize>,
}

/// A site, the clients that it may serve, and those that it serves in the relaxed problem.
#[derive(Clone, Debug)]
pub(in crate::capacitated) struct Column {
    pub site: usize,
    pub status: SiteStatus,
    pub price: f64,
    pub room: f64,
    /// A toll on each unit of demand, which `costs` include, and which the site gets back for all its room.
    pub floor: f64,
    pub clients: Vec<u32>,
    pub costs: Vec<f64>,

    /// The price, less an upper bound on the profit.
    pub value: f64,
    /// Whether the packing belongs to `value`. If not, the value is rough.
    pub is_packed: bool,
    /// The places in `clients` of those that are served whole, and of one that is served in part.
    packed: Vec<usize>,
    partial: Option<(usize, f64)>,
    /// The critical density when the knapsack was last filled.
    density: f64,
    /// About how many pairs it has looked at in this step.
    pub work: usize,
}

impl Column {
    /// It has no clients yet.
    pub fn new(problem: Problem<'_>, site: usize, status: SiteStatus, floor: f64) -> Self {
        Self {
            site,
            status,
            price: problem.rule.price(site),
            room: problem.generous_room(site),
            floor,
            clients: Vec::new(),
            costs: Vec::new(),
            value: 0.0,
            is_packed: false,
            packed: Vec::new(),
            partial: None,
            density: 0.0,
            work: 0,
        }
    }

    /// `cost` includes the floor on the client's demand.
    #[inline]
    pub fn push(&mut self, client: usize, cost: f64) {
        self.clients.push(client as u32);
        self.costs.push(cost);
    }

    /// Frees the memory of a column of which only the value still matters.
    pub fn drop_pairs(&mut self) {
        self.clients = Vec::new();
        self.costs = Vec::new();
        self.packed = Vec::new();
        self.partial = None;
    }

    /// Each client as an item, whose id is its place.
    #[inline]
    pub fn items(&self, clients: Clients<'_>) -> impl Iterator<Item = Item> {
        let pairs = self.clients.iter().zip(&self.costs).enumerate();
        pairs.map(move |(id, (&client, cost))| Item {
            id,
            profit: clients.multipliers[client as usize] - cost,
            size: clients.demands[client as usize],
        })
    }

    /// The price, less what the floor gives back.
    pub fn net_price(&self) -> f64 {
        self.price - refund(self.floor, self.room)
    }

    /// Bounds the value from below, and packs the knapsack unless the value is above `limit`.
    pub fn evaluate(&mut self, clients: Clients<'_>, limit: f64, scratch: &mut Scratch) {
        let was_packed = std::mem::take(&mut self.is_packed);
        self.work += self.clients.len();
        let items = || self.items(clients);
        scratch.sieve.load(
            items().map(|item| item.profit),
            items().map(|item| item.size),
        );

        // Multipliers move little in a step, so the last critical density gives a good bound.
        if !was_packed && limit < f64::INFINITY {
            self.value = self.value_at(self.density, &scratch.sieve);
            if self.value > limit {
                return;
            }
        }
        match clients.sourcing {
            Sourcing::Split => self.pack_divisible(clients, scratch),
            Sourcing::Single => self.pack_whole(clients, limit, &mut scratch.knapsack),
        }
        self.work += self.clients.len() + WORK_PER_ITEM * scratch.knapsack.work();
    }

    /// For any r ≥ 0, items that fit have Σ profitᵢ ≤ r · room + Σ max(0, profitᵢ − r · sizeᵢ). For divisible
    /// items and the critical density, that is the optimum.
    fn value_at(&self, density: f64, sieve: &Sieve) -> f64 {
        self.net_price() - (refund(density, self.room) + sieve.surplus(density))
    }

    fn pack_divisible(&mut self, clients: Clients<'_>, scratch: &mut Scratch) {
        let Scratch {
            sieve,
            knapsack,
            packed,
        } = scratch;
        if let Some(bracket) = sieve.bracket(self.room, self.density) {
            let room = self.room - sieve.size_above(bracket.high);
            knapsack.fill(room, sieve.sift(bracket, &mut self.packed));
            self.partial = knapsack.pack_divisible(packed);
            self.packed.append(packed);
        } else {
            knapsack.fill(self.room, self.items(clients));
            self.partial = knapsack.pack_divisible(&mut self.packed);
        }
        self.density = knapsack.critical_density();
        self.value = self.value_at(self.density, sieve);
        self.is_packed = true;
    }

    fn pack_whole(&mut self, clients: Clients<'_>, limit: f64, knapsack: &mut Knapsack) {
        let room = self.room;
        knapsack.fill(room, self.items(clients).filter(|item| item.size <= room));
        self.density = knapsack.critical_density();
        self.value = self.net_price() - knapsack.fractional_profit();
        self.is_packed = self.value <= limit;
        if self.is_packed {
            self.value = self.net_price() - knapsack.pack_whole(&mut self.packed);
        }
    }

    /// The places in `clients` of those that were last packed, and the part of each.
    #[inline]
    pub fn packed_places(&self) -> impl Iterator<Item = (usize, f64)> {
        let whole = self.packed.iter().map(|&place| (place, 1.0));
        whole.chain(self.partial)
    }

    /// The clients that were last packed, and the part of each.
    #[inline]
    pub fn served(&self) -> impl Iterator<Item = (usize, f64)> {
        self.packed_places()
            .map(|(place, part)| (self.clients[place] as usize, part))
    }

    /// What a unit of the site's room was last worth.
    pub fn toll(&self) -> f64 {
        self.floor + self.density
    }

    /// The floor that leaves the site somewhat more clients with a profit than it can hold.
    pub fn next_floor(&self, clients: Clients<'_>, scratch: &mut Vec<Item>) -> f64 {
        scratch.clear();
        scratch.extend(self.items(clients).filter(|item| item.size > 0.0));
        let size: f64 = scratch.iter().map(|item| item.size).sum();
        let extra = match clients.sourcing {
            Sourcing::Single => EXTRA_WHOLE_CLIENTS,
            Sourcing::Split => EXTRA_DIVISIBLE_CLIENTS,
        };
        let filling = ROOMS_ABOVE_FLOOR * self.room / size * scratch.len() as f64;
        if filling + extra as f64 >= scratch.len() as f64 || filling.is_nan() {
            return FLOOR_DECAY * self.floor;
        }
        let density = |item: &Item| item.profit / item.size;
        let kept = filling as usize + extra;
        let (_, last, _) = scratch
            .select_nth_unstable_by(kept, |left, right| density(right).total_cmp(&density(left)));
        positive(self.floor + density(last))
    }
}

/// It is 0 without a toll, even if the room is infinite.
#[inline]
fn refund(toll: f64, room: f64) -> f64 {
    if toll > 0.0 { toll * room } else { 0.0 }
}
