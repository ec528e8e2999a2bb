//! The orbits of the values, under those symmetries that leave each decision as it is.

use super::partition::Partition;
use super::permutation::Permutation;
use super::values::Interchange;
use super::variables::permutations;
use crate::base::{Bits, CancelToken, Stopped};
use crate::model::{Expr, Model, Op, PerValue, ValueId, VarId};

pub struct Symmetries {
    permutations: Vec<Permutation>,
    interchange: Interchange,
}

/// What a decision holds in place.
pub struct Pinned<'a> {
    pub vars: &'a [VarId],
    /// The values that it forbids, if it does nothing else.
    pub forbids: Option<&'a [ValueId]>,
}

/// By value: the first of its orbit.
pub type Orbits = PerValue<ValueId>;

fn add_conjuncts<'a>(rule: &'a Expr, conjuncts: &mut Vec<&'a Expr>) {
    match rule {
        Expr::Call(Op::And, args) => {
            for arg in args {
                add_conjuncts(arg, conjuncts);
            }
        }
        _ => conjuncts.push(rule),
    }
}

impl Symmetries {
    /// `None` if none is found.
    pub fn find<'a>(
        model: &Model,
        rules: impl IntoIterator<Item = &'a Expr>,
        cancel: &CancelToken,
    ) -> Result<Option<Symmetries>, Stopped> {
        let mut conjuncts = Vec::new();
        for rule in rules {
            add_conjuncts(rule, &mut conjuncts);
        }
        let found = Symmetries {
            permutations: permutations(model, &conjuncts, cancel)?,
            interchange: Interchange::new(model, &conjuncts),
        };
        let is_trivial = found.permutations.is_empty() && found.interchange.is_trivial();
        Ok((!is_trivial).then_some(found))
    }

    /// `None` if the decisions leave no symmetry.
    pub fn orbits<'a>(
        &self,
        model: &Model,
        decisions: impl IntoIterator<Item = Pinned<'a>>,
    ) -> Option<Orbits> {
        let mut pinned = Bits::empty(model.variables.len());
        let mut interchange = self.interchange.clone();
        for Pinned { vars, forbids } in decisions {
            for &var in vars {
                pinned.insert(var);
                let values = model.value_ids(var);
                match forbids {
                    Some(gone) => interchange.tell_apart(var, |at| gone.contains(&values.at(at))),
                    None => interchange.freeze(var),
                }
            }
        }

        let mut var_orbits = Partition::discrete(model.variables.len());
        let mut moves_any = false;
        for Permutation { moves } in &self.permutations {
            if moves.iter().all(|own| !pinned.contains(own.from)) {
                moves_any = true;
                for own in moves {
                    var_orbits.unite(own.from.index(), own.to.index());
                }
            }
        }
        if !moves_any && interchange.is_trivial() {
            return None;
        }

        let mut orbits = Orbits::with_capacity(model.value_count());
        for var in model.vars() {
            let first = VarId::new(var_orbits.find(var.index()));
            let values = model.value_ids(first);
            let classes = &interchange.classes[interchange.families[first]];
            for at in 0..values.len() {
                orbits.push(values.at(classes.get(at).copied().unwrap_or(at)));
            }
        }
        Some(orbits)
    }
}
