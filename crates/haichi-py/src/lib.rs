//! `haichi._native`: keywords become requests, and answers become Python's values. `python/haichi` is its face.

mod answer;
mod columns;
mod errors;
mod keywords;
mod options;
mod requests;
mod standing;
mod table;
mod watching;
mod worker;

/// The solvers. Only `haichi` itself uses this module.
#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;

    use haichi::bindings;
    use pyo3::prelude::*;
    use pyo3::types::PyDict;

    #[pymodule_export]
    use crate::answer::{Answer, write_stored};
    use crate::columns::{self, Exported};
    use crate::errors::raise;
    use crate::keywords::Keywords;
    #[pymodule_export]
    use crate::table::Table;
    use crate::watching::{OnStop, watch};
    use crate::worker::guarded;
    use crate::{options, requests};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        haichi::cli::hush_parser_panics();
        Ok(())
    }

    #[pyfunction]
    fn solve(
        problem: &str,
        table: &Table,
        keywords: &Bound<'_, PyDict>,
        watcher: &Bound<'_, PyAny>,
    ) -> PyResult<Answer> {
        let mut keywords = Keywords::new(keywords)?;
        let options = options::for_search(&mut keywords)?;
        let request = requests::build(&[problem], &table.input(), &keywords)?;
        let solve = move |options: &haichi::Options| request.solve(options);
        watch(watcher, options, OnStop::KeepResult, solve).map(Answer)
    }

    /// Returns the verdict as JSON, and in words.
    #[pyfunction]
    fn check(
        solution: &Table,
        problem: Option<&str>,
        table: &Table,
        keywords: &Bound<'_, PyDict>,
        watcher: &Bound<'_, PyAny>,
    ) -> PyResult<(String, String)> {
        let solution = solution.input();
        let problems = match problem {
            Some(name) => vec![name],
            None => guarded(watcher.py(), || bindings::problems_of(&solution))?.map_err(raise)?,
        };
        let mut keywords = Keywords::new(keywords)?;
        let options = options::for_search(&mut keywords)?;
        let request = requests::build(&problems, &table.input(), &keywords)?;
        watch(watcher, options, OnStop::Raise, move |options| {
            let check = request.check(solution, options)?;
            Ok((check.to_json(), check.to_string()))
        })
    }

    /// Returns the routes' columns, and how the inputs were read.
    #[pyfunction]
    fn matrix<'py>(
        table: &Table,
        keywords: &Bound<'py, PyDict>,
        watcher: &Bound<'py, PyAny>,
    ) -> PyResult<(Vec<Exported<'py>>, Vec<String>)> {
        let mut keywords = Keywords::new(keywords)?;
        let options = options::for_search(&mut keywords)?;
        let request = requests::matrix(table.input(), keywords)?;
        let compute = move |options: &haichi::Options| request.compute(options);
        let routes = watch(watcher, options, OnStop::Raise, compute)?;
        let columns = columns::export(watcher.py(), || routes.rows())?;
        Ok((columns, routes.readings().to_vec()))
    }

    #[pyfunction]
    fn example(problem: &str) -> PyResult<String> {
        bindings::example(problem).ok_or_else(|| requests::unknown_problem(problem))
    }

    /// Runs the command, and returns its exit code.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
        let exit = guarded(py, || haichi::cli::main(arguments))?;
        // Only a program in Rust does that by itself.
        let _ = std::io::stdout().flush();
        Ok(exit as u8)
    }
}
