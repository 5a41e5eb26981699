use std::path::PathBuf;

use haichi::Input;
use haichi::bindings::Frame;
use pyo3::prelude::*;

use crate::columns::{self, unpack};

/// An input of the library. Messages call it by its path, or else by its `name`.
#[pyclass(frozen, module = "haichi._native")]
pub struct Table(Input);

impl Table {
    pub fn input(&self) -> Input {
        self.0.clone()
    }
}

#[pymethods]
impl Table {
    #[staticmethod]
    fn path(path: PathBuf) -> Self {
        Self(path.into())
    }

    #[staticmethod]
    fn contents(name: &str, contents: &[u8]) -> Self {
        Self(Input::bytes(name, contents))
    }

    /// `points` are all x and all y, in `system`.
    #[staticmethod]
    fn frame(
        name: &str,
        index: Option<&Bound<'_, PyAny>>,
        columns: Vec<Bound<'_, PyAny>>,
        points: Option<(Vec<u8>, Vec<u8>)>,
        system: Option<&str>,
    ) -> PyResult<Self> {
        let columns = columns
            .iter()
            .map(columns::import)
            .collect::<PyResult<_>>()?;
        let mut frame = match index {
            Some(index) => Frame::indexed(columns::import(index)?, columns),
            None => Frame::positional(columns),
        };
        if let Some((across, up)) = points {
            let axes = [across, up].map(|axis| unpack(&axis, f64::from_ne_bytes));
            frame = frame.with_points(axes, system);
        }
        Ok(Self(Input::frame(name, frame)))
    }

    /// `values` holds one column after the other.
    #[staticmethod]
    fn array(name: &str, rows: usize, values: &[u8]) -> Self {
        let columns = values.chunks(size_of::<f64>() * rows.max(1));
        let columns = columns.map(|column| unpack(column, f64::from_ne_bytes));
        Self(Input::frame(name, Frame::array(columns.collect())))
    }
}
