//! The two parts of an audit that a catalogue answers from its rows. One rule may kill half of a
//! million products, so their causes are found for all at once.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::engine::catalogue::{Catalogue, Selected};
use crate::model::{Constraint, Expr, ValueId};

type Rules = Vec<Arc<Constraint>>;

/// Dead values, and some rules that are enough to kill each of them.
pub struct Graveyard {
    pub values: Vec<ValueId>,
    pub rules: Rules,
}

/// Groups the `dead` values by a minimal set of rules behind them. It is deletion, with each group
/// parted into those that stay dead without the rule and those that need it.
pub fn causes_of_death(
    catalogue: &Catalogue,
    rules: &[Arc<Constraint>],
    dead: Vec<ValueId>,
    cancel: &CancelToken,
) -> Result<Vec<Graveyard>, Stopped> {
    let mut groups = vec![Graveyard {
        values: dead,
        rules: rules.to_vec(),
    }];
    groups.retain(|group| !group.values.is_empty());

    for dropped in rules.iter().rev() {
        for group in std::mem::take(&mut groups) {
            let others = without(&group.rules, dropped);
            let revived = revived(catalogue, &others, &group.values, cancel)?;
            let mut still_dead = group.values;
            still_dead.retain(|value| revived.binary_search(value).is_err());

            for (values, rules) in [(revived, group.rules), (still_dead, others)] {
                if !values.is_empty() {
                    groups.push(Graveyard { values, rules });
                }
            }
        }
    }
    Ok(groups)
}

pub fn without(rules: &[Arc<Constraint>], dropped: &Arc<Constraint>) -> Rules {
    let others = rules.iter().filter(|rule| !Arc::ptr_eq(rule, dropped));
    others.cloned().collect()
}

/// Those of the rising `values` that are in a solution of these rules, which have one.
fn revived(
    catalogue: &Catalogue,
    rules: &[Arc<Constraint>],
    values: &[ValueId],
    cancel: &CancelToken,
) -> Result<Vec<ValueId>, Stopped> {
    if let Some(viable) = catalogue.with_rules(rules).viable_values(cancel)? {
        let values = values.iter().copied();
        return Ok(values.filter(|&value| viable.contains(value)).collect());
    }

    let model = catalogue.model();
    let mut revived = Vec::new();
    for &value in values {
        let var = model.owner(value);
        if rules.iter().any(|rule| rule.scope.contains(&var)) {
            let taken = Constraint::new("", Expr::Var(var).equals(model.value(value)));
            let with_value = [rules, &[Arc::new(taken)]].concat();
            if !catalogue.with_rules(&with_value).has_solution(cancel)? {
                continue;
            }
        }
        revived.push(value);
    }
    Ok(revived)
}

/// Whether the `others` imply the one further rule of the catalogue, which `denial` negates.
pub fn is_implied(
    catalogue: &Catalogue,
    others: &[Arc<Constraint>],
    denial: &Arc<Constraint>,
    cancel: &CancelToken,
) -> Result<bool, Stopped> {
    // What a long table forbids is far too much to list, but it can be counted.
    if matches!(denial.expr, Expr::Table(..))
        && let Selected::Solutions(with) = catalogue.select(&[], cancel)?
        && let Selected::Solutions(without) = catalogue.with_rules(others).select(&[], cancel)?
    {
        return Ok(with.count(cancel.into())?.solutions == without.count(cancel.into())?.solutions);
    }

    let broken = [others, std::slice::from_ref(denial)].concat();
    Ok(!catalogue.with_rules(&broken).has_solution(cancel)?)
}
