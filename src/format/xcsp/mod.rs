//! XCSP 2.1 and XCSP3-core.

mod constraints;
mod functional;
mod globals;
mod names;
mod packing;
mod part;
mod read;
mod tables;
#[cfg(test)]
mod tests;
mod version2;
mod version3;
mod write;

pub use read::{is_xcsp, read};
pub use write::write;

use crate::base::limits::MAGNITUDE;
use crate::model::domain::{Ranges, merged};

fn integer(word: &str) -> Result<i64, String> {
    match word.parse::<i64>() {
        Ok(value) if value.unsigned_abs() <= MAGNITUDE as u64 => Ok(value),
        _ if word.contains("infinity") => Err(format!("{word} is not supported")),
        _ => Err(format!(
            "expected an integer within ±2^60, found \"{word}\""
        )),
    }
}

/// `4` or `1..9`.
fn range(word: &str) -> Result<(i64, i64), String> {
    let (low, high) = word.split_once("..").unwrap_or((word, word));
    Ok((integer(low)?, integer(high)?))
}

/// `4x3` as the value, or the range, and the number of times that it stands.
fn repeat(word: &str) -> Option<(&str, usize)> {
    let (value, times) = word.split_once('x')?;
    range(value)
        .ok()
        .and(times.parse().ok())
        .map(|times| (value, times))
}

fn ranges(text: &str) -> Result<Ranges, String> {
    Ok(merged(
        text.split_whitespace()
            .map(range)
            .collect::<Result<Vec<_>, _>>()?,
    ))
}
