//! The parts that replies share: values by variable, assignments, bounds and exact numbers.

use std::borrow::Cow;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::base::IdRange;
use crate::document::remaining::{Surplus, number_bounds, ranged_numbers};
use crate::document::snapshot::Difference;
use crate::level::Domains;
use crate::model::{Model, ValueId, ValueType, VarId};

/// An object whose keys keep their order.
pub struct Pairs<K, V>(Vec<(K, V)>);

impl<K, V> FromIterator<(K, V)> for Pairs<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        Pairs(pairs.into_iter().collect())
    }
}

impl<K: AsRef<str>, V: Serialize> Serialize for Pairs<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key.as_ref(), value)))
    }
}

/// A number with just these digits, which a float would round.
pub struct Number(pub String);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serde_json::from_str::<&RawValue>(&self.0) {
            Ok(number) => number.serialize(serializer),
            Err(_) => serializer.serialize_str(&self.0),
        }
    }
}

/// From each variable's name to its value.
pub type Assignment<'a> = Pairs<&'a str, Cow<'a, str>>;

pub fn assignment(model: &Model, pairs: impl IntoIterator<Item = (VarId, i64)>) -> Assignment<'_> {
    pairs
        .into_iter()
        .map(|(var, value)| (model.name(var), model.show_exactly(var, value)))
        .collect()
}

/// From each variable's name to its old value and its new one.
pub type Changes<'a> = Pairs<&'a str, [Cow<'a, str>; 2]>;

pub fn changes<'a>(model: &'a Model, differences: &[Difference]) -> Changes<'a> {
    let pair = |own: &Difference| {
        let values = [own.from, own.to].map(|value| model.show_exactly(own.var, value));
        (model.name(own.var), values)
    };
    differences.iter().map(pair).collect()
}

/// From each ranged variable's name to its least and greatest value.
pub type Bounds<'a> = Pairs<&'a str, [Number; 2]>;

/// `None` if there is no ranged variable.
pub fn bounds<'a>(model: &'a Model, domains: &Domains) -> Option<Bounds<'a>> {
    let mut pairs = Vec::new();
    for (&var, &bounds) in model.shown_ranged().iter().zip(&domains.bounds) {
        let (low, high) = model.show_bounds(var, bounds);
        pairs.push((model.name(var), [Number(low.into()), Number(high.into())]));
    }
    for &var in ranged_numbers(model) {
        if let Some(own) = number_bounds(model, domains, var) {
            pairs.push((
                model.name(var),
                [own.low, own.high].map(|end| Number(end.to_string())),
            ));
        }
    }
    (!pairs.is_empty()).then_some(Pairs(pairs))
}

/// From each variable's name to those of these values that are its own. Every step of a script
/// writes two of them, of perhaps a million values, so nothing is gathered on the way.
pub struct ByVariable<'a> {
    model: &'a Model,
    values: Surplus,
}

impl<'a> ByVariable<'a> {
    pub fn new(model: &'a Model, domains: &Domains) -> Self {
        let values = Surplus::all(model, domains);
        ByVariable { model, values }
    }

    /// The values of `domains` that `other` lacks.
    pub fn difference(model: &'a Model, domains: &Domains, other: &Domains) -> Self {
        let values = Surplus::of(model, domains, other);
        ByVariable { model, values }
    }
}

impl Serialize for ByVariable<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let model = self.model;
        let mut map = serializer.serialize_map(None)?;
        let mut rest = model.values();
        while let Some(first) = self.values.listed.within(rest.clone()).next() {
            let var = model.owner(first);
            let values = self.values.listed.within(model.value_ids(var));
            map.serialize_entry(model.name(var), &Values { model, var, values })?;
            rest = IdRange::of_indices(model.value_ids(var).indices().end..model.value_count());
        }
        for own in &self.values.open {
            map.serialize_entry(model.name(own.var), &own.texts)?;
        }
        map.end()
    }
}

/// Some values of one variable, each as a string.
pub struct Values<'a, I> {
    pub model: &'a Model,
    pub var: VarId,
    pub values: I,
}

impl<I: Iterator<Item = ValueId> + Clone> Serialize for Values<'_, I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Values { model, var, .. } = *self;
        let (domain, ids) = (model.domain(var), model.value_ids(var));
        let numbers = self
            .values
            .clone()
            .map(|id| domain.listed()[ids.position_of(id)]);
        if domain.kind == ValueType::Symbol {
            serializer.collect_seq(numbers.map(|code| model.symbol(code)))
        } else {
            serializer.collect_seq(numbers.map(|number| model.show(var, number)))
        }
    }
}
