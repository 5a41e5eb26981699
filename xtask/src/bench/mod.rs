//! Haichi beside its peers, over a matrix of instances, solvers and seeds.

mod matrix;
mod measure;
mod table;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use self::matrix::{Case, Matrix, Solver};
use self::measure::{Measurement, Printed, measure};
use self::table::Row;
use crate::cargo::{cargo, output, root, run};
use crate::python::Environment;
use crate::wheel;

/// A solver is stopped after so many times its limit, and so many seconds more.
const OVERRUN_FACTOR: f64 = 2.0;
const OVERRUN_SECONDS: f64 = 30.0;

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
    let ours = root().join("bench/matrix.toml");
    let matrix = Matrix::read(args.matrix.as_ref().unwrap_or(&ours))?;
    let is_wanted = |case: &&Case| {
        args.names.is_empty() || args.names.iter().any(|name| case.name.contains(name))
    };
    let cases: Vec<&Case> = matrix.cases.iter().filter(is_wanted).collect();
    ensure!(!cases.is_empty(), "no case has such a name");
    run(&mut cargo("build --locked --release --package haichi"))?;

    let mut bench = Bench::new(&matrix, data, target)?;
    let report = bench.folder.join("results.md");
    let heading = format!(
        "{}; {} threads; seeds {:?}.",
        hardware(),
        matrix.threads,
        matrix.seeds
    );
    let mut rows = Vec::new();
    for case in cases {
        for solver in &case.solvers {
            let row = Row {
                case: case.name.clone(),
                solver: solver.clone(),
                runs: bench.run(case, solver).map_err(|error| error.to_string()),
            };
            eprintln!("{} | {solver} | {}", case.name, row.figures());
            rows.push(row);
            // After each row, so that an interruption loses little.
            std::fs::write(&report, format!("{heading}\n\n{}", table::markdown(&rows)))?;
        }
    }
    let text = std::fs::read_to_string(&report)?;
    println!("\n{text}\nThe table is in {}", report.display());
    Ok(())
}

impl<'a> Bench<'a> {
    fn new(matrix: &'a Matrix, data: Option<&'a Path>, target: &'a Path) -> Result<Self> {
        let peers = Environment::at(target.join("python/peers"))?;
        let folder = target.join("bench");
        std::fs::create_dir_all(&folder)?;
        Ok(Self {
            matrix,
            data,
            target,
            folder,
            peers,
            installed: BTreeMap::new(),
        })
    }

    /// One measurement for each seed.
    fn run(&mut self, case: &Case, name: &'a str) -> Result<Vec<Measurement>> {
        let solver = &self.matrix.solvers[name];
        let words = case.command.split_whitespace();
        let words: Vec<OsString> = words
            .map(|word| self.resolve(word))
            .collect::<Result<_>>()?;
        ensure!(
            self.install(name, solver),
            "skipped: it could not be installed"
        );

        let seeds = &self.matrix.seeds;
        let seeds = if solver.ignores_seed {
            &seeds[..1]
        } else {
            seeds
        };
        let threads = solver.threads.unwrap_or(self.matrix.threads);
        let printed = match solver.script {
            Some(_) => Printed::PeersResult,
            None if case.command.starts_with("matrix") => Printed::Matrix,
            None => Printed::Result,
        };
        let patience = Duration::from_secs_f64(OVERRUN_FACTOR * case.seconds + OVERRUN_SECONDS);
        let one_run = |seed: &u64| {
            let mut command = self.command(solver, &words);
            command.args(["--threads", &threads.to_string()]);
            if printed != Printed::Matrix {
                command
                    .args(["--time-limit", &case.seconds.to_string()])
                    .args(["--seed", &seed.to_string()]);
            }
            if printed == Printed::Result {
                command.arg("--json");
            }
            measure(&mut command, printed, patience, &self.folder)
        };
        seeds.iter().map(one_run).collect()
    }

    /// Whether the solver's packages are there. It tries once for each solver.
    fn install(&mut self, name: &'a str, solver: &Solver) -> bool {
        if solver.packages.is_empty() {
            return true;
        }
        *self.installed.entry(name).or_insert_with(|| {
            let result = self.peers.install(&solver.packages).and_then(|()| {
                if solver.needs_wheel {
                    self.peers
                        .install_wheel(&wheel::build("release", self.target)?)?;
                }
                Ok(())
            });
            result
                .inspect_err(|error| eprintln!("{name}: {error:#}"))
                .is_ok()
        })
    }

    /// `words` start with the problem's name, which a peer's script does not take.
    fn command(&self, solver: &Solver, words: &[OsString]) -> Command {
        let mut command;
        if let Some(script) = &solver.script {
            command = self.peers.python();
            command.arg(root().join("bench/peers").join(script));
            command.args(words.iter().skip(1));
        } else {
            command = Command::new(self.target.join("release/haichi"));
            command.current_dir(root()).args(words);
        }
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
        if kind == "town" {
            return self.of_town(size);
        }
        let file = self.folder.join(format!("{kind}-{size}.csv"));
        let draft = self.folder.join("draft");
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

    /// `SIDE:BENDS` is the extract, and `SIDE:BENDS:COUNT` a table of places in it.
    fn of_town(&self, sizes: &str) -> Result<OsString> {
        let sizes: Vec<&str> = sizes.split(':').collect();
        let (town, name) = match sizes[..] {
            [side, bends] => ([side, bends], "town.osm.pbf".into()),
            [side, bends, count] => ([side, bends], format!("places-{count}.csv")),
            _ => bail!("a town needs two sizes or three"),
        };
        let folder = self.folder.join(format!("town-{}", town.join("-")));
        let file = folder.join(name);
        if !file.exists() {
            run(
                cargo("run --quiet --locked --release --package haichi-roads --example town")
                    .arg(folder)
                    .args(sizes),
            )?;
        }
        Ok(file.into())
    }
}

fn hardware() -> String {
    let model = processor_on_linux()
        .or_else(|| output(Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"])).ok());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "{}, {cores} cores, {}",
        model.as_deref().unwrap_or(std::env::consts::ARCH).trim(),
        std::env::consts::OS
    )
}

fn processor_on_linux() -> Option<String> {
    let listed = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let mut fields = listed.lines().filter_map(|line| line.split_once(':'));
    let (_, model) = fields.find(|(name, _)| name.starts_with("model name"))?;
    Some(model.to_owned())
}
