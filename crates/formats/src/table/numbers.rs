//! The numbers in some columns of a grid, and the decimal mark of those that could be read in two ways.

use std::ops::Range;

use solve_core::LARGEST_VALUE;

use super::grid::Grid;
use crate::Decimal;
use crate::message::{Message, message, setting};
use crate::number::Readings;
use crate::quoting::quoted;

/// How the decimal mark is known, from the best ground to the weakest.
#[derive(Clone, Copy)]
enum Mark {
    /// The numbers are too small to have thousands.
    Fraction,
    /// Other numbers of the same columns show it.
    Shown(Decimal),
    Given(Decimal),
    /// A sign such as `$` suggests a point.
    Currency,
    /// The numbers of this other column show it.
    Borrowed(Decimal, usize),
    /// Nothing shows it.
    Customary,
    Contradicted,
}

/// What some cells show of their decimal mark.
enum Evidence {
    None,
    /// The mark, and the first column that shows it.
    One(Decimal, usize),
    Both,
}

/// A cell that could have been two numbers.
struct Doubt {
    row: usize,
    column: usize,
    decimal: Decimal,
    value: f64,
}

/// A cell's number, if no decimal mark is needed to tell it.
#[inline]
pub(super) fn plain_number(grid: &Grid<'_>, row: usize, column: usize) -> Option<f64> {
    if let Some(number) = grid.number(row, column) {
        return (number.abs() <= LARGEST_VALUE).then_some(number);
    }
    let cell = grid.cell(row, column);
    Readings::of(cell).settle(cell, || None).ok()
}

/// Reads the numbers of columns that share a decimal mark. [`finish`](Self::finish) says what it assumed.
pub(crate) struct Numbers<'a> {
    grid: &'a Grid<'a>,
    columns: Range<usize>,
    /// The table's other columns of numbers.
    others: Vec<usize>,
    /// Worked out when a cell first needs it.
    mark: Option<Mark>,
    first_doubt: Option<Doubt>,
}

impl<'a> Numbers<'a> {
    pub fn new(grid: &'a Grid<'a>, columns: Range<usize>, others: Vec<usize>) -> Self {
        Self {
            grid,
            columns,
            others,
            mark: None,
            first_doubt: None,
        }
    }

    /// For degrees, which have no thousands.
    pub fn small(self) -> Self {
        Self {
            mark: Some(Mark::Fraction),
            ..self
        }
    }

    /// A cell's number, or the end of a sentence that says why there is none.
    #[inline]
    pub fn get(&mut self, row: usize, column: usize) -> Result<f64, Message> {
        let grid = self.grid;
        if let Some(number) = grid.number(row, column)
            && number.abs() <= LARGEST_VALUE
        {
            return Ok(number);
        }
        let cell = grid.cell(row, column);
        let mut guess = None;
        let value = Readings::of(cell).settle(cell, || {
            if grid.is_typed(row, column) {
                return Some(Decimal::Point);
            }
            guess = self.decimal_of(cell);
            guess
        })?;
        if let Some(decimal) = guess {
            self.first_doubt.get_or_insert(Doubt {
                row,
                column,
                decimal,
                value,
            });
        }
        Ok(value)
    }

    fn decimal_of(&mut self, cell: &str) -> Option<Decimal> {
        let mark = self.mark.unwrap_or_else(|| self.find_mark());
        self.mark = Some(mark);
        let has_comma = cell.contains([',', '，']);
        match mark {
            Mark::Fraction => Some(if has_comma {
                Decimal::Comma
            } else {
                Decimal::Point
            }),
            Mark::Shown(decimal) | Mark::Given(decimal) | Mark::Borrowed(decimal, _) => {
                Some(decimal)
            }
            Mark::Currency => Some(Decimal::Point),
            Mark::Customary if !has_comma && self.grid.customary_decimal() == Decimal::Point => {
                Some(Decimal::Point)
            }
            Mark::Customary | Mark::Contradicted => None,
        }
    }

    fn find_mark(&self) -> Mark {
        let own: Vec<usize> = self.columns.clone().collect();
        let shown = self.evidence(&own, Readings::evidence);
        if let Evidence::One(decimal, _) = shown {
            return Mark::Shown(decimal);
        } else if let Some(decimal) = self.grid.dialect().decimal {
            return Mark::Given(decimal);
        } else if let Evidence::One(..) = self.evidence(&own, Readings::suggestion) {
            return Mark::Currency;
        } else if let Evidence::Both = shown {
            return Mark::Contradicted;
        }
        let shows = |readings: Readings| readings.evidence().or(readings.suggestion());
        match self.evidence(&self.others, shows) {
            Evidence::None => Mark::Customary,
            Evidence::One(decimal, column) => Mark::Borrowed(decimal, column),
            Evidence::Both => Mark::Contradicted,
        }
    }

    /// The cells that the file holds as text, each with its column.
    fn written<'c>(
        &self,
        columns: &'c [usize],
    ) -> impl Iterator<Item = (&'a str, usize)> + Clone + use<'a, 'c> {
        let grid = self.grid;
        let in_row = move |row| {
            let within = columns
                .iter()
                .copied()
                .take_while(move |&column| column < grid.width(row));
            within
                .filter(move |&column| !grid.is_typed(row, column))
                .map(move |column| (grid.cell(row, column), column))
        };
        (0..grid.rows()).flat_map(in_row)
    }

    fn evidence(&self, columns: &[usize], shows: impl Fn(Readings) -> Option<Decimal>) -> Evidence {
        let mut shown = self
            .written(columns)
            .filter_map(|(cell, column)| Some((shows(Readings::of(cell))?, column)));
        match shown.next() {
            None => Evidence::None,
            Some((first, column)) if shown.all(|(other, _)| other == first) => {
                Evidence::One(first, column)
            }
            Some(_) => Evidence::Both,
        }
    }

    /// Whether the columns mix numbers such as `12.500` and `800`. Nobody writes decimals so.
    fn looks_grouped(&self) -> bool {
        let own: Vec<usize> = self.columns.clone().collect();
        let mut cells = self.written(&own).map(|(cell, _)| cell);
        let is_whole = |cell: &str| {
            cell != "0" && cell.ends_with(|last: char| last.is_ascii_digit()) && !cell.contains('.')
        };
        cells.clone().any(is_whole) && cells.any(|cell| cell.contains('.') && cell.ends_with('0'))
    }

    /// Notes how the first doubtful cell was read, with a warning if the ground is weak.
    pub fn finish(self) {
        let (Some(mark), Some(doubt)) = (self.mark, &self.first_doubt) else {
            return;
        };
        let cell = self.grid.cell(doubt.row, doubt.column);
        let reading = format!("{} read as {}", quoted(cell), doubt.value);
        let reason = match mark {
            Mark::Borrowed(_, column) => {
                format!(", by the decimal mark of {}", self.grid.title(column))
            }
            Mark::Currency => ", by its currency".into(),
            _ => String::new(),
        };
        if cell.parse() != Ok(doubt.value) || !reason.is_empty() {
            self.grid.assume(format!("{reading}{reason}"));
        }
        let other_mark = if doubt.decimal == Decimal::Point {
            "comma"
        } else {
            "point"
        };
        let is_point_in_doubt =
            || doubt.decimal == Decimal::Point && cell.contains('.') && self.looks_grouped();
        let given = self.grid.dialect().decimal;
        let advice = match mark {
            Mark::Shown(decimal) if given.is_some_and(|given| given != decimal) => {
                message![
                    ", since its column has numbers that cannot be read with ",
                    setting("decimal", other_mark)
                ]
            }
            Mark::Borrowed(..) | Mark::Currency | Mark::Customary
                if doubt.decimal != self.grid.customary_decimal() || is_point_in_doubt() =>
            {
                message![
                    reason,
                    "; if that is wrong, give ",
                    setting("decimal", other_mark)
                ]
            }
            _ => return,
        };
        let title = self.grid.title(doubt.column);
        self.grid
            .warn_at(doubt.row, message![title, " has ", reading, advice]);
    }
}
