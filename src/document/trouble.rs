//! The notices that tell of something which a later step can put right.

use super::reply::{Notice, TreeNotice};
use crate::configurator::DecisionId;

#[derive(Clone)]
pub enum Trouble {
    /// These decisions are set aside.
    Aside(Vec<DecisionId>),
    NoSolution,
    /// A Kconfig tree has commands that were left out.
    CommandsNotRun,
}

impl Trouble {
    pub(super) fn of(notice: &Notice) -> Option<Trouble> {
        match notice {
            Notice::SetAside(aside) => Some(Trouble::Aside(vec![aside.id])),
            Notice::ManySetAside(all) => {
                Some(Trouble::Aside(all.iter().map(|own| own.id).collect()))
            }
            Notice::Contradictory(_) => Some(Trouble::NoSolution),
            Notice::Tree(TreeNotice::CommandsNotRun { .. }) => Some(Trouble::CommandsNotRun),
            _ => None,
        }
    }
}
