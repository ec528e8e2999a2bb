//! What a finished line means: one of the interface's own commands, or one for the document.

use crate::classroom::practice::Method;
use crate::document::{Command, Filter, split_words, wording};
use crate::tui::component::{Context, Intent, Practice, Watch};
use crate::tui::keymap::Action;
use crate::tui::worker::Opening;

pub fn run_line(line: &str, context: &mut Context) {
    context.clear_status();
    if Command::is_blank(line) {
        return;
    }

    let words = split_words(line).unwrap_or_default();
    let intent = match Vec::from_iter(words.iter().map(String::as_str))[..] {
        ["q" | "quit"] => Intent::Act(Action::Quit),
        ["help"] => Intent::Act(Action::Help),
        ["notices"] => Intent::Act(Action::Notices),
        ["hidden"] if is_on_tree(context) => Intent::Act(Action::Hidden),
        ["commands"] if is_on_tree(context) => Intent::Act(Action::Commands),
        ["edit"] => Intent::Act(Action::Edit),
        ["check"] if has_closed_findings(context) => Intent::Act(Action::Findings),
        ["find", ..] => Intent::Find(words[1..].join(" ")),
        ["filter"] => Intent::Act(Action::Filters),
        ["filter", word] => match Filter::named(word) {
            Ok(filter) => Intent::Filter(filter),
            Err(advice) => return context.warn(wording::as_sentence(&advice)),
        },
        ["open"] => Intent::Open(Opening::Start),
        ["open", ..] => Intent::Open(Opening::named(&words[1..].join(" "))),
        ["practice"] => Intent::Practice(Practice::Choose).showing_answer(),
        ["practice", word] => match Method::parse(word) {
            Ok(method) => Intent::Practice(Practice::of(method)).showing_answer(),
            Err(advice) => return context.warn(wording::as_sentence(&advice)),
        },
        ["watch"] => Intent::Act(Action::Watch).showing_answer(),
        ["watch", _] | ["watch", _, _] => Intent::Watch(Watch::of(&words[1..])).showing_answer(),
        _ => match line.parse::<Command>() {
            Ok(command) if shows_answer(&command) => Intent::RunTyped(command).showing_answer(),
            Ok(command) => Intent::RunTyped(command),
            Err(refusal) => return context.warn(refusal.to_string()),
        },
    };
    context.emit(intent);
}

/// Whether its reply, or its refusal, tells values that the solver has worked out.
fn shows_answer(command: &Command) -> bool {
    matches!(
        command,
        Command::Set(..)
            | Command::Exclude(..)
            | Command::Keep(..)
            | Command::Post(_)
            | Command::Domains
            | Command::Describe(_)
            | Command::Changes
            | Command::Diff
            | Command::Why(..)
            | Command::Steps(..)
            | Command::Repairs(..)
            | Command::Force(..)
            | Command::Alternatives(_)
            | Command::Complete(_)
            | Command::Solutions(_)
            | Command::Propose(_)
            | Command::Adopt(_)
            | Command::Path
            | Command::PathFromClues
            | Command::Suggest(_)
            | Command::Finish
    )
}

fn is_on_tree(context: &Context) -> bool {
    let document = context.document();
    document.is_some_and(|own| own.evaluation().is_some())
}

/// Whether the screen has a pane for findings, and that is not open. Otherwise they come as a list.
fn has_closed_findings(context: &Context) -> bool {
    let document = context.document();
    document.is_some_and(|own| own.puzzle_state().is_none() && own.findings.is_none())
}
