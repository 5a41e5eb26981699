//! The library's answer, for `haichi.Answer` to draw on.

use std::io;
use std::path::PathBuf;

use haichi::bindings::{self, IdKind};
use haichi::{OutputKind, Status};
use pyo3::prelude::*;

use crate::columns::{self, Exported};
use crate::errors::raise;
use crate::worker::guarded;

const KINDS: [(&str, OutputKind); 5] = [
    ("json", OutputKind::Json),
    ("csv", OutputKind::Csv),
    ("geojson", OutputKind::GeoJson),
    ("svg", OutputKind::Svg),
    ("html", OutputKind::Html),
];

#[pyclass(frozen, module = "haichi._native")]
pub struct Answer(pub haichi::Answer);

/// The fields of a `haichi.Figures`.
#[derive(IntoPyObject)]
struct Figures {
    p: Option<usize>,
    status: &'static str,
    objective: f64,
    lower_bound: Option<f64>,
    upper_bound: Option<f64>,
    gap: Option<f64>,
}

impl From<&haichi::Figures> for Figures {
    fn from(figures: &haichi::Figures) -> Self {
        let is_optimal = figures.status == Status::Optimal;
        Self {
            p: figures.p,
            status: if is_optimal { "optimal" } else { "feasible" },
            objective: figures.objective,
            lower_bound: figures.lower_bound,
            upper_bound: figures.upper_bound,
            gap: figures.gap,
        }
    }
}

#[pymethods]
impl Answer {
    fn figures(&self) -> Vec<Figures> {
        self.0.figures().iter().map(Figures::from).collect()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    fn inputs(&self) -> Vec<PathBuf> {
        self.0.inputs().to_vec()
    }

    fn is_geographic(&self) -> bool {
        self.0.is_geographic()
    }

    fn id_kinds(&self, py: Python<'_>) -> PyResult<[&'static str; 2]> {
        let name = |kind| match kind {
            IdKind::Text => "text",
            IdKind::Integers => "integers",
            IdKind::Numbers => "numbers",
        };
        guarded(py, || self.0.id_kinds().map(name))
    }

    fn summary(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || self.0.to_string())
    }

    fn columns<'py>(&self, py: Python<'py>) -> PyResult<Vec<Exported<'py>>> {
        columns::export(py, || self.0.rows())
    }

    /// What a file with this ending would hold. None if the answer has no such form.
    fn contents(&self, py: Python<'_>, ending: &str) -> PyResult<Option<Vec<u8>>> {
        guarded(py, || {
            let (_, kind) = KINDS.into_iter().find(|(known, _)| *known == ending)?;
            in_memory(|to| self.0.write_to(kind, to))
        })
    }

    /// GeoJSON but for its coordinates, if the places lie in a plane.
    fn planar_shapes(&self, py: Python<'_>) -> PyResult<Option<Vec<u8>>> {
        guarded(py, || {
            let shapes = self.0.shapes().filter(|_| !self.0.is_geographic())?;
            in_memory(|to| shapes.write_planar(to))
        })
    }

    fn write(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        guarded(py, || self.0.write(path))?.map_err(raise)
    }
}

/// Memory takes every write, so only a form that does not exist fails.
fn in_memory(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    write(&mut bytes).ok().map(|()| bytes)
}

/// Writes what `contents` gives for the file's ending, unless `path` is one of the `inputs`.
#[pyfunction]
pub fn write_stored(
    py: Python<'_>,
    path: PathBuf,
    inputs: Vec<PathBuf>,
    contents: &Bound<'_, PyAny>,
) -> PyResult<()> {
    let destination = guarded(py, || bindings::destination(&path, &inputs))?.map_err(raise)?;
    let wanted = destination.kind();
    let bytes: Option<Vec<u8>> = match KINDS.into_iter().find(|&(_, kind)| kind == wanted) {
        Some((ending, _)) => contents.call1((ending,))?.extract()?,
        None => None,
    };
    let write = || bindings::write_stored(&destination, bytes.as_deref());
    guarded(py, write)?.map_err(raise)
}
