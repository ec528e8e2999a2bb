//! Integers and their ranges, as both versions spell them.

use crate::base::limits::MAGNITUDE;
use crate::model::domain::{Ranges, merged};

pub fn integer(word: &str) -> Result<i64, String> {
    match word.parse::<i64>() {
        Ok(value) if value.unsigned_abs() <= MAGNITUDE as u64 => Ok(value),
        _ if word.contains("infinity") => Err(format!("{word} is not supported")),
        _ => Err(format!(
            "expected an integer within ±2^60, found \"{word}\""
        )),
    }
}

/// `4` or `1..9`, as its least and its greatest value.
pub fn range(word: &str) -> Result<(i64, i64), String> {
    let (low, high) = word.split_once("..").unwrap_or((word, word));
    Ok((integer(low)?, integer(high)?))
}

/// `1..3 7 9..12`.
pub fn ranges(text: &str) -> Result<Ranges, String> {
    let ranges = text.split_whitespace().map(range);
    Ok(merged(ranges.collect::<Result<Vec<_>, _>>()?))
}
