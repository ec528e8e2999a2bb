//! Finds the kind of rule that a key of a board stands for. Each kind names its own key.

use serde_json::Value;

use super::values::{number, written};
use crate::puzzle::variant::link::{Label, Link, List};
use crate::puzzle::{Puzzle, VariantRule, rule_kinds};

/// Keys that are known to be rules, and that have no variant here. Without one, any answer would be
/// wrong.
pub const UNSUPPORTED: [&str; 1] = ["lockout"];

/// The key of the rules that no other program has a key for. It lists them as commands spell them.
pub const KEYLESS: &str = "viablerules";

/// A kind of rule whose uses are listed under a key.
#[derive(Clone, Copy)]
pub struct Listed {
    pub rule: VariantRule,
    pub list: List,
}

pub fn flagged_by(key: &str) -> Option<VariantRule> {
    let mut kinds = rule_kinds().iter();
    Some(kinds.find(|kind| kind.link.flag() == Some(key))?.rule)
}

pub fn negative_of(mark: &str) -> Option<VariantRule> {
    let mut kinds = rule_kinds().iter();
    Some(kinds.find(|kind| kind.link.negative() == Some(mark))?.rule)
}

pub fn listed_under(key: &str) -> Vec<Listed> {
    let mut listed = Vec::new();
    for kind in rule_kinds() {
        if let Link::List(list) = kind.link
            && list.key == key
        {
            let rule = kind.rule;
            listed.push(Listed { rule, list });
        }
    }
    listed
}

/// The kind of one entry. A kind with a value of its own goes before one that takes any number.
pub fn kind_of(puzzle: &Puzzle, key: &str, entry: &Value) -> Option<Listed> {
    let value = &entry["value"];
    let has_own_value = |listed: &&Listed| match listed.list.label {
        Label::Number => false,
        Label::Prefixed(prefix) => {
            let count = entry["cells"].as_array().map_or(0, Vec::len);
            after_prefix(value, prefix).is_some() && (1..=puzzle.size).contains(&count)
        }
        Label::Letter(letter) => written(value).eq_ignore_ascii_case(letter),
        Label::Implied(implied) => number(value) == Some(implied(puzzle)),
    };
    let takes_any = |listed: &&Listed| matches!(listed.list.label, Label::Number);

    let kinds = listed_under(key);
    let own = kinds.iter().find(has_own_value);
    own.or(kinds.iter().find(takes_any)).copied()
}

/// The 3 of `DR3`.
pub fn after_prefix(value: &Value, prefix: &str) -> Option<i64> {
    number(&written(value).strip_prefix(prefix)?.into())
}
