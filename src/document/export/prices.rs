//! The price list, for a spreadsheet or to read.

use std::sync::Arc;

use super::csv::{inert, records};
use super::exporter::Exporter;
use super::markdown::plain;
use crate::configurator::{Measure, PriceList};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, ShoppingFault};
use crate::document::wording::money::{self, PartWords, Spelling};

fn price_list(exporter: &Exporter) -> Result<PriceList, Refusal> {
    let snapshot = exporter.snapshot;
    let total = Measure::total(snapshot.model()).ok_or(Cause::from(ShoppingFault::NoTotal))?;
    let missing = ShoppingFault::MissingTotal(total.name.clone());

    let proposal = exporter.proposal()?;
    let list = PriceList::of(
        &snapshot.book,
        Arc::new(total),
        &snapshot.decisions,
        proposal,
    );
    Ok(list.ok_or(Cause::from(missing))?)
}

/// A row for each part, and a last one for their sum.
pub(super) fn csv(exporter: &mut Exporter) -> Result<String, Refusal> {
    let list = price_list(exporter)?;
    let model = exporter.snapshot.model();
    let decimals = list.decimals();
    let digits = |amount| money::digits(&list.total, amount, decimals);

    let mut rows = vec![["group", "part", "value", "amount", "unit"].map(String::from)];
    let unit = || list.total.unit.clone();
    for group in &list.groups {
        for part in &group.parts {
            let PartWords { name, value } = money::part(model, &list, part, Spelling::Names);
            rows.push([group.name.clone(), name, value, digits(part.amount), unit()]);
        }
    }
    let blank = String::new;
    rows.push([
        "Total".into(),
        blank(),
        blank(),
        digits(list.amount),
        unit(),
    ]);

    records(rows.iter().map(|row| row.iter().map(|cell| inert(cell))))
}

pub(super) fn markdown(exporter: &mut Exporter) -> Result<String, Refusal> {
    let list = price_list(exporter)?;
    let snapshot = exporter.snapshot;
    let decimals = list.decimals();
    let shown = |amount| plain(&money::listed_amount(&list, decimals, amount));

    let mut text = format!("# {}\n\n", plain(&snapshot.title));
    text += &format!(
        "| Part | Choice | {} |\n|---|---|---:|",
        plain(&list.total.name)
    );
    for group in &list.groups {
        if let Some(name) = money::group_name(&list, &group.name) {
            text += &format!("\n| **{}** | | **{}** |", plain(name), shown(group.amount));
        }
        for part in &group.parts {
            let words = money::part(snapshot.model(), &list, part, Spelling::Labels);
            let (name, value) = (plain(&words.name), plain(&words.value));
            text += &format!("\n| {name} | {value} | {} |", shown(part.amount));
        }
    }

    text += &format!("\n| **Total** | | **{}** |", shown(list.amount));
    if let Some(comparison) = money::against_budget(&list) {
        text += &format!("\n\nThat is {}.", plain(&comparison));
    }
    Ok(text)
}
