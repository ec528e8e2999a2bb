//! The two cheap ways to a support: mending a broken one, and a small search over bit sets.

use std::sync::Arc;

use smallvec::SmallVec;

use super::Context;
use super::relation::Relation;
use super::supported::Support;
use crate::base::bits::ones;
use crate::level::hypergraph::Hyperedge;
use crate::model::{ValueId, VarId};

/// Past this many variables or assignments, clause learning is the better tool.
const MOST_VARIABLES: usize = 64;
const MOST_NODES: usize = 400;

pub enum Found {
    Support(Support),
    Nothing,
    TooHard,
}

type Masks = SmallVec<[u64; 8]>;

fn place(vars: &[VarId], var: VarId) -> usize {
    vars.partition_point(|&other| other < var)
}

/// Gives each variable that lost its value the first other value that fits the rest.
pub fn repair(
    context: &mut Context,
    rules: &[Arc<Hyperedge>],
    vars: &[VarId],
    broken: &[ValueId],
) -> Option<Support> {
    let problem = context.problem;
    let mut values = broken.to_vec();
    for at in (0..vars.len()).filter(|&at| !context.store.has(broken[at])) {
        let concerned: Vec<_> = rules
            .iter()
            .filter(|rule| rule.scope().contains(&vars[at]))
            .collect();
        context.store.values(vars[at]).find(|&value| {
            values[at] = value;
            context.counters.checks += 1;
            let value_of = |var| values[place(vars, var)];
            concerned.iter().all(|rule| {
                rule.relation(problem)
                    .allows(&problem.model, &rule.constraint, value_of)
            })
        })?;
    }
    Some(values.into())
}

struct Search<'a, 'c> {
    context: &'a mut Context<'c>,
    rules: &'a [Arc<Hyperedge>],
    vars: &'a [VarId],
    nodes: usize,
}

/// Forward checking, smallest domain first.
pub fn small(
    context: &mut Context,
    rules: &[Arc<Hyperedge>],
    vars: &[VarId],
    value: Option<ValueId>,
) -> Found {
    let model = &context.problem.model;
    let odd = |rule: &Arc<Hyperedge>| {
        rule.scope().is_empty()
            || matches!(rule.relation(context.problem), Relation::Opaque)
                && !model.is_exact(&rule.constraint.expr)
    };
    if vars.len() > MOST_VARIABLES
        || vars.iter().any(|&var| model.value_ids(var).len() > 64)
        || rules.iter().any(odd)
    {
        return Found::TooHard;
    }
    let mask = |&var: &VarId| match (model.value_ids(var), value) {
        (values, Some(value)) if values.contains(value) => 1 << values.position_of(value),
        (values, _) => context.store.present().window(values),
    };
    let masks = vars.iter().map(mask).collect();
    Search {
        context,
        rules,
        vars,
        nodes: 0,
    }
    .extend(&masks, 0)
}

impl Search<'_, '_> {
    /// `assigned` has a bit for each variable whose mask is its value.
    fn extend(&mut self, masks: &Masks, assigned: u64) -> Found {
        let open = (0..masks.len()).filter(|at| assigned >> at & 1 == 0);
        let Some(at) = open.min_by_key(|&at| masks[at].count_ones()) else {
            return Found::Support((0..masks.len()).map(|at| self.value(masks, at)).collect());
        };
        for position in ones(masks[at]) {
            self.nodes += 1;
            if self.nodes > MOST_NODES {
                return Found::TooHard;
            }
            let mut narrowed = masks.clone();
            narrowed[at] = 1 << position;
            if self.forward_check(&mut narrowed, assigned | 1 << at, at) {
                match self.extend(&narrowed, assigned | 1 << at) {
                    Found::Nothing => {}
                    outcome => return outcome,
                }
            }
        }
        Found::Nothing
    }

    fn value(&self, masks: &Masks, at: usize) -> ValueId {
        self.context
            .problem
            .model
            .value_ids(self.vars[at])
            .at(masks[at].trailing_zeros() as usize)
    }

    fn forward_check(&mut self, masks: &mut Masks, assigned: u64, at: usize) -> bool {
        let problem = self.context.problem;
        let vars = self.vars;
        for rule in self.rules {
            let Some(side) = rule.scope().iter().position(|&var| var == vars[at]) else {
                continue;
            };
            self.context.counters.checks += 1;
            let holds = match rule.relation(problem) {
                Relation::Binary(matrices) => {
                    let other = place(vars, rule.scope()[1 - side]);
                    masks[other] &= matrices[side].row(masks[at].trailing_zeros() as usize)[0];
                    masks[other] != 0
                }
                relation => {
                    rule.scope()
                        .iter()
                        .any(|&var| assigned >> place(vars, var) & 1 == 0)
                        || relation.allows(&problem.model, &rule.constraint, |var| {
                            self.value(masks, place(vars, var))
                        })
                }
            };
            if !holds {
                return false;
            }
        }
        true
    }
}
