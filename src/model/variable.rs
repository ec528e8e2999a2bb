//! A variable as its author declared it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::domain::Domain;
use super::number::Decimal;
use crate::base::ids::VarId;

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub domain: Domain,
    pub group: String,
    pub help: String,
    /// The feature above this one. It always comes earlier in the model.
    pub parent: Option<VarId>,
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
            domain,
            group: String::new(),
            help: String::new(),
            parent: None,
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
