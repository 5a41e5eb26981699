//! What a check of a saved solution found, as values, as JSON and in words.

use std::fmt;

use formats::{Saved, Spelling, Verdict};
use serde::Serialize;

use crate::words::{count, figure, percent, printable};

/// More faults than this are only counted; the JSON has them all.
const MOST_PRINTED: usize = 30;
/// A certificate proves all of a bound if it falls short by no more than this share: rounding.
const ROUNDING: f64 = 1e-9;

/// What a check found. It displays as the command's report.
#[derive(Clone, Debug)]
pub struct Check {
    verdicts: Vec<Verdict>,
    /// The number of sites in each solution, which tells those of a range apart.
    counts: Vec<usize>,
    /// What stands before the objective.
    label: &'static str,
    warnings: Vec<String>,
    spelling: Spelling,
}

#[derive(Serialize)]
struct Written<'a> {
    schema: u32,
    valid: bool,
    #[serde(flatten)]
    verdict: &'a Verdict,
}

impl Check {
    pub(crate) fn new(
        results: &[Saved],
        verdicts: Vec<Verdict>,
        label: &'static str,
        warnings: Vec<String>,
        spelling: Spelling,
    ) -> Self {
        let counts = results
            .iter()
            .map(|saved| saved.count().unwrap_or(0))
            .collect();
        Self {
            verdicts,
            counts,
            label,
            warnings,
            spelling,
        }
    }

    /// Whether every solution keeps every rule, and its figures are right.
    pub fn holds(&self) -> bool {
        self.verdicts.iter().all(Verdict::holds)
    }

    /// A verdict for each solution in the file: one, or those of a range.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// The parts of the input that had no effect, and the guesses that may be wrong.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The verdict as JSON: an object, or for a range an array of them.
    pub fn to_json(&self) -> String {
        let written = |verdict| Written {
            schema: 1,
            valid: Verdict::holds(verdict),
            verdict,
        };
        let json = match &self.verdicts[..] {
            [only] => serde_json::to_string(&written(only)),
            all => serde_json::to_string(&all.iter().map(written).collect::<Vec<_>>()),
        };
        json.expect("a verdict serialises") + "\n"
    }

    fn describe(&self, verdict: &Verdict, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Verdict {
            objective,
            faults,
            misstatements,
            remarks,
            ..
        } = verdict;
        match faults.len() {
            0 if misstatements.is_empty() => writeln!(to, "The solution keeps every rule.\n"),
            0 => writeln!(
                to,
                "The solution keeps every rule, but the file's figures are wrong.\n"
            ),
            1 => writeln!(to, "The check finds 1 fault.\n"),
            faults => writeln!(to, "The check finds {} faults.\n", count(faults)),
        }?;
        let mut line = |label: &str, text: &str| writeln!(to, "{label:10}{}", printable(text));
        line(
            self.label,
            &objective.map_or("none: the solution is not whole".into(), figure),
        )?;
        line("Bound", &describe_bound(verdict))?;
        let json = if self.spelling == Spelling::Flags {
            "--json"
        } else {
            "the JSON"
        };
        for (label, texts) in [
            ("Fault", faults),
            ("Figure", misstatements),
            ("Note", remarks),
        ] {
            texts
                .iter()
                .take(MOST_PRINTED)
                .try_for_each(|text| line(label, text))?;
            if texts.len() > MOST_PRINTED {
                let more = count(texts.len() - MOST_PRINTED);
                line(label, &format!("… and {more} more; {json} lists them all"))?;
            }
        }
        if !misstatements.is_empty() {
            line(
                "Note",
                "an edited file may leave out every figure, and the assignment of clients too",
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for Check {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [only] = &self.verdicts[..] {
            return self.describe(only, to);
        }
        for (sites, verdict) in self.counts.iter().zip(&self.verdicts) {
            write!(to, "With {sites}: ")?;
            self.describe(verdict, to)?;
            writeln!(to)?;
        }
        Ok(())
    }
}

fn describe_bound(verdict: &Verdict) -> String {
    match (verdict.stated_bound, verdict.verified_bound) {
        (None, None) => "none is stated".into(),
        (None, Some(verified)) => format!(
            "none is stated; the certificate proves {}",
            figure(verified)
        ),
        (Some(stated), None) => {
            format!(
                "{} is stated; no certificate proves it, so all of it is unverified",
                figure(stated)
            )
        }
        (Some(stated), Some(verified)) if stated - verified <= ROUNDING * stated => {
            format!(
                "{} is stated, and the certificate proves all of it",
                figure(stated)
            )
        }
        (Some(stated), Some(verified)) => format!(
            "{} is stated, and the certificate proves {}; that leaves {}, or {}, unverified",
            figure(stated),
            figure(verified),
            figure(stated - verified),
            percent(1.0 - verified / stated),
        ),
    }
}
