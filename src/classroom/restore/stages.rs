//! A run of decisions with the domains after each: the paper's GIC-staged configuration trace.

use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, rules_of};
use crate::level::Maintainer;
use crate::model::{ValueId, ValueSet};

#[derive(Debug, PartialEq)]
pub struct Stages {
    pub decisions: Vec<Decision>,
    /// The viable values after each number of decisions, from none to all.
    pub domains: Vec<ValueSet>,
}

impl Stages {
    /// Takes the decisions one by one. `None` if they have no solution.
    pub fn taken_by(
        maintainer: &mut Maintainer,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Option<Stages>, Stopped> {
        let mut domains = Vec::new();
        for taken in 0..=decisions.len() {
            let outcome = maintainer.move_to(&rules_of(&decisions[..taken]), cancel)?;
            if outcome.is_err() {
                return Ok(None);
            }
            domains.push(maintainer.store().present().clone());
        }

        Ok(Some(Stages {
            decisions: decisions.to_vec(),
            domains,
        }))
    }

    /// The values that went with the decision of this level, which counts from 1.
    pub fn deleted(&self, level: usize) -> impl Iterator<Item = ValueId> + '_ {
        self.domains[level - 1].without(&self.domains[level])
    }

    pub fn last_domains(&self) -> &ValueSet {
        &self.domains[self.decisions.len()]
    }
}
