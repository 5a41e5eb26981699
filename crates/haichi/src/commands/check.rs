use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::Parser;
use formats::{Dialect, Notes, Saved, Source, Verdict};
use serde::Serialize;

use super::Problem;
use crate::answer::write_json;
use crate::run::{print, tell};
use crate::summary::{count, figure, percent, printable};

/// More faults than this are only counted; the JSON has them all.
const MOST_PRINTED: usize = 30;

#[derive(clap::Args)]
pub struct Args {
    /// A result that --json or --output saved, or a solution written by hand
    solution: PathBuf,
    /// The input's files and flags, as they were given to the problem's command
    #[arg(
        required = true,
        trailing_var_arg = true,
        allow_hyphen_values = true,
        value_name = "INPUT"
    )]
    arguments: Vec<OsString>,
}

#[derive(Parser)]
#[command(max_term_width = 110)]
struct Input {
    #[command(subcommand)]
    problem: Problem,
}

#[derive(Serialize)]
struct Checked<'a> {
    schema: u32,
    valid: bool,
    #[serde(flatten)]
    verdict: &'a Verdict,
}

impl Args {
    /// The problem is the first argument if that names one, and otherwise what the file says or suggests.
    fn problem(&self, saved: &Saved) -> Problem {
        let is_named = self.arguments[0]
            .to_str()
            .is_some_and(<Problem as clap::Subcommand>::has_subcommand);
        let gives_count = self.arguments.iter().any(|word| {
            ["-p", "--capacity"]
                .iter()
                .any(|flag| word.to_string_lossy().starts_with(flag))
        });
        let suggested = saved.kind().map(|kind| {
            if kind == "ufl" && gives_count {
                "pmedian"
            } else {
                kind
            }
        });
        let name = saved
            .problem()
            .filter(|name| <Problem as clap::Subcommand>::has_subcommand(name))
            .or(suggested)
            .filter(|_| !is_named);
        Input::parse_from(
            ["haichi"]
                .into_iter()
                .chain(name)
                .map(OsString::from)
                .chain(self.arguments.iter().cloned()),
        )
        .problem
    }
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let results = Saved::read(&Source::open(&args.solution, &Dialect::default())?)?;
    let problem = args.problem(&results[0]);
    ensure!(
        problem.output().files.is_empty(),
        "check writes no files, so --output cannot be used"
    );
    let verdicts = verdicts(&problem, &results)?;
    let checked: Vec<_> = verdicts
        .iter()
        .map(|verdict| Checked {
            schema: 1,
            valid: verdict.holds(),
            verdict,
        })
        .collect();
    print(|to| match (problem.output().json, &checked[..]) {
        (true, [only]) => write_json(to, only),
        (true, all) => write_json(to, &all),
        (false, [only]) => describe(only.verdict, to),
        (false, _) => results
            .iter()
            .zip(&verdicts)
            .try_for_each(|(saved, verdict)| {
                write!(to, "With {}: ", saved.count().unwrap_or(0))?;
                describe(verdict, to)?;
                writeln!(to)
            }),
    })?;
    Ok(ExitCode::from(u8::from(
        !verdicts.iter().all(Verdict::holds),
    )))
}

fn verdicts(problem: &Problem, results: &[Saved]) -> Result<Vec<Verdict>> {
    let each = |notes: &Notes, check: &dyn Fn(&Saved) -> Result<Verdict>| {
        notes
            .warnings
            .iter()
            .for_each(|warning| tell(format_args!("warning: {warning}")));
        results.iter().map(check).collect()
    };
    let first_count = results[0].count().filter(|&count| count > 0);
    match problem {
        Problem::Ufl(args) => args.read().and_then(|input| {
            each(&input.notes, &|saved| {
                Ok(formats::ufl::check(&input, saved)?)
            })
        }),
        Problem::Cover(args) => args.read().and_then(|input| {
            each(&input.notes, &|saved| {
                Ok(formats::cover::check(&input, saved)?)
            })
        }),
        Problem::Schedule(args) => args.read().and_then(|input| {
            each(&input.notes, &|saved| {
                Ok(formats::schedule::check(&input, saved)?)
            })
        }),
        Problem::Tours(args) => args.read().and_then(|input| {
            each(&input.notes, &|saved| {
                Ok(formats::tours::check(&input, saved)?)
            })
        }),
        Problem::Pmedian(args) => {
            let input = args.read(first_count.or(Some(1)))?;
            each(&input.notes, &|saved| {
                let Some(count) = saved
                    .count()
                    .filter(|&count| count > 0 && (results.len() > 1 || args.has_range()))
                else {
                    return Ok(formats::pmedian::check(&input, saved)?);
                };
                let mut input = input.clone();
                input.instance = input.instance.with_count(count)?;
                Ok(formats::pmedian::check(&input, saved)?)
            })
        }
    }
}

fn describe(verdict: &Verdict, to: &mut dyn Write) -> io::Result<()> {
    let Verdict {
        objective,
        faults,
        misstatements,
        remarks,
        ..
    } = verdict;
    match (faults.len(), misstatements.is_empty()) {
        (0, true) => writeln!(to, "The solution keeps every rule.\n"),
        (0, false) => writeln!(
            to,
            "The solution keeps every rule, but the file's figures are wrong.\n"
        ),
        (1, _) => writeln!(to, "The check finds 1 fault.\n"),
        (faults, _) => writeln!(to, "The check finds {} faults.\n", count(faults)),
    }?;
    let mut line = |label: &str, text: &str| writeln!(to, "{label:10}{}", printable(text));
    line(
        "Cost",
        &objective.map_or("none: the solution is not whole".into(), figure),
    )?;
    line("Bound", &describe_bound(verdict))?;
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
            line(
                label,
                &format!(
                    "… and {} more; --json lists them all",
                    count(texts.len() - MOST_PRINTED)
                ),
            )?;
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

fn describe_bound(verdict: &Verdict) -> String {
    match (verdict.stated_bound, verdict.verified_bound) {
        (None, None) => "none is stated".into(),
        (None, Some(verified)) => format!(
            "none is stated; the certificate proves {}",
            figure(verified)
        ),
        (Some(stated), None) => {
            format!(
                "{} is stated, and without a valid certificate all of it is unverified",
                figure(stated)
            )
        }
        (Some(stated), Some(verified)) if stated - verified <= 1e-9 * stated => {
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
