//! Columns on their way in and out. Numbers travel as `bytes`, since the stable ABI has no buffers before 3.11.

use haichi::Column;
use haichi::bindings::{Rows, Values};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};

use crate::worker::guarded;

/// A `haichi._columns.Column`: its name, its kind, its values, and for integers a byte that marks each missing one.
pub type Exported<'py> = (
    &'static str,
    &'static str,
    Bound<'py, PyAny>,
    Option<Vec<u8>>,
);

/// Takes a `haichi._columns.Column`.
pub fn import(column: &Bound<'_, PyAny>) -> PyResult<(String, Column)> {
    let name = text(&column.getattr("name")?)?;
    let values = column.getattr("values")?;
    let values = match column.getattr("kind")?.extract()? {
        "numbers" => Column::Numbers(unpack(values.extract()?, f64::from_ne_bytes)),
        "integers" => Column::Integers(unpack(values.extract()?, i64::from_ne_bytes)),
        _ => {
            let cells = values.cast::<PyList>()?.iter().map(|cell| text(&cell));
            Column::Text(cells.collect::<PyResult<_>>()?)
        }
    };
    Ok((name, values))
}

fn text(value: &Bound<'_, PyAny>) -> PyResult<String> {
    Ok(value.cast::<PyString>()?.to_string_lossy().into_owned())
}

pub fn unpack<T>(bytes: &[u8], number: impl Fn([u8; 8]) -> T) -> Vec<T> {
    bytes.as_chunks().0.iter().copied().map(number).collect()
}

pub fn export<'py, 'a>(
    py: Python<'py>,
    rows: impl FnOnce() -> Rows<'a> + Send,
) -> PyResult<Vec<Exported<'py>>> {
    let columns = guarded(py, || rows().into_columns())?;
    let export = |(name, values)| export_one(py, name, values);
    columns.into_iter().map(export).collect()
}

fn export_one<'py>(
    py: Python<'py>,
    name: &'static str,
    values: Values<'_>,
) -> PyResult<Exported<'py>> {
    let bytes = |bytes: Vec<u8>| PyBytes::new(py, &bytes).into_any();
    Ok(match values {
        Values::Text(texts) => {
            let cells = texts
                .into_iter()
                .map(|text| (!text.is_empty()).then_some(text));
            (name, "text", PyList::new(py, cells)?.into_any(), None)
        }
        Values::Numbers(numbers) => {
            let packed = numbers.into_iter().flat_map(f64::to_ne_bytes);
            (name, "numbers", bytes(packed.collect()), None)
        }
        Values::Integers(numbers) => {
            let packed = numbers
                .iter()
                .flat_map(|number| number.unwrap_or(0).to_ne_bytes());
            let marks = numbers.iter().map(|number| u8::from(number.is_none()));
            let missing = numbers.contains(&None).then(|| marks.collect());
            (name, "integers", bytes(packed.collect()), missing)
        }
        Values::Flags(flags) => {
            let packed = flags.into_iter().map(u8::from);
            (name, "flags", bytes(packed.collect()), None)
        }
    })
}
