//! The keys under which f-puzzles and its add-ons write each rule. Reading and writing share them.

use crate::puzzle::VariantRule;

pub struct Key {
    pub name: &'static str,
    pub rule: VariantRule,
}

const fn key(name: &'static str, rule: VariantRule) -> Key {
    Key { name, rule }
}

/// Rules on the whole grid, whose value is `true`.
pub const FLAGS: [Key; 6] = [
    key("diagonal+", VariantRule::RISING),
    key("diagonal-", VariantRule::FALLING),
    key("antiknight", VariantRule::ANTI_KNIGHT),
    key("antiking", VariantRule::ANTI_KING),
    key("nonconsecutive", VariantRule::NON_CONSECUTIVE),
    key("disjointgroups", VariantRule::DISJOINT),
];

/// The entries under `negative`: where that mark is missing, its rule does not hold.
pub const NEGATIVES: [Key; 3] = [
    key("ratio", VariantRule::ALL_BLACK),
    key("xv", VariantRule::ALL_XV),
    key("difference", VariantRule::NON_CONSECUTIVE),
];

/// Rules whose value lists their uses.
pub const LISTS: [Key; 20] = [
    key("extraregion", VariantRule::EXTRA),
    key("odd", VariantRule::ODD),
    key("even", VariantRule::EVEN),
    key("minimum", VariantRule::MINIMUM),
    key("maximum", VariantRule::MAXIMUM),
    key("killercage", VariantRule::KILLER),
    key("littlekillersum", VariantRule::LITTLE_KILLER),
    key("sandwichsum", VariantRule::SANDWICH),
    key("thermometer", VariantRule::THERMOMETER),
    key("arrow", VariantRule::ARROW),
    key("palindrome", VariantRule::PALINDROME),
    key("renban", VariantRule::RENBAN),
    key("whispers", VariantRule::WHISPER),
    key("betweenline", VariantRule::BETWEEN),
    key("difference", VariantRule::WHITE),
    key("ratio", VariantRule::BLACK),
    key("xv", VariantRule::X),
    key("xv", VariantRule::V),
    key("quadruple", VariantRule::QUADRUPLE),
    key("clone", VariantRule::CLONE),
];

/// Keys that are known to be rules, and that have no variant here. Without one, any answer would be
/// wrong.
pub const UNSUPPORTED: [&str; 13] = [
    "rowindexer",
    "columnindexer",
    "boxindexer",
    "regionsumline",
    "xsum",
    "skyscraper",
    "entropicline",
    "modularline",
    "nabner",
    "doublearrow",
    "zipperline",
    "slowthermometer",
    "lockout",
];

pub fn rule_named(table: &[Key], name: &str) -> Option<VariantRule> {
    let key = table.iter().find(|key| key.name == name)?;
    Some(key.rule)
}

pub fn name_of(table: &[Key], rule: VariantRule) -> Option<&'static str> {
    let key = table.iter().find(|key| key.rule == rule)?;
    Some(key.name)
}
