//! The keywords of a call, and their values as the library takes them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use haichi::{Alpha, Encoding, Input};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyRange, PyRangeMethods, PyString};

use crate::columns;
use crate::errors::refusal;
use crate::table::Table;

/// An error shows no more of a value.
const MOST_SHOWN_LETTERS: usize = 40;

/// Those that are not `None`, and have not been taken yet.
#[derive(Clone)]
pub struct Keywords<'py>(BTreeMap<String, Bound<'py, PyAny>>);

impl<'py> Keywords<'py> {
    pub fn new(given: &Bound<'py, PyDict>) -> PyResult<Self> {
        let mut given: BTreeMap<String, Bound<'py, PyAny>> = given.extract()?;
        given.retain(|_, value| !value.is_none());
        Ok(Self(given))
    }

    pub fn take(&mut self, name: &'static str) -> Option<Keyword<'py>> {
        self.0.remove(name).map(|value| Keyword { name, value })
    }

    pub fn left(&self) -> usize {
        self.0.len()
    }

    /// Refuses any that is left.
    pub fn finish(self, function: &str) -> PyResult<()> {
        match self.0.keys().next() {
            Some(name) => Err(refusal(name, &format!("is not a keyword of {function}"))),
            None => Ok(()),
        }
    }
}

/// Calls the method of the same name for each keyword that is given, with its value as `Keyword`'s method reads it.
macro_rules! set {
    ($target:ident, $keywords:ident: $($name:ident = $read:ident($($argument:expr)?)),+ $(,)?) => {$(
        if let Some(keyword) = $keywords.take(stringify!($name)) {
            $target = $target.$name(keyword.$read($($argument)?)?);
        }
    )+};
}

/// The same for a keyword such as `column`, whose method takes one role and its header at a time.
macro_rules! set_headers {
    ($target:ident, $keywords:ident: $name:ident) => {
        if let Some(keyword) = $keywords.take(stringify!($name)) {
            for (role, header) in keyword.headers()? {
                $target = $target.$name(role, header);
            }
        }
    };
}

pub(crate) use {set, set_headers};

pub struct Keyword<'py> {
    name: &'static str,
    value: Bound<'py, PyAny>,
}

impl<'py> Keyword<'py> {
    fn must_be(&self, expected: &str) -> PyErr {
        let shown = self.value.repr().map(|text| text.to_string());
        let shown = match shown {
            Ok(text) if text.chars().count() <= MOST_SHOWN_LETTERS => text,
            _ => format!("{}", self.value.get_type()),
        };
        refusal(self.name, &format!("must be {expected}, not {shown}"))
    }

    /// The value, if it is a `T`. Python takes `True` for 1, which nobody means.
    fn get<T: FromPyObjectOwned<'py>>(&self) -> Option<T> {
        let is_switch = self.value.is_instance_of::<PyBool>();
        self.value.extract().ok().filter(|_| !is_switch)
    }

    pub fn is(&self, word: &str) -> bool {
        self.get::<String>().is_some_and(|text| text == word)
    }

    pub fn switch(&self) -> PyResult<bool> {
        self.value
            .extract()
            .map_err(|_| self.must_be("True or False"))
    }

    pub fn number(&self) -> PyResult<f64> {
        self.get().ok_or_else(|| self.must_be("a number"))
    }

    pub fn amount(&self) -> PyResult<f64> {
        self.get()
            .filter(|amount: &f64| amount.is_finite() && *amount >= 0.0)
            .ok_or_else(|| self.must_be("a finite number that is not negative"))
    }

    pub fn share_of_percent(&self) -> PyResult<f64> {
        Ok(self.amount()? / 100.0)
    }

    pub fn seconds(&self) -> PyResult<Duration> {
        match self.get() {
            Some(duration) => Ok(duration),
            None => Ok(Duration::try_from_secs_f64(self.amount()?).unwrap_or(Duration::MAX)),
        }
    }

    pub fn whole(&self) -> PyResult<u64> {
        self.get()
            .ok_or_else(|| self.must_be("a whole number that is not negative"))
    }

    pub fn positive(&self) -> PyResult<usize> {
        self.positive_or("")
    }

    /// `other` tells what else the keyword takes.
    pub fn positive_or(&self, other: &str) -> PyResult<usize> {
        self.get()
            .filter(|&count| count > 0)
            .ok_or_else(|| self.must_be(&format!("a whole number above 0{other}")))
    }

    /// None unless it is a `range`.
    pub fn range(&self) -> PyResult<Option<RangeInclusive<usize>>> {
        let Ok(range) = self.value.cast::<PyRange>() else {
            return Ok(None);
        };
        match (range.start(), range.stop(), range.step()) {
            (Ok(first @ 1..), Ok(end), Ok(1)) if first < end => {
                Ok(Some(first as usize..=end as usize - 1))
            }
            _ => Err(self.must_be("a range of numbers above 0, in steps of 1")),
        }
    }

    pub fn text(&self) -> PyResult<String> {
        self.get().ok_or_else(|| self.must_be("text"))
    }

    pub fn sheet(&self) -> PyResult<String> {
        let number = || self.get::<u64>().map(|number| number.to_string());
        self.get()
            .or_else(number)
            .ok_or_else(|| self.must_be("a name or a number"))
    }

    /// One of the names in a table of names and values.
    pub fn named<T: Copy>(&self, table: &[(&str, T)]) -> PyResult<T> {
        let found = table.iter().find(|(name, _)| self.is(name));
        found.map(|&(_, value)| value).ok_or_else(|| {
            let names = table.iter().map(|(name, _)| format!("'{name}'"));
            self.must_be(&Vec::from_iter(names).join(" or "))
        })
    }

    pub fn encoding(&self) -> PyResult<Encoding> {
        Encoding::named(&self.text()?)
            .ok_or_else(|| self.must_be("a name such as 'utf-8', 'shift_jis' or 'windows-1252'"))
    }

    pub fn alpha(&self) -> PyResult<Alpha> {
        let named = self.named(&[("best", Alpha::Best), ("random", Alpha::Random)]);
        let found = named.ok().or_else(|| self.get().map(Alpha::Fixed));
        found.ok_or_else(|| self.must_be("'best', 'random' or a number"))
    }

    /// Each role with its header, which is empty for `None`.
    pub fn headers(&self) -> PyResult<Vec<(String, String)>> {
        let refusal =
            || self.must_be(r#"a dict of roles and headers, as in {"weight": "population"}"#);
        let pair = |(role, header): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
            let role = role.cast::<PyString>().map_err(|_| refusal())?.to_string();
            let header = if header.is_none() {
                String::new()
            } else {
                header.to_string()
            };
            Ok((role.trim().to_owned(), header.trim().to_owned()))
        };
        let given = self.value.cast::<PyDict>().map_err(|_| refusal())?;
        given.iter().map(pair).collect()
    }

    // `haichi._calls` has converted the values of the next three.

    pub fn table(&self) -> PyResult<Input> {
        Ok(self.value.cast::<Table>()?.get().input())
    }

    pub fn ids(&self) -> PyResult<Vec<String>> {
        let ids: Vec<String> = columns::import(&self.value)?.1.ids().collect();
        let mut seen = BTreeSet::new();
        match ids.iter().find(|&id| !seen.insert(id)) {
            Some(id) => Err(refusal(
                self.name,
                &format!("repeats {id}; it takes ids, and no mask of 0 and 1"),
            )),
            None => Ok(ids),
        }
    }

    pub fn paths(&self) -> PyResult<Vec<PathBuf>> {
        self.value.extract()
    }
}
