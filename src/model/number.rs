//! Decimal numbers, read and written exactly.

use std::fmt;

/// `units * 10^-decimals`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub units: i64,
    pub decimals: u32,
}

pub const MOST_DECIMALS: u32 = 18;

/// The greatest common divisor, by Euclid's algorithm.
pub fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

impl Decimal {
    pub fn whole(units: i64) -> Self {
        Decimal { units, decimals: 0 }
    }

    /// Reads `12`, `-0.5` or `1.5e3`.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i8>().ok()?),
            None => (text, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }

        // The least integer is left out, since it has no negation.
        let units: i64 = format!("{whole}{fraction}").parse().ok()?;
        if units == i64::MIN {
            return None;
        }

        let decimals = fraction.len() as i64 - i64::from(exponent);
        if decimals > i64::from(MOST_DECIMALS) {
            return None;
        }
        if decimals < 0 {
            let scale = 10i64.checked_pow(decimals.unsigned_abs() as u32)?;
            return Some(Decimal::whole(units.checked_mul(scale)?));
        }
        let decimals = decimals as u32;
        Some(Decimal { units, decimals })
    }

    /// Also takes a decimal comma, as spreadsheets write it.
    pub fn parse_cell(text: &str) -> Option<Self> {
        // "1,234" may be a thousand or a fraction, so it stays text.
        if let Some((whole, rest)) = text.split_once(',')
            && rest.len() == 3
            && whole != "0"
        {
            return None;
        }
        Decimal::parse(&text.replacen(',', ".", 1))
    }

    /// The shortest decimal that reads back as this float, which is what its author wrote.
    pub fn from_float(float: f64) -> Option<Self> {
        Decimal::parse(&format!("{float:e}"))
    }

    /// `units * 10^-decimals`, if that fits once its trailing zeros are gone.
    pub fn from_wide(mut units: i128, mut decimals: u32) -> Option<Self> {
        while decimals > 0 && units % 10 == 0 {
            units /= 10;
            decimals -= 1;
        }
        if decimals > MOST_DECIMALS {
            return None;
        }

        let units = units.try_into().ok()?;
        Some(Decimal { units, decimals })
    }

    /// `above / below`, rounded down to nine places, or to as many as fit. `below` is positive.
    pub fn floor_of(above: i128, below: i128) -> Self {
        const PLACES: u32 = 9;
        let fitting = (0..=PLACES).rev().find_map(|decimals| {
            let scaled = above.checked_mul(10i128.pow(decimals))?;
            Decimal::from_wide(scaled.div_euclid(below), decimals)
        });
        fitting.unwrap_or(Decimal::whole(i64::MAX * above.signum() as i64))
    }

    /// It is exact to nine places.
    pub fn plus(self, other: Decimal) -> Self {
        let decimals = self.decimals.max(other.decimals);
        let units = |own: Decimal| i128::from(own.units) * 10i128.pow(decimals - own.decimals);
        Decimal::floor_of(units(self) + units(other), 10i128.pow(decimals))
    }

    pub fn minus(self, other: Decimal) -> Self {
        let units = other.units.saturating_neg();
        self.plus(Decimal { units, ..other })
    }

    /// A key that compares as the numbers do, however many places they are written with.
    pub fn rank(self) -> i128 {
        i128::from(self.units) * 10i128.pow(MOST_DECIMALS - self.decimals)
    }

    pub fn to_float(self) -> f64 {
        self.to_string().parse().unwrap_or(f64::NAN)
    }

    pub fn denominator(self) -> i64 {
        10i64.pow(self.decimals)
    }

    /// The number in units of `10^-decimals`. `None` if that is too many.
    fn floor_at(self, decimals: u32) -> Option<Floor> {
        let scaled = i128::from(self.units) * 10i128.pow(decimals);
        let denominator = i128::from(self.denominator());
        Some(Floor {
            units: scaled.div_euclid(denominator).try_into().ok()?,
            is_exact: scaled % denominator == 0,
        })
    }

    /// The number in units of `10^-decimals`, if it is a whole number of them.
    pub fn exactly_at(self, decimals: u32) -> Option<i64> {
        let floor = self.floor_at(decimals)?;
        floor.is_exact.then_some(floor.units)
    }

    /// The cell of a real domain that holds this number.
    pub fn real_cell(self, decimals: u32) -> Option<i64> {
        let floor = self.floor_at(decimals)?;
        let point = floor.units.checked_mul(2)?;
        Some(if floor.is_exact { point } else { point + 1 })
    }

    /// Without trailing zeros.
    pub fn trimmed(mut self) -> Self {
        while self.decimals > 0 && self.units % 10 == 0 {
            self.units /= 10;
            self.decimals -= 1;
        }
        self
    }
}

/// A number that was rounded down to a whole number of some unit.
struct Floor {
    units: i64,
    is_exact: bool,
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.decimals == 0 {
            return write!(f, "{}", self.units);
        }

        let sign = if self.units < 0 { "-" } else { "" };
        let absolute = self.units.unsigned_abs();
        let whole = absolute / self.denominator() as u64;
        let fraction = absolute % self.denominator() as u64;
        let width = self.decimals as usize;
        write!(f, "{sign}{whole}.{fraction:0width$}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_read_and_written_exactly() {
        for (text, shown) in [
            ("19.99", "19.99"),
            ("-0.05", "-0.05"),
            ("1.5e3", "1500"),
            ("25e-3", "0.025"),
        ] {
            assert_eq!(Decimal::parse(text).unwrap().to_string(), shown);
        }
        for text in ["", ".", "1.-2", "1e99", "e", "99999999999999999999"] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
        assert_eq!(Decimal::from_float(0.1).unwrap().exactly_at(2), Some(10));
        assert_eq!(Decimal::parse("-0.15").unwrap().real_cell(1), Some(-3));
        assert_eq!(Decimal::parse_cell("12,5"), Decimal::parse("12.5"));
        assert_eq!(Decimal::parse_cell("1,234"), None);
    }
}
