//! The ways to search a network for solutions.
//!
//! They differ in what they propagate after an assignment, which is in `state`, and in where they
//! go on a failure, which is `backtracking`, `dynamic` or `first_version`.

mod backtracking;
mod dynamic;
mod first_version;
mod listings;
mod narration;
mod selection;
mod state;
mod task;
#[cfg(test)]
mod tests;

pub use task::{Goal, Lookahead, SearchAlgorithm, SearchTask};

use self::state::Search;
use super::network::Network;
use super::tracer::Tracer;
use crate::base::Stopped;
use crate::model::ValueId;

/// How a search has ended. Its steps say the same to a viewer.
#[cfg_attr(not(test), expect(dead_code))]
pub struct Findings {
    /// The values of the first solution.
    pub first: Option<Vec<ValueId>>,
    pub solutions: u64,
    /// Whether dynamic backtracking's first version stopped at a contradiction that it missed.
    pub has_gone_wrong: bool,
}

pub fn run(
    method: SearchAlgorithm,
    task: SearchTask,
    tracer: &mut Tracer,
) -> Result<Findings, Stopped> {
    let network = Network::new(task.book, task.decisions);
    let mut search = Search::new(method, task, &network, tracer);

    if search.start()? {
        match method {
            SearchAlgorithm::Dynamic => search.backtrack_dynamically()?,
            SearchAlgorithm::DynamicMac => search.backtrack_dynamically_with_propagation()?,
            SearchAlgorithm::FirstDynamicMac => search.run_first_version()?,
            _ => {
                search.descend()?;
            }
        }
    }
    if !search.has_gone_wrong {
        search.emit_end()?;
    }

    Ok(Findings {
        first: search.first_solution,
        solutions: search.solutions,
        has_gone_wrong: search.has_gone_wrong,
    })
}
