//! One sub-instance, in which each value of the target variables needs a supporting assignment.

use std::sync::Arc;

use super::relation::{Relation, unsupported_in, word_of};
use super::search::{self, Found};
use super::solved::Solved;
use super::{Context, Event};
use crate::level::Halt;
use crate::level::hypergraph::Hyperedge;
use crate::level::reason::Reason;
use crate::model::{ValueId, VarId};

/// A value for each variable of the sub-instance.
pub type Support = Arc<[ValueId]>;

pub struct Supported {
    pub rules: Vec<Arc<Hyperedge>>,
    /// Sorted.
    pub vars: Vec<VarId>,
    targets: Vec<VarId>,
    /// Whether a posted rule elsewhere may be why the sub-instance is this large.
    widened: bool,
    /// For each value of each target, in order.
    supports: Vec<Option<Support>>,
    solved: Option<Box<Solved>>,
    /// The ranged variables on which every other rule is a plain bound.
    pub unread: Vec<VarId>,
}

impl Supported {
    pub fn new(
        rules: Vec<Arc<Hyperedge>>,
        vars: Vec<VarId>,
        targets: Vec<VarId>,
        widened: bool,
    ) -> Self {
        Supported {
            rules,
            vars,
            targets,
            widened,
            supports: Vec::new(),
            solved: None,
            unread: Vec::new(),
        }
    }

    /// The posted rules that a removal here rests on.
    fn posted(&self, context: &Context) -> Reason {
        if self.widened {
            context.posted.clone()
        } else {
            Reason::of(self.rules.iter().filter_map(|rule| rule.tag))
        }
    }

    /// What the other variables have lost is why a value of `var` has no support.
    fn reason(&self, context: &Context, var: Option<VarId>) -> Reason {
        let mut reason = context.store.losses(
            self.vars
                .iter()
                .copied()
                .filter(|&other| Some(other) != var),
        );
        reason.unite(&self.posted(context));
        reason
    }

    pub fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        if let Some(unsupported) = self.enumerate(context) {
            let reasons: Vec<_> = unsupported
                .chunk_by(|&a, &b| context.store.model.owner(a) == context.store.model.owner(b))
                .map(|values| {
                    (
                        values,
                        self.reason(context, Some(context.store.model.owner(values[0]))),
                    )
                })
                .collect();
            for (values, reason) in reasons {
                values.iter().try_for_each(|&value| {
                    context.remove(value, reason.clone(), "it has no support")
                })?;
            }
            return Ok(());
        }
        let model = &context.problem.model;
        self.supports.resize(
            self.targets
                .iter()
                .map(|&var| model.value_ids(var).len())
                .sum::<usize>()
                .max(1),
            None,
        );
        let mut first = 0;
        for var in self.targets.clone() {
            context.cancel.check()?;
            for value in context.suspects(var) {
                self.test(context, Some(value), first + model.position(value))?;
            }
            first += model.value_ids(var).len();
        }
        if first == 0 {
            self.test(context, None, 0)?;
        }
        // While a value is only tried, a bound matters only if another rule can fail by it.
        let matters = |var: VarId| !context.is_trying || !self.unread.contains(&var);
        let ranged: Vec<_> = self
            .targets
            .iter()
            .copied()
            .filter(|&var| model.domain(var).is_ranged() && matters(var))
            .collect();
        for var in ranged {
            let posted = self.posted(context);
            Solved::get(&mut self.solved, &self.rules, context)?
                .tighten(context, &self.vars, var, &posted)?;
        }
        Ok(())
    }

    /// For one constraint, one pass finds all its unsupported values. A watcher is shown the supports.
    fn enumerate(&self, context: &mut Context) -> Option<Vec<ValueId>> {
        let [rule] = &self.rules[..] else { return None };
        if self.targets.len() != rule.scope().len()
            || self.vars.len() != rule.scope().len()
            || context.observer.is_some()
        {
            return None;
        }
        let model = &context.problem.model;
        let present = context.store.present();
        context.counters.checks += 1;
        match rule.relation(context.problem) {
            Relation::Binary(matrices) => {
                let mut unsupported = Vec::new();
                for (side, matrix) in matrices.iter().enumerate() {
                    let own = model.value_ids(self.vars[side]);
                    let other = model.value_ids(self.vars[1 - side]);
                    let first = present.window(other.clone());
                    let later = |row: &[u64]| {
                        (1..row.len()).any(|at| row[at] & word_of(present, &other, at) != 0)
                    };
                    let lacks = |row: &[u64]| row[0] & first == 0 && !later(row);
                    unsupported.extend(
                        present
                            .within(own.clone())
                            .filter(|&value| lacks(matrix.row(own.position_of(value)))),
                    );
                }
                Some(unsupported)
            }
            Relation::Diagram(diagram, vars) => Some(unsupported_in(model, diagram, vars, present)),
            Relation::Opaque => None,
        }
    }

    /// Tests one value, or with `None` that there is any solution. Its support is kept in `slot`.
    fn test(
        &mut self,
        context: &mut Context,
        value: Option<ValueId>,
        slot: usize,
    ) -> Result<(), Halt> {
        let model = &context.problem.model;
        let listed = model.ranged().is_empty()
            || self.vars.iter().all(|&var| !model.domain(var).is_ranged());
        let kept = self.supports[slot].as_deref().filter(|_| listed);
        context.counters.checks += 1;
        let (support, how) =
            if kept.is_some_and(|support| support.iter().all(|&value| context.store.has(value))) {
                (None, "a support found earlier still holds")
            } else if let Some(repaired) =
                kept.and_then(|broken| search::repair(context, &self.rules, &self.vars, broken))
            {
                (Some(repaired), "its old support is repaired")
            } else if let Some(support) = self
                .solved
                .as_ref()
                .and_then(|solved| solved.recall(context.store, value))
            {
                (Some(support), "a support found earlier still holds")
            } else {
                match (self.search(context, value, listed)?, value) {
                    (Ok(support), _) => (Some(support), "a search finds a support"),
                    (Err(reason), Some(value)) => {
                        return context.remove(value, reason, "it has no support");
                    }
                    (Err(reason), None) => return Err(Halt::Wipeout(reason)),
                }
            };
        if let Some(support) = support.filter(|_| listed) {
            self.share(context, &support);
            self.supports[slot] = Some(support);
        }
        if let Some(value) = value {
            context.tell(Event::Supported {
                value,
                support: self.supports[slot].as_deref().unwrap_or_default(),
                how,
            });
        }
        Ok(())
    }

    fn search(
        &mut self,
        context: &mut Context,
        value: Option<ValueId>,
        listed: bool,
    ) -> Result<Result<Support, Reason>, Halt> {
        context.counters.searches += 1;
        let quick = if listed && self.solved.is_none() {
            search::small(context, &self.rules, &self.vars, value)
        } else {
            Found::TooHard
        };
        match quick {
            Found::Support(support) => Ok(Ok(support)),
            Found::Nothing => Ok(Err(
                self.reason(context, value.map(|value| context.store.model.owner(value)))
            )),
            Found::TooHard => {
                let posted = self.posted(context);
                Solved::get(&mut self.solved, &self.rules, context)?
                    .search(context, &self.vars, value, &posted)
            }
        }
    }

    /// A support of one value supports all the values in it.
    fn share(&mut self, context: &Context, support: &Support) {
        let mut first = 0;
        for &var in &self.targets {
            let values = context.problem.model.value_ids(var);
            let at = self.vars.partition_point(|&other| other < var);
            self.supports[first + values.position_of(support[at])] = Some(support.clone());
            first += values.len();
        }
    }
}
