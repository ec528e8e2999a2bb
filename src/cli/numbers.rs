//! Readers for the numbers that experiments' flags take.

use std::time::Duration;

pub fn repetitions() -> clap::builder::RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(1..=1_000_000)
}

pub fn hundredths(text: &str) -> Result<usize, String> {
    let hundredths = text.parse().map_or(0.0, |step: f64| step * 100.0);
    let whole = hundredths.round();
    if !(1.0..=50.0).contains(&whole) || (hundredths - whole).abs() > 1e-6 {
        return Err("expected whole hundredths from 0.01 to 0.5".into());
    }
    Ok(whole as usize)
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let number = text.parse().ok().filter(|&number| number > 0.0);
    let time = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    time.ok_or_else(|| "expected a number of seconds above 0".into())
}
