/// A number with thousands separators, and three decimals where it has any.
pub fn figure(value: f64) -> String {
    if value != 0.0 && !(1e-2..1e18).contains(&value.abs()) {
        return format!("{value:.4e}");
    }
    let text = format!("{:.3}", value.abs());
    let (whole, decimals) = text.split_at(text.len() - 4);
    let groups: Vec<_> = whole
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    format!(
        "{}{}{}",
        if value < 0.0 { "-" } else { "" },
        groups.join(","),
        if decimals == ".000" { "" } else { decimals }
    )
}
