//! The words for values and constraints that moves, questions and exercises share.

use crate::base::text::{first_few, join};
use crate::classroom::network::{LinkId, Network};
use crate::model::{Model, ValueId};

/// A sentence lists at most this many values, rules or arcs.
pub const LISTED: usize = 4;

/// "1, 2 and 4".
pub fn values(model: &Model, values: &[ValueId]) -> String {
    first_few(values.iter().map(|&own| model.show_value(own)), LISTED + 2)
}

/// "x = 1 and y = 2".
pub fn pairs(model: &Model, values: &[ValueId]) -> String {
    first_few(values.iter().map(|&own| model.show_pair(own)), LISTED + 2)
}

/// "{1, 2, 4}".
pub fn set(model: &Model, values: &[ValueId]) -> String {
    let values = values.iter().map(|&own| model.show_value(own));
    format!("{{{}}}", join(values, ", "))
}

/// "in {1, 2}", or "in {1 … 7}".
pub fn part_text(model: &Model, part: &[ValueId]) -> String {
    match *part {
        [first, _, _, .., last] => {
            let (first, last) = (model.show_value(first), model.show_value(last));
            format!("in {{{first} … {last}}}")
        }
        _ => format!("in {}", set(model, part)),
    }
}

/// "x = 1", or "x in {1, 2}".
pub fn part(model: &Model, part: &[ValueId]) -> String {
    match *part {
        [value] => model.show_pair(value),
        _ => format!(
            "{} {}",
            model.name(model.owner(part[0])),
            part_text(model, part)
        ),
    }
}

/// The names of a link's rules, each in quotes.
pub fn rules(network: &Network, link: LinkId) -> String {
    let rules = network.link(link).rules.iter();
    let mut names: Vec<_> = rules.map(|rule| format!("\"{}\"", rule.name)).collect();
    names.dedup();
    first_few(names, LISTED)
}

/// The name of the link's first rule that these values break. They must cover its scope.
pub fn broken_rule(network: &Network, link: LinkId, values: &[ValueId]) -> String {
    match network.broken_rule(link, values[0], &values[1..]) {
        Some(rule) => format!("\"{}\"", rule.name),
        None => rules(network, link),
    }
}

/// Those of the values whose variables are in the link.
pub fn within(network: &Network, link: LinkId, values: &[ValueId]) -> Vec<ValueId> {
    let scope = &network.link(link).scope;
    let is_within = |own: &ValueId| scope.contains(&network.model().owner(*own));
    values.iter().copied().filter(is_within).collect()
}
