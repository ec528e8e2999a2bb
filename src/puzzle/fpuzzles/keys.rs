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
    key("diagonal+", VariantRule::Rising),
    key("diagonal-", VariantRule::Falling),
    key("antiknight", VariantRule::AntiKnight),
    key("antiking", VariantRule::AntiKing),
    key("nonconsecutive", VariantRule::NonConsecutive),
    key("disjointgroups", VariantRule::Disjoint),
];

/// The entries under `negative`: where that mark is missing, its rule does not hold.
pub const NEGATIVES: [Key; 3] = [
    key("ratio", VariantRule::AllBlack),
    key("xv", VariantRule::AllXv),
    key("difference", VariantRule::NonConsecutive),
];

/// Rules whose value lists their uses.
pub const LISTS: [Key; 20] = [
    key("extraregion", VariantRule::Extra),
    key("odd", VariantRule::Odd),
    key("even", VariantRule::Even),
    key("minimum", VariantRule::Minimum),
    key("maximum", VariantRule::Maximum),
    key("killercage", VariantRule::Killer),
    key("littlekillersum", VariantRule::LittleKiller),
    key("sandwichsum", VariantRule::Sandwich),
    key("thermometer", VariantRule::Thermometer),
    key("arrow", VariantRule::Arrow),
    key("palindrome", VariantRule::Palindrome),
    key("renban", VariantRule::Renban),
    key("whispers", VariantRule::Whisper),
    key("betweenline", VariantRule::Between),
    key("difference", VariantRule::White),
    key("ratio", VariantRule::Black),
    key("xv", VariantRule::X),
    key("xv", VariantRule::V),
    key("quadruple", VariantRule::Quadruple),
    key("clone", VariantRule::Clone),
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
