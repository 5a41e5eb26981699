use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use crate::rows::{Measurement, Row, Selection};
use crate::study::{Run, Setting, Study};

/// Does a study's runs, one on each core.
pub fn run(study: &Study, setting: &Setting) -> Result<Selection> {
    let runs = (study.plan)(setting)?;
    let style = ProgressStyle::with_template("{msg:16} {wide_bar} {pos}/{len} runs, {eta} left")?;
    let bar = ProgressBar::new(runs.len() as u64)
        .with_style(style)
        .with_message(study.name)
        .with_finish(ProgressFinish::AndClear);
    let perform = |run: &Run| {
        let key = format!("{}/{}/{}/{}", study.name, run.case, run.x, run.repeat);
        let seed = seed_of(&key);
        let measurements = (run.work)(seed).with_context(|| format!("the run {key} failed"))?;
        bar.inc(1);
        let row = |Measurement { algorithm, measure, value, x }| Row {
            case: run.case.clone(),
            x: x.unwrap_or(run.x),
            repeat: run.repeat,
            seed,
            algorithm,
            measure,
            value,
        };
        Ok(measurements.into_iter().map(row).collect())
    };
    let rows: Vec<Vec<Row>> = runs.par_iter().with_max_len(1).map(perform).collect::<Result<_>>()?;
    bar.finish_and_clear();
    eprintln!("{}: {} runs in {:.0} s", study.name, runs.len(), bar.elapsed().as_secs_f64());
    Ok(rows.into_iter().flatten().collect())
}

/// FNV-1a, which unlike the standard hasher never changes. 32 bits survive any spreadsheet.
fn seed_of(key: &str) -> u64 {
    key.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)).into()
}
