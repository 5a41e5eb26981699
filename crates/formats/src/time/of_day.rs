//! Times of day, in minutes from midnight.

pub(super) const HOUR: f64 = 60.0;
pub(crate) const DAY: f64 = 24.0 * HOUR;

/// The signs of the two halves of the day, and the hour at which each starts.
const HALVES: [(&str, f64); 6] = [
    ("am", 0.0),
    ("a.m.", 0.0),
    ("午前", 0.0),
    ("pm", 12.0),
    ("p.m.", 12.0),
    ("午後", 12.0),
];

/// The hours may pass 24, as they do in timetables and in lengths of time.
pub(super) fn time_of_day(text: &str) -> Option<f64> {
    let in_half = |&(sign, start): &(&str, f64)| {
        Some((text.strip_suffix(sign).or(text.strip_prefix(sign))?, start))
    };
    let half = HALVES.iter().find_map(in_half);
    let digits = half.map_or(text, |(digits, _)| digits).trim();
    let is_marked = half.is_some() || digits.contains([':', '時']);
    let digits = digits.strip_suffix(['時', '分', '秒']).unwrap_or(digits);

    let mut parts = digits.split([':', '時', '分']);
    let hours = whole(parts.next().filter(|_| is_marked)?)?;
    let minutes = parts
        .next()
        .map_or(Some(0.0), whole)
        .filter(|&minutes| minutes < 60.0)?;
    let seconds = parts
        .next()
        .map_or(Some(0.0), decimal)
        .filter(|&seconds| seconds < 60.0)?;
    let hours = match half {
        _ if parts.next().is_some() => return None,
        Some(_) if hours > 12.0 => return None,
        Some((_, start)) => start + hours % 12.0,
        None => hours,
    };
    Some(HOUR * hours + minutes + seconds / 60.0)
}

fn whole(digits: &str) -> Option<f64> {
    digits
        .parse::<u32>()
        .ok()
        .filter(|_| !digits.starts_with('+'))
        .map(f64::from)
}

fn decimal(digits: &str) -> Option<f64> {
    let is_plain = digits
        .bytes()
        .all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    digits.replace(',', ".").parse().ok().filter(|_| is_plain)
}
