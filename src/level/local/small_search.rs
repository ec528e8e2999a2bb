//! The two cheap ways to a support: repairing a broken one, and a short search over domains of one
//! word.

use std::sync::Arc;

use smallvec::SmallVec;

use super::context::Context;
use super::support::{Support, place_of};
use crate::base::bits::ones;
use crate::level::hypergraph::Hyperedge;
use crate::level::relation::Relation;
use crate::model::{ValueId, VarId};

/// A domain is one word, and so is the set of assigned variables.
const WORD: usize = u64::BITS as usize;
/// Nodes: past this many, clause learning is the better tool, even with a solver to build.
const MOST_NODES: usize = 400;

pub enum Found {
    Support(Support),
    Nothing,
    TooHard,
}

/// For each variable of the sub-instance, a bit for the position of each value that it has left.
type Masks = SmallVec<[u64; 8]>;

/// Gives each variable that lost its value the first other value that fits the rest.
pub fn repair(
    context: &mut Context,
    rules: &[Arc<Hyperedge>],
    vars: &[VarId],
    broken: &[ValueId],
) -> Option<Support> {
    let problem = context.problem;
    let mut values = broken.to_vec();
    'variables: for (at, &var) in vars.iter().enumerate() {
        if context.store.has(broken[at]) {
            continue;
        }
        let on_var: Vec<_> = rules
            .iter()
            .filter(|rule| rule.scope().contains(&var))
            .collect();
        for candidate in context.store.values(var) {
            values[at] = candidate;
            context.counters.checks += 1;
            let value_of = |var| values[place_of(var, vars)];
            if on_var.iter().all(|rule| rule.allows(problem, value_of)) {
                continue 'variables;
            }
        }
        return None;
    }
    Some(values.into())
}

/// Looks for a support that has `value`, or with `None` for any, by forward checking with the
/// smallest domain first.
pub fn search(
    context: &mut Context,
    rules: &[Arc<Hyperedge>],
    vars: &[VarId],
    value: Option<ValueId>,
) -> Found {
    let model = context.model();
    let fits_a_word = |&var: &VarId| model.value_ids(var).len() <= WORD;
    let can_be_checked = |rule: &Arc<Hyperedge>| {
        let is_enumerated = || !matches!(rule.relation(context.problem), Relation::Opaque);
        !rule.scope().is_empty() && (is_enumerated() || model.is_exact(&rule.constraint.expr))
    };
    if vars.len() > WORD || !vars.iter().all(fits_a_word) || !rules.iter().all(can_be_checked) {
        return Found::TooHard;
    }

    let mask = |&var: &VarId| {
        let values = model.value_ids(var);
        match value {
            Some(value) if values.contains(value) => 1 << values.position_of(value),
            _ => context.store.present().window(values),
        }
    };
    let masks = vars.iter().map(mask).collect();
    let mut search = Search {
        context,
        rules,
        vars,
        nodes: 0,
    };
    search.extend(&masks, Assigned::default())
}

/// The places of the variables whose masks are their values.
#[derive(Clone, Copy, Default)]
struct Assigned(u64);

impl Assigned {
    fn contains(self, at: usize) -> bool {
        self.0 >> at & 1 == 1
    }

    fn with(self, at: usize) -> Assigned {
        Assigned(self.0 | 1 << at)
    }
}

struct Search<'a, 'c> {
    context: &'a mut Context<'c>,
    rules: &'a [Arc<Hyperedge>],
    vars: &'a [VarId],
    nodes: usize,
}

impl Search<'_, '_> {
    fn extend(&mut self, masks: &Masks, assigned: Assigned) -> Found {
        let unassigned = (0..masks.len()).filter(|&at| !assigned.contains(at));
        let Some(at) = unassigned.min_by_key(|&at| masks[at].count_ones()) else {
            let values = (0..masks.len()).map(|at| self.value(masks, at));
            return Found::Support(values.collect());
        };

        let assigned = assigned.with(at);
        for position in ones(masks[at]) {
            self.nodes += 1;
            if self.nodes > MOST_NODES {
                return Found::TooHard;
            }
            let mut narrowed = masks.clone();
            narrowed[at] = 1 << position;
            if !self.forward_check(&mut narrowed, assigned, at) {
                continue;
            }
            match self.extend(&narrowed, assigned) {
                Found::Nothing => {}
                outcome => return outcome,
            }
        }
        Found::Nothing
    }

    /// The value of an assigned variable.
    fn value(&self, masks: &Masks, at: usize) -> ValueId {
        let values = self.context.model().value_ids(self.vars[at]);
        values.at(masks[at].trailing_zeros() as usize)
    }

    /// Revises the rules on the variable just assigned, and returns false if one fails. A binary
    /// rule narrows its other variable, and any other waits until all of its own are assigned.
    fn forward_check(&mut self, masks: &mut Masks, assigned: Assigned, at: usize) -> bool {
        let problem = self.context.problem;
        let place = |var| place_of(var, self.vars);
        for rule in self.rules {
            let scope = rule.scope();
            let Some(from) = scope.iter().position(|&var| var == self.vars[at]) else {
                continue;
            };
            self.context.counters.checks += 1;

            let may_hold = if let Relation::Binary(matrices) = rule.relation(problem) {
                let other = place(scope[1 - from]);
                masks[other] &= matrices[from].row(masks[at].trailing_zeros() as usize)[0];
                masks[other] != 0
            } else {
                let is_complete = scope.iter().all(|&var| assigned.contains(place(var)));
                !is_complete || rule.allows(problem, |var| self.value(masks, place(var)))
            };
            if !may_hold {
                return false;
            }
        }
        true
    }
}
