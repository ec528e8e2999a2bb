//! One cell as a number, with whatever sign, separators, currency and unit it is written with.

use super::{units, vocabulary};
use crate::model::Decimal;

/// What may stand between thousands and is never a decimal mark.
const GAPS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const MINUS: [char; 3] = ['-', '−', '–'];
const LONGEST_UNIT: usize = 12;
/// The significant digits that a float holds.
const FLOAT_DIGITS: usize = 15;

/// The decimal mark. The other of the two may stand between thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn other(self) -> Mark {
        match self {
            Mark::Point => Mark::Comma,
            Mark::Comma => Mark::Point,
        }
    }

    fn sign(self) -> char {
        match self {
            Mark::Point => '.',
            Mark::Comma => ',',
        }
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

impl Evidence {
    /// `None` if the digits are well formed under neither mark.
    fn of(digits: &str, exponent: &str) -> Option<Evidence> {
        let sign = match (fits(digits, Mark::Point), fits(digits, Mark::Comma)) {
            (false, false) => return None,
            (true, false) => return Some(Evidence::Proves(Mark::Point)),
            (false, true) => return Some(Evidence::Proves(Mark::Comma)),
            _ if digits.contains('.') => Mark::Point,
            _ if digits.contains(',') => Mark::Comma,
            _ => return Some(Evidence::Whole),
        };

        // No one groups thousands before an exponent.
        if exponent.is_empty() {
            Some(Evidence::Doubtful(sign))
        } else {
            Some(Evidence::Proves(sign))
        }
    }
}

#[derive(Clone, Copy)]
pub struct Amount<'a> {
    is_negative: bool,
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
        let in_brackets = cell.strip_prefix('(').and_then(|own| own.strip_suffix(')'));
        let text = in_brackets.unwrap_or(cell);

        let (before, rest) = text.split_at(start_of_digits(text)?);
        let is_sign = |c: char| c.is_whitespace() || c == '+' || MINUS.contains(&c);
        let currency = match before.trim_matches(is_sign) {
            "" => "",
            prefix => units::currency(prefix)?,
        };

        let digits = leading_digits(rest);
        let exponent = leading_exponent(&rest[digits.len()..]);
        let after = rest[digits.len() + exponent.len()..].trim_start();

        let has_dash = after.starts_with(MINUS);
        let suffix = after.trim_start_matches(MINUS).trim_start();
        let unit = match units::currency(suffix) {
            _ if suffix.is_empty() => currency,
            Some(same) if currency.is_empty() || currency == same => same,
            None if currency.is_empty() && !has_dash && could_be_unit(suffix) => {
                units::usual(suffix)
            }
            _ => return None,
        };

        // A dash stands for no cents in "549,-", and is a sign in "549-".
        let has_trailing_minus = has_dash && !digits.ends_with(['.', ',']);
        let minus_signs = before.matches(MINUS).count()
            + usize::from(has_trailing_minus)
            + usize::from(in_brackets.is_some());
        if minus_signs > 1 {
            return None;
        }

        Some(Amount {
            is_negative: minus_signs == 1,
            digits,
            exponent,
            unit,
            evidence: Evidence::of(digits, exponent)?,
        })
    }

    /// The number as a program writes it. `mark` counts only where the cell leaves a doubt.
    pub fn plain(&self, mark: Mark) -> String {
        let mark = match self.evidence {
            Evidence::Proves(own) => own,
            _ => mark,
        };

        let mut plain = String::with_capacity(1 + self.digits.len() + self.exponent.len());
        if self.is_negative {
            plain.push('-');
        }
        for c in self.digits.chars() {
            if c.is_ascii_digit() {
                plain.push(c);
            } else if c == mark.sign() {
                plain.push('.');
            }
        }
        plain + self.exponent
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
        let digits = self.digits.bytes().filter(u8::is_ascii_digit);
        let significant = digits.skip_while(|&digit| digit == b'0');
        self.evidence != Evidence::Whole && significant.count() >= FLOAT_DIGITS
    }
}

/// Whether the cell is neither a number nor says that one is missing.
pub fn is_word(cell: &str) -> bool {
    !vocabulary::is_missing(cell) && Amount::parse(cell).is_none()
}

/// How many of some cells are numbers, and how many are words.
#[derive(Clone, Copy, Default)]
pub struct NumberShare {
    numbers: usize,
    words: usize,
}

impl NumberShare {
    pub fn among<'a>(cells: impl Iterator<Item = &'a str>) -> NumberShare {
        let mut share = NumberShare::default();
        for cell in cells {
            share.add(cell);
        }
        share
    }

    pub fn add(&mut self, cell: &str) {
        if Amount::parse(cell).is_some() {
            self.numbers += 1;
        } else if !vocabulary::is_missing(cell) {
            self.words += 1;
        }
    }

    pub fn is_half_or_more(&self) -> bool {
        self.numbers > 0 && self.numbers >= self.words
    }

    pub fn is_majority(&self) -> bool {
        self.numbers > self.words
    }
}

/// A decimal mark just before the first digit is part of the number, unless it ends a currency.
fn start_of_digits(text: &str) -> Option<usize> {
    let first_digit = text.find(|c: char| c.is_ascii_digit())?;
    let before = &text[..first_digit];
    if before.ends_with(['.', ',']) && units::currency(before).is_none() {
        Some(first_digit - 1)
    } else {
        Some(first_digit)
    }
}

/// With their separators.
fn leading_digits(text: &str) -> &str {
    let belongs = |c: char| c.is_ascii_digit() || c == '.' || c == ',' || GAPS.contains(&c);
    let end = text.find(|c| !belongs(c)).unwrap_or(text.len());
    text[..end].trim_end_matches(GAPS)
}

/// Empty if the text starts with none.
fn leading_exponent(text: &str) -> &str {
    let Some(signed) = text.strip_prefix(['e', 'E']) else {
        return "";
    };
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() == unsigned.len() {
        return "";
    }
    &text[..text.len() - rest.len()]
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
    let has_groups_of = |size: usize| {
        (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size)
    };

    is_digits(fraction)
        && groups.iter().all(|group| is_digits(group))
        && !first.starts_with('0')
        && last.len() == 3
        && (has_groups_of(3) || separator == ',' && has_groups_of(2))
}
