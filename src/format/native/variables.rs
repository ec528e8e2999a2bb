//! Reads the variables of a native model.

use std::collections::BTreeMap;

use super::raw::FileText;
use super::schema::{DomainEntry, Raw, ReadingEntry, VariableEntry};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DECIMAL_PLACES;
use crate::format::Placed;
use crate::model::{Decimal, Domain, Model, Reading, ValueType, VarId, Variable};

pub fn add_variable(model: &mut Model, text: FileText, entry: VariableEntry) -> Result<(), Fault> {
    let at = text.at(entry.name);
    let domain = domain(model, text, entry.domain, at)?;
    let parent = match entry.parent {
        Some(raw) => Some(text.var(model, raw)?),
        None => None,
    };
    if domain.kind != ValueType::Bool && !entry.one_of.is_empty() {
        fault!(at, "only a Bool can be one_of a set of alternatives");
    }
    let variable = Variable {
        label: entry.label.trim().into(),
        unit: entry.unit.trim().into(),
        one_of: entry.one_of,
        group: entry.group,
        help: entry.help,
        parent,
        ..Variable::new(text.word(entry.name)?, domain.clone())
    };
    let var = model.add_variable(variable).at(at)?;
    model.stated_at(at);

    // The other fields name values, which can be looked up only once the variable is in the model.
    if let Some(raw) = entry.default {
        model.variables[var].default = Some(text.value(model, var, raw)?);
    }

    for (raw, label) in entry.labels {
        let value = text.value(model, var, raw)?;
        model.label_value(var, value, &label).at(text.at(raw))?;
    }

    for (name, entries) in entry.numbers {
        if domain.is_ranged() {
            fault!(
                at,
                "only a variable whose values are listed can carry numbers"
            );
        }
        let numbers = numbers_by_value(model, text, var, entries)?
            .into_iter()
            .map(|number| number.unwrap_or(Decimal::whole(0)))
            .collect();
        model.variables[var].numbers.insert(name, numbers);
    }

    if domain.kind != ValueType::Symbol && (entry.reading.is_some() || !entry.aliases.is_empty()) {
        fault!(
            at,
            "only a variable of words, declared with Of, can have a reading or aliases"
        );
    }
    model.variables[var].reading = match entry.reading {
        None => Reading::Spelled,
        Some(ReadingEntry::Labels) => Reading::Labels,
        Some(ReadingEntry::Unclear(cause)) => Reading::Unclear(cause),
        Some(ReadingEntry::Amounts(entries)) => {
            Reading::Amounts(numbers_by_value(model, text, var, entries)?.into())
        }
    };

    for (alias, raw) in entry.aliases {
        let value = text.value(model, var, raw)?;
        model.variables[var].aliases.insert(alias, value);
    }
    Ok(())
}

fn domain(
    model: &mut Model,
    text: FileText,
    entry: DomainEntry,
    at: usize,
) -> Result<Domain, Fault> {
    let domain = match entry {
        DomainEntry::Bool => Ok(Domain::boolean()),
        DomainEntry::Of(words) => {
            let words = words.iter().map(|raw| text.word(raw));
            model.symbol_domain(&words.collect::<Result<Vec<_>, _>>()?)
        }
        DomainEntry::Int(low, high) => Domain::numbers([(low, high)], 0),
        DomainEntry::Ints(values) => Domain::numbers(values.iter().map(|&value| (value, value)), 0),
        DomainEntry::Ranges(ranges) => Domain::numbers(ranges, 0),
        DomainEntry::Decimal(_, _, places) if places > DECIMAL_PLACES => {
            Err(format!("a Decimal has at most {DECIMAL_PLACES} places"))
        }
        DomainEntry::Decimal(low, high, places) => {
            let low = text.number(low)?.exactly_at(places);
            let high = text.number(high)?.exactly_at(places);
            match (low, high) {
                (Some(low), Some(high)) => Domain::numbers([(low, high)], places),
                _ => Err(format!("the ends do not fit {places} decimal places")),
            }
        }
        DomainEntry::Real(low, high) => {
            Domain::reals(text.number(low)?.to_float(), text.number(high)?.to_float())
        }
    };
    domain.at(at)
}

/// For each listed value of the variable, the number that a map from values gives it.
fn numbers_by_value(
    model: &Model,
    text: FileText,
    var: VarId,
    entries: BTreeMap<Raw, Raw>,
) -> Result<Vec<Option<Decimal>>, Fault> {
    let domain = model.domain(var);
    let mut numbers = vec![None; domain.listed().len()];
    for (value, number) in entries {
        let number = text.number(number)?;
        let value = text.value(model, var, value)?;
        if let Some(position) = domain.position(value) {
            numbers[position] = Some(number);
        }
    }
    Ok(numbers)
}
