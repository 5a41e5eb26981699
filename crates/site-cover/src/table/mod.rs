//! The one model behind all three questions: choose columns, which are sites, to cover rows, which are clients.
//!
//! ```text
//! minimise  Σ cost of the chosen columns + Σ penalty of the rows that none of them covers
//! ```
//!
//! In set covering every penalty is infinite. In maximal covering the penalties are the weights, columns cost
//! nothing, and only so many may be chosen.

mod components;
mod dominance;
mod greedy;
mod lists;
mod reduction;

pub(crate) use self::lists::{Lists, sum_at};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    /// One of the clients that it stands for.
    pub client: usize,
    /// Above 0. It is infinite if the row must be covered.
    pub penalty: f64,
    /// Its multiplier in the relaxation so far, and a rough guess at that, which sets the size of its steps.
    pub multiplier: f64,
    pub scale: f64,
}

impl Row {
    pub fn new(client: usize, penalty: f64) -> Self {
        Self {
            client,
            penalty,
            multiplier: 0.0,
            scale: 0.0,
        }
    }

    pub fn is_required(&self) -> bool {
        self.penalty == f64::INFINITY
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub site: usize,
    pub cost: f64,
    /// How far the relaxation so far chooses it.
    pub part: f64,
}

impl Column {
    pub fn new(site: usize, cost: f64) -> Self {
        Self {
            site,
            cost,
            part: 0.0,
        }
    }
}

/// What becomes of a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Kept,
    Chosen,
    Dropped,
}

/// The sites of a solution, and its cost.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub sites: Vec<usize>,
    pub cost: f64,
}

impl Choice {
    pub const EMPTY: Self = Self {
        sites: Vec::new(),
        cost: 0.0,
    };

    /// It stands for no solution.
    pub const NONE: Self = Self {
        sites: Vec::new(),
        cost: f64::INFINITY,
    };

    pub fn keep_cheaper(&mut self, other: Self) {
        if other.cost < self.cost {
            *self = other;
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.sites.extend(&other.sites);
        self.cost += other.cost;
    }
}

/// What is still to be decided.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub rows: Vec<Row>,
    pub columns: Vec<Column>,
    /// The rows of each column, and the columns of each row.
    pub covered: Lists,
    pub covering: Lists,
    /// The sites that are chosen already. Its cost includes the penalties of the rows that are given up.
    pub settled: Choice,
    /// How many more columns may be chosen, if that is limited. Columns then cost nothing.
    pub vacancies: Option<usize>,
}

impl Table {
    /// `covered` has the rows of each column.
    pub fn from_columns(rows: Vec<Row>, columns: Vec<Column>, covered: Lists) -> Self {
        Self {
            covering: covered.transposed(rows.len()),
            covered,
            rows,
            columns,
            settled: Choice::EMPTY,
            vacancies: None,
        }
    }

    /// `covering` has the columns of each row.
    pub fn from_rows(rows: Vec<Row>, columns: Vec<Column>, covering: Lists) -> Self {
        Self {
            covered: covering.transposed(columns.len()),
            covering,
            rows,
            columns,
            settled: Choice::EMPTY,
            vacancies: None,
        }
    }

    pub fn entries(&self) -> usize {
        self.covered.entries()
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let lists = 2 * self.entries() * size_of::<u32>()
            + (self.rows.len() + self.columns.len()) * size_of::<usize>();
        lists
            + size_of_val(&self.rows[..])
            + size_of_val(&self.columns[..])
            + size_of_val(&self.settled.sites[..])
    }

    /// The solution that adds these `columns` to what is settled.
    pub fn choice(&self, columns: &[usize]) -> Choice {
        let mut choice = self.settled.clone();
        let mut is_covered = vec![false; self.rows.len()];
        for &column in columns {
            choice.sites.push(self.columns[column].site);
            choice.cost += self.columns[column].cost;
            self.covered
                .of(column)
                .for_each(|row| is_covered[row] = true);
        }
        let rows = self.rows.iter().zip(is_covered);
        let left_out = rows.filter(|(_, is_covered)| !is_covered);
        choice.cost += left_out.map(|(row, _)| row.penalty).sum::<f64>();
        choice
    }

    /// What is left after the columns have met their `fates`. There is nothing if too many are chosen.
    pub fn decided(&self, fates: &[Fate]) -> Option<Self> {
        self.edited(fates, vec![true; self.rows.len()])
    }

    /// The same, with only the rows that it `keeps`.
    fn edited(&self, fates: &[Fate], mut keeps: Vec<bool>) -> Option<Self> {
        let with = |fate| (0..fates.len()).filter(move |&column| fates[column] == fate);
        let mut settled = self.settled.clone();
        let mut vacancies = self.vacancies;
        for column in with(Fate::Chosen) {
            settled.sites.push(self.columns[column].site);
            settled.cost += self.columns[column].cost;
            self.covered.of(column).for_each(|row| keeps[row] = false);
            if let Some(vacancies) = &mut vacancies {
                *vacancies = vacancies.checked_sub(1)?;
            }
        }
        let rows = self.rows.iter().zip(&keeps);
        let rows = rows.filter_map(|(&row, &is_kept)| is_kept.then_some(row));
        let columns = with(Fate::Kept).map(|column| self.columns[column]);
        let covered = self.covered.restricted(with(Fate::Kept), &keeps);
        Some(Self {
            settled,
            vacancies,
            ..Self::from_columns(rows.collect(), columns.collect(), covered)
        })
    }

    /// The same table with one more `row`, which these `columns` cover.
    pub fn with_row(&self, row: Row, columns: &[u32]) -> Self {
        let mut covering = self.covering.clone();
        covering.push(columns.iter().copied());
        let rows = self.rows.iter().copied().chain([row]).collect();
        Self {
            settled: self.settled.clone(),
            vacancies: self.vacancies,
            ..Self::from_rows(rows, self.columns.clone(), covering)
        }
    }
}
