//! From the relaxation's fractional sites to whole ones.
//!
//! Each round opens the sites that are nearly open, and closes the least open. A few steps of the ascent
//! then pass on the shares of those to their neighbours, so every district keeps the room that it needs.

use rand::RngExt;
use solve_core::{Budget, Random};

use super::dual::Dual;
use super::momentum::Momentum;
use super::relaxation::Column;
use super::repair::enlarge_medians;
use crate::SiteStatus;

/// A site this far open is opened.
const NEARLY_OPEN: f64 = 0.8;
/// Sites that are less open than this matter too little for their neighbours to wait for them.
const HARDLY_OPEN: f64 = 0.02;
/// The part of the undecided sites that a round closes, and the most if they are hardly open.
const CLOSED_SHARE: f64 = 0.25;
const MOST_CLOSED_SHARE: f64 = 0.5;
/// A site stays for another round if one of its clients has lost this much openness already.
const MOST_LOST: f64 = 0.2;
/// The steps after each round: better sites against time.
const STEPS_PER_ROUND: usize = 30;
/// Their size.
const STEP_SIZE: f64 = 0.06;
/// The rounds once all sites are decided, their steps, and the size of those. Good tolls save the transport far
/// more time than they take.
const SETTLING_ROUNDS: usize = 3;
const SETTLING_STEPS: usize = 20;
const SETTLING_STEP_SIZE: f64 = 0.1;

/// The sites to open, in ascending order, unless the decisions have left no solution. `noise` blurs which
/// sites count as least open. When the time is up, it rounds the rest at once.
pub(super) fn dive(
    ascent: &mut Momentum<'_>,
    noise: f64,
    random: &mut Random,
    budget: &Budget,
) -> Option<Vec<usize>> {
    let mut blur = || random.random::<f64>().powf(noise);
    let blurs: Vec<f64> = ascent.dual.openness().iter().map(|_| blur()).collect();
    while !budget.is_spent() {
        let decisions = next_decisions(&ascent.dual, &blurs);
        if decisions.is_empty() {
            return Some(ascent.dual.chosen());
        }
        ascent.dual.decide(&decisions);
        ascent.take_steps(STEPS_PER_ROUND, STEP_SIZE, || budget.is_spent());
        if ascent.dual.bound() == f64::INFINITY {
            return None;
        }
    }
    Some(round_in_order(&ascent.dual))
}

/// A guess at the tolls of the flow to the `open` sites, which are in ascending order.
pub(super) fn settle_tolls(ascent: &mut Momentum<'_>, open: &[usize], budget: &Budget) -> Vec<f64> {
    let mut statuses = vec![SiteStatus::Closed; ascent.dual.problem().sites()];
    for &site in open {
        statuses[site] = SiteStatus::Open;
    }
    let floors = ascent.dual.floors().to_vec();
    ascent.dual.replace_statuses(statuses, floors);
    for _ in 0..SETTLING_ROUNDS {
        ascent.take_steps(SETTLING_STEPS, SETTLING_STEP_SIZE, || budget.is_spent());
    }
    ascent.dual.tolls()
}

/// Goes through the undecided sites, adds up their openness, and opens the most open site of each stretch that
/// makes a whole one. Where neighbours are numbered alike, each district gets about its due.
fn round_in_order(dual: &Dual<'_>) -> Vec<usize> {
    let problem = dual.problem();
    let with = |status| (0..problem.sites()).filter(move |&site| dual.statuses()[site] == status);
    let mut open: Vec<usize> = with(SiteStatus::Open).collect();
    let mut candidates: Vec<usize> = with(SiteStatus::Candidate).collect();
    let openness = dual.openness();
    let by_openness = |left: &usize, right: &usize| openness[*left].total_cmp(&openness[*right]);
    let total: f64 = candidates.iter().map(|&site| openness[site]).sum();
    let count = problem
        .rule
        .count()
        .unwrap_or(open.len() + total.ceil() as usize);

    let mut sum = 0.0;
    let stretches = candidates.split_inclusive(|&site| {
        sum += openness[site];
        let is_whole = sum >= 1.0;
        sum -= f64::from(is_whole);
        is_whole
    });
    let most_open = stretches.filter_map(|stretch| stretch.iter().copied().max_by(by_openness));
    let mut added: Vec<usize> = most_open.take(count - open.len()).collect();
    candidates.retain(|site| added.binary_search(site).is_err());
    candidates.sort_by(by_openness);
    open.append(&mut added);
    open.extend(candidates.iter().rev().take(count - open.len()));
    enlarge_medians(problem, &mut open, 0);
    open.sort_unstable();
    open
}

fn next_decisions(dual: &Dual<'_>, blurs: &[f64]) -> Vec<(usize, SiteStatus)> {
    let relaxation = dual.relaxation();
    let openness = |column: &Column| dual.openness()[column.site];
    let rank = |column: &Column| openness(column) * blurs[column.site];
    let columns = relaxation.columns.iter();
    let mut undecided: Vec<&Column> = columns
        .filter(|column| column.status == SiteStatus::Candidate)
        .collect();
    undecided.sort_by(|left, right| {
        let by_reduced_cost = relaxation
            .reduced_cost(right)
            .total_cmp(&relaxation.reduced_cost(left));
        rank(left).total_cmp(&rank(right)).then(by_reduced_cost)
    });

    let mut statuses = Statuses::new(dual);
    for column in undecided.iter().rev() {
        if openness(column) >= NEARLY_OPEN {
            statuses.try_open(column);
        }
    }

    // A client loses only so much in a round, since each of its sites may be another's heir.
    let mut lost = vec![0.0; dual.multipliers().len()];
    for (place, column) in undecided.iter().enumerate() {
        let is_hardly_open = openness(column) < HARDLY_OPEN;
        let share = if is_hardly_open {
            MOST_CLOSED_SHARE
        } else {
            CLOSED_SHARE
        };
        if place as f64 >= share * undecided.len() as f64 || openness(column) >= NEARLY_OPEN {
            continue;
        }
        if !is_hardly_open && column.served().any(|(client, _)| lost[client] >= MOST_LOST) {
            continue;
        }
        for (client, _) in column.served() {
            lost[client] += openness(column);
        }
        statuses.close_or_open(column);
    }
    statuses.decisions
}

/// Decisions that leave enough sites, and enough room.
struct Statuses {
    decisions: Vec<(usize, SiteStatus)>,
    may_open: usize,
    may_close: usize,
    spare_room: f64,
}

impl Statuses {
    fn new(dual: &Dual<'_>) -> Self {
        let problem = dual.problem();
        let count = |wanted| {
            dual.statuses()
                .iter()
                .filter(|&&status| status == wanted)
                .count()
        };
        let open = count(SiteStatus::Open);
        let usable = open + count(SiteStatus::Candidate);
        let sites =
            (0..problem.sites()).filter(|&site| dual.statuses()[site] != SiteStatus::Closed);
        let room: f64 = sites.map(|site| problem.room(site)).sum();
        Self {
            decisions: Vec::new(),
            may_open: problem.rule.count().unwrap_or(usable) - open,
            may_close: usable - problem.rule.count().unwrap_or(1),
            spare_room: room - problem.total_demand(),
        }
    }

    fn try_open(&mut self, column: &Column) {
        if self.may_open > 0 {
            self.may_open -= 1;
            self.decisions.push((column.site, SiteStatus::Open));
        }
    }

    fn close_or_open(&mut self, column: &Column) {
        if self.may_close > 0 && column.room <= self.spare_room {
            self.may_close -= 1;
            self.spare_room -= column.room;
            self.decisions.push((column.site, SiteStatus::Closed));
        } else if self.decisions.is_empty() {
            self.try_open(column);
        }
    }
}
