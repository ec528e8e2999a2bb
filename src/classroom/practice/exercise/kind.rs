//! The kinds of exercise.

use crate::base::text::choice;
use crate::classroom::practice::method::{Method, Strategy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExerciseKind {
    Ac3,
    Backtracking,
    ForwardChecking,
    Mac,
    Heuristics,
    Backjumping,
}

impl ExerciseKind {
    pub const ALL: [ExerciseKind; 6] = [
        ExerciseKind::Ac3,
        ExerciseKind::Backtracking,
        ExerciseKind::ForwardChecking,
        ExerciseKind::Mac,
        ExerciseKind::Heuristics,
        ExerciseKind::Backjumping,
    ];

    pub fn word(self) -> &'static str {
        match self {
            ExerciseKind::Ac3 => "ac3",
            ExerciseKind::Backtracking => "bt",
            ExerciseKind::ForwardChecking => "fc",
            ExerciseKind::Mac => "mac",
            ExerciseKind::Heuristics => "heuristics",
            ExerciseKind::Backjumping => "cbj",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            ExerciseKind::Ac3 => "Arc consistency",
            ExerciseKind::Backtracking => "Backtracking",
            ExerciseKind::ForwardChecking => "Forward checking",
            ExerciseKind::Mac => "Maintaining arc consistency",
            ExerciseKind::Heuristics => "Ordering heuristics",
            ExerciseKind::Backjumping => "Backjumping",
        }
    }

    pub fn parse(word: &str) -> Result<ExerciseKind, String> {
        let choices = ExerciseKind::ALL.map(|kind| (kind, kind.word()));
        choice("kinds of exercise", word, &choices)
    }

    /// What the student stands in for. `None` for backjumping, which is only predicted.
    pub fn method(self) -> Option<Method> {
        match self {
            ExerciseKind::Ac3 => Some(Method::Ac3),
            ExerciseKind::Backtracking => Some(Method::Backtracking),
            ExerciseKind::ForwardChecking | ExerciseKind::Heuristics => {
                Some(Method::ForwardChecking)
            }
            ExerciseKind::Mac => Some(Method::Mac),
            ExerciseKind::Backjumping => None,
        }
    }

    pub fn strategy(self) -> Strategy {
        match self {
            ExerciseKind::Heuristics => Strategy::HEURISTICS,
            _ => Strategy::IN_ORDER,
        }
    }
}
