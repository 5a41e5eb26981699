use rustc_hash::FxHashMap;

use super::Verdict;
use super::result::Id;
use crate::Labels;
use crate::quoting::quoted;

/// Stands for an id that the input does not have.
pub(crate) const UNKNOWN: usize = usize::MAX;

/// Finds the rows of saved ids, and reports those that the input lacks.
pub(crate) struct Resolver<'a> {
    rows: FxHashMap<&'a str, usize>,
    kind: &'static str,
}

impl<'a> Resolver<'a> {
    /// The instance has `count` of this kind: fewer than the labels, if the caller has replaced it.
    pub fn new(labels: &'a Labels, count: usize, kind: &'static str) -> Self {
        let ids = labels.ids.iter().map(String::as_str);
        let rows = ids.zip(0..count).collect();
        Self { rows, kind }
    }

    pub fn find(&self, Id(id): &Id, verdict: &mut Verdict) -> Option<usize> {
        let row = self.rows.get(id.as_str()).copied();
        if row.is_none() {
            let fault = format!("the input has no {} {}", self.kind, quoted(id));
            verdict.faults.push(fault);
        }
        row
    }

    pub fn known(&self, ids: &[Id], verdict: &mut Verdict) -> Vec<usize> {
        ids.iter().filter_map(|id| self.find(id, verdict)).collect()
    }
}
