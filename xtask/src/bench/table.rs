//! The measurements as Markdown.

use std::fmt::Write;

use super::measure::Measurement;

/// The baseline for proofs, and the seconds from which on an instance counts toward the speed-up.
const BASELINE: &str = "mip";
const LEAST_SECONDS: f64 = 1.0;

/// One solver on one case: a measurement for each seed, or why there is none.
pub struct Row {
    pub case: String,
    pub solver: String,
    pub runs: Result<Vec<Measurement>, String>,
}

fn gap(run: &Measurement) -> Option<f64> {
    run.objective
        .zip(run.lower_bound)
        .map(|(objective, bound)| {
            if bound >= objective {
                0.0
            } else {
                1.0 - bound / objective
            }
        })
}

impl Row {
    /// None unless every run has the figure.
    fn median(&self, figure: impl Fn(&Measurement) -> Option<f64>) -> Option<f64> {
        let mut figures: Vec<f64> = self
            .runs
            .as_ref()
            .ok()?
            .iter()
            .map(figure)
            .collect::<Option<_>>()?;
        figures.sort_by(f64::total_cmp);
        figures.get(figures.len() / 2).copied()
    }

    fn is_proved(&self) -> bool {
        self.runs.as_ref().is_ok_and(|runs| {
            runs.iter()
                .all(|run| gap(run).is_some_and(|gap| gap <= 1.001e-6))
        })
    }

    pub fn figures(&self) -> String {
        if let Err(reason) = &self.runs {
            return format!("{} | | |", reason.replace(['|', '\n'], " "));
        }
        let (seconds, memory) = (
            self.median(|run| Some(run.seconds)).unwrap_or(0.0),
            self.median(|run| Some(run.megabytes)).unwrap_or(0.0),
        );
        let objective = self
            .median(|run| run.objective)
            .map_or("none".into(), |value| {
                ((value * 100.0).round() / 100.0).to_string()
            });
        let gap = if self.is_proved() {
            "proved".into()
        } else {
            self.median(gap)
                .map_or("no bound".into(), |gap| format!("{:.3}%", 100.0 * gap))
        };
        format!(
            "{seconds:.*} | {memory:.0} | {objective} | {gap}",
            if seconds < 1.0 { 3 } else { 1 }
        )
    }
}

pub fn markdown(rows: &[Row]) -> String {
    let mut text =
        "| case | solver | seconds | MB | objective | gap |\n| --- | --- | --: | --: | --: | --: |\n".to_owned();
    let mut ratios = Vec::new();
    for case in rows.chunk_by(|left, right| left.case == right.case) {
        for (place, row) in case.iter().enumerate() {
            let _ = writeln!(
                text,
                "| {} | {} | {} |",
                if place == 0 { &row.case } else { "" },
                row.solver,
                row.figures()
            );
        }
        let seconds = |row: &Row| row.median(|run| Some(run.seconds));
        let theirs = case
            .iter()
            .find(|row| row.solver == BASELINE)
            .and_then(seconds)
            .filter(|&seconds| seconds > LEAST_SECONDS);
        let ours = Some(&case[0])
            .filter(|row| row.solver != BASELINE && row.is_proved())
            .and_then(seconds);
        ratios.extend(theirs.zip(ours).map(|(theirs, ours)| theirs / ours));
    }
    if !ratios.is_empty() {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let _ = writeln!(
            text,
            "\nOn the {} proved cases that take `{BASELINE}` over a second, the geometric mean of the speed-up is {mean:.0}. An unfinished run counts with its time so far.",
            ratios.len()
        );
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_takes_medians_names_skips_and_averages_speed_ups_geometrically() {
        let row = |case: &str, solver: &str, bound, times: &[f64]| {
            let run = |&seconds| Measurement {
                objective: Some(10.0),
                lower_bound: Some(bound),
                seconds,
                megabytes: 5.0,
            };
            Row {
                case: case.into(),
                solver: solver.into(),
                runs: Ok(times.iter().map(run).collect()),
            }
        };
        let text = markdown(&[
            row("a", "haichi", 10.0, &[9.0, 0.5, 0.1]),
            row("a", "mip", 9.0, &[50.0]),
            row("b", "haichi", 10.0, &[1.0]),
            row("b", "mip", 10.0, &[4.0]),
            Row {
                runs: Err("skipped".into()),
                ..row("b", "peer", 0.0, &[])
            },
        ]);
        for part in [
            "| a | haichi | 0.500 | 5 | 10 | proved |",
            "|  | mip | 50.0 | 5 | 10 | 10.000% |",
            "| peer | skipped |",
            "speed-up is 20.",
        ] {
            assert!(text.contains(part), "{text}");
        }
    }
}
