//! The least total of a part's solutions, by min-plus passes over its circuit (Darwiche and
//! Marquis, "Compiling propositional weighted bases", 2004). One pass up gives the least total, and
//! one pass down gives the least total through each gate, and so with each value.

use super::part::Part;
use crate::base::{IdSlice, IdVec};
use crate::engine::count::{Gate, GateKind};

pub type PerGate<T> = IdVec<Gate, T>;

pub struct Least {
    /// The least total of each gate's own solutions. For a leaf, that is its weight.
    inside: PerGate<i64>,
    leaf_count: usize,
}

impl Least {
    pub fn new(part: &Part, weights: PerGate<i64>) -> Least {
        let circuit = &part.circuit;
        let mut inside = weights;
        inside.reserve_exact(circuit.gate_count() - inside.len());
        for gate in circuit.inner_gates() {
            let inputs = circuit.inputs(gate).iter().map(|&input| inside[input]);
            inside.push(match circuit.kind(gate) {
                GateKind::Or => inputs.fold(i64::MAX, i64::min),
                _ => inputs.sum(),
            });
        }
        Least {
            inside,
            leaf_count: part.leaf_count(),
        }
    }

    pub fn total(&self) -> i64 {
        self.inside[Gate::new(self.inside.len() - 1)]
    }

    pub fn inside(&self, gate: Gate) -> i64 {
        self.inside[gate]
    }

    pub fn weights(&self) -> &IdSlice<Gate, i64> {
        &self.inside[..Gate::new(self.leaf_count)]
    }

    /// The total of the solution that has these leaves.
    pub fn over(&self, leaves: &[Gate]) -> i64 {
        leaves.iter().map(|&leaf| self.inside[leaf]).sum()
    }

    /// The leaves of a solution with the least total, one for each open variable, rising.
    pub fn cheapest(&self, part: &Part) -> Vec<Gate> {
        let circuit = &part.circuit;
        let mut leaves = Vec::with_capacity(part.variables().len());
        let mut pending = vec![circuit.root()];
        while let Some(gate) = pending.pop() {
            if gate.index() < self.leaf_count {
                leaves.push(gate);
            } else if circuit.kind(gate) == GateKind::Or {
                pending.push(self.cheapest_input(part, gate));
            } else {
                pending.extend(circuit.inputs(gate));
            }
        }
        leaves.sort_unstable();
        leaves
    }

    fn cheapest_input(&self, part: &Part, or_gate: Gate) -> Gate {
        let inputs = part.circuit.inputs(or_gate);
        let is_cheapest = |&&input: &&Gate| self.inside[input] == self.inside[or_gate];
        *inputs.iter().find(is_cheapest).unwrap_or(&inputs[0])
    }

    /// By gate, how far the least total of a solution through it is above the least of all.
    pub fn excesses(&self, part: &Part) -> PerGate<i64> {
        let circuit = &part.circuit;
        let mut excesses = PerGate::from(vec![i64::MAX; circuit.gate_count()]);
        excesses[circuit.root()] = 0;
        for gate in circuit.inner_gates().rev() {
            let own = excesses[gate];
            if circuit.kind(gate) == GateKind::Or {
                let outside = own - self.inside[gate];
                for &input in circuit.inputs(gate) {
                    excesses[input] = excesses[input].min(outside + self.inside[input]);
                }
            } else {
                for &input in circuit.inputs(gate) {
                    excesses[input] = excesses[input].min(own);
                }
            }
        }
        excesses
    }

    /// By gate, another total in a cheapest solution through it. Which solution that is does not
    /// depend on the other weights, so several calls describe the same one.
    pub fn alongside(&self, part: &Part, other_weights: &IdSlice<Gate, i64>) -> PerGate<i64> {
        let circuit = &part.circuit;
        let mut other = other_weights.to_vec();
        for gate in circuit.inner_gates() {
            other.push(match circuit.kind(gate) {
                GateKind::Or => other[self.cheapest_input(part, gate)],
                _ => circuit.inputs(gate).iter().map(|&input| other[input]).sum(),
            });
        }

        let mut excesses = PerGate::from(vec![i64::MAX; circuit.gate_count()]);
        let mut totals = PerGate::from(vec![other[circuit.root()]; circuit.gate_count()]);
        excesses[circuit.root()] = 0;
        for gate in circuit.inner_gates().rev() {
            for &input in circuit.inputs(gate) {
                let mut excess = excesses[gate];
                let mut total = totals[gate];
                if circuit.kind(gate) == GateKind::Or {
                    excess += self.inside[input] - self.inside[gate];
                    total += other[input] - other[gate];
                }
                if excess < excesses[input] {
                    excesses[input] = excess;
                    totals[input] = total;
                }
            }
        }
        totals
    }
}
