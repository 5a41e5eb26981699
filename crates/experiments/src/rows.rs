use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::origin::Origin;
use crate::statistics::Sample;

const COLUMNS: [&str; 12] = [
    "study",
    "size",
    "case",
    "x",
    "repeat",
    "seed",
    "algorithm",
    "measure",
    "value",
    "commit",
    "code",
    "hardware",
];

/// One number that a run reports.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Measurement {
    pub algorithm: String,
    pub measure: String,
    pub value: f64,
    /// In place of the run's own `x`, for a run that traces a curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
}

impl Measurement {
    pub fn at(self, x: f64) -> Self {
        Self { x: Some(x), ..self }
    }
}

pub fn measured(algorithm: impl Into<String>, measure: &str, value: f64) -> Measurement {
    Measurement {
        algorithm: algorithm.into(),
        measure: measure.into(),
        value,
        x: None,
    }
}

/// One line of a study's CSV file.
#[derive(Debug)]
pub struct Row {
    pub case: String,
    pub x: f64,
    pub repeat: usize,
    pub seed: u64,
    pub algorithm: String,
    pub measure: String,
    pub value: f64,
    pub origin: Arc<Origin>,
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

    pub fn iter(&self) -> impl Iterator<Item = &Row> {
        self.0.iter().map(|row| &**row)
    }

    /// The distinct algorithms, in the order of their first rows.
    pub fn algorithms(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        self.iter()
            .map(|row| row.algorithm.as_str())
            .filter(|name| seen.insert(*name))
            .collect()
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
        self.xs()
            .into_iter()
            .map(|x| (x, self.at(x).sample().mean()))
            .collect()
    }

    pub fn to_csv(&self, study: &str, size: &str) -> Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(COLUMNS)?;
        for row in self.iter() {
            writer.serialize((
                study,
                size,
                &row.case,
                row.x,
                row.repeat,
                row.seed,
                &row.algorithm,
                &row.measure,
                row.value,
                &row.origin.commit,
                &row.origin.code,
                &row.origin.hardware,
            ))?;
        }
        Ok(writer.into_inner()?)
    }
}

#[cfg(test)]
impl Selection {
    /// The rows of some runs, each with what `measure` gives for it.
    pub fn of_runs<'a>(
        runs: impl IntoIterator<Item = &'a crate::study::Run>,
        measure: impl Fn(&crate::study::Run) -> Vec<Measurement>,
    ) -> Self {
        let origin = Arc::new(Origin::here());
        let mut rows = Vec::new();
        for run in runs {
            rows.extend(measure(run).into_iter().map(|measurement| Row {
                case: run.case.clone(),
                x: run.x,
                repeat: run.repeat,
                seed: 0,
                algorithm: measurement.algorithm,
                measure: measurement.measure,
                value: measurement.value,
                origin: Arc::clone(&origin),
            }));
        }
        rows.into_iter().collect()
    }
}
