//! The values of symbols, and how Kconfig compares them.

use std::cmp::Ordering;
use std::ops::Not;
use std::sync::Arc;

use super::tree::{Kind, Relation, Unset};

/// `&&` takes the least, and `||` the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tristate {
    No,
    Module,
    Yes,
}

impl Tristate {
    pub const ALL: [Tristate; 3] = [Tristate::No, Tristate::Module, Tristate::Yes];

    pub fn letter(self) -> &'static str {
        match self {
            Tristate::No => "n",
            Tristate::Module => "m",
            Tristate::Yes => "y",
        }
    }

    pub fn spelled(text: &str) -> Option<Tristate> {
        Tristate::ALL.into_iter().find(|own| own.letter() == text)
    }

    pub fn is_on(self) -> bool {
        self != Tristate::No
    }
}

impl Not for Tristate {
    type Output = Tristate;

    fn not(self) -> Tristate {
        match self {
            Tristate::No => Tristate::Yes,
            Tristate::Module => Tristate::Module,
            Tristate::Yes => Tristate::No,
        }
    }
}

impl From<bool> for Tristate {
    fn from(holds: bool) -> Tristate {
        if holds { Tristate::Yes } else { Tristate::No }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Switch(Tristate),
    /// A number keeps its spelling, as it does in `.config`.
    Text(Arc<str>),
}

impl Value {
    pub const OFF: Value = Value::Switch(Tristate::No);

    /// A number or a text counts as `n`.
    pub fn tristate(&self) -> Tristate {
        match self {
            Value::Switch(state) => *state,
            Value::Text(_) => Tristate::No,
        }
    }

    pub fn text(&self) -> &str {
        match self {
            Value::Switch(state) => state.letter(),
            Value::Text(text) => text,
        }
    }
}

impl Kind {
    /// The value that a line of `.config` gives, without its quotes. `None` if that is not valid.
    pub fn read(self, text: &str) -> Option<Value> {
        let is_valid = match self {
            Kind::Bool if text == "m" => false,
            Kind::Bool | Kind::Tristate => return Tristate::spelled(text).map(Value::Switch),
            Kind::Int => {
                let digits = text.strip_prefix('-').unwrap_or(text);
                let is_padded = digits.len() > 1 && digits.starts_with('0');
                !is_padded && !text.starts_with('+') && text.parse::<i64>().is_ok()
            }
            Kind::Hex => hexadecimal(text).is_some(),
            Kind::String => !text.contains(['\n', '\r', '\0']),
        };
        is_valid.then(|| Value::Text(text.into()))
    }

    /// Whether it is a number of this kind but for its size.
    pub fn is_too_large(self, text: &str) -> bool {
        let (digits, radix) = match self {
            Kind::Int => (text.strip_prefix('-').unwrap_or(text), 10),
            Kind::Hex => (without_hex_prefix(text).unwrap_or(text), 16),
            _ => return false,
        };
        let is_number = !digits.is_empty() && digits.chars().all(|own| own.is_digit(radix));
        is_number && self.number(text).is_none()
    }

    /// The number that a text spells for a symbol of this kind.
    pub fn number(self, text: &str) -> Option<i128> {
        match self {
            Kind::Bool | Kind::Tristate => Tristate::spelled(text).map(|state| state as i128),
            Kind::Int => text.parse::<i64>().ok().map(i128::from),
            Kind::Hex => hexadecimal(text),
            Kind::String => in_any_base(text),
        }
    }

    pub fn spell(self, number: i128) -> String {
        match self {
            Kind::Hex => format!("{number:#x}"),
            _ => number.to_string(),
        }
    }

    /// The text of a symbol that has no line and no default.
    pub fn unset_text(self, unset: Unset) -> &'static str {
        match (self, unset) {
            (Kind::Bool | Kind::Tristate, _) => "n",
            (Kind::Int, Unset::Zero) => "0",
            (Kind::Hex, Unset::Zero) => "0x0",
            (Kind::String, _) | (_, Unset::Blank) => "",
        }
    }
}

fn without_hex_prefix(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

fn hexadecimal(text: &str) -> Option<i128> {
    let digits = without_hex_prefix(text).unwrap_or(text);
    let number = u64::from_str_radix(digits, 16).ok()?;
    (!digits.starts_with('+')).then_some(number.into())
}

/// As C reads a number: `0x10` is 16, and `010` is 8.
fn in_any_base(text: &str) -> Option<i128> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (digits, radix) = match without_hex_prefix(unsigned) {
        Some(digits) => (digits, 16),
        None if unsigned.starts_with('0') => (unsigned, 8),
        None => (unsigned, 10),
    };

    let size = i128::from(i64::from_str_radix(digits, radix).ok()?);
    Some(if text.starts_with('-') { -size } else { size })
}

/// One side of a comparison, or a bound of a range.
#[derive(Clone, Copy, Debug)]
pub struct Term<'a> {
    /// `None` for a constant, and for a symbol that nothing defines.
    pub kind: Option<Kind>,
    pub text: &'a str,
}

impl<'a> Term<'a> {
    pub fn constant(text: &'a str) -> Term<'a> {
        let kind = Tristate::spelled(text).map(|_| Kind::Tristate);
        Term { kind, text }
    }

    /// Numbers compare as numbers, unless both sides are string symbols. All else compares as text.
    pub fn is(self, relation: Relation, other: Term) -> bool {
        let number = |term: Term| term.kind.unwrap_or(Kind::String).number(term.text);
        let are_strings = self.kind == Some(Kind::String) && other.kind == self.kind;
        let ordering = match (number(self), number(other)) {
            (Some(left), Some(right)) if !are_strings => left.cmp(&right),
            _ => self.text.cmp(other.text),
        };

        match relation {
            Relation::Equal => ordering == Ordering::Equal,
            Relation::Unequal => ordering != Ordering::Equal,
            Relation::Less => ordering == Ordering::Less,
            Relation::AtMost => ordering != Ordering::Greater,
            Relation::Greater => ordering == Ordering::Greater,
            Relation::AtLeast => ordering != Ordering::Less,
        }
    }

    /// What it counts as in the range of a symbol of that kind. What is no number counts as 0.
    pub fn as_bound(self, of: Kind) -> i128 {
        let kind = match self.kind {
            Some(own @ (Kind::Int | Kind::Hex)) => own,
            _ => of,
        };
        kind.number(self.text).unwrap_or(0)
    }
}
