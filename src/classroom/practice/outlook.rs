//! What arc consistency proves about solutions.
//!
//! Where the links among the open variables form no cycle, each variable in turn can take a support
//! of the one value before it, so a solution is reached without going back.

use std::collections::BTreeSet;

use super::attempt::Attempt;
use super::phrases::LISTED;
use crate::base::text::first_few;
use crate::model::VarId;

#[derive(Debug, PartialEq, Eq)]
pub enum Outlook {
    Solvable,
    /// These open variables lie on a cycle of links, or between two.
    Cyclic(Vec<VarId>),
    /// The rules on ranged variables are in no arc.
    HasRanges,
}

impl Attempt {
    /// It holds only where every arc is consistent.
    pub(super) fn outlook(&self) -> Outlook {
        let (network, present) = (self.network(), &self.position().present);
        if !network.model().ranged().is_empty() {
            return Outlook::HasRanges;
        }

        let is_open = |&var: &VarId| network.values(var, present).count() > 1;
        let mut core: BTreeSet<_> = network.vars().filter(is_open).collect();
        loop {
            let is_leaf = |&var: &VarId| {
                let arcs = network.arcs_from(var);
                let mut inner =
                    arcs.filter(|&arc| network.others(arc).any(|own| core.contains(&own)));
                inner.nth(1).is_none()
            };
            let leaves: Vec<_> = core.iter().copied().filter(is_leaf).collect();
            if leaves.is_empty() {
                break;
            }
            for leaf in leaves {
                core.remove(&leaf);
            }
        }

        match core.is_empty() {
            true => Outlook::Solvable,
            false => Outlook::Cyclic(core.into_iter().collect()),
        }
    }

    /// It follows a sentence which says that every arc is consistent.
    pub(super) fn outlook_in_words(&self) -> String {
        match self.outlook() {
            Outlook::Solvable => "There must be a solution, since the constraints among the \
                variables with several values form no cycle."
                .into(),
            Outlook::Cyclic(vars) => {
                let names = vars.iter().map(|&var| self.task.model().name(var));
                format!(
                    "That alone does not prove that there is a solution, since the constraints \
                     among {} form a cycle.",
                    first_few(names, LISTED)
                )
            }
            Outlook::HasRanges => "That alone does not prove that there is a solution, since no \
                arc checks the variables with ranges."
                .into(),
        }
    }
}
