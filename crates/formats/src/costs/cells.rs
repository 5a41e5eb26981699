use crate::notes::Notebook;
use crate::number::not_negative;
use crate::quoting::quoted;
use crate::table::gaps;
use crate::table::grid::Grid;
use crate::table::numbers::Numbers;
use crate::{Error, time};

const GAP_MEANING: &str = "so this pair cannot be used, nor any other like it";

/// Corrects the warning of gaps, for a problem that fills them from the way back. Returns whether there is one.
pub(crate) fn qualify_gap_warning(notes: &mut Notebook) -> bool {
    let meaning = "so this pair cannot be used unless the way back has one, nor any other like it";
    let mut is_warned = false;
    for warning in &mut notes.warnings {
        let qualified = warning.clone().replace(GAP_MEANING, meaning);
        is_warned |= qualified != *warning;
        *warning = qualified;
    }
    is_warned
}

/// Reads the cells that hold costs.
pub(crate) struct CostCells<'a> {
    grid: &'a Grid<'a>,
    numbers: Numbers<'a>,
    /// The first cell that says that there is no route, as a row and a column.
    first_gap: Option<(usize, usize)>,
    has_times: bool,
}

impl<'a> CostCells<'a> {
    pub fn new(grid: &'a Grid<'a>, numbers: Numbers<'a>) -> Self {
        Self {
            grid,
            numbers,
            first_gap: None,
            has_times: false,
        }
    }

    /// A cell's cost; none if there is no route.
    #[inline]
    pub fn get(&mut self, row: usize, column: usize) -> Result<Option<f64>, Error> {
        let fault = match self.numbers.get(row, column).and_then(not_negative) {
            Ok(cost) => return Ok(Some(cost)),
            Err(fault) => fault,
        };
        let cell = self.grid.cell(row, column);
        if gaps::lacks_a_route(cell) {
            self.first_gap.get_or_insert((row, column));
            return Ok(None);
        }
        let minutes =
            time::minutes(cell).ok_or_else(|| self.grid.error_in_cell(row, column, fault))?;
        if !self.has_times {
            self.has_times = true;
            self.grid
                .assume(format!("{} read as {minutes} minutes", quoted(cell)));
        }
        Ok(Some(minutes))
    }

    pub fn finish(self) {
        if let Some((row, column)) = self.first_gap {
            let title = self.grid.title(column);
            self.grid
                .warn_at(row, format!("{title} has no cost, {GAP_MEANING}"));
        }
        self.numbers.finish();
    }
}
