//! Why something cannot be had: a minimal set of decisions and, given those, a minimal set of rules.

use std::sync::Arc;

use super::account::Chain;
use super::advisor::Advisor;
use super::claim::Claim;
use super::decision::{Decision, DecisionId, rules_of};
use super::money::OverBudget;
use super::mus::{Core, minimal_among};
use super::over_budget;
#[cfg(feature = "terminal")]
use super::repairs::Repairs;
use super::rulebook::Rulebook;
use crate::base::{CancelToken, Stopped};
use crate::model::{Constraint, Expr, VarId};

#[derive(Clone, Debug, Default)]
pub struct Explanation {
    pub decisions: Vec<Decision>,
    pub rules: Vec<Arc<Constraint>>,
    /// What they rule out. With nothing, they contradict each other.
    pub supposed: Vec<Arc<Constraint>>,
    /// Whether some of the rules may not be needed, since it was too dear to find out.
    pub has_spare_rules: bool,
    /// If a decision limits a total: the bound that the total would have without that.
    pub shortfall: Option<Claim>,
    /// If the budget alone is in the way: how far it would have to give.
    pub over_budget: Option<OverBudget>,
    /// A column of a catalogue whose number is missing in all that is ruled out.
    pub missing: Option<VarId>,
    /// On a Kconfig tree: the rules as its lines, from the question to the decisions.
    pub chain: Chain,
}

impl Explanation {
    pub fn ids(&self) -> Vec<DecisionId> {
        self.decisions.iter().map(|decision| decision.id).collect()
    }

    pub fn rule_names(&self) -> Vec<String> {
        self.rules.iter().map(|rule| rule.name.clone()).collect()
    }
}

impl Advisor {
    /// The decisions alone, which are quicker to find than the rules. `None` if `supposed` is possible.
    pub fn culprits(
        &mut self,
        decisions: &[Decision],
        supposed: Expr,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<DecisionId>>, Stopped> {
        let supposed = Arc::new(Constraint::new("", supposed));
        let Some(core) = self.minimal_core(decisions, &[supposed], cancel)? else {
            return Ok(None);
        };
        Ok(Some(core.into_iter().map(|at| decisions[at].id).collect()))
    }

    /// `None` if a solution satisfies both the decisions and `supposed`.
    pub fn explain(
        &mut self,
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Explanation>, Stopped> {
        let Some(core) = self.minimal_core(decisions, supposed, cancel)? else {
            return Ok(None);
        };
        Ok(Some(self.with_rules(decisions, core, supposed, cancel)?))
    }

    /// The ways to make room for `wanted` in a solution, whatever the level.
    #[cfg(feature = "terminal")]
    pub fn repairs(
        &mut self,
        decisions: &[Decision],
        wanted: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Repairs, Stopped> {
        let mut oracle = self.oracle(&rules_of(decisions), wanted, cancel)?;
        Repairs::search(decisions, &mut oracle, cancel)
    }

    fn minimal_core(
        &mut self,
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Core>, Stopped> {
        let mut oracle = self.oracle(&rules_of(decisions), supposed, cancel)?;
        minimal_among(decisions.len(), &mut oracle)
    }

    /// Adds the rules to a minimal core of the decisions.
    pub(super) fn with_rules(
        &mut self,
        decisions: &[Decision],
        core: Core,
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Explanation, Stopped> {
        let culprits: Vec<_> = core.into_iter().map(|at| decisions[at].clone()).collect();
        let given = [&rules_of(&culprits), supposed].concat();
        let blamed = self.rules_against(&given, cancel)?;

        let Rulebook { problem, rules } = &self.book;
        let shortfall =
            over_budget::shortfall(problem, rules, decisions, &culprits, supposed, cancel)?;
        let has_spare_rules = blamed.as_ref().is_some_and(|own| !own.is_minimal);
        let rules = blamed.unwrap_or_default().rules;
        Ok(Explanation {
            over_budget: self.over_budget(decisions, &culprits, supposed, shortfall, cancel)?,
            missing: self.missing_number(&culprits, &rules, supposed, cancel)?,
            chain: Chain::of(self.book.model(), &rules, &culprits, supposed),
            decisions: culprits,
            has_spare_rules,
            rules,
            shortfall,
            supposed: supposed.to_vec(),
        })
    }
}
