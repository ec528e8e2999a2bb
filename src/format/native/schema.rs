//! The fields of a native model. Whatever may be faulty later is kept as raw text, which knows its
//! place.

use std::collections::BTreeMap;

use ron::value::RawValue;
use serde::Deserialize;

use crate::model::NamedLevel;

pub(super) type Raw<'a> = &'a RawValue;

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    rename = "Model",
    bound(deserialize = "'de: 'a")
)]
pub(super) struct File<'a> {
    pub title: String,
    pub about: String,
    pub variables: Vec<VariableEntry<'a>>,
    pub constraints: Vec<Raw<'a>>,
    pub minimize: Option<Raw<'a>>,
    pub maximize: Option<Raw<'a>>,
    pub grid: Vec<Vec<Raw<'a>>>,
    pub picture: Option<Raw<'a>>,
    pub levels: BTreeMap<String, NamedLevel>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    rename = "Variable",
    bound(deserialize = "'de: 'a")
)]
pub(super) struct VariableEntry<'a> {
    pub name: Raw<'a>,
    #[serde(default)]
    pub label: String,
    pub domain: DomainEntry<'a>,
    #[serde(default)]
    pub labels: BTreeMap<Raw<'a>, String>,
    #[serde(default)]
    pub unit: String,
    #[serde(default)]
    pub group: String,
    #[serde(default)]
    pub help: String,
    pub parent: Option<Raw<'a>>,
    #[serde(default)]
    pub one_of: String,
    pub default: Option<Raw<'a>>,
    #[serde(default)]
    pub numbers: BTreeMap<String, BTreeMap<Raw<'a>, Raw<'a>>>,
    pub reading: Option<ReadingEntry<'a>>,
    #[serde(default)]
    pub aliases: BTreeMap<String, Raw<'a>>,
}

#[derive(Deserialize)]
#[serde(bound(deserialize = "'de: 'a"))]
pub(super) enum ReadingEntry<'a> {
    Labels,
    Amounts(BTreeMap<Raw<'a>, Raw<'a>>),
    Unclear(String),
}

#[derive(Deserialize)]
#[serde(bound(deserialize = "'de: 'a"))]
pub(super) enum DomainEntry<'a> {
    Bool,
    Of(Vec<Raw<'a>>),
    Int(i64, i64),
    Ints(Vec<i64>),
    Ranges(Vec<(i64, i64)>),
    Decimal(Raw<'a>, Raw<'a>, u32),
    Real(Raw<'a>, Raw<'a>),
}

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    rename = "Constraint",
    bound(deserialize = "'de: 'a")
)]
pub(super) struct RuleEntry<'a> {
    pub name: String,
    pub help: String,
    pub rule: Option<Raw<'a>>,
    pub table: Option<TableEntry<'a>>,
    pub automaton: Option<AutomatonEntry<'a>>,
    pub soft: bool,
    pub priority: i64,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(super) struct TableEntry<'a> {
    pub variables: Vec<Raw<'a>>,
    pub allowed: Option<Vec<Vec<Raw<'a>>>>,
    pub forbidden: Option<Vec<Vec<Raw<'a>>>>,
    pub file: Option<Raw<'a>>,
    pub sheet: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'a"))]
pub(super) struct AutomatonEntry<'a> {
    pub variables: Vec<Raw<'a>>,
    pub start: usize,
    pub accepting: Vec<usize>,
    pub transitions: Vec<(usize, Raw<'a>, usize)>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    rename = "Picture",
    bound(deserialize = "'de: 'a")
)]
pub(super) enum PictureEntry<'a> {
    Map {
        legend: BTreeMap<Raw<'a>, Raw<'a>>,
        rows: Vec<Raw<'a>>,
    },
    Crossword {
        #[serde(default)]
        across: BTreeMap<Raw<'a>, (u16, u16)>,
        #[serde(default)]
        down: BTreeMap<Raw<'a>, (u16, u16)>,
    },
    Timeline {
        lengths: BTreeMap<Raw<'a>, u16>,
        #[serde(default)]
        resources: BTreeMap<String, Vec<Raw<'a>>>,
    },
    Sum {
        terms: Vec<Vec<Raw<'a>>>,
        total: Vec<Raw<'a>>,
        #[serde(default)]
        carries: Vec<Raw<'a>>,
    },
}
