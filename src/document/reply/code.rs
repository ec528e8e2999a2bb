//! The kinds of refusal that a script can tell apart. docs/scripting.md lists them for users.

use super::cause::Cause;
use super::conflict::Refused;
use super::shopping::ShoppingFault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Conflict,
    NoSolution,
    UnknownName,
    Usage,
    BadInput,
    NotApplicable,
    NotNow,
    ProtectedFile,
    CannotWrite,
    TooHard,
    Stopped,
}

impl Code {
    /// Scripts compare these, so a word never changes.
    pub fn word(self) -> &'static str {
        match self {
            Code::Conflict => "conflict",
            Code::NoSolution => "no_solution",
            Code::UnknownName => "unknown_name",
            Code::Usage => "usage",
            Code::BadInput => "bad_input",
            Code::NotApplicable => "not_applicable",
            Code::NotNow => "not_now",
            Code::ProtectedFile => "protected_file",
            Code::CannotWrite => "cannot_write",
            Code::TooHard => "too_hard",
            Code::Stopped => "stopped",
        }
    }

    pub fn of(cause: &Cause) -> Code {
        match cause {
            Cause::Conflict(conflict) => match conflict.refused {
                Refused::Everything => Code::NoSolution,
                _ => Code::Conflict,
            },
            Cause::PuzzleUnsolvable | Cause::UndefinedCost => Code::NoSolution,

            Cause::UnknownVariable { .. }
            | Cause::UnknownValue { .. }
            | Cause::UnknownRule { .. }
            | Cause::UnknownCell(_)
            | Cause::UnknownDecision(_)
            | Cause::UnknownRepair(_)
            | Cause::UnknownWay(_)
            | Cause::UnknownSolution
            | Cause::UnknownVariant(_) => Code::UnknownName,

            Cause::UnclosedQuote
            | Cause::UnknownCommand(_)
            | Cause::Usage(_)
            | Cause::NotADecision
            | Cause::NoFileToSaveTo => Code::Usage,

            Cause::Input(_) | Cause::Other(_) | Cause::FaultyModel { .. } => Code::BadInput,

            Cause::OnlyForTrees(_)
            | Cause::NoObjective
            | Cause::NotYesOrNo(_)
            | Cause::NotListed(_)
            | Cause::RealsUncounted
            | Cause::OnlyBySet { .. }
            | Cause::TreeRulesStay
            | Cause::TreeUnconverted
            | Cause::NotAPuzzle
            | Cause::PuzzleHasNoStart
            | Cause::OnlyForPuzzles(_)
            | Cause::OnlyForFeatureModels(_)
            | Cause::NoModelFile
            | Cause::PuzzleHasNoFile
            | Cause::HasModelFile(_) => Code::NotApplicable,

            Cause::Stale
            | Cause::SwitchedAlready { .. }
            | Cause::EndOfHistory(_)
            | Cause::Unfounded { .. }
            | Cause::NoOffer
            | Cause::NoWays
            | Cause::OutdatedSolution { .. }
            | Cause::HoldsClue { .. }
            | Cause::Mistakes { .. }
            | Cause::PuzzleSolved
            | Cause::PuzzleNotUnique
            | Cause::NoForcedStep
            | Cause::RulesSwitchedOff
            | Cause::NoGrade
            | Cause::DuplicateVariant { .. }
            | Cause::LostDigits { .. }
            | Cause::NoUsefulClue
            | Cause::UniqueAlready
            | Cause::NoProposalToExport(_) => Code::NotNow,

            Cause::Protected { .. }
            | Cause::UnreadableSavedWork(_)
            | Cause::WouldOverwrite { .. } => Code::ProtectedFile,
            Cause::CannotWrite { .. } | Cause::CannotWriteIn { .. } => Code::CannotWrite,

            Cause::TooManyNumbers
            | Cause::NoUniquePuzzle
            | Cause::NoneGenerated(_)
            | Cause::TreeUncounted => Code::TooHard,
            Cause::Stopped => Code::Stopped,

            Cause::Shopping(fault) => Code::of_shopping(fault),
        }
    }

    fn of_shopping(fault: &ShoppingFault) -> Code {
        match fault {
            ShoppingFault::NoTotal | ShoppingFault::NotACatalogue => Code::NotApplicable,
            ShoppingFault::NoBudget
            | ShoppingFault::NoRaise
            | ShoppingFault::MissingTotal(_)
            | ShoppingFault::SameRange(_) => Code::NotNow,
            ShoppingFault::NotAColumn(_) | ShoppingFault::UnknownMatch { .. } => Code::UnknownName,
            ShoppingFault::MatchesUnknown => Code::TooHard,
            ShoppingFault::EmptyRange => Code::BadInput,
        }
    }
}
