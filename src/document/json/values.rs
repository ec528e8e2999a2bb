//! The parts that replies share: values by variable, assignments, bounds and exact numbers.

use std::borrow::Cow;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};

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

/// From each ranged variable's name to its least and greatest value.
pub type Bounds<'a> = Pairs<&'a str, [Number; 2]>;

/// `None` if there is no ranged variable.
pub fn bounds<'a>(model: &'a Model, domains: &Domains) -> Option<Bounds<'a>> {
    if domains.bounds.is_empty() {
        return None;
    }

    let mut pairs = Vec::new();
    for (&var, &bounds) in model.ranged().iter().zip(&domains.bounds) {
        let (low, high) = model.show_bounds(var, bounds);
        pairs.push((model.name(var), [Number(low.into()), Number(high.into())]));
    }
    Some(Pairs(pairs))
}

/// From each variable's name to those of these values that are its own. Every step of a script
/// writes two of them, so no text is gathered on the way.
pub struct ByVariable<'a> {
    model: &'a Model,
    /// Rising, so a variable's own are together.
    values: Vec<ValueId>,
}

impl<'a> ByVariable<'a> {
    pub fn new(model: &'a Model, rising: impl Iterator<Item = ValueId>) -> Self {
        ByVariable {
            model,
            values: rising.collect(),
        }
    }
}

impl Serialize for ByVariable<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let model = self.model;
        let same_variable = |&a: &ValueId, &b: &ValueId| model.owner(a) == model.owner(b);

        let mut map = serializer.serialize_map(None)?;
        for values in self.values.chunk_by(same_variable) {
            let name = model.name(model.owner(values[0]));
            map.serialize_entry(name, &Values { model, values })?;
        }
        map.end()
    }
}

/// A list of values, each as a string.
pub struct Values<'a> {
    pub model: &'a Model,
    pub values: &'a [ValueId],
}

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.values.iter().map(|&own| self.model.show_value(own)))
    }
}
