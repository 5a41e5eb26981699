//! Figures and text as a person reads them.

pub(crate) use charts::figure;
use charts::trimmed_figure;

/// Enough to tell two plans apart at a glance.
const SIGNIFICANT_DIGITS: f64 = 4.0;
const MOST_DECIMALS: f64 = 3.0;
/// A smaller figure would have too few digits left after rounding.
const LEAST_ROUNDED: f64 = 0.01;
const SIGNIFICANT_DIGITS_OF_A_GAP: f64 = 2.0;
const MOST_DECIMALS_OF_A_GAP: f64 = 6.0;
/// Two figures that differ by no more than this share are the same but for rounding.
const ROUNDING: f64 = 1e-9;

/// The user's text, without anything that a terminal would obey or that would reorder the line.
pub fn printable(text: &str) -> String {
    text.replace(
        |letter: char| {
            letter.is_control()
                || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        },
        " ",
    )
}

/// A figure with only the decimals that four significant digits need.
pub fn rounded(value: f64) -> String {
    shortened(value, f64::round)
}

/// As [`rounded`], for a lower bound, which must stay one.
pub fn rounded_down(value: f64) -> String {
    shortened(value, f64::floor)
}

/// As [`rounded`], for a distance or an upper bound, which must not seem smaller than it is.
pub fn rounded_up(value: f64) -> String {
    let most_decimals = if value < LEAST_ROUNDED {
        f64::INFINITY
    } else {
        MOST_DECIMALS
    };
    rounded(ceiling(value, most_decimals))
}

/// The least number of four significant digits, or whole, that is not below `value`. It prints as
/// those digits, so that it can be typed in again.
pub fn at_least(value: f64) -> f64 {
    ceiling(value, f64::INFINITY)
}

fn ceiling(value: f64, most_decimals: f64) -> f64 {
    if value == 0.0 {
        return 0.0;
    }
    let decimals = significant_decimals(value).clamp(0.0, most_decimals);
    // Through text, since a product with a power of ten can miss the number that its digits stand for.
    let nearest = |value: f64| {
        let text = format!("{value:.*}", decimals as usize);
        text.parse().unwrap_or(value)
    };
    match nearest(value) {
        short if short < value => nearest(short + 10_f64.powf(-decimals)).max(value),
        enough => enough,
    }
}

fn significant_decimals(value: f64) -> f64 {
    SIGNIFICANT_DIGITS - 1.0 - value.abs().log10().floor()
}

fn shortened(value: f64, round: fn(f64) -> f64) -> String {
    let unit = 10_f64.powf(significant_decimals(value).clamp(0.0, MOST_DECIMALS));
    trimmed_figure(if value.abs() < LEAST_ROUNDED {
        value
    } else {
        round(value * unit) / unit
    })
}

pub fn count(value: usize) -> String {
    figure(value as f64)
}

/// A count with its noun, such as "1 site" or "1,300 sites".
pub fn counted(value: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        count(value),
        if value == 1 { "" } else { "s" }
    )
}

/// Our own words, with a capital at their start.
pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    first.into_iter().chain(letters).collect()
}

/// A part with its whole, such as "110 of 120".
pub fn out_of(part: f64, whole: f64) -> String {
    format!("{} of {}", rounded(part), rounded(whole))
}

/// A figure, with its limit if it has one.
pub fn within(value: f64, limit: Option<f64>) -> String {
    limit.map_or_else(|| rounded(value), |limit| out_of(value, limit))
}

/// A part in whole percent. Only all of it is 100%, and only none of it 0%.
pub fn portion(part: f64, whole: f64) -> String {
    let percent = (100.0 * part / whole).round();
    if part == 0.0 {
        "0%".into()
    } else if part >= whole * (1.0 - ROUNDING) {
        "100%".into()
    } else if percent == 0.0 {
        "<1%".into()
    } else {
        format!("{}%", percent.min(99.0))
    }
}

/// A gap to two significant digits, rounded up so that it claims no more than was proved.
pub fn percent(gap: f64) -> String {
    let decimals = SIGNIFICANT_DIGITS_OF_A_GAP - 1.0 - (100.0 * gap).log10().floor();
    let decimals = decimals.clamp(0.0, MOST_DECIMALS_OF_A_GAP);
    let unit = 10_f64.powf(decimals);
    // 100 · 0.07 is a hair above 7, which must not become 7.1.
    let steps = (100.0 * gap * unit * (1.0 - ROUNDING)).ceil();
    format!("{:.*}%", decimals as usize, steps / unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_grouped_and_gaps_are_rounded_up() {
        assert_eq!(
            [6_428_340_617.965, 999.9999, 0.0, 1e-9].map(figure),
            ["6,428,340,617.965", "1,000", "0", "1.0000e-9"]
        );
        assert_eq!(
            [12_345.678, 123.456, 12.3, 0.0, 0.25, 99.999].map(rounded),
            ["12,346", "123.5", "12.3", "0", "0.25", "100"]
        );
        assert_eq!(
            [0.04912, 0.000_012_01, 1.0].map(percent),
            ["5.0%", "0.0013%", "100%"]
        );
    }

    #[test]
    fn a_gap_of_two_digits_is_not_rounded_up() {
        assert_eq!(
            [0.07, 0.14, 0.28, 0.070_001].map(percent),
            ["7.0%", "14%", "28%", "7.1%"]
        );
    }

    #[test]
    fn a_radius_is_rounded_up_only_if_it_must_be() {
        assert_eq!(
            [1.1, 5.000_000_1, 0.399_51, 12_345.2, 9.9999, 0.0].map(|it| at_least(it).to_string()),
            ["1.1", "5.001", "0.3996", "12346", "10", "0"]
        );
        assert_eq!(
            [1.1, 0.3991, 2273.08].map(rounded_up),
            ["1.1", "0.4", "2,274"]
        );
    }

    #[test]
    fn only_a_full_site_is_at_100_percent_and_only_an_empty_one_at_0() {
        assert_eq!(
            [0.0, 0.1, 916.0, 999.9, 1000.0 - 1e-10].map(|load| portion(load, 1000.0)),
            ["0%", "<1%", "92%", "99%", "100%"]
        );
        assert_eq!(portion(0.0, 0.0), "0%");
    }
}
