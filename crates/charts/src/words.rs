use std::ops::Range;

/// A number of a size outside this range is written with an exponent.
const PLAIN: Range<f64> = 1e-2..1e18;

/// A number with thousands separators, and three decimals where it has any.
pub fn figure(value: f64) -> String {
    if value != 0.0 && !PLAIN.contains(&value.abs()) {
        return format!("{value:.4e}");
    }
    let text = format!("{:.3}", value.abs());
    let (whole, decimals) = text.split_at(text.len() - ".000".len());
    let groups = whole.as_bytes().rchunks(3).rev();
    let whole = Vec::from_iter(groups.map(String::from_utf8_lossy)).join(",");
    let sign = if value < 0.0 { "-" } else { "" };
    let decimals = if decimals == ".000" { "" } else { decimals };
    format!("{sign}{whole}{decimals}")
}

/// As [`figure`], without zeros at the end of its decimals.
pub fn trimmed_figure(value: f64) -> String {
    let mut text = figure(value);
    if text.contains('.') && !text.contains('e') {
        text.truncate(text.trim_end_matches('0').len());
    }
    text
}
