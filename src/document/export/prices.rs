//! The price list, for a spreadsheet or to read.

use super::csv::{inert, records};
use super::exporter::Exporter;
use crate::base::text::capitalised;
use crate::configurator::PriceList;
use crate::document::prices;
use crate::document::refusal::Refusal;
use crate::document::wording::money::{self, PartWords, Spelling};
use crate::format::escape_markdown;

fn price_list(exporter: &Exporter) -> Result<PriceList, Refusal> {
    let snapshot = exporter.snapshot;
    let total = prices::total(snapshot.model())?;
    let proposal = exporter.proposal()?;
    Ok(prices::list(
        &snapshot.book,
        total,
        &snapshot.decisions,
        proposal,
    )?)
}

/// A row for each part, and a last one for their sum.
pub(super) fn csv(exporter: &mut Exporter) -> Result<String, Refusal> {
    let list = price_list(exporter)?;
    let model = exporter.snapshot.model();
    let decimals = list.decimals();
    let digits = |amount| money::digits(&list.total, amount, decimals);

    let mut rows = vec![
        [
            "group", "part", "value", "amount", "unit", "label", "choice",
        ]
        .map(String::from),
    ];
    let unit = || list.total.unit.clone();
    let blank = String::new;
    for group in &list.groups {
        for part in &group.parts {
            let PartWords { name, value } = money::part(model, &list, part, Spelling::Names);
            let labels = money::part(model, &list, part, Spelling::Labels);
            let (amount, unit) = if part.is_free() {
                (blank(), blank())
            } else {
                (digits(part.amount), unit())
            };
            rows.push([
                group.name.clone(),
                name,
                value,
                amount,
                unit,
                labels.name,
                labels.value,
            ]);
        }
    }
    rows.push([
        "Total".into(),
        blank(),
        blank(),
        digits(list.amount),
        unit(),
        blank(),
        blank(),
    ]);

    records(rows.iter().map(|row| row.iter().map(|cell| inert(cell))))
}

fn bold(text: &str) -> String {
    match text {
        "" => String::new(),
        text => format!("**{text}**"),
    }
}

pub(super) fn markdown(exporter: &mut Exporter) -> Result<String, Refusal> {
    let list = price_list(exporter)?;
    let snapshot = exporter.snapshot;
    let decimals = list.decimals();
    let shown = |amount| escape_markdown(&money::part_amount(&list, decimals, amount));

    let mut text = format!("# {}\n\n", escape_markdown(&snapshot.title));
    text += &format!(
        "| Part | Choice | {} |\n|---|---|---:|",
        escape_markdown(&capitalised(&list.total.name))
    );
    for group in &list.groups {
        if let Some(name) = money::group_name(&list, &group.name) {
            text += &format!(
                "\n| {} | | {} |",
                bold(&escape_markdown(name)),
                bold(&shown(group.amount))
            );
        }
        for part in &group.parts {
            let words = money::part(snapshot.model(), &list, part, Spelling::Labels);
            let (name, value) = (escape_markdown(&words.name), escape_markdown(&words.value));
            text += &format!("\n| {name} | {value} | {} |", shown(part.amount));
        }
    }

    let total = money::listed_amount(&list, decimals, list.amount);
    text += &format!("\n| **Total** | | {} |", bold(&escape_markdown(&total)));
    if let Some(comparison) = money::against_budget(&list) {
        text += &format!("\n\nThat is {}.", escape_markdown(&comparison));
    }
    Ok(text)
}
