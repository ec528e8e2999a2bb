//! One cell's value as the text that a spreadsheet would save in CSV.

use std::ops::RangeInclusive;

use calamine::{Data, ExcelDateTime};

/// The lengths to which a number is taken to be padded with zeros.
pub const PADDED_DIGITS: RangeInclusive<usize> = 2..=32;

const SECONDS_A_DAY: f64 = 86_400.0;

/// The number formats that change what a reader takes the number for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum NumberFormat {
    #[default]
    Plain,
    Percent,
    /// Filled with zeros to this many digits, as a postcode is.
    Padded(usize),
}

pub fn text_of(data: &Data, format: NumberFormat) -> String {
    match data {
        Data::Empty => String::new(),
        Data::Int(value) => number(*value as f64, format),
        Data::Float(value) => number(*value, format),
        Data::Bool(true) => "TRUE".into(),
        Data::Bool(false) => "FALSE".into(),
        Data::DateTime(stamp) => date_or_time(stamp),
        Data::DateTimeIso(stamp) => iso_date(stamp),
        Data::DurationIso(duration) => {
            let figures = duration.trim_start_matches("PT").trim_end_matches('S');
            figures.replace(['H', 'M'], ":")
        }
        // A row stays one line, so that a line's number is the row's.
        other => {
            let text = other.to_string().replace("\r\n", " ");
            text.replace(['\n', '\r', '\0'], " ").trim().into()
        }
    }
}

fn number(value: f64, format: NumberFormat) -> String {
    match format {
        NumberFormat::Percent => rounded(value * 100.0) + "%",
        NumberFormat::Padded(digits) if value >= 0.0 => format!("{:0>digits$}", rounded(value)),
        _ if value.fract() == 0.0 => value.to_string(),
        _ => rounded(value),
    }
}

/// A spreadsheet shows at most 15 digits, which hides the noise of its arithmetic.
fn rounded(value: f64) -> String {
    format!("{value:.14e}").parse().unwrap_or(value).to_string()
}

fn date_or_time(stamp: &ExcelDateTime) -> String {
    let days = stamp.as_f64();
    if stamp.is_duration() || (0.0..1.0).contains(&days) {
        let sign = if days < 0.0 { "-" } else { "" };
        let seconds = (days.abs() * SECONDS_A_DAY).round() as u64;
        let minutes = seconds / 60;
        let hours = minutes / 60;
        return format!("{sign}{hours:02}:{:02}:{:02}", minutes % 60, seconds % 60);
    }

    let (year, month, day, hour, minute, second, _) = stamp.to_ymd_hms_milli();
    iso_date(&format!(
        "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}"
    ))
}

fn iso_date(stamp: &str) -> String {
    stamp.trim_end_matches("T00:00:00").replace('T', " ")
}
