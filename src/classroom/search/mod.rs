//! Six ways to search for one solution.
//!
//! They differ in what they propagate, which is a [`Maintainer`]'s level, and in where they go on a
//! failure, which is `backtracking` or `dynamic`. All work on the one `state`.

mod backtracking;
mod dynamic;
mod narration;
mod selection;
mod state;

pub use state::{Goal, SearchTask};

use self::backtracking::Retreat;
use self::state::{Eliminations, Search};
use super::step::StepKind;
use super::tracer::Tracer;
use crate::base::Stopped;
use crate::configurator::Rulebook;
use crate::level::{Consistency, Maintainer};
use crate::model::ValueId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchAlgorithm {
    Backtracking,
    /// Haralick and Elliott, 1980.
    ForwardChecking,
    /// Maintaining arc consistency: Sabin and Freuder, 1994.
    Mac,
    /// Conflict-directed backjumping.
    Backjumping,
    Dynamic,
    DynamicMac,
}

impl SearchAlgorithm {
    /// What it propagates after each assignment.
    pub fn maintainer(self, book: &Rulebook) -> Maintainer {
        match self {
            SearchAlgorithm::Mac | SearchAlgorithm::DynamicMac => {
                Maintainer::new(&book.problem, &book.rules, &Consistency::ac())
            }
            SearchAlgorithm::ForwardChecking => {
                Maintainer::new(&book.problem, &book.in_pairs().rules, &Consistency::fc())
            }
            SearchAlgorithm::Backtracking
            | SearchAlgorithm::Backjumping
            | SearchAlgorithm::Dynamic => {
                Maintainer::new(&book.problem, &book.in_pairs().rules, &Consistency::none())
            }
        }
    }
}

/// The values of a solution, or `None` if there is none.
pub fn run(
    method: SearchAlgorithm,
    task: SearchTask,
    maintainer: &mut Maintainer,
    tracer: &mut Tracer,
) -> Result<Option<Vec<ValueId>>, Stopped> {
    let eliminations = match method {
        SearchAlgorithm::DynamicMac => Eliminations::Propagated,
        _ => Eliminations::OnlySkipped,
    };
    let mut search = Search::new(task, eliminations, maintainer, tracer);

    let at_root = search.propagate()?;
    search.emit(StepKind::Plain, None, || {
        "Start with no variable assigned.".into()
    })?;

    let is_solved = match method {
        _ if at_root.is_err() => false,
        SearchAlgorithm::Backtracking | SearchAlgorithm::ForwardChecking | SearchAlgorithm::Mac => {
            search.descend(Retreat::OneStep)?.is_ok()
        }
        SearchAlgorithm::Backjumping => search.descend(Retreat::ToCulprit)?.is_ok(),
        SearchAlgorithm::Dynamic | SearchAlgorithm::DynamicMac => search.backtrack_dynamically()?,
    };

    let ending = if !is_solved {
        "Nothing is left to try: there is no solution."
    } else if search.model.ranged().is_empty() {
        "Every variable has a value: this is a solution."
    } else {
        "Every listed variable has a value, and the ranged ones fit. To watch those, split their \
         domains."
    };
    search.emit(StepKind::End, None, || ending.into())?;

    Ok(is_solved.then(|| search.assigned_values()))
}
