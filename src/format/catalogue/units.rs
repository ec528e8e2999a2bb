//! Currencies and units of measure, and how one converts to another.

use crate::model::Decimal;

/// Each currency with its other spellings.
const CURRENCIES: [&[&str]; 18] = [
    &["$", "US$", "USD"],
    &["€", "EUR", "Euro"],
    &["£", "GBP"],
    &["¥", "￥", "JPY", "円"],
    &["₹", "INR", "Rs.", "Rs"],
    &["CHF", "Fr.", "SFr."],
    &["R$", "BRL"],
    &["C$", "CA$", "CAD"],
    &["A$", "AU$", "AUD"],
    &["zł", "PLN"],
    &["Kč", "CZK"],
    &["₽", "RUB"],
    &["₩", "KRW"],
    &["CNY", "RMB", "元"],
    &["kr", "kr."],
    &["SEK"],
    &["NOK"],
    &["DKK"],
];

/// For each quantity, its units with their sizes.
const QUANTITIES: [&[(&str, i64)]; 11] = [
    &[
        ("mg", 1_000_000),
        ("g", 1_000_000_000),
        ("kg", 1_000_000_000_000),
        ("t", 1_000_000_000_000_000),
        ("oz", 28_349_523_125),
        ("lb", 453_592_370_000),
        ("lbs", 453_592_370_000),
    ],
    &[
        ("mm", 10),
        ("cm", 100),
        ("m", 10_000),
        ("km", 10_000_000),
        ("in", 254),
        ("inch", 254),
        ("\"", 254),
        ("ft", 3048),
    ],
    &[("ml", 1), ("cl", 10), ("dl", 100), ("l", 1000), ("L", 1000)],
    &[
        ("kB", 1000),
        ("MB", 1_000_000),
        ("GB", 1_000_000_000),
        ("TB", 1_000_000_000_000),
        ("KiB", 1 << 10),
        ("MiB", 1 << 20),
        ("GiB", 1 << 30),
        ("TiB", 1 << 40),
    ],
    &[
        ("Hz", 1),
        ("kHz", 1000),
        ("MHz", 1_000_000),
        ("GHz", 1_000_000_000),
    ],
    &[
        ("mW", 1),
        ("W", 1000),
        ("kW", 1_000_000),
        ("MW", 1_000_000_000),
    ],
    &[("Wh", 1), ("kWh", 1000)],
    &[("mAh", 1), ("Ah", 1000)],
    &[("mV", 1), ("V", 1000), ("kV", 1_000_000)],
    &[
        ("ms", 1),
        ("s", 1000),
        ("min", 60_000),
        ("h", 3_600_000),
        ("hour", 3_600_000),
        ("hours", 3_600_000),
        ("day", 86_400_000),
        ("days", 86_400_000),
        ("week", 604_800_000),
        ("weeks", 604_800_000),
    ],
    &[("month", 1), ("months", 1), ("year", 12), ("years", 12)],
];

const UNCONVERTED: [&str; 9] = ["%", "°", "°C", "°F", "pcs", "lm", "dB", "rpm", "m²"];

/// The usual spelling of a currency.
pub fn currency(word: &str) -> Option<&'static str> {
    let spellings = CURRENCIES
        .iter()
        .find(|spellings| spellings.iter().any(|own| own.eq_ignore_ascii_case(word)))?;
    Some(spellings[0])
}

/// The usual spelling of a unit. Case counts where it tells units apart: in one letter, and in `mW`
/// and `MW`.
pub fn usual(unit: &str) -> &str {
    let names = QUANTITIES.iter().copied().flatten().map(|&(name, _)| name);
    let mut alike = names.filter(|name| name.eq_ignore_ascii_case(unit));
    match (alike.next(), alike.next()) {
        (Some(only), None) if only.len() > 1 => only,
        _ => unit,
    }
}

/// What a unit measures, and how much of that it is.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Measure {
    /// A place in [`QUANTITIES`].
    quantity: usize,
    size: i64,
}

fn measure(unit: &str) -> Option<Measure> {
    let unit = usual(unit);
    for (quantity, units) in QUANTITIES.iter().enumerate() {
        for &(name, size) in *units {
            if name == unit {
                return Some(Measure { quantity, size });
            }
        }
    }
    None
}

pub fn is_known(unit: &str) -> bool {
    currency(unit).is_some() || measure(unit).is_some() || UNCONVERTED.contains(&unit)
}

/// The unit that a header gives in brackets or as its last word: `Weight (kg)`, `weight_kg`.
pub fn in_header(header: &str) -> Option<&str> {
    let unclosed = header.trim_end_matches([')', ']']);
    let last_word = unclosed.rsplit(['(', '[', ' ', '_']).next()?;
    if !is_known(last_word) {
        return None;
    }
    Some(currency(last_word).unwrap_or(usual(last_word)))
}

pub fn are_convertible(from: &str, to: &str) -> bool {
    match (measure(from), measure(to)) {
        (Some(from), Some(to)) => from.quantity == to.quantity,
        _ => from == to,
    }
}

pub fn smallest<'a>(units: &[&'a str]) -> Option<&'a str> {
    units.iter().copied().min_by_key(|unit| measure(unit))
}

/// The number in another unit of its quantity, rounded to six more places if it does not end
/// sooner.
pub fn convert(number: Decimal, from: &str, to: &str) -> Option<Decimal> {
    const MORE_PLACES: u32 = 6;
    if from == to {
        return Some(number);
    }

    let from_size = i128::from(measure(from)?.size);
    let to_size = i128::from(measure(to)?.size);
    let scaled = i128::from(number.units).checked_mul(from_size * 10i128.pow(MORE_PLACES))?;
    let rounded = (scaled + scaled.signum() * to_size / 2) / to_size;
    Decimal::from_wide(rounded, number.decimals + MORE_PLACES)
}
