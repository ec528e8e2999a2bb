//! Some of a circuit's solutions, as a smaller circuit of their own.
//!
//! A search narrows a part again and again, and every pass costs only what is left. Variables with
//! one value left are taken out, so the leaves of a part are numbered afresh.

use crate::base::{IdRange, IdVec};
use crate::engine::count::{Circuit, Gate, GateKind};
use crate::engine::totals::sum::Sum;
use crate::model::{Model, ValueId, ValueSet};

/// It has a solution, and each of its gates is in one.
#[derive(Clone)]
pub struct Part {
    pub circuit: Circuit,
    leaves: Leaves,
}

#[derive(Clone, Default)]
struct Leaves {
    /// The value of each, rising.
    values: IdVec<Gate, ValueId>,
    /// The leaves of each open variable.
    variables: Vec<IdRange<Gate>>,
    /// The values that every solution has. They have no leaf.
    fixed: Vec<ValueId>,
}

impl Part {
    /// The solutions of a model's circuit that have only `allowed` values, if there are any.
    pub fn of(circuit: &Circuit, model: &Model, allowed: &ValueSet) -> Option<Part> {
        let leaves_of = |var| IdRange::of_indices(model.value_ids(var).indices());
        let leaves = Leaves {
            values: model.values().collect(),
            variables: model.vars().map(leaves_of).collect(),
            fixed: Vec::new(),
        };
        let is_forbidden = |value| !allowed.contains(value);
        narrow(circuit, &leaves, |gate| {
            circuit.as_value(gate).is_some_and(is_forbidden)
        })
    }

    /// The solutions that pass through no dead gate, if there are any.
    pub fn without(&self, is_dead: impl Fn(Gate) -> bool) -> Option<Part> {
        narrow(&self.circuit, &self.leaves, is_dead)
    }

    /// The solutions that have all these leaves, if there are any.
    pub fn holding(&self, leaves: &[Gate]) -> Option<Part> {
        let mut is_dead = IdVec::<Gate, _>::from(vec![false; self.leaf_count()]);
        for &leaf in leaves {
            for other in self.siblings(leaf) {
                is_dead[other] |= other != leaf;
            }
        }
        self.without(|gate| is_dead.get(gate) == Some(&true))
    }

    /// The work of one pass over it.
    pub fn size(&self) -> u64 {
        (self.circuit.wire_count() + 2 * self.circuit.gate_count()) as u64
    }

    pub fn leaf_count(&self) -> usize {
        self.leaves.values.len()
    }

    pub fn leaves(&self) -> IdRange<Gate> {
        IdRange::first(self.leaf_count())
    }

    /// The leaves of each variable that has several.
    pub fn variables(&self) -> &[IdRange<Gate>] {
        &self.leaves.variables
    }

    /// The leaves of the same variable, itself among them.
    pub fn siblings(&self, leaf: Gate) -> IdRange<Gate> {
        let variables = self.variables();
        variables[variables.partition_point(|own| own.indices().end <= leaf.index())].clone()
    }

    pub fn value(&self, leaf: Gate) -> ValueId {
        self.leaves.values[leaf]
    }

    /// `None` if the value is in no solution, or in all.
    pub fn leaf_of(&self, value: ValueId) -> Option<Gate> {
        self.leaves.values.binary_search(&value).ok()
    }

    pub fn fixed(&self) -> &[ValueId] {
        &self.leaves.fixed
    }

    /// Every value that is in some solution.
    pub fn values(&self) -> impl Iterator<Item = ValueId> {
        self.fixed().iter().chain(&self.leaves.values).copied()
    }

    /// The values of the solution that has these leaves, rising.
    pub fn solution(&self, leaves: &[Gate]) -> Vec<ValueId> {
        let mut values = self.fixed().to_vec();
        values.extend(leaves.iter().map(|&leaf| self.value(leaf)));
        values.sort_unstable();
        values
    }

    /// The weight of each leaf.
    pub fn weights(&self, sum: &Sum) -> IdVec<Gate, i64> {
        let values = self.leaves.values.iter();
        values.map(|&value| sum.weights[value]).collect()
    }
}

fn narrow(circuit: &Circuit, leaves: &Leaves, is_dead: impl Fn(Gate) -> bool) -> Option<Part> {
    let used = used_gates(circuit, is_dead)?;

    // `None` stands for a gate that is true in every solution, or else is not used.
    let mut renamed = IdVec::<Gate, Option<Gate>>::from(vec![None; circuit.gate_count()]);
    let mut kept = Leaves {
        fixed: leaves.fixed.clone(),
        ..Leaves::default()
    };
    for variable in &leaves.variables {
        let left = variable.clone().filter(|&leaf| used[leaf]);
        if left.clone().nth(1).is_none() {
            kept.fixed.extend(left.map(|leaf| leaves.values[leaf]));
            continue;
        }
        let first = kept.values.next_key();
        for leaf in left {
            renamed[leaf] = Some(kept.values.push_and_get_key(leaves.values[leaf]));
        }
        kept.variables.push((first..kept.values.next_key()).into());
    }

    let mut copy = Circuit::new(kept.values.len());
    let mut inputs = Vec::new();
    for gate in circuit.inner_gates().filter(|&gate| used[gate]) {
        inputs.clear();
        inputs.extend(
            circuit
                .inputs(gate)
                .iter()
                .filter_map(|&input| renamed[input]),
        );
        renamed[gate] = match inputs[..] {
            [] => None,
            [only] => Some(only),
            _ => Some(copy.add(circuit.kind(gate), &inputs)),
        };
    }
    copy.add(GateKind::And, renamed[circuit.root()].as_slice());
    Some(Part {
        circuit: copy,
        leaves: kept,
    })
}

/// The gates of the solutions that pass through no dead gate. `None` if there are none.
fn used_gates(circuit: &Circuit, is_dead: impl Fn(Gate) -> bool) -> Option<IdVec<Gate, bool>> {
    let mut live = IdVec::<Gate, bool>::with_capacity(circuit.gate_count());
    live.extend(IdRange::first(circuit.value_count).map(|leaf| !is_dead(leaf)));
    for gate in circuit.inner_gates() {
        let mut inputs = circuit.inputs(gate).iter();
        let is_live = !is_dead(gate)
            && match circuit.kind(gate) {
                GateKind::Or => inputs.any(|&input| live[input]),
                _ => inputs.all(|&input| live[input]),
            };
        live.push(is_live);
    }
    if !live[circuit.root()] {
        return None;
    }

    let mut used = IdVec::from(vec![false; circuit.gate_count()]);
    used[circuit.root()] = true;
    for gate in circuit.inner_gates().rev() {
        if used[gate] {
            for &input in circuit.inputs(gate) {
                used[input] = live[input];
            }
        }
    }
    Some(used)
}
