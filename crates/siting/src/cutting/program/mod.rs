//! The LP over the penalties, with those sets and cuts that it needs.
//!
//! A set T has the row Σ_{j ∈ T} y_j + short_T − surplus_T = 1, and pays its two prices for the last two columns. No
//! price of a set is negative, so the LP bounds every plan's cost with any of them left out.

mod ageing;
mod point;

use std::ops::RangeInclusive;

use lp_core::{Column, Model, Row, Status};
use solve_core::Budget;

pub(super) use self::point::Point;
use self::point::WHOLE_TOLERANCE;
use super::parity::{Cut, separate};
use super::penalties::{CoreSite, Penalties};

/// The gap in the LP's unit, at which its tolerances are far below what matters.
const SCALED_GAP: f64 = 1024.0;
/// In the LP's unit, a smaller penalty is not worth a row, and a smaller dual is none.
const LEAST_PENALTY: f64 = 1e-5;
/// Of the violated sets, a round adds the dearest one in so many, but at least this many. Most others then hold too.
const ADDED_ONE_IN: usize = 2;
const LEAST_ADDED: usize = 200;
/// A pivot takes about as long for each row as the search does for this many entries, and a solve as long as this
/// many more pivots.
const WORK_PER_ROW: usize = 16;
const PIVOTS_PER_SOLVE: usize = 20;

struct HeldSet {
    row: Row,
    short: Column,
    surplus: Column,
    idle_rounds: usize,
}

struct HeldCut {
    cut: Cut,
    row: Row,
    idle_rounds: usize,
}

pub(super) struct Program {
    penalties: Penalties,
    /// The LP's costs are the prices times this power of two.
    scale: f64,
    /// For each site of the core, whether it opens: in every better plan, and in the node at hand.
    fixed: Vec<Option<bool>>,
    decided: Vec<Option<bool>>,
    model: Model,
    site_columns: Vec<Column>,
    count_row: Option<Row>,
    /// One for each set.
    sets: Vec<Option<HeldSet>>,
    cuts: Vec<HeldCut>,
    rows: usize,
    /// The sites that were not closed for good when the model was built.
    modelled_sites: usize,
    work: usize,
}

impl Program {
    /// It starts with the sets that a multiplier lies in, which have both prices.
    pub fn new(penalties: Penalties) -> Self {
        let fixed: Vec<Option<bool>> = penalties
            .core
            .iter()
            .map(|site| site.must_open.then_some(true))
            .collect();
        let mut program = Self {
            scale: (SCALED_GAP / penalties.gap).log2().round().exp2(),
            decided: fixed.clone(),
            fixed,
            model: Model::new(),
            site_columns: Vec::new(),
            count_row: None,
            sets: penalties.sets.iter().map(|_| None).collect(),
            cuts: Vec::new(),
            rows: 0,
            modelled_sites: 0,
            work: 0,
            penalties,
        };
        program.add_sites();
        for number in 0..program.sets.len() {
            let set = &program.penalties.sets[number];
            if set.shortage > 0.0 && set.excess > 0.0 {
                program.hold_set(number);
            }
        }
        program
    }

    pub fn core(&self) -> &[CoreSite] {
        &self.penalties.core
    }

    #[cfg(test)]
    pub fn has_cuts(&self) -> bool {
        !self.cuts.is_empty()
    }

    /// In the unit of the search's.
    pub fn work(&self) -> usize {
        self.work
    }

    fn add_sites(&mut self) {
        let sites = self.penalties.core.iter().zip(&self.decided);
        let column = |(site, &decision): (&CoreSite, _)| {
            self.model
                .add_column(self.scale * site.price, limits(decision))
        };
        self.site_columns = sites.map(column).collect();
        let usable = (0..self.fixed.len() as u32).filter_map(|site| self.column_of(site));
        let all: Vec<(Column, f64)> = usable.map(|column| (column, 1.0)).collect();
        self.modelled_sites = all.len();
        let count = self.penalties.count.map(|count| count as f64);
        self.count_row = count.map(|count| self.model.add_row(count..=count, all));
        self.rows = 0;
    }

    /// A site that is closed for good is left out of new rows.
    fn column_of(&self, site: u32) -> Option<Column> {
        (self.fixed[site as usize] != Some(false)).then(|| self.site_columns[site as usize])
    }

    fn hold_set(&mut self, number: usize) -> &mut HeldSet {
        let held = self.sets[number].take().unwrap_or_else(|| {
            let members = self.penalties.members(number).iter();
            let mut terms: Vec<(Column, f64)> = members
                .filter_map(|&site| Some((self.column_of(site)?, 1.0)))
                .collect();
            let set = &self.penalties.sets[number];
            let short = self.model.add_column(self.scale * set.shortage, 0.0..=1.0);
            let surplus = self
                .model
                .add_column(self.scale * set.excess, 0.0..=terms.len() as f64);
            terms.extend([(short, 1.0), (surplus, -1.0)]);
            self.rows += 1;
            HeldSet {
                row: self.model.add_row(1.0..=1.0, terms),
                short,
                surplus,
                idle_rounds: 0,
            }
        });
        self.sets[number].insert(held)
    }

    fn hold_cut(&mut self, cut: Cut, idle_rounds: usize) -> Row {
        let sign = |is_complemented| if is_complemented { -1.0 } else { 1.0 };
        let sites = cut.sites.iter();
        let mut terms: Vec<(Column, f64)> = sites
            .filter_map(|&(site, is_complemented)| {
                Some((self.column_of(site)?, sign(is_complemented)))
            })
            .collect();
        for &set in &cut.sets {
            let held = self.hold_set(set as usize);
            terms.extend([(held.short, 1.0), (held.surplus, 1.0)]);
        }
        let row = self.model.add_row(1.0 - cut.complemented() as f64.., terms);
        self.cuts.push(HeldCut {
            cut,
            row,
            idle_rounds,
        });
        self.rows += 1;
        row
    }

    /// Turns to the node with these decisions.
    pub fn decide(&mut self, decisions: &[(u32, bool)]) {
        self.decided.clone_from(&self.fixed);
        for &(site, opens) in decisions {
            self.decided[site as usize] = Some(opens);
        }
        for (&column, &decision) in self.site_columns.iter().zip(&self.decided) {
            self.model.set_limits(column, limits(decision));
        }
    }

    /// Whether the node leaves the right number of sites. If so, each such plan is a point of the LP.
    pub fn admits_a_plan(&self) -> bool {
        let count_of = |decision| {
            self.decided
                .iter()
                .filter(|&&other| other == decision)
                .count()
        };
        let open = count_of(Some(true));
        self.penalties
            .count
            .is_none_or(|count| (open..=open + count_of(None)).contains(&count))
    }

    /// None if the budget is spent, or HiGHS fails.
    pub fn solve(&mut self, budget: &Budget) -> Option<Point> {
        let Ok(Status::Optimal(solution)) = self.model.solve_lp(budget) else {
            return None;
        };
        let pivots = solution.iterations() as usize + PIVOTS_PER_SOLVE;
        self.work += WORK_PER_ROW * (self.rows + 1) * pivots + self.penalties.entries();
        let proof = self.model.dual_proof(&solution);
        let openness: Vec<f64> = self
            .site_columns
            .iter()
            .map(|&column| solution.value(column))
            .collect();
        Some(Point {
            bound: self.cost_of(proof.bound()),
            sums: self.penalties.sums(&openness),
            openness,
            solution,
            proof,
        })
    }

    /// Each better plan of the node is a point of the LP, with cost ≥ base + objective / scale.
    fn cost_of(&self, objective: f64) -> f64 {
        self.penalties.base + objective / self.scale
    }

    /// The dearest of the sets whose penalties the point leaves unpaid.
    pub fn violated_sets(&self, point: &Point) -> Vec<usize> {
        let unpaid = |number: usize| {
            let set = &self.penalties.sets[number];
            let surplus = point.sums[number] - 1.0;
            let penalty = self.scale * (set.excess * surplus).max(-set.shortage * surplus);
            let is_violated = surplus.abs() > WHOLE_TOLERANCE && penalty > LEAST_PENALTY;
            (is_violated && self.sets[number].is_none()).then_some((penalty, number))
        };
        let mut violated: Vec<(f64, usize)> = (0..self.sets.len()).filter_map(unpaid).collect();
        violated.sort_by(|left, right| right.0.total_cmp(&left.0));
        violated.truncate(LEAST_ADDED.max(violated.len() / ADDED_ONE_IN));
        violated.into_iter().map(|(_, number)| number).collect()
    }

    pub fn add_sets(&mut self, numbers: &[usize]) {
        for &number in numbers {
            self.hold_set(number);
        }
    }

    /// Returns whether it found any.
    pub fn add_cuts(&mut self, point: &Point) -> bool {
        let slack = |set: usize| match &self.sets[set] {
            Some(held) => point.solution.value(held.short) + point.solution.value(held.surplus),
            None => (point.sums[set] - 1.0).abs(),
        };
        let cuts = separate(&self.penalties, point, slack);
        let has_found = !cuts.is_empty();
        for cut in cuts {
            self.hold_cut(cut, 0);
        }
        has_found
    }

    /// At the root, fixes each whole site whose other choice has a bound that the caller `discards`.
    pub fn fix_sites(&mut self, point: &Point, mut discards: impl FnMut(f64) -> bool) {
        for site in 0..self.fixed.len() {
            let opens = point.leans_open(site as u32);
            let is_free = self.fixed[site].is_none()
                && point.distance_from_whole(site as u32) <= WHOLE_TOLERANCE;
            let other_value = f64::from(!opens);
            if is_free
                && discards(
                    self.cost_of(point.proof.bound_with(self.site_columns[site], other_value)),
                )
            {
                self.fixed[site] = Some(opens);
            }
        }
        self.decide(&[]);
    }

    /// The fractional site around which the rows bind hardest. The point must have one.
    pub fn site_to_branch_on(&self, point: &Point) -> u32 {
        let mut pressures = vec![LEAST_PENALTY; self.fixed.len()];
        for held in &self.cuts {
            let dual = point.solution.dual(held.row);
            if dual > LEAST_PENALTY {
                let members = held
                    .cut
                    .sets
                    .iter()
                    .flat_map(|&set| self.penalties.members(set as usize));
                members.for_each(|&site| pressures[site as usize] += dual);
            }
        }
        let score = |&site: &u32| point.distance_from_whole(site) * pressures[site as usize];
        let best = point
            .fractional_sites()
            .max_by(|left, right| score(left).total_cmp(&score(right)));
        best.expect("a whole point is not branched on")
    }
}

fn limits(decision: Option<bool>) -> RangeInclusive<f64> {
    match decision {
        Some(opens) => f64::from(opens)..=f64::from(opens),
        None => 0.0..=1.0,
    }
}
