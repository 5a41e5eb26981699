//! Rows that hold the total of other rows. Such a row says so, and its figures show it.

use crate::Decimal;
use crate::number::Readings;

const WORDS: [&str; 9] = [
    "total",
    "totals",
    "totale",
    "totaal",
    "sum",
    "summe",
    "gesamt",
    "insgesamt",
    "gesamtsumme",
];
const SUBTOTAL_WORDS: [&str; 3] = ["subtotal", "subtotals", "zwischensumme"];
/// `計` alone also ends the words for design and accounts.
const JAPANESE_WORDS: [&str; 5] = ["合計", "小計", "総計", "総数", "集計"];
const JAPANESE_AREAS: [char; 8] = ['国', '県', '市', '区', '町', '村', '郡', '部'];

/// The error of adding in floating point, relative to the sum.
const SUMMING_ERROR: f64 = 1e-6;

/// Whether a cell has a word for a total.
#[inline]
pub(crate) fn names_a_total(cell: &str) -> bool {
    // Most cells are ruled out at once: each word has one of these stems, or is not ASCII.
    let is_stem = |letters: &[u8; 3]| {
        matches!(
            &letters.map(|letter| letter | 0x20),
            b"tot" | b"sum" | b"amt"
        )
    };
    (cell.as_bytes().array_windows().any(is_stem) || !cell.is_ascii())
        && cell
            .split(|letter: char| !letter.is_alphabetic())
            .any(is_word_for_a_total)
}

/// Whether a cell is nothing but a word for a total.
pub(crate) fn is_word_for_a_total(word: &str) -> bool {
    if word.is_ascii() {
        return WORDS
            .iter()
            .chain(&SUBTOTAL_WORDS)
            .any(|known| known.eq_ignore_ascii_case(word));
    }
    JAPANESE_WORDS.iter().any(|known| word.ends_with(known))
        || word
            .strip_suffix('計')
            .is_some_and(|area| area.is_empty() || area.ends_with(JAPANESE_AREAS))
}

/// Whether a cell can hardly be anything but a total's label, so that one row is enough to be summed.
fn names_a_subtotal(cell: &str) -> bool {
    let is_plain = |word: &str| {
        word.ends_with("小計")
            || SUBTOTAL_WORDS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(word))
    };
    cell.split(|letter: char| !letter.is_alphabetic())
        .any(is_plain)
}

/// A number as it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Written {
    pub value: f64,
    /// Half of its last digit: the most that rounding took or added.
    pub rounding: f64,
}

impl Written {
    pub fn new(value: f64) -> Self {
        const MOST_DECIMALS: i32 = 6;
        if value == value as i64 as f64 {
            return Self {
                value,
                rounding: 0.5,
            };
        }
        let is_whole_at = |&decimals: &i32| {
            let scaled = value * 10_f64.powi(decimals);
            (scaled - scaled.round()).abs() < SUMMING_ERROR
        };
        let decimals = (0..MOST_DECIMALS)
            .find(is_whole_at)
            .unwrap_or(MOST_DECIMALS);
        Self {
            value,
            rounding: 0.5 * 10_f64.powi(-decimals),
        }
    }

    /// A cell's number, or its minutes.
    pub fn read(cell: &str, mark: Decimal) -> Option<Self> {
        Readings::of(cell)
            .settle("", || Some(mark))
            .ok()
            .or_else(|| crate::time::minutes(cell))
            .map(Self::new)
    }
}

/// The sum of some cells of a column.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sum {
    parts: usize,
    value: f64,
    rounding: f64,
    largest_part: f64,
}

impl Sum {
    pub fn add(&mut self, part: Written) {
        self.parts += 1;
        self.value += part.value;
        self.rounding += part.rounding;
        self.largest_part = self.largest_part.max(part.value.abs());
    }

    /// Whether a row called `label` with this figure is the total. Its parts `may_be_rounded` as well as itself.
    pub fn is_given_by(&self, label: &str, total: Written, may_be_rounded: bool) -> bool {
        let difference = (total.value - self.value).abs();
        if self.parts == 0 || total.value == 0.0 {
            false
        } else if self.parts == 1 {
            difference <= total.rounding && names_a_subtotal(label)
        } else {
            // Without this, small whole numbers would be within rounding of any sum.
            let may_be_rounded = may_be_rounded && total.value.abs() > self.largest_part;
            let rounding = total.rounding + if may_be_rounded { self.rounding } else { 0.0 };
            difference <= rounding + SUMMING_ERROR * total.value.abs()
        }
    }
}
