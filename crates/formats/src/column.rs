use std::fmt;

use crate::IdKind;

/// The values of one column of a table that is in memory, for [`Source::from_columns`](crate::Source::from_columns).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Column {
    /// Read as a file's cells are. Empty text is a missing value.
    Text(Vec<String>),
    /// Taken exactly. NaN is a missing value.
    Numbers(Vec<f64>),
    /// As ids, they keep all their digits.
    Integers(Vec<i64>),
}

impl Column {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Text(values) => values.len(),
            Self::Numbers(values) => values.len(),
            Self::Integers(values) => values.len(),
        }
    }

    /// Each value as the id that it is.
    #[doc(hidden)]
    pub fn ids(&self) -> impl Iterator<Item = String> {
        (0..self.len()).map(|row| self.display(row).to_string())
    }

    /// A number's text has the digits that give the very same number back.
    pub(crate) fn display(&self, row: usize) -> &dyn fmt::Display {
        match self {
            Self::Text(texts) => &texts[row],
            Self::Numbers(numbers) if numbers[row].is_nan() => &"",
            Self::Numbers(numbers) => &numbers[row],
            Self::Integers(numbers) => &numbers[row],
        }
    }

    /// Whether it holds the integers from `first` on, in order.
    pub(crate) fn counts_from(&self, first: i64) -> bool {
        matches!(self, Self::Integers(numbers) if numbers.iter().copied().eq((first..).take(numbers.len())))
    }

    pub(crate) fn has(&self, id: &str) -> bool {
        match self {
            Self::Text(texts) => texts.iter().any(|text| text.trim() == id),
            Self::Numbers(numbers) => id.parse().is_ok_and(|id| numbers.contains(&id)),
            Self::Integers(numbers) => id.parse().is_ok_and(|id| numbers.contains(&id)),
        }
    }

    pub(crate) fn id_kind(&self) -> IdKind {
        match self {
            Self::Text(_) => IdKind::Text,
            Self::Numbers(_) => IdKind::Numbers,
            Self::Integers(_) => IdKind::Integers,
        }
    }
}

impl From<Vec<String>> for Column {
    fn from(values: Vec<String>) -> Self {
        Self::Text(values)
    }
}

impl From<Vec<&str>> for Column {
    fn from(values: Vec<&str>) -> Self {
        Self::Text(values.into_iter().map(str::to_owned).collect())
    }
}

impl From<Vec<f64>> for Column {
    fn from(values: Vec<f64>) -> Self {
        Self::Numbers(values)
    }
}

impl From<Vec<i64>> for Column {
    fn from(values: Vec<i64>) -> Self {
        Self::Integers(values)
    }
}

impl<const N: usize> From<[&str; N]> for Column {
    fn from(values: [&str; N]) -> Self {
        Vec::from(values).into()
    }
}

impl<const N: usize> From<[f64; N]> for Column {
    fn from(values: [f64; N]) -> Self {
        Self::Numbers(values.into())
    }
}

impl<const N: usize> From<[i64; N]> for Column {
    fn from(values: [i64; N]) -> Self {
        Self::Integers(values.into())
    }
}
