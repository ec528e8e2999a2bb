//! One cell as a number, with whatever sign, separators, currency and unit it is written with.

use super::units;
use crate::model::Decimal;

/// What may stand between thousands and is never a decimal mark.
const GAPS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const MINUS: [char; 3] = ['-', '−', '–'];
const LONGEST_UNIT: usize = 12;

/// The decimal mark. The other of the two may stand between thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn other(self) -> Mark {
        if self == Mark::Point {
            Mark::Comma
        } else {
            Mark::Point
        }
    }

    fn sign(self) -> char {
        if self == Mark::Point { '.' } else { ',' }
    }
}

/// What a cell tells of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// `549`
    Whole,
    /// `1.5`, `1,299.00`
    Proves(Mark),
    /// `1.299`, whose sign may be either thing.
    Doubtful(Mark),
}

#[derive(Clone, Copy)]
pub struct Amount<'a> {
    negative: bool,
    /// With their separators.
    pub digits: &'a str,
    /// Such as `e-3`.
    exponent: &'a str,
    /// The currency or unit, and empty for a bare number.
    pub unit: &'a str,
    pub evidence: Evidence,
}

impl<'a> Amount<'a> {
    pub fn parse(cell: &'a str) -> Option<Self> {
        // Accountants put a loss in brackets.
        let bracketed = cell
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let text = bracketed.unwrap_or(cell);
        let mut start = text.find(|c: char| c.is_ascii_digit())?;
        if text[..start].ends_with(['.', ',']) && units::currency(&text[..start]).is_none() {
            start -= 1;
        }
        let (before, rest) = text.split_at(start);
        let prefix =
            before.trim_matches(|c: char| c.is_whitespace() || c == '+' || MINUS.contains(&c));
        let currency = if prefix.is_empty() {
            ""
        } else {
            units::currency(prefix)?
        };

        let end =
            rest.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',' && !GAPS.contains(&c));
        let digits = rest[..end.unwrap_or(rest.len())].trim_end_matches(GAPS);
        let (exponent, after) = split_exponent(&rest[digits.len()..]);
        let after = after.trim_start();
        // A dash stands for no cents in "549,-", and is a sign in "549-".
        let dashed = after.starts_with(MINUS);
        let no_cents = dashed && digits.ends_with(['.', ',']);
        let suffix = after.trim_start_matches(MINUS).trim_start();
        let unit = match units::currency(suffix) {
            _ if suffix.is_empty() => currency,
            Some(same) if currency.is_empty() || currency == same => same,
            None if currency.is_empty() && !dashed && could_be_unit(suffix) => units::usual(suffix),
            _ => return None,
        };
        let signs = before.matches(MINUS).count()
            + usize::from(dashed && !no_cents)
            + usize::from(bracketed.is_some());
        let evidence = match (fits(digits, Mark::Point), fits(digits, Mark::Comma)) {
            (false, false) => return None,
            (true, false) => Evidence::Proves(Mark::Point),
            (false, true) => Evidence::Proves(Mark::Comma),
            _ if digits.contains('.') => Evidence::Doubtful(Mark::Point),
            _ if digits.contains(',') => Evidence::Doubtful(Mark::Comma),
            _ => Evidence::Whole,
        };
        let evidence = match evidence {
            Evidence::Doubtful(mark) if !exponent.is_empty() => Evidence::Proves(mark),
            evidence => evidence,
        };
        (signs <= 1).then_some(Amount {
            negative: signs == 1,
            digits,
            exponent,
            unit,
            evidence,
        })
    }

    /// The number as a program writes it. `mark` counts only where the cell leaves a doubt.
    pub fn plain(&self, mark: Mark) -> String {
        let mark = if let Evidence::Proves(own) = self.evidence {
            own
        } else {
            mark
        };
        let kept = self
            .digits
            .chars()
            .filter(|&c| c.is_ascii_digit() || c == mark.sign());
        let pointed = kept.map(|c| if c == ',' { '.' } else { c });
        self.negative
            .then_some('-')
            .into_iter()
            .chain(pointed)
            .chain(self.exponent.chars())
            .collect()
    }

    /// `None` if it has too many digits.
    pub fn exact(&self, mark: Mark) -> Option<Decimal> {
        Decimal::parse(&self.plain(mark))
    }

    pub fn float(&self, mark: Mark) -> f64 {
        self.plain(mark).parse().unwrap_or(f64::NAN)
    }

    /// `007`, which no one writes for a quantity.
    pub fn has_leading_zero(&self) -> bool {
        matches!(self.digits.as_bytes(), [b'0', b'0'..=b'9', ..])
    }

    /// Whether it is a fraction with all the digits that a float can hold, which no person typed.
    pub fn is_computed(&self) -> bool {
        const FLOAT_DIGITS: usize = 15;
        let significant = self
            .digits
            .bytes()
            .filter(u8::is_ascii_digit)
            .skip_while(|&digit| digit == b'0');
        self.evidence != Evidence::Whole && significant.count() >= FLOAT_DIGITS
    }
}

fn split_exponent(text: &str) -> (&str, &str) {
    let Some(signed) = text.strip_prefix(['e', 'E']) else {
        return ("", text);
    };
    let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() == digits.len() {
        ("", text)
    } else {
        text.split_at(text.len() - rest.len())
    }
}

fn could_be_unit(text: &str) -> bool {
    text.chars().count() <= LONGEST_UNIT
        && text.starts_with(|c: char| c.is_alphabetic() || "%°\"″".contains(c))
        && !text.contains(|c: char| c.is_ascii_digit())
}

/// Whether the digits are well formed with this decimal mark.
fn fits(digits: &str, mark: Mark) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, fraction) = digits.split_once(mark.sign()).unwrap_or((digits, ""));
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return is_digits(fraction);
    };
    let groups: Vec<_> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else {
        return false;
    };
    // India groups in twos above the first thousand.
    let is_even = |size: usize| {
        (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size)
    };
    is_digits(fraction)
        && groups.iter().all(|group| is_digits(group))
        && !first.starts_with('0')
        && last.len() == 3
        && (is_even(3) || separator == ',' && is_even(2))
}
