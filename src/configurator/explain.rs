//! Why something cannot be had: a minimal set of decisions and, given those, a minimal set of rules.

use std::sync::Arc;

use super::advisor::{Oracle, minimal};
use super::{Advisor, Configurator, Decision, Id, rules_of};
use crate::base::{CancelToken, Stopped};
use crate::model::{Constraint, Expr, ValueId, VarId};

#[derive(Clone, Debug, Default)]
pub struct Explanation {
    pub decisions: Vec<Decision>,
    pub rules: Vec<Arc<Constraint>>,
    /// What they rule out. With nothing, they contradict each other.
    pub supposed: Vec<Arc<Constraint>>,
}

impl Explanation {
    pub fn ids(&self) -> Vec<Id> {
        self.decisions.iter().map(|decision| decision.id).collect()
    }

    pub fn rule_names(&self) -> Vec<String> {
        self.rules.iter().map(|rule| rule.name.clone()).collect()
    }
}

/// A minimal contradictory subset of `count` items.
pub fn minimal_among(count: usize, refute: &mut Oracle) -> Result<Option<Vec<usize>>, Stopped> {
    refute(&(0..count).collect::<Vec<_>>())?
        .map(|core| minimal(core, refute))
        .transpose()
}

impl Advisor {
    /// The decisions alone, which is enough for a glance. `None` if `supposed` is possible.
    pub fn culprits(
        &mut self,
        decisions: &[Decision],
        supposed: Expr,
        cancel: &CancelToken,
    ) -> Result<Option<Vec<Id>>, Stopped> {
        let mut oracle = self.oracle(
            &rules_of(decisions),
            &[Arc::new(Constraint::new("", supposed))],
            cancel,
        )?;
        Ok(minimal_among(decisions.len(), &mut oracle)?
            .map(|core| core.into_iter().map(|at| decisions[at].id).collect()))
    }

    /// `None` if a solution satisfies both the decisions and `supposed`.
    pub fn explain(
        &mut self,
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Explanation>, Stopped> {
        let core = minimal_among(
            decisions.len(),
            &mut self.oracle(&rules_of(decisions), supposed, cancel)?,
        )?;
        core.map(|core| self.with_rules(decisions, core, supposed, cancel))
            .transpose()
    }

    fn with_rules(
        &mut self,
        decisions: &[Decision],
        core: Vec<usize>,
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Explanation, Stopped> {
        let decisions: Vec<_> = core.into_iter().map(|at| decisions[at].clone()).collect();
        let rules = self
            .rules_against(&[&rules_of(&decisions), supposed].concat(), cancel)?
            .unwrap_or_default();
        Ok(Explanation {
            decisions,
            rules,
            supposed: supposed.to_vec(),
        })
    }
}

impl Configurator {
    /// Refutes by the current level: under `gic` by search, and otherwise by its closure. With `gone`,
    /// a closure that lacks all those values counts as refuted too.
    pub(super) fn oracle<'a>(
        &'a mut self,
        decisions: &'a [Decision],
        given: &'a [Arc<Constraint>],
        gone: &'a [ValueId],
        cancel: &'a CancelToken,
    ) -> Result<Box<Oracle<'a>>, Stopped> {
        if self.level.is_global() {
            return self.advisor().oracle(&rules_of(decisions), given, cancel);
        }
        let maintainer = self.maintainer();
        let cancel = cancel.unwatched();
        Ok(Box::new(move |chosen| {
            let given = if gone.is_empty() { given } else { &[] };
            let rules: Vec<_> = chosen
                .iter()
                .map(|&at| &decisions[at].rule)
                .chain(given)
                .cloned()
                .collect();
            let seen = maintainer.visit(&rules, &cancel, |store, named_by| {
                let lost = !gone.is_empty() && gone.iter().all(|&value| !store.has(value));
                lost.then(|| {
                    gone.iter()
                        .flat_map(|&value| named_by(store.reason(value)))
                        .collect()
                })
            })?;
            let named: Option<Vec<usize>> = seen.unwrap_or_else(Some);
            Ok(named.map(|named| {
                (0..chosen.len())
                    .filter(|at| named.contains(at))
                    .map(|at| chosen[at])
                    .collect()
            }))
        }))
    }

    fn explain(
        &mut self,
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
        gone: &[ValueId],
        cancel: &CancelToken,
    ) -> Result<Option<Explanation>, Stopped> {
        let core = minimal_among(
            decisions.len(),
            &mut self.oracle(decisions, supposed, gone, cancel)?,
        )?;
        core.map(|core| self.advisor().with_rules(decisions, core, supposed, cancel))
            .transpose()
    }

    /// Why `decisions` and `supposed` empty a domain.
    pub fn explain_conflict(
        &mut self,
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Explanation, Stopped> {
        Ok(self
            .explain(decisions, supposed, &[], cancel)?
            .unwrap_or_default())
    }

    /// Why a variable can take no value in these ranges. `None` if the level has not ruled them out.
    pub fn why_not(
        &mut self,
        var: VarId,
        ranges: &[(i64, i64)],
        cancel: &CancelToken,
    ) -> Result<Option<Explanation>, Stopped> {
        let model = self.model().clone();
        let supposed = Expr::Var(var).within(ranges.iter().copied());
        let gone: Vec<_> = model
            .value_ids(var)
            .filter(|&id| model.holds(&supposed, &|_| model.value(id)))
            .collect();
        self.explain(
            &self.decisions.clone(),
            &[Arc::new(Constraint::new("", supposed))],
            &gone,
            cancel,
        )
    }
}
