//! The `:` line, with its completion and its history.

use std::fs::DirEntry;
use std::path::Path;

use tui_input::Input;

use crate::base::text::as_word;
use crate::classroom::ALGORITHMS;
use crate::document::examples::EXAMPLES;
use crate::document::{COMMANDS, EXPORT_FORMATS, Snapshot, split_words};
use crate::level::CATALOGUE;
use crate::puzzle::{RULES, Symmetry};

const MOST_COMPLETIONS: usize = 200;

pub struct Prompt {
    pub input: Input,
    /// Where the word being completed starts, and what it may become.
    start: usize,
    pub completions: Vec<String>,
    /// The completion that is filled in.
    pub taken: Option<usize>,
    /// How far back in the history the line is from.
    pub recalled: usize,
}

fn files(typed: &str) -> Vec<String> {
    let folder = &typed[..typed.rfind('/').map_or(0, |slash| slash + 1)];
    let entries = Path::new(if folder.is_empty() { "." } else { folder })
        .read_dir()
        .into_iter()
        .flatten()
        .flatten();
    let name = |entry: DirEntry| {
        format!(
            "{folder}{}{}",
            entry.file_name().to_string_lossy(),
            if entry.path().is_dir() { "/" } else { "" }
        )
    };
    let mut names: Vec<_> = entries
        .take(5000)
        .map(name)
        .filter(|name| typed.len() > folder.len() || !name[folder.len()..].starts_with('.'))
        .collect();
    names.sort();
    names
}

/// What may follow these words.
fn candidates<'a>(
    words: &[&str],
    typed: &str,
    snapshot: Option<&'a Snapshot>,
) -> Box<dyn Iterator<Item = String> + 'a> {
    fn all<'a, S: ToString>(
        words: impl IntoIterator<Item = S> + 'a,
    ) -> Box<dyn Iterator<Item = String> + 'a> {
        Box::new(words.into_iter().map(|word| word.to_string()))
    }
    let Some(snapshot) = snapshot.filter(|_| !matches!(words, [] | ["open", ..])) else {
        return match words {
            [] => all(COMMANDS
                .map(|command| command.word)
                .into_iter()
                .chain(["open", "watch", "help", "quit"])),
            _ => all(files(typed)
                .into_iter()
                .chain(EXAMPLES.map(|example| example.name.into()))),
        };
    };
    let model = snapshot.model();
    match words {
        [
            "set" | "exclude" | "keep" | "why" | "steps" | "repairs" | "force",
            name,
            ..,
        ] => {
            let viable_only = ["set", "exclude", "keep"].contains(&words[0]);
            let values = model
                .var(name)
                .into_iter()
                .flat_map(|var| model.value_ids(var));
            all(values
                .filter(move |&value| !viable_only || snapshot.domains.present.contains(value))
                .map(|value| model.show_value(value)))
        }
        ["complete"] => all(["minimize", "maximize"]),
        ["post" | "complete", ..] => all(model
            .variable_names()
            .chain(model.symbols().iter().map(String::as_str))),
        ["set" | "exclude" | "keep" | "why" | "steps" | "repairs" | "force" | "alternatives"] => {
            all(model.variable_names())
        }
        ["retract" | "priority", ..] => all(snapshot.decisions.iter().map(|decision| decision.id)),
        ["level" | "compare", ..] => all(CATALOGUE
            .map(|(name, _)| name)
            .into_iter()
            .chain(model.levels.keys().map(String::as_str))),
        ["rule"] => all(["off", "on"]),
        ["rule", _] => all(model.rule_names()),
        ["export"] => all(EXPORT_FORMATS.iter().map(|format| format.word)),
        ["save" | "import"] | ["export", _] => all(files(typed)),
        ["watch", ..] => all(ALGORITHMS.map(|(_, word, _)| word)),
        ["variant"] => all(["add", "remove"]),
        ["variant", "add"] => all(RULES.iter().map(|rule| rule.word)),
        ["symmetry"] => all(Symmetry::ALL.map(|(_, word, _)| word)),
        ["hint" | "suggest"] => all(["apply"]),
        _ => all([""; 0]),
    }
}

impl Prompt {
    pub fn new(text: String, snapshot: Option<&Snapshot>) -> Prompt {
        let mut prompt = Prompt {
            input: Input::new(text),
            start: 0,
            completions: Vec::new(),
            taken: None,
            recalled: 0,
        };
        prompt.suggest(snapshot);
        prompt
    }

    /// Lists what the last word may become.
    pub fn suggest(&mut self, snapshot: Option<&Snapshot>) {
        let line = self.input.value();
        let open_quote = line
            .rfind('"')
            .filter(|_| line.matches('"').count() % 2 == 1);
        let is_gap = |c: char| c == ' ' || c == '(' && line.starts_with("post");
        self.start = open_quote.unwrap_or(line.rfind(is_gap).map_or(0, |gap| gap + 1));
        let words = split_words(&line[..self.start]).unwrap_or_default();
        let typed = line[self.start..].trim_start_matches('"');
        let fits = |word: &String| {
            word.get(..typed.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(typed))
        };
        let found = candidates(
            &words.iter().map(String::as_str).collect::<Vec<_>>(),
            typed,
            snapshot,
        )
        .filter(fits);
        self.completions = found.take(MOST_COMPLETIONS).collect();
        self.taken = None;
    }

    /// Fills in the next completion. A word that has only one is finished.
    pub fn complete(&mut self, backward: bool, snapshot: Option<&Snapshot>) {
        let count = self.completions.len();
        let next = self
            .taken
            .map_or(if backward { count.saturating_sub(1) } else { 0 }, |at| {
                (at + if backward { count - 1 } else { 1 }) % count
            });
        let Some(word) = self.completions.get(next) else {
            return;
        };
        let gap = if count == 1 && !word.ends_with('/') {
            " "
        } else {
            ""
        };
        self.input = Input::new(format!(
            "{}{}{gap}",
            &self.input.value()[..self.start],
            as_word(word)
        ));
        self.taken = Some(next);
        if count == 1 {
            self.suggest(snapshot);
        }
    }

    pub fn recall(&mut self, history: &[String], back: isize) {
        self.recalled = super::cursor::moved(self.recalled, back, history.len() + 1);
        self.input = Input::new(
            history
                .get(history.len() - self.recalled)
                .cloned()
                .unwrap_or_default(),
        );
        self.completions = Vec::new();
        self.taken = None;
    }

    /// How the command that is being typed goes on.
    pub fn usage(&self) -> Option<String> {
        let verb = self.input.value().split_once(' ')?.0;
        COMMANDS
            .map(|own| (own.word, own.usage, own.meaning))
            .iter()
            .find(|(word, ..)| *word == verb)
            .map(|(word, usage, meaning)| format!("{word} {usage}: {meaning}"))
    }
}
