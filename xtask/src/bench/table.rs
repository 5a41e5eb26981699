//! The measurements as Markdown.

use std::fmt::Write;

use super::measure::Measurement;

/// The baseline for proofs, and the seconds from which on an instance counts toward the speed-up.
const BASELINE: &str = "mip";
const LEAST_SECONDS: f64 = 1.0;
/// A gap of a millionth, with room for rounding, counts as a proof.
const PROVED_GAP: f64 = 1.001e-6;

/// One solver on one case: a measurement for each seed, or why there is none.
pub struct Row {
    pub case: String,
    pub solver: String,
    pub runs: Result<Vec<Measurement>, String>,
}

fn gap(run: &Measurement) -> Option<f64> {
    let objective = run.objective?;
    let open = match run.upper_bound {
        Some(bound) => bound - objective,
        None => objective - run.lower_bound?,
    };
    Some(if open > 0.0 { open / objective } else { 0.0 })
}

impl Row {
    /// None unless every run has the figure.
    fn median(&self, figure: impl Fn(&Measurement) -> Option<f64>) -> Option<f64> {
        let runs = self.runs.as_ref().ok()?;
        let mut figures: Vec<f64> = runs.iter().map(figure).collect::<Option<_>>()?;
        figures.sort_by(f64::total_cmp);
        figures.get(figures.len() / 2).copied()
    }

    fn seconds(&self) -> Option<f64> {
        self.median(|run| Some(run.seconds))
    }

    fn is_proved(&self) -> bool {
        let proves = |run| gap(run).is_some_and(|gap| gap <= PROVED_GAP);
        self.runs.as_ref().is_ok_and(|runs| runs.iter().all(proves))
    }

    pub fn figures(&self) -> String {
        if let Err(reason) = &self.runs {
            return format!("{} | | |", reason.replace(['|', '\n'], " "));
        }
        let seconds = self.seconds().unwrap_or(0.0);
        let decimals = if seconds < 1.0 { 3 } else { 1 };
        let memory = self.median(|run| Some(run.megabytes)).unwrap_or(0.0);
        let objective = match self.median(|run| run.objective) {
            Some(value) => ((value * 100.0).round() / 100.0).to_string(),
            None => "none".into(),
        };
        let gap = match self.median(gap) {
            _ if self.is_proved() => "proved".into(),
            Some(gap) => format!("{:.3}%", 100.0 * gap),
            None => "no bound".into(),
        };
        format!("{seconds:.decimals$} | {memory:.0} | {objective} | {gap}")
    }
}

pub fn markdown(rows: &[Row]) -> String {
    let mut text = String::from("| case | solver | seconds | MB | objective | gap |\n");
    text += "| --- | --- | --: | --: | --: | --: |\n";
    let mut speed_ups = Vec::new();
    for case in rows.chunk_by(|left, right| left.case == right.case) {
        for (place, row) in case.iter().enumerate() {
            let name = if place == 0 { &row.case } else { "" };
            let _ = writeln!(text, "| {name} | {} | {} |", row.solver, row.figures());
        }
        speed_ups.extend(speed_up(case));
    }
    let count = speed_ups.len();
    if count > 0 {
        let mean = (speed_ups.into_iter().map(f64::ln).sum::<f64>() / count as f64).exp();
        let _ = writeln!(
            text,
            "\nOn the {count} proved cases that take `{BASELINE}` over a second, the geometric \
             mean of the speed-up is {mean:.0}. An unfinished run counts with its time so far."
        );
    }
    text
}

/// That of a case's first solver over the baseline, if the case counts.
fn speed_up(case: &[Row]) -> Option<f64> {
    let ours = &case[0];
    let theirs = case.iter().find(|row| row.solver == BASELINE)?.seconds()?;
    let counts = ours.solver != BASELINE && ours.is_proved() && theirs > LEAST_SECONDS;
    counts.then_some(theirs / ours.seconds()?)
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
                upper_bound: None,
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
