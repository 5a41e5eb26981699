//! What to run, as `bench/matrix.toml` says.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

const MOST_SECONDS: f64 = 1e6;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Matrix {
    pub seeds: Vec<u64>,
    pub threads: usize,
    pub solvers: BTreeMap<String, Solver>,
    pub cases: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Solver {
    /// A script in `bench/peers`, and the packages that it needs. Without one, this is Haichi.
    pub script: Option<String>,
    #[serde(default)]
    pub packages: Vec<String>,
    /// Whether the script needs Haichi's own Python package too.
    #[serde(default)]
    pub needs_wheel: bool,
    #[serde(default)]
    pub flags: String,
    pub threads: Option<usize>,
    /// Whether another seed would give another run.
    #[serde(default)]
    pub ignores_seed: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    pub name: String,
    pub command: String,
    pub seconds: f64,
    pub solvers: Vec<String>,
}

impl Matrix {
    pub fn read(path: &Path) -> Result<Self> {
        let text = std::fs::read_to_string(path)
            .with_context(|| format!("{} cannot be read", path.display()))?;
        let matrix: Self = toml::from_str(&text).with_context(|| path.display().to_string())?;
        matrix.check().with_context(|| path.display().to_string())?;
        Ok(matrix)
    }

    fn check(&self) -> Result<()> {
        ensure!(!self.seeds.is_empty(), "there are no seeds");
        for case in &self.cases {
            let Case { name, seconds, .. } = case;
            ensure!(
                (0.0..MOST_SECONDS).contains(seconds),
                "{name} has {seconds} seconds"
            );
            for solver in &case.solvers {
                ensure!(
                    self.solvers.contains_key(solver),
                    "{name} names the unknown solver {solver}"
                );
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_peer_of_the_projects_matrix_has_its_script() {
        let bench = crate::cargo::root().join("bench");
        let matrix = super::Matrix::read(&bench.join("matrix.toml")).unwrap();
        let scripts: Vec<_> = matrix
            .solvers
            .values()
            .filter_map(|solver| solver.script.as_ref())
            .collect();
        assert!(
            !scripts.is_empty()
                && scripts
                    .iter()
                    .all(|script| bench.join("peers").join(script).is_file())
        );
    }
}
