use haichi::Options;
use pyo3::PyResult;

use crate::keywords::{Keywords, set};

/// Takes the keywords that say when a run stops, and what it writes.
pub fn for_search(keywords: &mut Keywords<'_>) -> PyResult<Options> {
    let mut options = Options::default();
    set!(options, keywords:
        time_limit = seconds(),
        gap = share_of_percent(),
        iterations = whole(),
        seed = whole(),
        threads = positive(),
    );
    if let Some(outputs) = keywords.take("output") {
        options = outputs
            .paths()?
            .into_iter()
            .fold(options, Options::expect_output);
    }
    Ok(options)
}
