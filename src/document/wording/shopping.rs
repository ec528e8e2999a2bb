//! The answers and refusals about money and products, as readable text.

use super::money;
use crate::base::text::{columns, counted, grouped};
use crate::configurator::{Matches, Order, SortDirection};
use crate::document::reply::{ShoppingFault, ShoppingReply};
use crate::model::Model;

/// The cell of a product that has any of several values.
pub const ANY_VALUE: &str = "*";

pub fn reply(model: &Model, reply: &ShoppingReply) -> String {
    match reply {
        ShoppingReply::Budget {
            total,
            amount,
            budget,
        } => money::budget(total, *amount, *budget),
        ShoppingReply::Prices(list) => money::price_list(model, list),
        ShoppingReply::Matches { matches, listed } => products(matches, *listed),
        #[cfg(feature = "terminal")]
        ShoppingReply::Sorted => "The products are sorted.".into(),
    }
}

/// A product's cells, as the model spells them.
pub fn cells(matches: &Matches, index: usize) -> Vec<String> {
    let mut cells = Vec::new();
    for (place, column) in matches.table.columns.iter().enumerate() {
        cells.push(match matches.value(index, place) {
            Some(value) => matches.model.show(column.var, value).into(),
            None => ANY_VALUE.into(),
        });
    }
    cells
}

fn products(matches: &Matches, listed: usize) -> String {
    let model = &matches.model;
    let mut header = vec![String::new()];
    for column in &matches.table.columns {
        header.push(model.name(column.var).into());
    }

    let mut rows = vec![header];
    for index in 0..listed {
        let mut row = vec![(index + 1).to_string()];
        row.extend(cells(matches, index));
        rows.push(row);
    }
    let mut lines = if listed > 0 {
        columns(&rows)
    } else {
        Vec::new()
    };

    let mut summary = counted(matches.len(), "match");
    if (1..matches.len()).contains(&listed) {
        summary = format!("{} of {summary}", grouped(&listed.to_string()));
    }
    if let Some(Order { var, direction }) = matches.order {
        summary += &format!(", by {}", model.name(var));
        if direction == SortDirection::Descending {
            summary += ", descending";
        }
    }
    lines.push(summary + ".");
    lines.join("\n")
}

pub fn fault(fault: &ShoppingFault) -> String {
    match fault {
        ShoppingFault::NoTotal => "this model has no total: no objective, and no price".into(),
        ShoppingFault::NoBudget => "there is no budget to clear".into(),
        ShoppingFault::NoRaise => "no other budget would help".into(),
        ShoppingFault::MissingTotal(name) => format!("the {name} of the proposal is missing"),
        ShoppingFault::NotACatalogue => {
            "this model has no products: it is not mainly one table".into()
        }
        ShoppingFault::NotAColumn(name) => format!("{name} is not a column of the products"),
        ShoppingFault::MatchesUnknown => {
            "the matches are unknown: too many products need a search each".into()
        }
        ShoppingFault::UnknownMatch { number, count } => {
            format!(
                "there is no match {number} among {}",
                counted(*count, "match")
            )
        }
        ShoppingFault::SameRange(name) => format!("the bounds of {name} are so already"),
        ShoppingFault::EmptyRange => "the lower bound is above the upper one".into(),
    }
}
