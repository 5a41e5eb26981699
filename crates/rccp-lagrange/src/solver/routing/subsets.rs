//! The exact optimum for a few customers under any rules, by dynamic programming over their subsets.
//!
//! Held and Karp's recursion gives the shortest tour through each set. Vehicles then take sets one after the
//! other. A set is a number with a bit for each customer.

use solve_core::Budget;

use crate::instance::tolerated;
use crate::{Instance, Minimise, Tour};

/// The steps that are allowed, about a second's. Branch and cut is quicker on most larger instances.
const MOST_STEPS: f64 = 1e9;
const MOST_CUSTOMERS: usize = 16;

/// The time ran out, or there are too many customers.
pub(super) struct Unfinished;

/// Optimal tours, or none if there is no solution.
pub(super) fn solve(instance: &Instance, budget: &Budget) -> Result<Option<Vec<Tour>>, Unfinished> {
    if instance.customers() > MOST_CUSTOMERS {
        return Err(Unfinished);
    }
    let garages = garages(instance);
    if steps(instance, &garages) > MOST_STEPS {
        return Err(Unfinished);
    }
    let with_tours = |garage: Garage| Ok((garage.shortest_tours(instance, budget)?, garage));
    let garages = garages
        .into_iter()
        .map(with_tours)
        .collect::<Result<Vec<_>, _>>()?;
    let vehicles = garages
        .iter()
        .flat_map(|(tours, garage)| vec![&tours[..]; garage.vehicles]);
    let vehicles: Vec<&[Shortest]> = vehicles.collect();

    let mut longest = f64::INFINITY;
    if instance.minimise() == Minimise::Longest {
        longest = Partition::new(instance, &vehicles, f64::max, longest, budget)?.optimum();
    }
    let partition = Partition::new(
        instance,
        &vehicles,
        |one, other| one + other,
        longest,
        budget,
    )?;
    let tour = |(vehicle, set): (usize, usize)| {
        let depot = vehicles[vehicle][set].depot;
        Tour::new(depot, Paths::new(instance, depot).order(set))
    };
    let is_feasible = partition.optimum().is_finite();
    Ok(is_feasible.then(|| partition.choices().into_iter().map(tour).collect()))
}

/// Vehicles that are alike: those of one depot with a limit, or those of all depots without one.
struct Garage {
    depots: Vec<usize>,
    vehicles: usize,
}

#[derive(Clone, Copy)]
struct Shortest {
    /// Infinite if no tour through the set keeps the limits.
    length: f64,
    depot: usize,
}

fn garages(instance: &Instance) -> Vec<Garage> {
    let most = *instance.tour_counts().end();
    let vehicles = |depot: usize| instance.vehicles_up_to(depot, most);
    let depots = instance.usable_depots().into_iter();
    let (unlimited, limited): (Vec<_>, Vec<_>) = depots.partition(|&depot| vehicles(depot) == most);
    let groups = limited
        .into_iter()
        .map(|depot| vec![depot])
        .chain([unlimited]);
    let garage = |depots: Vec<usize>| {
        Some(Garage {
            vehicles: vehicles(*depots.first()?),
            depots,
        })
    };
    groups.filter_map(garage).collect()
}

fn steps(instance: &Instance, garages: &[Garage]) -> f64 {
    let customers = instance.customers() as f64;
    let vehicles: usize = garages.iter().map(|garage| garage.vehicles).sum();
    let layers = (0..vehicles).map(|done| counts_before(instance, done, vehicles).count());
    let for_paths = instance.depots() as f64 * customers.exp2() * customers * customers;
    let for_partitions = layers.sum::<usize>() as f64 * 3.0_f64.powf(customers);
    for_paths + 2.0 * for_partitions
}

/// The numbers of tours that the first `done` of the `vehicles` may have made. Where any number will do,
/// they are not counted.
fn counts_before(
    instance: &Instance,
    done: usize,
    vehicles: usize,
) -> std::ops::RangeInclusive<usize> {
    if instance.has_any_number_of_tours() {
        return 0..=0;
    }
    instance.tours().saturating_sub(vehicles - done)..=done.min(instance.tours())
}

fn members(set: usize) -> impl Iterator<Item = usize> + Clone {
    let without_lowest = |&rest: &usize| Some(rest & rest.wrapping_sub(1));
    let rests = std::iter::successors(Some(set), without_lowest);
    rests
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// All but the empty one.
fn subsets(set: usize) -> impl Iterator<Item = usize> {
    let smaller = move |&part: &usize| Some(part.wrapping_sub(1) & set);
    std::iter::successors(Some(set), smaller).take_while(|&part| part != 0)
}

impl Garage {
    /// One for each set.
    fn shortest_tours(
        &self,
        instance: &Instance,
        budget: &Budget,
    ) -> Result<Vec<Shortest>, Unfinished> {
        let none = Shortest {
            length: f64::INFINITY,
            depot: 0,
        };
        let mut tours = vec![none; 1 << instance.customers()];
        let stops = instance.min_stops()..=instance.max_stops().unwrap_or(usize::MAX);
        for &depot in &self.depots {
            if budget.is_spent() {
                return Err(Unfinished);
            }
            let paths = Paths::new(instance, depot);
            for (set, shortest) in tours.iter_mut().enumerate() {
                let (_, length) = paths.best_before(set, instance.customers() + depot);
                let load: f64 = members(set).map(|customer| instance.load(customer)).sum();
                let keeps_limits = stops.contains(&(set.count_ones() as usize))
                    && load <= tolerated(instance.capacity())
                    && length <= tolerated(instance.max_length());
                if keeps_limits && length < shortest.length {
                    *shortest = Shortest { length, depot };
                }
            }
        }
        Ok(tours)
    }
}

/// For each set and each of its customers, the shortest way from a depot through the set that ends there.
struct Paths<'a> {
    instance: &'a Instance,
    home: usize,
    lengths: Vec<f64>,
}

impl<'a> Paths<'a> {
    fn new(instance: &'a Instance, depot: usize) -> Self {
        let customers = instance.customers();
        let mut paths = Self {
            instance,
            home: customers + depot,
            lengths: vec![f64::INFINITY; customers << customers],
        };
        for set in 1..1 << customers {
            for last in members(set) {
                let (_, length) = paths.best_before(set ^ 1 << last, last);
                paths.lengths[set * customers + last] = length + instance.stop_time(last);
            }
        }
        paths
    }

    /// The last node of the shortest way through `set` and on to `next`, and the length of that way.
    fn best_before(&self, set: usize, next: usize) -> (usize, f64) {
        let row = &self.lengths[set * self.instance.customers()..];
        let via = |last: usize| (last, row[last] + self.instance.leg(last, next));
        let shortest = members(set)
            .map(via)
            .min_by(|left, right| left.1.total_cmp(&right.1));
        shortest.unwrap_or_else(|| (self.home, self.instance.leg(self.home, next)))
    }

    /// The stops of the shortest tour through a set.
    fn order(&self, mut set: usize) -> Vec<usize> {
        let mut stops = Vec::new();
        while set != 0 {
            let (last, _) = self.best_before(set, stops.last().copied().unwrap_or(self.home));
            stops.push(last);
            set ^= 1 << last;
        }
        stops.reverse();
        stops
    }
}

/// The best way to share all customers out among the vehicles.
struct Partition {
    /// What a tour adds to the count of tours: 1, or 0 if they are not counted.
    counted: usize,
    last_count: usize,
    /// For each count and set, the best value with all vehicles.
    values: Vec<Vec<f64>>,
    /// For each vehicle, count and set, the part that this vehicle takes. The earlier ones take the rest.
    parts: Vec<Vec<Vec<u16>>>,
}

impl Partition {
    /// `combine` makes the value of the tours' lengths. None may be longer than `longest`.
    fn new(
        instance: &Instance,
        vehicles: &[&[Shortest]],
        combine: impl Fn(f64, f64) -> f64,
        longest: f64,
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        let sets = 1_usize << instance.customers();
        let counted = usize::from(!instance.has_any_number_of_tours());
        let last_count = counted * instance.tours();
        let mut values = vec![vec![f64::INFINITY; sets]; last_count + 1];
        values[0][0] = 0.0;
        let mut parts = Vec::new();
        for (done, tours) in vehicles.iter().enumerate() {
            let allowed = |tour: &Shortest| match tour.length <= tolerated(Some(longest)) {
                true => tour.length,
                false => f64::INFINITY,
            };
            let lengths: Vec<f64> = tours.iter().map(allowed).collect();
            let earlier = values.clone();
            let mut taken = vec![vec![0; sets]; last_count + 1];
            for count in counts_before(instance, done, vehicles.len())
                .filter(|count| count + counted <= last_count)
            {
                if budget.is_spent() {
                    return Err(Unfinished);
                }
                for rest in (0..sets).filter(|&rest| earlier[count][rest].is_finite()) {
                    for part in subsets((sets - 1) ^ rest) {
                        let value = combine(earlier[count][rest], lengths[part]);
                        if value < values[count + counted][rest | part] {
                            values[count + counted][rest | part] = value;
                            taken[count + counted][rest | part] = part as u16;
                        }
                    }
                }
            }
            parts.push(taken);
        }
        Ok(Self {
            counted,
            last_count,
            values,
            parts,
        })
    }

    fn everyone(&self) -> usize {
        self.values[0].len() - 1
    }

    /// Infinite if there is no solution.
    fn optimum(&self) -> f64 {
        self.values[self.last_count][self.everyone()]
    }

    /// The vehicles that drive, each with its set.
    fn choices(&self) -> Vec<(usize, usize)> {
        let mut choices = Vec::new();
        let mut set = self.everyone();
        let mut count = self.last_count;
        for (vehicle, taken) in self.parts.iter().enumerate().rev() {
            let part = usize::from(taken[count][set]);
            if part != 0 {
                choices.push((vehicle, part));
                set ^= part;
                count -= self.counted;
            }
        }
        choices
    }
}
