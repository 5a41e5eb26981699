//! Errors and panics as the exceptions of `haichi._errors`.

use std::any::Any;

use haichi::ErrorKind;
use pyo3::prelude::*;

/// The exception for one of the library's errors.
pub fn raise(error: haichi::Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Infeasible => "Infeasible",
        ErrorKind::Unknown => "Unsolved",
        ErrorKind::Output => "OutputError",
        _ => "InputError",
    };
    exception(class, &error.to_string(), &error.options(), error.json())
}

/// `fault` ends a sentence about the keyword.
pub fn refusal(keyword: &str, fault: &str) -> PyErr {
    exception(
        "InputError",
        &format!("{keyword}= {fault}"),
        &[keyword],
        None,
    )
}

/// The exception for a panic.
pub fn bug(panic: &(dyn Any + Send)) -> PyErr {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or(panic.downcast_ref::<&str>().copied());
    let message = format!(
        "this is a bug in Haichi: {}",
        cause.unwrap_or("it panicked")
    );
    exception("Error", &message, &[], None)
}

fn exception(class: &str, message: &str, keywords: &[&str], result: Option<&str>) -> PyErr {
    Python::attach(|py| {
        let made = py
            .import("haichi._errors")
            .and_then(|errors| errors.call_method1("make", (class, message, keywords, result)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}
