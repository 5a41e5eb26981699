//! Haichi beside its peers, over a matrix of instances, solvers and seeds.

mod matrix;
mod measure;
mod table;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use self::matrix::{Case, Matrix, Solver};
use self::measure::{Measurement, measure};
use self::table::Row;
use crate::cargo::{cargo, output, root, run};
use crate::python::Environment;

#[derive(clap::Args)]
pub struct Args {
    /// Run only the cases whose names contain one of these
    names: Vec<String>,
    /// The file that lists the cases, the solvers and the seeds [default: bench/matrix.toml]
    #[arg(long, value_name = "FILE")]
    matrix: Option<PathBuf>,
}

struct Bench<'a> {
    matrix: &'a Matrix,
    data: Option<&'a Path>,
    target: &'a Path,
    folder: PathBuf,
    peers: Environment,
    /// Whether each peer that was asked for could be installed.
    installed: BTreeMap<&'a str, bool>,
}

pub fn perform(args: &Args, data: Option<&Path>, target: &Path) -> Result<()> {
    let matrix = Matrix::read(
        &args
            .matrix
            .clone()
            .unwrap_or_else(|| root().join("bench/matrix.toml")),
    )?;
    let is_wanted = |case: &&Case| {
        args.names.is_empty() || args.names.iter().any(|name| case.name.contains(name))
    };
    ensure!(
        matrix.cases.iter().any(|case| is_wanted(&case)),
        "no case has such a name"
    );
    run(&mut cargo("build --locked --release --package haichi"))?;
    let (folder, peers) = (
        target.join("bench"),
        Environment::at(target.join("python/peers"))?,
    );
    std::fs::create_dir_all(&folder)?;
    let (mut bench, mut rows) = (
        Bench {
            matrix: &matrix,
            data,
            target,
            folder,
            peers,
            installed: BTreeMap::new(),
        },
        Vec::new(),
    );
    let (report, heading) = (
        bench.folder.join("results.md"),
        format!(
            "{}; {} threads; seeds {:?}.",
            hardware(),
            matrix.threads,
            matrix.seeds
        ),
    );
    for (case, solver) in matrix
        .cases
        .iter()
        .filter(is_wanted)
        .flat_map(|case| case.solvers.iter().map(move |solver| (case, solver)))
    {
        let row = Row {
            case: case.name.clone(),
            solver: solver.clone(),
            runs: bench.run(case, solver).map_err(|error| error.to_string()),
        };
        eprintln!("{} | {solver} | {}", case.name, row.figures());
        rows.push(row);
        std::fs::write(&report, format!("{heading}\n\n{}", table::markdown(&rows)))?;
    }
    println!(
        "\n{}\nThe table is in {}",
        std::fs::read_to_string(&report)?,
        report.display()
    );
    Ok(())
}

impl<'a> Bench<'a> {
    fn run(&mut self, case: &Case, name: &'a str) -> Result<Vec<Measurement>> {
        let (solver, words) = (&self.matrix.solvers[name], case.command.split_whitespace());
        let words: Vec<OsString> = words
            .map(|word| self.resolve(word))
            .collect::<Result<_>>()?;
        let install = || {
            let installed = if solver.packages.is_empty() {
                Ok(())
            } else {
                self.peers.install(&solver.packages)
            };
            installed
                .inspect_err(|error| eprintln!("{name}: {error:#}"))
                .is_ok()
        };
        ensure!(
            *self.installed.entry(name).or_insert_with(install),
            "skipped: it could not be installed"
        );
        let seeds = self
            .matrix
            .seeds
            .iter()
            .take(if solver.ignores_seed { 1 } else { usize::MAX });
        let patience = Duration::from_secs_f64(2.0 * case.seconds + 30.0);
        let one_run = |seed: &u64| {
            let mut command = self.command(solver, &words);
            command.args([
                "--time-limit",
                &case.seconds.to_string(),
                "--seed",
                &seed.to_string(),
            ]);
            command.args([
                "--threads",
                &solver.threads.unwrap_or(self.matrix.threads).to_string(),
            ]);
            measure(
                &mut command,
                solver.script.is_some(),
                patience,
                &self.folder,
            )
        };
        seeds.map(one_run).collect()
    }

    fn command(&self, solver: &Solver, words: &[OsString]) -> Command {
        let mut command = if solver.script.is_some() {
            self.peers.python()
        } else {
            Command::new(self.target.join("release/haichi"))
        };
        match &solver.script {
            Some(script) => command
                .arg(root().join("bench/peers").join(script))
                .args(words.iter().skip(1)),
            None => command.current_dir(root()).args(words).arg("--json"),
        };
        command.args(solver.flags.split_whitespace());
        command
    }

    /// `data/PATH` is a public file, and `@KIND:SIZE` a generated one.
    fn resolve(&self, word: &str) -> Result<OsString> {
        if let Some(path) = word.strip_prefix("data/") {
            let file = self
                .data
                .map(|folder| folder.join(path))
                .filter(|file| file.is_file());
            return Ok(file
                .with_context(|| format!("skipped: {path} is not in HAICHI_DATA"))?
                .into());
        }
        let Some((kind, size)) = word.strip_prefix('@').and_then(|word| word.split_once(':'))
        else {
            return Ok(word.into());
        };
        let (file, draft) = (
            self.folder.join(format!("{kind}-{size}.csv")),
            self.folder.join("draft"),
        );
        if !file.exists() {
            // Straight to a file: a child's peak memory starts at this process's.
            run(self
                .peers
                .python()
                .args(["bench/generate.py", kind, size])
                .stdout(std::fs::File::create(&draft)?))?;
            std::fs::rename(draft, &file)?;
        }
        Ok(file.into())
    }
}

fn hardware() -> String {
    let listed = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = listed.lines().find_map(|line| {
        Some(
            line.strip_prefix("model name")?
                .split_once(':')?
                .1
                .to_owned(),
        )
    });
    let model = model
        .or_else(|| output(Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"])).ok());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "{}, {cores} cores, {}",
        model.as_deref().unwrap_or(std::env::consts::ARCH).trim(),
        std::env::consts::OS
    )
}
