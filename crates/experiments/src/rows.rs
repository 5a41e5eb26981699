use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result};
use serde::Serialize;

use crate::statistics::Sample;

/// One number that a run reports.
pub struct Measurement {
    pub algorithm: String,
    pub measure: &'static str,
    pub value: f64,
    /// In place of the run's own `x`, for a run that traces a curve.
    pub x: Option<f64>,
}

pub fn measured(algorithm: impl Into<String>, measure: &'static str, value: f64) -> Measurement {
    Measurement { algorithm: algorithm.into(), measure, value, x: None }
}

/// One line of a study's CSV file.
#[derive(Debug, Serialize)]
pub struct Row {
    pub case: String,
    pub x: f64,
    pub repeat: usize,
    pub seed: u64,
    pub algorithm: String,
    pub measure: &'static str,
    pub value: f64,
}

/// Some rows of a study, in the order of its plan.
#[derive(Clone)]
pub struct Selection(Vec<Rc<Row>>);

impl FromIterator<Row> for Selection {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        Self(rows.into_iter().map(Rc::new).collect())
    }
}

impl Selection {
    pub fn filter(&self, keep: impl Fn(&Row) -> bool) -> Self {
        Self(self.0.iter().filter(|row| keep(row)).cloned().collect())
    }

    pub fn case(&self, case: &str) -> Self {
        self.filter(|row| row.case == case)
    }

    pub fn at(&self, x: f64) -> Self {
        self.filter(|row| row.x == x)
    }

    pub fn algorithm(&self, algorithm: &str) -> Self {
        self.filter(|row| row.algorithm == algorithm)
    }

    pub fn measure(&self, measure: &str) -> Self {
        self.filter(|row| row.measure == measure)
    }

    pub fn sample(&self) -> Sample {
        self.0.iter().map(|row| row.value).collect()
    }

    /// The distinct values of `x`, in ascending order.
    pub fn xs(&self) -> Vec<f64> {
        let mut xs: Vec<f64> = self.0.iter().map(|row| row.x).collect();
        xs.sort_by(f64::total_cmp);
        xs.dedup();
        xs
    }

    /// The mean value at each `x`.
    pub fn curve(&self) -> Vec<(f64, f64)> {
        self.xs().into_iter().map(|x| (x, self.at(x).sample().mean())).collect()
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let write = || {
            let mut writer = csv::Writer::from_path(path)?;
            self.0.iter().try_for_each(|row| writer.serialize(&**row))?;
            Ok::<(), csv::Error>(writer.flush()?)
        };
        write().with_context(|| format!("{} cannot be written", path.display()))
    }
}
