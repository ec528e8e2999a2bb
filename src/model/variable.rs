//! A variable as its author declared it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::domain::Domain;
use super::number::Decimal;
use crate::base::ids::VarId;

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    /// What screens show in place of the name, unless it is empty.
    pub label: String,
    pub domain: Domain,
    /// What screens show in place of some values.
    pub value_labels: BTreeMap<i64, String>,
    /// What its numbers count, such as `GB` or `€`, unless it is empty.
    pub unit: String,
    pub group: String,
    pub help: String,
    /// The feature above this one. It always comes earlier in the model.
    pub parent: Option<VarId>,
    /// The set of alternatives that a yes/no variable is in, unless it is empty. It only says how
    /// they are drawn: a rule keeps them apart.
    pub one_of: String,
    pub default: Option<i64>,
    /// Named numbers, such as a price, with one for each listed value.
    pub numbers: BTreeMap<String, Vec<Decimal>>,
    pub reading: Reading,
    /// Other spellings by which a symbolic value may be named.
    pub aliases: BTreeMap<String, i64>,
}

impl Variable {
    pub fn new(name: impl Into<String>, domain: Domain) -> Self {
        Variable {
            name: name.into(),
            label: String::new(),
            domain,
            value_labels: BTreeMap::new(),
            unit: String::new(),
            group: String::new(),
            help: String::new(),
            parent: None,
            one_of: String::new(),
            default: None,
            numbers: BTreeMap::new(),
            reading: Reading::Spelled,
            aliases: BTreeMap::new(),
        }
    }
}

/// How the values of a symbolic variable count in arithmetic.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Reading {
    /// As the numbers that they spell, if all do.
    #[default]
    Spelled,
    /// Ids, postcodes or versions. Two that differ in spelling are never equal.
    Labels,
    /// One number for each listed value, and `None` where it is missing.
    Amounts(Arc<[Option<Decimal>]>),
    /// They do not count, for this reason.
    Unclear(String),
}
