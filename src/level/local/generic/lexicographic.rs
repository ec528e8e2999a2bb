//! The least support of a value, in static orders of variables and values, from a given assignment
//! on. As in the paper, one constraint is enumerated, and several are searched by forward checking.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::engine::diagram::Diagram;
use crate::level::hypergraph::Hyperedge;
use crate::level::local::context::Context;
use crate::level::local::scan;
use crate::level::local::small_search::Found;
use crate::level::local::support::place_of;
use crate::level::matrix::Matrix;
use crate::level::relation::Relation;
use crate::model::{Model, ValueId, ValueSet, VarId};

/// Checks and nodes: past this many in one search, the sub-instance is left to the learning solver.
const MOST_WORK: u64 = 200_000;
/// Variables: a search recurses once for each.
const MOST_VARIABLES: usize = 500;

#[derive(Clone, Copy)]
pub struct Start<'a> {
    /// The value that the support must have.
    pub value: Option<ValueId>,
    /// No support comes before this one, which has that value.
    pub from: Option<&'a [ValueId]>,
}

type Values = SmallVec<[ValueId; 8]>;

pub fn suits(model: &Model, rules: &[Arc<Hyperedge>], vars: &[VarId]) -> bool {
    let can_be_checked = |rule: &Arc<Hyperedge>| {
        !rule.scope().is_empty()
            && model.is_exact(&rule.constraint.expr)
            && !scan::suits(model, &rule.constraint)
    };
    vars.len() <= MOST_VARIABLES
        && vars.iter().all(|&var| !model.domain(var).is_ranged())
        && rules.iter().all(can_be_checked)
}

pub fn search(
    context: &mut Context,
    rules: &[Arc<Hyperedge>],
    vars: &[VarId],
    start: Start,
) -> Found {
    if let [rule] = rules
        && rule.scope() == vars
    {
        match (rule.relation(context.problem), start.value) {
            (Relation::Binary(matrices), Some(value)) => {
                return next_partner(context, matrices, vars, value, start.from);
            }
            (
                Relation::Diagram {
                    diagram,
                    vars: order,
                },
                _,
            ) => {
                return next_tuple(context, diagram, order, vars, start);
            }
            _ => {}
        }
    }
    next_solution(context, rules, vars, start)
}

/// One binary constraint.
fn next_partner(
    context: &mut Context,
    matrices: &[Matrix; 2],
    vars: &[VarId],
    value: ValueId,
    from: Option<&[ValueId]>,
) -> Found {
    let model = context.model();
    let own = place_of(model.owner(value), vars);
    let others = model.value_ids(vars[1 - own]);
    let row = model.position(value);
    let first = from.map_or(0, |from| others.position_of(from[1 - own]));

    for column in first..others.len() {
        let partner = others.at(column);
        if !context.store.has(partner) {
            continue;
        }
        context.counters.checks += 1;
        if matrices[own].allows(row, column) {
            return Found::Support([value.min(partner), value.max(partner)].into());
        }
    }
    Found::Nothing
}

/// One constraint whose allowed tuples are known. Only those are enumerated, in the order of its
/// diagram's layers.
fn next_tuple(
    context: &mut Context,
    diagram: &Diagram,
    order: &[VarId],
    vars: &[VarId],
    start: Start,
) -> Found {
    let mut walk = Walk {
        values: first_values(context.model(), vars),
        context,
        diagram,
        order,
        vars,
        wanted: start.value,
        dead_ends: FxHashSet::default(),
    };
    if walk.descend(0, 0, start.from) {
        Found::Support(walk.values.as_slice().into())
    } else {
        Found::Nothing
    }
}

/// Something to fill the places of an assignment with.
fn first_values(model: &Model, vars: &[VarId]) -> Values {
    vars.iter().map(|&var| model.value_ids(var).at(0)).collect()
}

struct Walk<'a, 'c> {
    context: &'a mut Context<'c>,
    diagram: &'a Diagram,
    order: &'a [VarId],
    vars: &'a [VarId],
    wanted: Option<ValueId>,
    values: Values,
    /// The nodes, by depth and number, from which no path of present values leads on.
    dead_ends: FxHashSet<[usize; 2]>,
}

impl Walk<'_, '_> {
    /// `from` is given for as long as the path has kept to it.
    fn descend(&mut self, depth: usize, node: usize, from: Option<&[ValueId]>) -> bool {
        let Some(&var) = self.order.get(depth) else {
            return true;
        };
        let Some(edges) = self.diagram.layers[depth].get(node) else {
            return false;
        };
        if self.dead_ends.contains(&[depth, node]) {
            return false;
        }

        let place = place_of(var, self.vars);
        let ids = self.context.model().value_ids(var);
        let only = self.wanted.filter(|&wanted| ids.contains(wanted));
        for edge in edges {
            let value = ids.at(edge.position());
            if from.is_some_and(|from| value < from[place])
                || only.is_some_and(|only| value != only)
                || !self.context.store.has(value)
            {
                continue;
            }

            self.context.counters.checks += 1;
            self.values[place] = value;
            let from = from.filter(|from| from[place] == value);
            if self.descend(depth + 1, edge.child(), from) {
                return true;
            }
        }

        if from.is_none() {
            self.dead_ends.insert([depth, node]);
        }
        false
    }
}

/// Any sub-instance, by forward checking. The wanted value is assigned first, which leaves the order
/// of its supports as it is.
fn next_solution(
    context: &mut Context,
    rules: &[Arc<Hyperedge>],
    vars: &[VarId],
    start: Start,
) -> Found {
    let model = context.model();
    let mut search = ForwardChecking {
        left: context.store.present().clone(),
        pruned: Vec::new(),
        values: first_values(model, vars),
        is_assigned: vars.iter().map(|_| false).collect(),
        work: 0,
        context,
        rules,
        vars,
    };

    if let Some(value) = start.value
        && !search.assign(place_of(model.owner(value), vars), value)
    {
        return Found::Nothing;
    }
    search.extend(0, start.from)
}

struct ForwardChecking<'a, 'c> {
    context: &'a mut Context<'c>,
    rules: &'a [Arc<Hyperedge>],
    vars: &'a [VarId],
    left: ValueSet,
    /// What has gone from `left`, in order.
    pruned: Vec<ValueId>,
    values: Values,
    is_assigned: SmallVec<[bool; 16]>,
    work: u64,
}

impl ForwardChecking<'_, '_> {
    /// Assigns the variables from `place` on. `from` is given for as long as they have kept to it.
    fn extend(&mut self, place: usize, from: Option<&[ValueId]>) -> Found {
        let Some(&var) = self.vars.get(place) else {
            return Found::Support(self.values.as_slice().into());
        };
        if self.is_assigned[place] {
            return self.extend(place + 1, from);
        }

        let pruned_before = self.pruned.len();
        for value in self.context.model().value_ids(var) {
            if !self.left.contains(value) || from.is_some_and(|from| value < from[place]) {
                continue;
            }
            self.work += 1;
            if self.work > MOST_WORK {
                return Found::TooHard;
            }

            if self.assign(place, value) {
                match self.extend(place + 1, from.filter(|from| from[place] == value)) {
                    Found::Nothing => {}
                    outcome => return outcome,
                }
            }
            for value in self.pruned.drain(pruned_before..) {
                self.left.insert(value);
            }
        }
        self.is_assigned[place] = false;
        Found::Nothing
    }

    /// Prunes by each rule on the variable that has one other left unassigned. It returns false if
    /// that empties a domain, or a rule on the variable alone fails.
    fn assign(&mut self, place: usize, value: ValueId) -> bool {
        self.values[place] = value;
        self.is_assigned[place] = true;

        for rule in self.rules {
            if !rule.scope().contains(&self.vars[place]) {
                continue;
            }
            let places = rule.scope().iter().map(|&var| place_of(var, self.vars));
            let mut open = places.filter(|&other| !self.is_assigned[other]);
            let may_hold = match (open.next(), open.next()) {
                (Some(last), None) => self.prune(rule, last),
                (None, _) if rule.scope().len() == 1 => self.check(rule),
                _ => true,
            };
            if !may_hold {
                return false;
            }
        }
        true
    }

    /// Returns whether the variable at `place` has a value left.
    fn prune(&mut self, rule: &Hyperedge, place: usize) -> bool {
        let mut has_value = false;
        for value in self.context.model().value_ids(self.vars[place]) {
            if !self.left.contains(value) {
                continue;
            }
            self.values[place] = value;
            if self.check(rule) {
                has_value = true;
            } else {
                self.left.remove(value);
                self.pruned.push(value);
            }
        }
        has_value
    }

    fn check(&mut self, rule: &Hyperedge) -> bool {
        self.context.counters.checks += 1;
        self.work += 1;
        let value_of = |var| self.values[place_of(var, self.vars)];
        rule.allows(self.context.problem, value_of)
    }
}
