//! A model under a user's decisions: what remains, why the rest is gone, and how to finish.
//!
//! A [`Reasoner`] has a level's maintainer keep the domains, and an [`Advisor`] answer questions about
//! whole solutions. Answers are data. History, files and words belong to `document`.

pub mod account;
mod advisor;
pub mod audit;
mod audit_rows;
pub mod audit_tree;
mod catalogue;
mod claim;
mod completion;
mod decision;
mod diverse;
mod explain;
mod money;
mod mus;
mod over_budget;
mod products;
mod proposal;
mod reasoner;
mod repairs;
mod rival;
mod rotation;
mod rulebook;
mod steps;
#[cfg(feature = "terminal")]
mod succession;
#[cfg(test)]
mod tests;
mod value_costs;
mod weighed;

pub use advisor::Advisor;
pub use claim::Claim;
pub use decision::{Choice, Decision, DecisionId, rules_of};
pub use explain::Explanation;
pub use money::{Asked, Measure, OverBudget, Part, PriceList, Side};
pub use products::{Matches, Order, ProductTable, SortDirection};
pub use proposal::{Aim, Favour, Start};
pub use reasoner::{Nearest, Reasoner};
pub use repairs::Repairs;
pub use rulebook::{Rulebook, Trial};
pub use steps::{Narrowing, ProofStep};
#[cfg(feature = "terminal")]
pub use succession::Listener;
