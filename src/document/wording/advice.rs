//! What to do next, after a refusal. A word in quotes is a command, which the `:` line takes too.

use super::repairs::repair;
use super::{money, variants};
use crate::base::text::{NO_SUCH_FILE, as_word, without_suggestion};
use crate::configurator::Choice;
use crate::document::reply::{Cause, Conflict, Label, Refused, ShoppingFault};
use crate::model::VarId;

/// `fault` is what is wrong, in words. `None` if that shows the way already: it marks the place in a
/// text, lists what is allowed, or suggests a name.
pub fn advice(cause: &Cause, fault: &str) -> Option<&'static str> {
    if without_suggestion(fault) != fault {
        return None;
    }
    Some(match cause {
        Cause::Input(error) if error.message() == NO_SUCH_FILE => "check its name and its folder",
        Cause::Conflict(_)
        | Cause::Input(_)
        | Cause::Other(_)
        | Cause::FaultyModel { .. }
        | Cause::Usage(_)
        | Cause::NoFileToSaveTo
        | Cause::UnknownValue { .. }
        | Cause::WouldOverwrite { .. } => return None,

        Cause::Stopped => "allow more time, or try a weaker level such as ac",
        Cause::Stale => "look again, and repeat it if it still suits",
        Cause::UnclosedQuote => "end the word with another \"",
        Cause::UnknownCommand(_) => "\"help\" lists them",
        Cause::NotADecision => "use set, keep, exclude or post",
        Cause::UnknownVariable { .. } => "\"find WORD\" searches the names",
        Cause::UnknownRule { .. } | Cause::SwitchedAlready { .. } => "\"rules\" lists the rules",
        Cause::UnknownCell(_) => "name it by its row and column, as in r1c2",
        Cause::UnknownDecision(_) => "\"decisions\" lists the ids",

        Cause::EndOfHistory(_) => "\"decisions\" lists what stands",
        Cause::Unfounded { .. } => "it can still be chosen, so ask about a value that is gone",
        Cause::NoOffer | Cause::UnknownRepair(_) => "\"repairs VAR VALUE\" lists them",
        Cause::NoWays | Cause::UnknownWay(_) => "\"ways VAR VALUE\" lists them",
        Cause::OnlyForTrees(_) => "on this model, try \"repairs VAR VALUE\"",
        Cause::Shopping(fault) => for_shopping(fault),
        Cause::NotYesOrNo(_) | Cause::OnlyBySet { .. } => "use \"set VAR VALUE\"",
        Cause::NotListed(_) => "\"describe VAR\" tells what it takes",
        Cause::RealsUncounted => "declare them as Decimal, or ask for one solution",
        Cause::UndefinedCost => "look in it for a division by zero or an empty cell",
        Cause::NoObjective => "say what is to be least, as in \"propose minimize x\"",
        Cause::UnknownSolution => "try \"complete\" or \"solutions K\" first",
        Cause::OutdatedSolution { .. } => "try \"complete\" or \"solutions K\" again",

        Cause::TreeRulesStay => "change the Kconfig file instead",
        Cause::TreeUncounted => "\"solutions K\" finds some of them",
        Cause::TreeUnconverted => "\"solve --export config\" writes a configuration of it",

        Cause::NotAPuzzle | Cause::OnlyForPuzzles(_) => "open one, such as sudoku:9 or magic:4",
        Cause::PuzzleHasNoStart => "\"decisions\" lists its clues",
        Cause::HoldsClue { .. } => "write in an empty cell",
        Cause::Mistakes { .. } => "mend it first",
        Cause::PuzzleUnsolvable => "take back a clue or a rule",
        Cause::PuzzleSolved => "\"restart\" plays it again",
        Cause::PuzzleNotUnique | Cause::NoForcedStep | Cause::NoGrade => {
            "\"finish\" adds clues until it is unique"
        }
        Cause::RulesSwitchedOff => "\"rules\" shows which are off",
        Cause::DuplicateVariant { .. } | Cause::UnknownVariant(_) => "\"variant\" lists them",
        Cause::TooManyNumbers => "add it with one number, and see whether that holds",
        Cause::LostDigits { .. } => "take those back first",
        Cause::UniqueAlready => "\"minimise\" drops the clues that it does not need",
        Cause::NoUniquePuzzle | Cause::NoUsefulClue => {
            "allow more cells in the pattern, or try \"symmetry none\""
        }
        Cause::NoneGenerated(_) => "try another seed, grade or symmetry",

        Cause::OnlyForFeatureModels(_) => "try json or csv",
        Cause::NoProposalToExport(_) => "take a decision back, or export json",
        Cause::NoModelFile => "\"copy FILE\" gives it one",
        Cause::PuzzleHasNoFile => "save or export it",
        Cause::HasModelFile(_) => "edit that one",
        Cause::Protected { .. } | Cause::UnreadableSavedWork(_) => "choose another name",
        Cause::CannotWrite { .. } => "nothing is lost, so choose another place",
        Cause::CannotWriteIn { .. } => "save the work somewhere else",
    })
}

fn for_shopping(fault: &ShoppingFault) -> &'static str {
    match fault {
        ShoppingFault::NoTotal => "to bound any number, use \"range VAR LEAST to GREATEST\"",
        ShoppingFault::NoBudget => "\"budget AMOUNT\" sets one",
        ShoppingFault::NoRaise => "ask why, or for repairs, of a value that is over it",
        ShoppingFault::MissingTotal(_) => "choose a product that has one",
        ShoppingFault::NotACatalogue => "\"solutions K\" lists some configurations",
        ShoppingFault::NotAColumn(_) | ShoppingFault::UnknownMatch { .. } => {
            "\"matches\" shows the table"
        }
        ShoppingFault::MatchesUnknown => "narrow them first",
        ShoppingFault::SameRange(_) => "give other bounds, or none",
        ShoppingFault::EmptyRange => "give the lower one first",
    }
}

/// The lines that follow what is not possible. Each starts with its line break.
pub fn way_out(conflict: &Conflict) -> String {
    let raise = money::raise_line(conflict.explanation.over_budget.as_ref());
    let offered = raise + &best_repair(conflict);
    if !offered.is_empty() {
        return offered;
    }

    let model = &conflict.model;
    let last_decision = conflict.explanation.ids().pop();
    if let Some((var, value)) = wanted_value(&conflict.refused)
        && last_decision.is_some()
    {
        let value = model.show_exactly(var, value);
        let (name, value) = (as_word(model.name(var)), as_word(&value));
        return format!("\n\"repairs {name} {value}\" lists what to give up for it.");
    }

    let advice = match (&conflict.refused, last_decision) {
        (Refused::Lines { .. }, _) => "To go on, leave out a line that is named here.".into(),
        (_, Some(id)) => format!("To go on, take a decision back, as with \"retract {id}\"."),
        (Refused::Everything, None) => "To go on, mend or remove a rule that is named here.".into(),
        (_, None) => "No decision is to blame, so choose otherwise or change the model.".into(),
    };
    format!("\n{advice}")
}

/// The one value that was asked for, if that is what was refused.
fn wanted_value(refused: &Refused) -> Option<(VarId, i64)> {
    match refused {
        Refused::RemovedValue { var, value } => Some((*var, *value)),
        Refused::NewDecisions(Label::Decide(decision)) => match decision.choice {
            Choice::Set(var, value) => Some((var, value)),
            _ => None,
        },
        _ => None,
    }
}

/// Further lines, or nothing.
fn best_repair(conflict: &Conflict) -> String {
    if let Some(clash) = &conflict.variants {
        return variants::repairs(&conflict.model, clash);
    }
    match &conflict.offer {
        Some(offer) if !offer.repairs.lists.is_empty() => {
            let best = repair(&conflict.model, offer, 0);
            format!("\n\"repair 1\" gives up {best}, and posts it.")
        }
        _ => String::new(),
    }
}
