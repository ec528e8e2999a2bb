//! What the last word of a line may become.

use std::borrow::Cow;
use std::path::Path;

use crate::classroom::ALGORITHMS;
use crate::classroom::practice::Method;
use crate::document::examples::EXAMPLES;
use crate::document::{COMMANDS, EXPORT_FORMATS, Filter, Layer, Snapshot, split_words};
use crate::level::CATALOGUE;
use crate::model::{Model, ValueId, ValueType, VarId};
use crate::puzzle::{Symmetry, rule_kinds};

const MOST_COMPLETIONS: usize = 200;
/// Of a larger folder, only this many entries are read.
const MOST_FILES: usize = 5000;

#[derive(Default)]
pub struct Completions {
    /// Where in the line the word starts.
    pub start: usize,
    pub words: Vec<String>,
    /// What may be typed, where that cannot be listed.
    pub advice: Option<String>,
}

impl Completions {
    pub fn of(line: &str, snapshot: Option<&Snapshot>) -> Completions {
        let start = start_of_last_word(line);
        let typed = line[start..].trim_start_matches('"');
        let earlier = split_words(&line[..start]).unwrap_or_default();
        let earlier = Vec::from_iter(earlier.iter().map(String::as_str));

        let fits = |word: &Cow<str>| {
            word.get(..typed.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(typed))
        };
        let found = candidates(&earlier, typed, snapshot).filter(fits);
        Completions {
            start,
            words: found.take(MOST_COMPLETIONS).map(Cow::into_owned).collect(),
            advice: snapshot.and_then(|snapshot| range_to_type(&earlier, snapshot)),
        }
    }
}

/// The variable to which the next word gives a value or a bound, as in `post price <=`.
fn awaiting_value(earlier: &[&str], model: &Model) -> Option<VarId> {
    match *earlier {
        ["post", .., name, "<" | "<=" | ">" | ">=" | "==" | "!="] | ["set", name] => {
            model.var(name)
        }
        _ => None,
    }
}

fn range_to_type(earlier: &[&str], snapshot: &Snapshot) -> Option<String> {
    let model = snapshot.model();
    let var = awaiting_value(earlier, model)?;
    let (low, high) = model.brief_bounds(var, snapshot.domains.bounds_of(model, var)?);
    let label = model.label(var);
    Some(format!(
        "Type a number: {label} can go from {low} to {high}."
    ))
}

fn start_of_last_word(line: &str) -> usize {
    let is_in_quotes = line.matches('"').count() % 2 == 1;
    if is_in_quotes && let Some(quote) = line.rfind('"') {
        return quote;
    }
    let is_gap = |c: char| c == ' ' || c == '(' && line.starts_with("post");
    line.rfind(is_gap).map_or(0, |gap| gap + 1)
}

type Candidates<'a> = Box<dyn Iterator<Item = Cow<'a, str>> + 'a>;

fn all<'a, Word: ToString>(words: impl IntoIterator<Item = Word> + 'a) -> Candidates<'a> {
    Box::new(words.into_iter().map(|word| word.to_string().into()))
}

/// What may follow the `earlier` words.
fn candidates<'a>(earlier: &[&str], typed: &str, snapshot: Option<&'a Snapshot>) -> Candidates<'a> {
    match (earlier, snapshot) {
        ([], _) => {
            let verbs = COMMANDS.iter().map(|command| command.word);
            all(verbs
                .into_iter()
                .chain(["open", "edit", "watch", "practice", "help", "quit"]))
        }
        (["open", ..], _) | (_, None) => {
            let examples = EXAMPLES.map(|example| example.name.to_string());
            all(files(typed).into_iter().chain(examples))
        }
        (_, Some(snapshot)) => arguments(earlier, typed, snapshot),
    }
}

fn arguments<'a>(earlier: &[&str], typed: &str, snapshot: &'a Snapshot) -> Candidates<'a> {
    let model = snapshot.model();
    let values_of = |name: &str| {
        let var = model.var(name);
        var.into_iter().flat_map(|var| model.value_ids(var))
    };

    // A puzzle's viable values would give its answer away.
    let is_offered = move |value: &ValueId| {
        snapshot.puzzle_state.is_some() || snapshot.domains.present.contains(*value)
    };

    // A comparison takes one of its variable's values, or once a name is begun, that.
    if let (["post", ..], Some(var)) = (earlier, awaiting_value(earlier, model)) {
        let values = model.value_ids(var).filter(is_offered);
        let is_begun = !typed.is_empty();
        let names = model.variable_names().filter(move |_| is_begun);
        return Box::new(
            values
                .map(|value| model.show_value(value))
                .chain(names.map(Cow::from)),
        );
    }

    match earlier {
        ["toggle"] => {
            let boxes = model
                .shown()
                .filter(|&var| model.domain(var).kind == ValueType::Bool);
            all(boxes.map(|var| model.name(var)))
        }
        ["filter"] => all(Filter::ALL.map(Filter::word)),
        ["set" | "exclude" | "keep" | "why" | "steps" | "repairs" | "force" | "alternatives"] => {
            all(model.variable_names())
        }
        ["describe"] => all(model.variable_names()),
        ["set" | "exclude" | "keep", name, ..] => {
            let viable = values_of(name).filter(is_offered);
            Box::new(viable.map(|value| model.show_value(value)))
        }
        ["why" | "steps" | "repairs" | "force", name, ..] => {
            Box::new(values_of(name).map(|value| model.show_value(value)))
        }
        ["complete"] => all(["minimize", "maximize"]),
        ["propose"] => all(["nearest", "best", "minimize", "maximize"]),
        ["post" | "complete" | "propose", ..] => {
            let symbols = model.symbols().iter();
            Box::new(model.variable_names().chain(symbols).map(Cow::from))
        }
        ["retract" | "priority", ..] => all(snapshot.decisions.iter().map(|decision| decision.id)),
        ["level" | "compare", ..] => {
            let built_in = CATALOGUE.map(|(name, _)| name);
            let own = model.levels.keys().map(String::as_str);
            all(built_in.into_iter().chain(own))
        }
        ["budget"] => all(["none"]),
        ["matches"] | ["matches", "all"] => all(["by"]),
        ["raise" | "range"] | ["matches", .., "by"] => all(model.variable_names()),
        ["matches", .., "by", _] => all(["desc"]),
        ["raise", name] => Box::new(values_of(name).map(|value| model.show_value(value))),
        ["rule"] => all(["off", "on"]),
        ["rule", _] => all(model.rule_names()),
        ["export"] => all(EXPORT_FORMATS.iter().map(|format| format.word)),
        ["save" | "import" | "from" | "copy"] | ["export", _] => all(files(typed)),
        ["watch", ..] => all(ALGORITHMS.map(|info| info.word)),
        ["practice"] => all(Method::ALL.map(Method::word)),
        ["variant"] => all(["add", "change", "remove", "try", "spare"]),
        ["variant", "add" | "try"] | ["variant", "change", _] => {
            all(rule_kinds().iter().map(|kind| kind.rule.word()))
        }
        ["erase"] => all(Layer::ALL.map(|(_, word)| word)),
        ["ruleset"] => all(["auto"]),
        ["symmetry"] => all(Symmetry::ALL.map(Symmetry::word)),
        ["hint" | "suggest"] => all(["apply"]),
        _ => Box::new(std::iter::empty()),
    }
}

/// The entries of the folder that `typed` points into. Hidden ones show once a name is begun.
fn files(typed: &str) -> Vec<String> {
    let folder = &typed[..typed.rfind('/').map_or(0, |slash| slash + 1)];
    let path = Path::new(if folder.is_empty() { "." } else { folder });
    let Ok(entries) = path.read_dir() else {
        return Vec::new();
    };

    let mut names = Vec::new();
    for entry in entries.flatten().take(MOST_FILES) {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') && typed == folder {
            continue;
        }
        let slash = if entry.path().is_dir() { "/" } else { "" };
        names.push(format!("{folder}{name}{slash}"));
    }
    names.sort();
    names
}
