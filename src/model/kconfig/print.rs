//! Parts of a tree, written as its files would have them.

use super::structure::{ChoiceId, Kconfig};
use super::tree::{Condition, Kind, Location, Operand, Relation, SymbolId};
use super::value::Tristate;
use crate::base::text::{join, quoted};

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Relation::Equal => "=",
            Relation::Unequal => "!=",
            Relation::Less => "<",
            Relation::AtMost => "<=",
            Relation::Greater => ">",
            Relation::AtLeast => ">=",
        }
    }
}

impl Kconfig {
    /// `drivers/net/Kconfig:42`.
    pub fn show_location(&self, location: Location) -> String {
        let file = self.tree.files[location.file].display();
        format!("{file}:{}", location.line)
    }

    /// `the choice "Timer frequency"`.
    pub fn show_choice(&self, choice: ChoiceId) -> String {
        match &self.entry(self.choices[choice].entry).prompt {
            Some(prompt) => format!("the choice \"{}\"", prompt.text),
            None => "a choice".into(),
        }
    }

    /// What a symbol takes, for a text that it does not.
    pub fn expectation(&self, symbol: SymbolId, text: &str) -> &'static str {
        match self.kind(symbol) {
            Some(Kind::Bool) => "it is a bool, which takes y or n",
            Some(Kind::Tristate) => "it is a tristate, which takes y, m or n",
            Some(kind) if kind.read(text).is_some() => {
                "it has no prompt, and no default gives that"
            }
            Some(kind) if kind.is_too_large(text) => "that is too large for viable's 64 bits",
            Some(Kind::Int) => "it is an int, which takes a decimal number such as 64",
            Some(Kind::Hex) => "it is a hex, which takes a hexadecimal number such as 0x1f",
            Some(Kind::String) | None => "it is a string, which takes one line of text",
        }
    }

    pub fn show_operand(&self, operand: &Operand) -> String {
        match operand {
            Operand::Symbol(symbol) => self.name(*symbol).into(),
            Operand::Constant(text) if Tristate::spelled(text).is_some() => text.to_string(),
            Operand::Constant(text) => quoted(text),
            Operand::Probe(probe) => self.tree.probes[*probe].clone(),
        }
    }

    pub fn show(&self, condition: &Condition) -> String {
        let bracketed = |part: &Condition| format!("({})", self.show(part));
        match condition {
            Condition::Is(operand) => self.show_operand(operand),
            Condition::Compare(left, relation, right) => {
                let (left, right) = (self.show_operand(left), self.show_operand(right));
                format!("{left} {} {right}", relation.sign())
            }
            Condition::Not(inner) => match **inner {
                Condition::Is(_) | Condition::Not(_) => format!("!{}", self.show(inner)),
                _ => format!("!{}", bracketed(inner)),
            },
            Condition::All(parts) => {
                let shown = parts.iter().map(|part| match part {
                    Condition::Any(_) => bracketed(part),
                    _ => self.show(part),
                });
                join(shown, " && ")
            }
            Condition::Any(parts) => {
                let shown = parts.iter().map(|part| match part {
                    Condition::All(_) => bracketed(part),
                    _ => self.show(part),
                });
                join(shown, " || ")
            }
        }
    }
}
