use siting::LARGEST_VALUE;

use crate::error::quoted;

/// A finite number, or the end of a sentence that says why `text` is not one.
pub(crate) fn parse_number(text: &str) -> Result<f64, String> {
    match text.parse::<f64>() {
        Ok(value) if value.abs() <= LARGEST_VALUE => Ok(value),
        Ok(value) if value.is_finite() => Err(format!("is {}, beyond the limit of {LARGEST_VALUE:e}", quoted(text))),
        Ok(_) => Err(format!("is {}, which is not finite", quoted(text))),
        Err(_) if text.is_empty() => Err("is empty".into()),
        Err(_) if text.contains(',') => {
            Err(format!("is {}; write numbers with a decimal point and no separators", quoted(text)))
        }
        Err(_) => Err(format!("is {}, which is not a number", quoted(text))),
    }
}

/// As [`parse_number`], for one that must not be negative.
pub(crate) fn parse_amount(text: &str) -> Result<f64, String> {
    parse_number(text)
        .and_then(|value| if value < 0.0 { Err(format!("is {text}, which is negative")) } else { Ok(value) })
}
