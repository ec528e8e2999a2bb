//! The compiler's errors and warnings, as ours.

use std::path::Path;

use serde::Deserialize;

use super::compiler::Printed;
use super::path::Files;
use super::probes;
use super::texts::{Role, Texts};
use crate::base::InputError;
use crate::base::text::{as_word, first_few, join};
use crate::format::flatzinc::authorship::Place;

/// The most parameters, data files or warnings that are named.
const NAMED: usize = 5;
/// The errors that come before anything is evaluated, and so whatever the mode.
const STATIC_ERRORS: [&str; 3] = ["syntax error", "type error", "include error"];

#[derive(Default, Deserialize)]
#[serde(default)]
struct Message {
    #[serde(rename = "type")]
    kind: String,
    what: String,
    message: String,
    location: Option<Location>,
    /// Outermost first.
    stack: Vec<Call>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Call {
    location: Option<Location>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Location {
    filename: Option<String>,
    first_line: usize,
    first_column: usize,
}

/// What the compiler has printed, taken apart.
pub struct Report {
    pub flatzinc: String,
    messages: Vec<Message>,
    has_succeeded: bool,
    log: String,
}

/// Why a model did not open, and what might yet open it.
pub struct Setback {
    pub error: InputError,
    pub remedy: Remedy,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remedy {
    None,
    Optimising,
    DroppingProbes,
}

impl Message {
    /// Innermost first.
    fn locations(&self) -> impl Iterator<Item = &Location> {
        let calls = self.stack.iter().rev().flat_map(|call| &call.location);
        self.location.iter().chain(calls)
    }

    /// The innermost place in the author's texts.
    fn place(&self, files: &mut Files) -> Option<Place> {
        for location in self.locations() {
            if let Some(name) = &location.filename
                && let Some(text) = files.text_named(name)
            {
                let own = &files.texts.all[text];
                let byte = own.byte_at(location.first_line, location.first_column);
                return Some(Place { text, byte });
            }
        }
        None
    }

    fn is_in_probe(&self) -> bool {
        let mut names = self.locations().flat_map(|own| &own.filename);
        names.any(|name| name.ends_with(probes::FILE))
    }

    fn words(&self) -> String {
        join(self.message.split_whitespace(), " ")
    }

    /// From "variable `n' must be defined".
    fn missing_parameter(&self) -> Option<&str> {
        let (before, _) = self.message.split_once("' must be defined")?;
        Some(before.split_once('`')?.1)
    }

    fn is_inconsistency(&self) -> bool {
        self.message.contains("model inconsistency detected")
    }
}

impl Report {
    pub fn of(printed: Printed) -> Report {
        let mut flatzinc = String::with_capacity(printed.output.len());
        let mut messages = Vec::new();
        for line in printed.output.split_inclusive('\n') {
            if line.starts_with('{') {
                messages.extend(serde_json::from_str(line).ok());
            } else {
                flatzinc += line;
            }
        }

        Report {
            flatzinc,
            messages,
            has_succeeded: printed.has_succeeded,
            log: printed.log,
        }
    }

    fn of_kind(&self, kind: &'static str) -> impl Iterator<Item = &Message> {
        self.messages.iter().filter(move |own| own.kind == kind)
    }

    pub fn check(&self, files: &mut Files) -> Result<(), Setback> {
        let texts = files.texts;
        let Some(first) = self.of_kind("error").next() else {
            if self.has_succeeded {
                return Ok(());
            }
            let error = texts.error(None, self.last_words());
            let remedy = Remedy::Optimising;
            return Err(Setback { error, remedy });
        };

        let place = first.place(files);
        let message = if first.missing_parameter().is_some() {
            let names = self.of_kind("error").filter_map(Message::missing_parameter);
            missing(&names.collect::<Vec<_>>(), texts)
        } else if first.what.is_empty() || first.message.starts_with(&first.what) {
            first.words()
        } else {
            format!("{}: {}", first.what, first.words())
        };

        let remedy = if first.is_in_probe() {
            Remedy::DroppingProbes
        } else if STATIC_ERRORS.contains(&first.what.as_str()) {
            Remedy::None
        } else {
            Remedy::Optimising
        };
        let error = texts.error(place, message);
        Err(Setback { error, remedy })
    }

    /// For a compiler that has failed with no message in JSON.
    fn last_words(&self) -> String {
        if self.log.contains("--json-stream'") {
            return "this needs MiniZinc 2.6 or later, and the compiler is older".into();
        }

        let lines = || {
            self.log
                .lines()
                .map(str::trim)
                .filter(|own| !own.is_empty())
        };
        let error = lines().find(|line| line.to_lowercase().contains("error"));
        match error.or(lines().next_back()) {
            Some(line) => format!("the MiniZinc compiler failed: {line}"),
            None => "the MiniZinc compiler failed, and did not say why".into(),
        }
    }

    /// Where the compiler has found that the model has no solution.
    pub fn inconsistency(&self, files: &mut Files) -> Option<Place> {
        let message = self.messages.iter().find(|own| own.is_inconsistency());
        message?.place(files)
    }

    /// The warnings about the author's own texts, one for each place.
    pub fn notices(&self, files: &mut Files) -> Vec<String> {
        let mut places = Vec::new();
        let mut notices = Vec::new();
        for warning in self.of_kind("warning") {
            if let Some(place) = warning.place(files)
                && !warning.is_inconsistency()
                && !places.contains(&place)
                && notices.len() < NAMED
            {
                places.push(place);
                let cited = files.texts.cite(place);
                notices.push(format!("MiniZinc warns at {cited}: {}", warning.words()));
            }
        }
        notices
    }
}

fn missing(names: &[&str], texts: &Texts) -> String {
    let listed = first_few(names, NAMED);
    let lack = match names {
        [_] => format!("the parameter {listed} has no value"),
        _ => format!("the parameters {listed} have no value"),
    };

    let has_data = texts
        .all
        .iter()
        .any(|own| matches!(own.role, Role::Data | Role::JsonData));
    let advice = if has_data {
        format!("{lack} in the data either; --data FILE may be given more than once")
    } else {
        format!("{lack}; give the model's data with --data FILE")
    };
    match &unused_data(texts)[..] {
        [] => advice,
        [only] => format!("{advice}, such as --data {only}"),
        several => format!("{advice}. Beside it are {}", first_few(several, NAMED)),
    }
}

/// The `.dzn` files in the model's folder that were not given.
fn unused_data(texts: &Texts) -> Vec<String> {
    let model = &texts.all[0];
    let folder = model.file.as_deref().and_then(Path::parent);
    let Some(Ok(entries)) = folder.map(Path::read_dir) else {
        return Vec::new();
    };

    let mut names = Vec::new();
    for entry in entries.flatten() {
        let file = entry.path();
        let is_given = texts.all.iter().any(|own| own.file.as_ref() == Some(&file));
        if file.extension().is_some_and(|own| own == "dzn") && !is_given {
            let as_typed = Path::new(&model.name).with_file_name(entry.file_name());
            names.push(as_word(&as_typed.to_string_lossy()).into_owned());
        }
    }
    names.sort();
    names
}
