//! The tree alone, against brute force. With a search beside it, a rule that prunes too much would hardly show.

use rand::RngExt;
use rand::seq::index::sample;
use solve_core::{Budget, Options, random_stream};

use super::{Precision, Tree};
use crate::table::{Choice, Column, Lists, Row, Table};

const COLUMNS: usize = 14;

/// Rows of two to four columns leave the relaxation far from whole.
fn random_table(seed: u64) -> Table {
    let random = &mut random_stream(seed, 0);
    let is_maximal = seed.is_multiple_of(2);
    let unit = [1.0, 0.37][random.random_range(0..2)];
    let most = [1, 9][random.random_range(0..2)];
    let mut rows = Vec::new();
    let mut covering = Lists::default();
    for client in 0..45 {
        let count = random.random_range(2..=4);
        let mut columns = sample(random, COLUMNS, count).into_vec();
        columns.sort_unstable();
        covering.push(columns.into_iter().map(|column| column as u32));
        let weight = unit * f64::from(random.random_range(1..=most));
        rows.push(Row::new(
            client,
            if is_maximal { weight } else { f64::INFINITY },
        ));
    }
    let column = |site| {
        Column::new(
            site,
            if is_maximal {
                0.0
            } else {
                unit * f64::from(random.random_range(1..=most))
            },
        )
    };
    Table {
        vacancies: is_maximal.then_some(5),
        ..Table::from_rows(rows, (0..COLUMNS).map(column).collect(), covering)
    }
}

fn optimum(table: &Table) -> f64 {
    let sets = (0_usize..1 << COLUMNS).filter(|set| {
        table
            .vacancies
            .is_none_or(|most| set.count_ones() as usize == most)
    });
    let cost = |set: usize| {
        table
            .choice(&Vec::from_iter(
                (0..COLUMNS).filter(|column| set >> column & 1 == 1),
            ))
            .cost
    };
    sets.map(cost).fold(f64::INFINITY, f64::min)
}

#[test]
fn the_tree_finds_the_optimum_below_any_ceiling_and_never_bounds_above_it() {
    let budget = Budget::start(&Options::default().iterations(1).threads(1));
    let mut branched = 0;
    for seed in 0..300 {
        let table = random_table(seed);
        let optimum = optimum(&table);
        let amounts = table.columns.iter().map(|column| column.cost);
        let penalties = table
            .rows
            .iter()
            .filter(|row| !row.is_required())
            .map(|row| row.penalty);
        let precision = Precision::new(amounts.chain(penalties), 10.0);
        for ceiling in [optimum + 1.0, f64::INFINITY] {
            let mut tree = Tree::new(table.clone().reduced(&budget).unwrap(), precision);
            let mut best = Choice::NONE;
            while !tree.is_finished() {
                tree.grow(&mut best, ceiling, 1, &budget);
                assert!(tree.bound() <= optimum + 1e-12, "seed {seed}");
            }
            assert!(
                (table.choice(&best.sites).cost - optimum).abs() < 1e-9,
                "seed {seed}"
            );
            assert!(
                table.vacancies.is_none_or(|most| best.sites.len() <= most),
                "seed {seed}"
            );
            assert!(tree.bound() > optimum - 1e-6, "seed {seed}");
            branched += usize::from(tree.nodes > 3);
        }
    }
    assert!(branched > 100, "{branched}");
}
