//! Numbers as programs write them, and as people do.

use solve_core::LARGEST_VALUE;
use unicode_normalization::UnicodeNormalization;

use crate::message::{Message, message, setting};
use crate::quoting::quoted;

/// Signs of currencies whose users write a decimal point, and signs that say nothing about that.
const POINT_SIGNS: [&str; 11] = [
    "US$", "$", "£", "¥", "\\", "円", "₹", "₩", "USD", "GBP", "JPY",
];
const NEUTRAL_SIGNS: [&str; 7] = ["€", "EUR", "CHF", "R$", "kr", "zł", "°"];

/// The mark before a number's decimals. The other one groups its thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

/// A cell's number under each decimal mark; none where it would be malformed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Readings {
    point: Option<f64>,
    comma: Option<f64>,
    /// Whether it has the sign of a currency that is mostly written with a decimal point.
    has_point_sign: bool,
}

impl Readings {
    pub fn of(cell: &str) -> Self {
        let Ok(value) = cell.parse::<f64>() else {
            return Self::of_decorated(cell);
        };
        // Under a decimal comma, a point can only stand before the last three digits.
        let may_group = matches!(cell.as_bytes(), [_, .., b'.', _, _, _]);
        let comma = if may_group {
            under(cell, ',', '.')
        } else {
            (!cell.contains('.')).then_some(value)
        };
        Self {
            point: Some(value),
            comma,
            has_point_sign: false,
        }
    }

    /// For a cell that no program would read: with groups, a currency, or wide letters.
    fn of_decorated(cell: &str) -> Self {
        let plain_minus = |letter: char| {
            if "−–".contains(letter) {
                '-'
            } else {
                letter
            }
        };
        let text: String = cell.nfkc().map(plain_minus).collect();
        let (sign, text) = match text.strip_prefix('-') {
            Some(rest) => (-1.0, rest),
            None => (1.0, text.as_str()),
        };
        let neutral = without_any(text, &NEUTRAL_SIGNS);
        let pointed = without_any(text, &POINT_SIGNS);
        let digits = neutral.or(pointed).unwrap_or(text);
        let has_two_minuses = sign < 0.0 && digits.starts_with('-');
        let read = |mark, group| {
            under(digits, mark, group)
                .filter(|_| !has_two_minuses)
                .map(|value| sign * value)
        };
        Self {
            point: read('.', ','),
            comma: read(',', '.'),
            has_point_sign: neutral.is_none() && pointed.is_some(),
        }
    }

    /// The mark that this cell shows its file to use.
    pub fn evidence(self) -> Option<Decimal> {
        match (self.point, self.comma) {
            (Some(value), None) if value.is_finite() => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }

    /// The mark that an ambiguous cell's currency suggests. It is no proof: pesos have the dollar's sign.
    pub fn suggestion(self) -> Option<Decimal> {
        (self.has_point_sign && self.is_ambiguous()).then_some(Decimal::Point)
    }

    /// Whether the cell is a number under either mark.
    pub fn is_number(self) -> bool {
        self.point.or(self.comma).is_some_and(f64::is_finite)
    }

    pub fn is_ambiguous(self) -> bool {
        self.point
            .zip(self.comma)
            .is_some_and(|(point, comma)| point.is_finite() && point != comma)
    }

    /// The number, or the end of a sentence that says why there is none. `mark` settles an ambiguous one.
    pub fn settle(
        self,
        cell: &str,
        mark: impl FnOnce() -> Option<Decimal>,
    ) -> Result<f64, Message> {
        let value = match (self.point, self.comma) {
            (Some(point), Some(comma)) if self.is_ambiguous() => match mark() {
                Some(Decimal::Point) => Some(point),
                Some(Decimal::Comma) => Some(comma),
                None => {
                    return Err(message![
                        format!("is {}, which is {point} with ", quoted(cell)),
                        setting("decimal", "point"),
                        format!(" and {comma} with "),
                        setting("decimal", "comma"),
                        "; give one of them"
                    ]);
                }
            },
            (point, comma) => point.or(comma),
        };
        in_range(cell, value)
    }
}

/// `text` without the first of these signs that starts or ends it.
fn without_any<'a>(text: &'a str, signs: &[&str]) -> Option<&'a str> {
    let without = |sign: &&str| text.strip_prefix(sign).or_else(|| text.strip_suffix(sign));
    signs.iter().find_map(without).map(str::trim)
}

/// `text` as a number whose thousands, if it groups them, are grouped properly.
fn under(text: &str, mark: char, group: char) -> Option<f64> {
    let (whole, decimals) = text.split_once(mark).unwrap_or((text, ""));
    let groups: Vec<&str> = whole
        .trim_start_matches(['-', '+'])
        .split([group, ' ', '\'', '’'])
        .collect();
    if let [first, middle @ .., last] = &groups[..] {
        // India groups by two, but for the last three digits.
        let is_even = [2, 3]
            .iter()
            .any(|&len| first.len() <= len && middle.iter().all(|digits| digits.len() == len));
        let is_digits = groups
            .iter()
            .all(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
        if first.is_empty() || first.starts_with('0') || last.len() != 3 || !is_even || !is_digits {
            return None;
        }
    }
    let mut plain = whole.replace([group, ' ', '\'', '’'], "");
    if text.contains(mark) {
        plain.push('.');
        plain.push_str(decimals);
    }
    plain.parse().ok()
}

fn in_range(text: &str, value: Option<f64>) -> Result<f64, Message> {
    match value {
        Some(value) if value.abs() <= LARGEST_VALUE => Ok(value),
        Some(value) if value.is_finite() => {
            Err(format!("is {}, beyond the limit of {LARGEST_VALUE:e}", quoted(text)).into())
        }
        Some(_) => Err(format!("is {}, which is not finite", quoted(text)).into()),
        None if text.is_empty() => Err("is empty".into()),
        None => Err(format!("is {}, which is not a number", quoted(text)).into()),
    }
}

/// A finite number as a program writes it, or the end of a sentence that says why `text` is not one.
pub(crate) fn parse_number(text: &str) -> Result<f64, Message> {
    in_range(text, text.parse().ok())
}

/// As [`parse_number`], for one that must not be negative.
pub(crate) fn parse_amount(text: &str) -> Result<f64, Message> {
    parse_number(text).and_then(not_negative)
}

pub(crate) fn not_negative(value: f64) -> Result<f64, Message> {
    if value < 0.0 {
        Err(format!("is {value}, which is negative").into())
    } else {
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cell: &str) -> Result<f64, String> {
        let readings = Readings::of(cell);
        readings
            .settle(cell, || readings.suggestion())
            .map_err(|fault| fault.spelled(crate::Spelling::Flags))
    }

    #[test]
    fn numbers_read_as_people_write_them() {
        let whole = [
            "1234567",
            "1,234,567",
            "1.234.567",
            "1 234 567",
            "1'234'567",
            "12,34,567",
            "１，２３４，５６７円",
        ];
        assert_eq!(whole.map(read), [const { Ok(1_234_567.0) }; 7]);
        let priced = [
            "1234.5",
            "1234,5",
            "$1,234.50",
            "1.234,50 €",
            "EUR 1\u{a0}234,5",
            "1,2345e3",
            "+1234.500",
        ];
        assert_eq!(priced.map(read), [const { Ok(1234.5) }; 7]);
        assert_eq!(
            ["¥1,234", "0,123", "−2,5", "-$3", "$-3", "35.5°"].map(read),
            [1234.0, 0.123, -2.5, -3.0, -3.0, 35.5].map(Ok)
        );
    }

    #[test]
    fn what_could_be_two_numbers_or_none_is_refused() {
        for cell in ["1,234", "1.234", "€12.345"] {
            assert!(read(cell).unwrap_err().contains("--decimal"), "{cell}");
        }
        for cell in [
            "1,23,4",
            "1.2.3",
            "12 34",
            "5%",
            "--1",
            "$",
            "1,2.5",
            "01.02.2024",
            "(5)",
            "inf",
            "1e99",
        ] {
            assert!(
                read(cell).is_err_and(|cause| !cause.contains("--decimal")),
                "{cell}"
            );
        }
    }
}
