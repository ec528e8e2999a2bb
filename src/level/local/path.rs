//! `rpc` and `maxrpc`, which ask that a value's support extends to any third variable. The first
//! asks it only of a sole support (Berlandier, 1995), and the second of some support of every value
//! (Debruyne and Bessière, "From restricted path consistency to max-restricted path consistency",
//! 1997).

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;

use super::check::Check;
use super::context::Context;
use super::observer::{RemovalCause, SupportSource};
use crate::engine::Problem;
use crate::level::hypergraph::Hyperedge;
use crate::level::layer::PathLevel;
use crate::level::matrix::{Matrix, PresentRow};
use crate::level::reason::Halt;
use crate::level::relation::Relation;
use crate::model::{ValueId, VarId};

pub fn is_binary(problem: &Problem, rule: &Hyperedge) -> bool {
    rule.scope().len() == 2 && matches!(rule.relation(problem), Relation::Binary(_))
}

/// The binary constraints, with all those on one pair of variables taken together.
#[derive(Default)]
pub struct BinaryNetwork {
    /// From one variable to each that it is linked to.
    pub arcs: BTreeMap<VarId, BTreeMap<VarId, Arc<Matrix>>>,
    /// By scope.
    rules: BTreeMap<[VarId; 2], Vec<Arc<Hyperedge>>>,
}

impl BinaryNetwork {
    pub fn new(problem: &Problem, binary: &[Arc<Hyperedge>]) -> Self {
        let mut network = BinaryNetwork::default();
        for rule in binary {
            if let Relation::Binary([forward, backward]) = rule.relation(problem)
                && let &[a, b] = rule.scope()
            {
                network.rules.entry([a, b]).or_default().push(rule.clone());
                network.restrict(a, b, forward);
                network.restrict(b, a, backward);
            }
        }
        network
    }

    fn restrict(&mut self, from: VarId, to: VarId, matrix: &Matrix) {
        match self.arcs.entry(from).or_default().entry(to) {
            Entry::Occupied(known) => Arc::make_mut(known.into_mut()).intersect(matrix),
            Entry::Vacant(place) => {
                place.insert(Arc::new(matrix.clone()));
            }
        }
    }

    /// One for each linked pair.
    pub fn checks(&self, level: PathLevel) -> impl Iterator<Item = PathCheck> {
        let pairs = self.rules.iter();
        pairs.map(move |(&pair, rules)| self.check(pair, rules, level))
    }

    fn check(&self, [a, b]: [VarId; 2], rules: &[Arc<Hyperedge>], level: PathLevel) -> PathCheck {
        let from_a = &self.arcs[&a];
        let from_b = &self.arcs[&b];
        let mut check = PathCheck {
            rules: rules.to_vec(),
            vars: vec![a, b],
            level,
            matrices: [from_a[&b].clone(), from_b[&a].clone()],
            to_thirds: Vec::new(),
        };

        let fewer = if from_a.len() < from_b.len() {
            from_a
        } else {
            from_b
        };
        for third in fewer.keys() {
            if let (Some(first), Some(second)) = (from_a.get(third), from_b.get(third)) {
                check.vars.push(*third);
                check.to_thirds.push([first.clone(), second.clone()]);
            }
        }
        check
    }
}

/// The check of one linked pair. Its arrays of two are indexed by the variable that they lead from.
pub struct PathCheck {
    rules: Vec<Arc<Hyperedge>>,
    /// The pair, and then each variable that is linked to both.
    vars: Vec<VarId>,
    level: PathLevel,
    /// To the other of the pair.
    matrices: [Arc<Matrix>; 2],
    /// To each third variable.
    to_thirds: Vec<[Arc<Matrix>; 2]>,
}

/// A value of the other variable that keeps a value, and why it is enough.
struct Partner {
    value: ValueId,
    how: SupportSource,
}

impl PathCheck {
    /// For a value of the pair's variable number `from`.
    fn partner(
        &self,
        context: &Context,
        from: usize,
        value: ValueId,
    ) -> Result<Partner, RemovalCause> {
        let model = context.model();
        let position = model.position(value);
        let others = model.value_ids(self.vars[1 - from]);
        let present = PresentRow::new(context.store.present(), others.clone());
        let supports = || present.positions_in(self.matrices[from].row(position));
        let partner = |support, how| Partner {
            value: others.at(support),
            how,
        };

        let Some(first) = supports().next() else {
            return Err(RemovalCause::NoSupport);
        };
        if self.level == PathLevel::Restricted && supports().nth(1).is_some() {
            return Ok(partner(first, SupportSource::TwoSupports));
        }
        match supports().find(|&support| self.extends(context, from, position, support)) {
            Some(support) => Ok(partner(support, SupportSource::PathConsistentSupport)),
            None => Err(RemovalCause::NoPathConsistentSupport),
        }
    }

    /// Whether every third variable has a value that goes with the values at both these positions.
    fn extends(&self, context: &Context, from: usize, own: usize, other: usize) -> bool {
        let mut thirds = self.vars[2..].iter().zip(&self.to_thirds);
        thirds.all(|(&third, matrices)| {
            let present =
                PresentRow::new(context.store.present(), context.model().value_ids(third));
            present.meets_both(matrices[from].row(own), matrices[1 - from].row(other))
        })
    }
}

impl Check for PathCheck {
    fn variables(&self) -> &[VarId] {
        &self.vars
    }

    fn rules(&self) -> &[Arc<Hyperedge>] {
        &self.rules
    }

    fn is_cheap(&self) -> bool {
        self.rules.len() <= 1
    }

    fn is_idempotent(&self) -> bool {
        false
    }

    fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        for from in 0..2 {
            for value in context.doubted_values(self.vars[from]) {
                context.counters.checks += 1;
                match self.partner(context, from, value) {
                    Ok(partner) => {
                        context.note_support(value, &[value, partner.value], partner.how)
                    }
                    Err(why) => context.remove(value, context.reason_from(&self.vars), why)?,
                }
            }
        }
        Ok(())
    }
}
