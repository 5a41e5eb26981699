//! The thread that does a call's work.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::bug;

/// That of a main thread on Linux, on which the command runs the same code.
const STACK_BYTES: usize = 8 << 20;

/// A pool of one thread, which ends with its work. The solvers make pools of their own. Any other parallel loop
/// would start rayon's global pool, whose threads a process that Python forks later would wait for in vain.
pub fn worker() -> PyResult<ThreadPool> {
    let builder = ThreadPoolBuilder::new()
        .num_threads(1)
        .stack_size(STACK_BYTES);
    builder
        .build()
        .map_err(|error| PyOSError::new_err(error.to_string()))
}

/// Does `work` while other Python threads run, and turns its panic into an exception.
pub fn guarded<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    let worker = worker()?;
    py.detach(|| worker.install(|| catch_unwind(AssertUnwindSafe(work))))
        .map_err(|panic| bug(&*panic))
}
