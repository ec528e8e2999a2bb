//! A symbol's description: what menuconfig's help has, with the current values.

use super::origins::origin_in_full;
use super::terms::{NAMED, placed, proviso};
use crate::base::text::{first_few, join, quoted};
use crate::configurator::account::{Dependency, Origin, Profile, Tie};
use crate::document::wording::values::{Row, aligned};
use crate::model::kconfig::{Condition, Evaluation, Kconfig, Kind, Operand, SymbolId};
use crate::model::{Model, VarId};

/// Columns: a script's help text is wrapped to this.
const HELP_WIDTH: usize = 66;
/// The most selectors and the like that a script lists of those that are not active.
const MOST_IDLE: usize = 12;

pub fn kind(kconfig: &Kconfig, symbol: SymbolId) -> &'static str {
    match kconfig.kind(symbol) {
        Some(Kind::Bool) => "bool",
        Some(Kind::Tristate) => "tristate",
        Some(Kind::Int) => "int",
        Some(Kind::Hex) => "hex",
        Some(Kind::String) | None => "string",
    }
}

/// `PCI [=y]`, as menuconfig writes it.
fn with_value(evaluation: &Evaluation, symbol: SymbolId) -> String {
    let name = evaluation.kconfig.name(symbol);
    match evaluation.kconfig.kind(symbol) {
        Some(_) => format!("{name} [={}]", evaluation.value(symbol).text()),
        None => name.into(),
    }
}

fn operand(evaluation: &Evaluation, operand: &Operand) -> String {
    match operand {
        Operand::Symbol(symbol) => with_value(evaluation, *symbol),
        other => evaluation.kconfig.show_operand(other),
    }
}

/// The condition, with each symbol's value.
fn valued(evaluation: &Evaluation, condition: &Condition) -> String {
    let kconfig = &evaluation.kconfig;
    let part = |part: &Condition| match part {
        Condition::All(_) | Condition::Any(_) => format!("({})", valued(evaluation, part)),
        _ => valued(evaluation, part),
    };
    match condition {
        Condition::Is(Operand::Symbol(own)) if kconfig.kind(*own).is_none() => {
            format!("{} [undefined]", kconfig.name(*own))
        }
        Condition::Is(own) => operand(evaluation, own),
        Condition::Compare(left, relation, right) => {
            let (left, right) = (operand(evaluation, left), operand(evaluation, right));
            format!("{left} {} {right}", relation.sign())
        }
        Condition::Not(inner) if matches!(**inner, Condition::Compare(..)) => {
            format!("!({})", valued(evaluation, inner))
        }
        Condition::Not(inner) => format!("!{}", part(inner)),
        Condition::All(parts) => join(parts.iter().map(part), " && "),
        Condition::Any(parts) => join(parts.iter().map(part), " || "),
    }
}

/// `ARM [undefined] || COMPILE_TEST [=n]`.
pub fn need(profile: &Profile, need: &Dependency) -> String {
    valued(profile.evaluation, &need.condition)
}

/// `1 to MAX [=64]`.
pub fn shown_range(profile: &Profile) -> Option<String> {
    let range = profile.range?;
    let [low, high] = [&range.low, &range.high].map(|end| operand(profile.evaluation, end));
    Some(format!("{low} to {high}"))
}

/// The one that applies: `y if PCI`.
pub fn shown_default(profile: &Profile) -> Option<String> {
    let (evaluation, default) = (profile.evaluation, profile.default?);
    let value = match &default.value {
        Condition::Is(own) => operand(evaluation, own),
        other => valued(evaluation, other),
    };
    Some(value + &proviso(&evaluation.kconfig, &default.condition))
}

/// Why menuconfig would hide it. `None` if it would not.
pub fn hiding(profile: &Profile) -> Option<String> {
    let kconfig = &profile.evaluation.kconfig;
    if !profile.is_hidden() {
        return None;
    }
    if !kconfig.has_prompt(profile.symbol) {
        return Some("it has no prompt".into());
    }

    let mut definitions = kconfig.definitions(profile.symbol).iter();
    let home = definitions.position(|&entry| entry == kconfig.home(profile.symbol));
    let home = &profile.definitions[home.unwrap_or(0)];
    let needs = home.needs.iter().chain(&home.prompt_needs);
    let mut unmet = Vec::new();
    for need in needs.filter(|own| !profile.is_met(own)) {
        let text = match &need.condition {
            any @ Condition::Any(_) => format!("({})", kconfig.show(any)),
            other => kconfig.show(other),
        };
        if !unmet.contains(&text) {
            unmet.push(text);
        }
    }
    if unmet.is_empty() {
        return Some("its choice is off".into());
    }
    Some(format!("it needs {}", first_few(unmet, NAMED)))
}

/// The prompts above its own, outermost first.
pub fn menu_path(profile: &Profile, separator: &str) -> String {
    let kconfig = &profile.evaluation.kconfig;
    let first = kconfig.parent(profile.shown_at());
    let above = std::iter::successors(first, |&own| kconfig.parent(own));
    let prompts = Vec::from_iter(above.flat_map(|own| &kconfig.entry(own).prompt));
    if prompts.is_empty() {
        return "the main menu".into();
    }
    join(prompts.iter().rev().map(|own| &own.text), separator)
}

/// The help in blocks that may each be wrapped. The lines of a paragraph are joined, while an item
/// of a list and an indented line start blocks of their own. An empty block parts paragraphs.
pub fn help_blocks(help: &str) -> Vec<String> {
    let mut blocks: Vec<String> = Vec::new();
    // The indentation of a line that goes on with the last block.
    let mut continuation = None;
    for line in help.lines() {
        let line = line.replace('\t', "        ");
        let text = line.trim();
        let indent = line.len() - line.trim_start().len();
        let marker = list_marker(text);

        match blocks.last_mut() {
            Some(last) if continuation == Some(indent) && marker.is_none() && !text.is_empty() => {
                *last += &format!(" {text}");
            }
            Some(last) if text.is_empty() && last.is_empty() => {}
            _ => {
                blocks.push(line.trim_end().into());
                continuation = match marker {
                    Some(width) => Some(indent + width),
                    None => (indent == 0 && !text.is_empty()).then_some(0),
                };
            }
        }
    }
    blocks
}

/// The width of the `- ` or `1. ` that a line starts with.
fn list_marker(text: &str) -> Option<usize> {
    let (word, rest) = text.split_once(' ')?;
    let number = word.strip_suffix(['.', ')']).filter(|own| own.len() <= 2);
    let is_marker = matches!(word, "-" | "*" | "o" | "+")
        || number.is_some_and(|own| own.parse::<u8>().is_ok());
    is_marker.then(|| text.len() - rest.trim_start().len())
}

fn wrapped(block: &str) -> Vec<String> {
    let text = block.trim_start();
    let indent = block.len() - text.len();
    let hang = " ".repeat(indent + list_marker(text).unwrap_or(0));
    if indent > 0 && hang.len() == indent {
        return vec![block.into()];
    }

    let mut lines = vec![block[..indent].to_string()];
    for (place, word) in text.split_whitespace().enumerate() {
        let last = lines.len() - 1;
        if place == 0 {
            lines[last] += word;
        } else if lines[last].chars().count() + word.chars().count() < HELP_WIDTH {
            lines[last] += &format!(" {word}");
        } else {
            lines.push(format!("{hang}{word}"));
        }
    }
    lines
}

pub fn ties(profile: &Profile, ties: &[Tie]) -> Vec<String> {
    let evaluation = profile.evaluation;
    let shown = ties.partition_point(|own| own.is_active) + MOST_IDLE;

    let mut lines = Vec::new();
    for tie in ties.iter().take(shown) {
        let mut line = with_value(evaluation, tie.symbol);
        if let Some(condition) = &tie.line.condition {
            line += &format!(" if {}", valued(evaluation, condition));
        }
        lines.push(line);
    }
    if ties.len() > shown {
        lines.push(format!("and {} more that do not apply", ties.len() - shown));
    }
    lines
}

fn needs(profile: &Profile, needs: &[Dependency]) -> Vec<String> {
    let line = |own: &Dependency| {
        let text = placed(
            &profile.evaluation.kconfig,
            need(profile, own),
            own.location,
        );
        if profile.is_met(own) {
            text
        } else {
            format!("{text}  <- not met")
        }
    };
    needs.iter().map(line).collect()
}

pub fn description(model: &Model, var: VarId, evaluation: &Evaluation) -> String {
    let kconfig = &*evaluation.kconfig;
    let (variable, symbol) = (&model.variables[var], kconfig.symbols[var]);
    let profile = Profile::of(evaluation, symbol);

    let mut rows = Vec::new();
    let mut add = |name: &str, lines: Vec<String>| {
        for (place, text) in lines.into_iter().enumerate() {
            let name = if place == 0 { name } else { "" }.into();
            rows.push(Row { name, text });
        }
    };

    let prefix = kconfig.tree.dialect.prefix();
    add("name", vec![format!("{prefix}{}", variable.name)]);
    add("prompt", Vec::from_iter(profile.prompt().map(String::from)));
    add("type", vec![kind(kconfig, symbol).into()]);
    add("value", vec![current(model, &profile)]);
    add("range", Vec::from_iter(shown_range(&profile)));
    add("default", Vec::from_iter(shown_default(&profile)));
    let shown = hiding(&profile).map_or("shows it".into(), |why| format!("hides it: {why}"));
    add("menuconfig", vec![shown]);
    if kconfig.has_prompt(symbol) {
        add("menu", vec![menu_path(&profile, " > ")]);
    }

    for definition in &profile.definitions {
        add(
            "defined at",
            vec![kconfig.show_location(definition.location)],
        );
        add("depends on", needs(&profile, &definition.needs));
        add("prompt if", needs(&profile, &definition.prompt_needs));
    }
    add("selected by", ties(&profile, &profile.selected_by));
    add("implied by", ties(&profile, &profile.implied_by));
    add("selects", ties(&profile, &profile.selects));
    add("implies", ties(&profile, &profile.implies));

    let blocks = help_blocks(&variable.help);
    add("help", blocks.iter().flat_map(|own| wrapped(own)).collect());
    join(aligned(&rows).iter().map(|line| line.trim_end()), "\n")
}

fn current(model: &Model, profile: &Profile) -> String {
    let (evaluation, symbol) = (profile.evaluation, profile.symbol);
    let text = evaluation.value(symbol).text();
    let value = match evaluation.kconfig.kind(symbol) {
        Some(Kind::Bool | Kind::Tristate) => text.into(),
        _ if !evaluation.is_written(symbol) && profile.default.is_none() => "unset".into(),
        Some(Kind::String) => quoted(text),
        _ => text.into(),
    };

    // The line on menuconfig tells of an unmet dependency.
    match &profile.imposed {
        None | Some(Origin::Unmet(_) | Origin::Unprompted(_)) => value,
        Some(origin) => format!("{value}: {}", origin_in_full(model, origin)),
    }
}
