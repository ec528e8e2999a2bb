//! Why a request was refused.

use std::path::Path;

use super::advice::{advice, way_out};
use super::decision::{cited, variant};
use super::explanation::{self, causes};
use super::help::COMMANDS;
use super::label::{label, switch, verb};
use super::tree_notice::lost;
use super::{kconfig, money, shopping};
#[cfg(feature = "terminal")]
use crate::base::text::capitalised;
use crate::base::text::{did_you_mean, in_words, printable, without_suggestion};
use crate::configurator::Nearest;
use crate::configurator::{Asked, Claim};
use crate::document::reply::{Cause, Conflict, FileContent, FileRole, Refused, Since, WantedLine};
use crate::model::Model;

/// The whole message: what is wrong, and what to do next. It starts in lower case, and may run over
/// several lines.
pub fn refusal(cause: &Cause) -> String {
    let fault = fault(cause);
    match (cause, advice(cause, &fault)) {
        (Cause::Conflict(conflict), _) => fault + &way_out(conflict),
        (_, Some(advice)) => format!("{fault}; {advice}"),
        (_, None) => fault,
    }
}

fn fault(cause: &Cause) -> String {
    match cause {
        Cause::Stopped => {
            "stopped before it ended: the answer is unknown, and nothing has changed".into()
        }
        Cause::Stale => "that was meant for the work as it stood before, so it was not done".into(),
        Cause::Conflict(own) => conflict(own),
        Cause::Input(error) => error.to_string(),
        Cause::Other(message) => message.clone(),

        Cause::UnclosedQuote => "a quote is never closed".into(),
        Cause::UnknownCommand(word) => unknown_command(word),
        Cause::Usage(word) => usage(word),
        Cause::NotADecision => "this is not a decision".into(),
        // The model words these three, since the readers of files report the same faults.
        Cause::UnknownVariable { model, name } => model.find_var(name).err().unwrap_or_default(),
        Cause::UnknownRule { model, name } => model.find_rule(name).err().unwrap_or_default(),
        Cause::UnknownValue { model, var, word } => {
            model.find_value(*var, word).err().unwrap_or_default()
        }
        Cause::UnknownCell(name) => format!("\"{name}\" is not a cell of this grid"),
        Cause::UnknownDecision(id) => format!("no standing decision has the id {id}"),

        Cause::SwitchedAlready { rule, to } => {
            format!("\"{}\" is {} already", rule.name, switch(*to))
        }
        Cause::EndOfHistory(direction) => format!("there is nothing to {}", verb(*direction)),
        Cause::Unfounded { model, claim } => unfounded(model, *claim),
        Cause::NoOffer => "no repair is on offer".into(),
        Cause::UnknownRepair(number) => format!("there is no repair {number}"),
        Cause::NoWays => "no way is on offer".into(),
        Cause::UnknownWay(number) => format!("there is no way {number}"),
        Cause::OnlyForTrees(word) => format!("{word} is for Kconfig trees"),
        Cause::Shopping(fault) => shopping::fault(fault),
        Cause::NotYesOrNo(name) => format!("{name} is not a yes/no variable"),
        Cause::NotListed(name) => format!("the values of {name} cannot be listed"),
        Cause::RealsUncounted => "solutions over Real variables cannot be counted".into(),
        Cause::NoObjective => "this model has no objective".into(),
        Cause::OnlyBySet { model, var } => format!(
            "{} takes a number or a text, which only set can decide",
            model.name(*var)
        ),
        Cause::TreeRulesStay => {
            "a Kconfig tree's rules cannot be switched off, since its build would not follow".into()
        }
        Cause::TreeUncounted => {
            "this tree has too many options for its configurations to be counted".into()
        }
        Cause::TreeUnconverted => {
            "a Kconfig tree cannot be converted, since no other format has its defaults and texts"
                .into()
        }
        Cause::UndefinedCost => "the cost has no value in any solution".into(),
        Cause::UnknownSolution => "there is no such solution".into(),
        Cause::OutdatedSolution { model, since } => outdated(model, since),

        Cause::NotAPuzzle => "this command is for puzzles".into(),
        Cause::PuzzleHasNoStart => "a puzzle has no starting configuration to differ from".into(),
        Cause::HoldsClue { model, cell } => format!("{} holds a clue", model.name(cell.var())),
        Cause::Mistakes { model, cells } => {
            let names = in_words(cells.iter().map(|&cell| model.name(cell.var())));
            format!("there is a mistake in {names}")
        }
        Cause::PuzzleUnsolvable => "the puzzle has no solution".into(),
        Cause::PuzzleSolved => "the puzzle is solved".into(),
        Cause::PuzzleNotUnique => "the puzzle does not have exactly one solution".into(),
        Cause::NoForcedStep => {
            "no step is forced: every candidate left belongs to a solution".into()
        }
        Cause::RulesSwitchedOff => {
            "hints and grades need all the puzzle's rules switched on".into()
        }
        Cause::NoGrade => "only a puzzle with exactly one solution has a grade".into(),
        Cause::DuplicateVariant {
            model,
            variant: own,
        } => format!("the puzzle has {} already", variant(model, own)),
        Cause::UnknownVariant(number) => format!("there is no variant rule {number}"),
        Cause::TooManyNumbers => "this rule could take too many numbers to try them all".into(),
        Cause::LostDigits { model, decisions } => format!(
            "the square would lack the numbers of {}",
            in_words(decisions.iter().map(|own| own.shown(model)))
        ),
        Cause::NoUniquePuzzle => {
            "no unique puzzle was found with these clues, this symmetry and this pattern".into()
        }
        Cause::UniqueAlready => "the puzzle is unique already".into(),
        Cause::NoUsefulClue => {
            "no clue that the symmetry and the pattern allow would narrow the puzzle further".into()
        }
        Cause::NoneGenerated(kind) => format!("no {kind} of this size and symmetry was found"),

        Cause::OnlyForPuzzles(format) => format!("{format} is for puzzles"),
        Cause::OnlyForFeatureModels(format) => format!("{format} is for feature models"),
        Cause::NoProposalToExport(format) => format!("there is no proposal to write as {format}"),
        Cause::NoFileToSaveTo => "usage: save FILE".into(),
        Cause::NoModelFile => "this model has no file to read again".into(),
        Cause::PuzzleHasNoFile => "this is a puzzle, which has no model file".into(),
        Cause::HasModelFile(file) => format!("the model has a file already: {}", file.display()),
        Cause::FaultyModel { error, .. } => error.to_string(),
        Cause::Protected { file, role } => protected(file, *role),
        Cause::UnreadableSavedWork(error) => format!("{} is left untouched", error.headline()),
        Cause::WouldOverwrite {
            file,
            content,
            losses,
        } => occupied(file, *content) + &lost(losses),
        Cause::CannotWrite { file, reason } => format!("cannot write {}: {reason}", file.display()),
        Cause::CannotWriteIn { folder, reason } => {
            format!("cannot write in {}: {reason}", folder.display())
        }
    }
}

/// A message that starts with a fixed word gets its capital. One that starts with a name keeps its
/// case.
#[cfg(feature = "terminal")]
pub fn as_sentence(message: &str) -> String {
    const FIXED_STARTS: [&str; 11] = [
        "there ", "no ", "the ", "this ", "that ", "a ", "only ", "mend ", "cannot ", "usage",
        "hints ",
    ];
    if FIXED_STARTS.iter().any(|start| message.starts_with(start)) {
        capitalised(message)
    } else {
        message.into()
    }
}

/// What is wrong, without an excerpt or other further lines, made printable.
pub fn first_line(cause: &Cause) -> String {
    printable(fault(cause).lines().next().unwrap_or_default()).into()
}

/// What went wrong, on one line and without advice.
pub fn headline(cause: &Cause) -> String {
    without_suggestion(&first_line(cause)).into()
}

/// What is not possible and why, without the command that would take a repair.
pub fn conflict(conflict: &Conflict) -> String {
    let model = &*conflict.model;
    let verdict = match &conflict.refused {
        Refused::Everything => "there is no solution".into(),
        Refused::RemovedValue { var, value } => {
            let (name, value) = (model.name(*var), model.show(*var, *value));
            format!("{name} = {value} is removed already")
        }
        Refused::NewDecisions(edit) => match &conflict.explanation.over_budget {
            Some(over) if over.asked == Asked::Budget => {
                format!("a {} cannot be met", money::wanted_budget(over))
            }
            _ => format!("{} is not possible", label(model, edit)),
        },
        Refused::OtherEdit(edit) => format!("{} leaves no solution", label(model, edit)),
        Refused::Lines { lines } => clashing_lines(model, lines),
    };

    if model.kconfig().is_some() {
        return kconfig::conflict(conflict, &verdict);
    }

    let mut text = format!("{verdict}: {}", causes(model, &conflict.explanation));
    if let Some(sides) = conflict.nearest {
        text += &format!("\nThe nearest that can be had: {}.", nearest(model, sides));
    }
    text
}

/// On a tree the lines may be from several files, and each is cited as the tree's own lines are.
pub fn clashing_lines(model: &Model, lines: &[WantedLine]) -> String {
    let is_tree = model.kconfig().is_some();
    let cited = lines.iter().map(|line| match line.number {
        Some(number) if is_tree => format!("{} ({}:{number})", line.text, line.file.display()),
        Some(number) => format!("{} (line {number})", line.text),
        None => line.text.clone(),
    });
    let verb = match lines.len() {
        1 => "is not possible",
        _ => "clash",
    };
    match lines.first() {
        Some(first) if !is_tree => {
            format!("{} of {} {verb}", in_words(cited), first.file.display())
        }
        _ => format!("{} {verb}", in_words(cited)),
    }
}

fn nearest(model: &Model, nearest: Nearest) -> String {
    let mut sides = Vec::new();
    if let Some(value) = nearest.below {
        sides.push(format!("{} below", model.show_exactly(nearest.var, value)));
    }
    if let Some(value) = nearest.above {
        sides.push(format!("{} above", model.show_exactly(nearest.var, value)));
    }
    in_words(sides)
}

fn unknown_command(word: &str) -> String {
    let suggestion = did_you_mean(word, COMMANDS.iter().map(|command| command.word));
    format!("there is no command \"{word}\"{suggestion}")
}

fn usage(word: &str) -> String {
    match COMMANDS.iter().find(|command| command.word == word) {
        Some(command) if !command.usage.is_empty() => format!("usage: {word} {}", command.usage),
        _ => format!("usage: {word}"),
    }
}

fn unfounded(model: &Model, claim: Claim) -> String {
    let word = match claim {
        Claim::NotBelow { .. } => "min".into(),
        Claim::NotAbove { .. } => "max".into(),
        _ => explanation::value(model, claim),
    };
    let name = model.name(claim.var());
    format!("{name} = {word} is neither removed nor forced")
}

fn outdated(model: &Model, since: &Since) -> String {
    let event = match since {
        Since::Decision(decision) => format!("{}, and goes against it", cited(model, decision)),
        Since::Rule(rule) => format!("\"{}\" came into force, and breaks it", rule.name),
    };
    format!("this solution was found before {event}")
}

fn protected(file: &Path, role: FileRole) -> String {
    let role = match role {
        FileRole::Model => "holds the model itself",
        FileRole::PartOfModel => "holds a part of the model",
        FileRole::Source => "is a file that this work was read from",
        FileRole::Start => "holds the starting configuration",
        FileRole::ThisSavedWork => "holds this saved work",
        FileRole::Foreign => "holds something other than saved work",
    };
    format!("{} {role}", file.display())
}

fn occupied(file: &Path, content: FileContent) -> String {
    let content = match content {
        FileContent::Unknown => "exists already",
        FileContent::Start => "holds the starting configuration",
        FileContent::ChangedElsewhere => "has changes that were made elsewhere",
        FileContent::OtherSavedWork => "holds other saved work",
    };
    format!("{} {content}.", file.display())
}
