/// A number with thousands separators, and three decimals where it has any.
pub fn figure(value: f64) -> String {
    if value != 0.0 && !(1e-2..1e18).contains(&value.abs()) {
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
