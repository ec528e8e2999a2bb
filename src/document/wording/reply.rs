//! A whole reply as readable text.

use std::iter::once;

use super::changes::{departures, last_step};
use super::comparison::comparison;
use super::decision::variant;
use super::description::description;
use super::explanation::{step, why};
use super::finding::finding_line;
use super::help::help;
use super::kconfig::Length;
use super::path::path;
use super::playing;
use super::repairs::repairs;
use super::values::{Row, aligned, change, domains};
use super::{kconfig, money, shopping};
use crate::base::text::{columns, counted, grouped, in_words, join};
use crate::configurator::Decision;
use crate::document::named::Aside;
#[cfg(feature = "terminal")]
use crate::document::reply::Verdict;
use crate::document::reply::{Cost, Coverage, Listed, Reply, Why};
use crate::document::snapshot::Difference;
use crate::engine::Solution;
use crate::engine::count::Tally;
use crate::model::{Model, PerRule, VarId};
use crate::puzzle::Variant;

pub fn reply(model: &Model, reply: &Reply) -> String {
    match reply {
        Reply::Changed(own) => change(model, own).join("\n"),
        Reply::Domains(own) => domains(model, own).join("\n"),
        Reply::Decisions { standing, aside } => decisions(model, standing, aside),
        Reply::Rules(states) => rules(model, states),
        Reply::Description(own) => description(model, own),
        Reply::Effects(Some(report)) if model.kconfig().is_some() => {
            kconfig::last_step(model, report)
        }
        Reply::Effects(report) => last_step(model, report.as_ref()),
        Reply::Departures(own) => departures(model, own),
        Reply::Findings(found) if found.is_empty() => "There is no finding.".into(),
        Reply::Findings(found) => join(found.iter().map(|own| finding_line(model, own)), "\n"),
        Reply::Listing(listed) => listing(model, listed),
        Reply::Why(own) => explanation(model, own),
        Reply::Repairs(offer) => {
            repairs(model, offer).join("\n") + &money::raise_line(offer.over_budget.as_ref())
        }
        Reply::Tree(own) => kconfig::reply(model, own),
        Reply::Shopping(own) => shopping::reply(model, own),
        #[cfg(feature = "terminal")]
        Reply::Verdict(own) => verdict(model, own),
        Reply::Alternatives { var, values } => {
            let values = values.iter().map(|&value| model.show_value(value));
            format!("{} can be {}", model.name(*var), join(values, " "))
        }
        Reply::Count(tally) => count(model, tally),
        Reply::Completion {
            solution,
            cost,
            changes,
        } => completion(model, solution, cost.as_ref(), changes.as_deref()),
        Reply::Solutions(own) => solutions(model, own),
        Reply::Comparison(trials) => comparison(model, trials).join("\n"),

        Reply::Hint(hint) => format!("{}: {}", hint.technique.name(), hint.text),
        Reply::Path(own) => path(own),
        Reply::Suggestion(clues) => {
            let clues = clues
                .iter()
                .map(|clue| format!("{} = {}", model.name(clue.cell.var()), clue.digit));
            format!("Try {}.", in_words(clues))
        }
        Reply::Mistakes(cells) if cells.is_empty() => "No mistake so far.".into(),
        Reply::Mistakes(cells) => {
            let names = in_words(cells.iter().map(|&cell| model.name(cell.var())));
            format!("{}: {names}.", counted(cells.len(), "mistake"))
        }
        Reply::Clashes(clashes) if clashes.is_empty() => "Nothing clashes.".into(),
        Reply::Clashes(clashes) => join(clashes.iter().map(|own| playing::clash(model, own)), "\n"),
        Reply::Caption { part, text } if text.is_empty() => {
            format!("The puzzle has no {}.", playing::part(*part))
        }
        Reply::Caption { text, .. } => text.clone(),
        Reply::Grade { grade, hardest } => format!("{} {}", grade.word(), hardest.name()),
        Reply::Variant(own) => super::variants::reply(model, own),
        Reply::Variants(own) => variants(model, own),
        Reply::Symmetry(symmetry) => format!("Symmetry: {}.", symmetry.word()),
        Reply::Pattern(cells) if cells.is_empty() => "Clues may go in any cell.".into(),
        Reply::Pattern(cells) => format!("Clues may go in {}.", counted(cells.len(), "cell")),

        Reply::Saved(file) => format!("Saved to {}.", file.display()),
        Reply::Copied(file) => format!("The model is now in {}.", file.display()),
        Reply::ExportContent(content) => content.clone(),
        Reply::Exported { file, coverage } => {
            let caveat = match coverage {
                Coverage::Whole => "",
                Coverage::CluesOnly => " It holds only the clues; a link keeps variants and marks.",
            };
            format!("Exported to {}.{caveat}", file.display())
        }
        Reply::Help => help().join("\n"),
    }
}

/// A line for each, with the label that a screen would show.
fn listing(model: &Model, listed: &[Listed]) -> String {
    if listed.is_empty() {
        return "Nothing matches.".into();
    }

    let mut lines = Vec::new();
    for &Listed { var, value } in listed {
        let mut line = model.name(var).to_string();
        if let Some(value) = value {
            line += &format!(" = {}", model.show(var, value));
        }
        if model.label(var) != model.name(var) {
            line += &format!("  ({})", model.label(var));
        }
        lines.push(line);
    }
    lines.join("\n")
}

fn decisions(model: &Model, standing: &[Decision], aside: &[Aside]) -> String {
    let mut rows = Vec::new();
    for decision in standing {
        let mut text = decision.shown(model);
        if decision.priority != 0 {
            text += &format!("  (priority {})", decision.priority);
        }
        let name = decision.id.to_string();
        rows.push(Row { name, text });
    }
    for decision in aside {
        rows.push(Row {
            name: decision.id.to_string(),
            text: format!("{}  (set aside: {})", decision.text, decision.cause),
        });
    }

    if rows.is_empty() {
        "No decision stands.".into()
    } else {
        aligned(&rows).join("\n")
    }
}

fn rules(model: &Model, states: &PerRule<bool>) -> String {
    let mut lines = Vec::new();
    for (rule, &in_force) in model.constraints.iter().zip(states) {
        let state = if in_force { "on " } else { "off" };
        lines.push(format!("{state}  {}", rule.described()));
    }
    lines.join("\n")
}

fn explanation(model: &Model, own: &Why) -> String {
    if model.kconfig().is_some() {
        return kconfig::why(model, own, Length::of(own));
    }

    let mut text = why(model, own.claim, &own.explanation);
    for (number, own) in (1..).zip(&own.steps) {
        text += &format!("\n  {number}. {}", step(model, own));
    }
    text + &money::raise_line(own.explanation.over_budget.as_ref())
}

#[cfg(feature = "terminal")]
fn verdict(model: &Model, verdict: &Verdict) -> String {
    let pair = |var, value| format!("{} = {}", model.name(var), model.show(var, value));
    match *verdict {
        Verdict::Explained { ref why, .. } => explanation(model, why),
        Verdict::Proposed { var, value, .. } => format!("{} is only proposed.", pair(var, value)),
        Verdict::Viable { var, value } => format!("{} is possible.", pair(var, value)),
    }
}

fn count(model: &Model, tally: &Tally) -> String {
    let digits = tally.solutions.to_string();
    if tally.exact {
        digits
    } else if model.has_reals() {
        "unknown: solutions over reals cannot be counted".into()
    } else {
        format!("at least {}", grouped(&digits))
    }
}

fn completion(
    model: &Model,
    solution: &Solution,
    own_cost: Option<&Cost>,
    changes: Option<&[Difference]>,
) -> String {
    let mut rows = Vec::new();
    for var in model.shown() {
        rows.push(Row {
            name: model.name(var).into(),
            text: model.show_exactly(var, solution[var]).into(),
        });
    }

    for change in changes.unwrap_or_default() {
        let from = model.show_exactly(change.var, change.from);
        rows[change.var.index()].text += &format!(" (was {from})");
    }

    let mut lines = aligned(&rows);
    if let Some(own_cost) = own_cost {
        lines.push(match changes {
            Some(_) if !own_cost.optimal => {
                let amount = own_cost.objective.cost(model, own_cost.value);
                format!("Cost {amount}, of the solution nearest to the start.")
            }
            _ => format!("{}.", cost(model, own_cost)),
        });
    }
    lines.join("\n")
}

/// `Cost 12, optimal`.
pub fn cost(model: &Model, cost: &Cost) -> String {
    let verdict = if cost.optimal {
        "optimal"
    } else {
        "the best found before it was stopped"
    };
    format!("Cost {}, {verdict}", cost.objective.cost(model, cost.value))
}

/// Solutions side by side, under their numbers. `row` gives a variable's name, and then its value in
/// each, or nothing to leave it out.
pub fn side_by_side(
    model: &Model,
    count: usize,
    row: impl Fn(VarId) -> Option<Vec<String>>,
) -> String {
    let mut header = vec![String::new()];
    header.extend((1..=count).map(|number| format!("#{number}")));

    let mut rows = vec![header];
    rows.extend(model.shown().filter_map(row));
    columns(&rows).join("\n")
}

fn solutions(model: &Model, solutions: &[Solution]) -> String {
    side_by_side(model, solutions.len(), |var| {
        // A tree has thousands of options, and most of them are off in all.
        let agree = || solutions.iter().all(|own| own[var] == solutions[0][var]);
        if model.kconfig().is_some() && solutions.len() > 1 && agree() {
            return None;
        }

        let values = solutions
            .iter()
            .map(|own| model.show_exactly(var, own[var]).into());
        Some(once(model.name(var).into()).chain(values).collect())
    })
}

fn variants(model: &Model, variants: &[Variant]) -> String {
    let lines = (1..)
        .zip(variants)
        .map(|(number, own)| format!("{number}  {}", variant(model, own)));
    join(lines, "\n")
}
