//! The objects of the answers about money and products.

use serde::Serialize;

use super::values::{Assignment, Number, Pairs, assignment};
use crate::configurator::{Matches, OverBudget, PriceList, SortDirection};
use crate::document::reply::ShoppingReply;
use crate::document::wording;
use crate::model::{Decimal, Model};

#[derive(Serialize)]
#[serde(untagged)]
pub enum ShoppingFields<'a> {
    Budget {
        total: Option<Number>,
        budget: Option<Number>,
        unit: &'a str,
    },
    Prices {
        total: Number,
        budget: Option<Number>,
        unit: &'a str,
        groups: Vec<Group<'a>>,
    },
    Matches {
        count: String,
        matches: Vec<Pairs<&'a str, String>>,
        by: Option<&'a str>,
        descending: bool,
    },
    #[cfg(feature = "terminal")]
    Nothing {},
}

#[derive(Serialize)]
pub struct Group<'a> {
    name: &'a str,
    amount: Number,
    parts: Vec<Part<'a>>,
}

#[derive(Serialize)]
struct Part<'a> {
    values: Assignment<'a>,
    amount: Number,
}

#[derive(Serialize)]
pub struct OverBudgetFields {
    budget: Number,
    /// The best total that there is, which `raise` makes the budget.
    total: Number,
    excess: Number,
}

fn number(amount: Decimal) -> Number {
    Number(amount.trimmed().to_string())
}

pub fn over_budget(over: Option<&OverBudget>) -> Option<OverBudgetFields> {
    over.map(|over| OverBudgetFields {
        budget: number(over.budget),
        total: number(over.needed),
        excess: number(over.excess()),
    })
}

pub fn fields<'a>(model: &'a Model, reply: &'a ShoppingReply) -> ShoppingFields<'a> {
    match reply {
        ShoppingReply::Budget {
            total,
            amount,
            budget,
        } => ShoppingFields::Budget {
            total: amount.map(number),
            budget: budget.map(number),
            unit: &total.unit,
        },
        ShoppingReply::Prices(list) => prices(model, list),
        ShoppingReply::Matches { matches, listed } => products(model, matches, *listed),
        #[cfg(feature = "terminal")]
        ShoppingReply::Sorted => ShoppingFields::Nothing {},
    }
}

fn prices<'a>(model: &'a Model, list: &'a PriceList) -> ShoppingFields<'a> {
    let mut groups = Vec::new();
    for group in &list.groups {
        if group.parts.iter().all(|part| part.is_free()) {
            continue;
        }
        let priced = group.parts.iter().filter(|part| !part.is_free());
        let parts = priced.map(|part| Part {
            values: assignment(
                model,
                part.vars.iter().map(|&var| (var, list.solution[var])),
            ),
            amount: number(part.amount),
        });
        groups.push(Group {
            name: &group.name,
            amount: number(group.amount),
            parts: parts.collect(),
        });
    }

    ShoppingFields::Prices {
        total: number(list.amount),
        budget: list.budget.map(number),
        unit: &list.total.unit,
        groups,
    }
}

fn products<'a>(model: &'a Model, matches: &Matches, listed: usize) -> ShoppingFields<'a> {
    let product = |index| {
        let names = matches.table.columns.iter().map(|own| model.name(own.var));
        names.zip(wording::product_cells(matches, index)).collect()
    };
    let order = matches.order;
    ShoppingFields::Matches {
        count: matches.len().to_string(),
        matches: (0..listed).map(product).collect(),
        by: order.map(|order| model.name(order.var)),
        descending: order.is_some_and(|order| order.direction == SortDirection::Descending),
    }
}
