//! Which values of a circuit belong to a solution, kept up to date as values are forbidden and
//! allowed again. Each gate keeps two counters, so a change costs only the gates that it flips.

use std::sync::Arc;

use super::circuit::{Circuit, Gate, GateKind};
use crate::base::IdVec;
use crate::model::ValueSet;

#[derive(Clone, Copy)]
struct Status {
    /// How many of its inputs must die before it does. A gate is *live* while this is positive: a
    /// value while it is allowed, an "or" gate while an input is live, and an "and" gate while none
    /// is dead.
    margin: i32,
    /// How many of its parents are used.
    users: u32,
    /// It is live, and on a live path from the root.
    is_used: bool,
}

#[derive(Clone, Copy)]
enum Flip {
    Kill,
    Revive,
}

/// The gates that take each gate as an input.
struct Parents {
    /// Those of every gate, end to end.
    gates: Vec<Gate>,
    /// Where each gate's parents start, and then where the last ones end.
    starts: Vec<u32>,
}

impl Parents {
    /// By a counting sort of the wires.
    fn new(circuit: &Circuit) -> Parents {
        let mut starts = vec![0u32; circuit.gate_count() + 1];
        for gate in circuit.inner_gates() {
            for input in circuit.inputs(gate) {
                starts[input.index()] += 1;
            }
        }
        for at in 1..starts.len() {
            starts[at] += starts[at - 1];
        }

        // Each entry is the end of its stretch, and moves back to the start as that is filled.
        let mut gates = vec![circuit.root(); circuit.wire_count()];
        for gate in circuit.inner_gates() {
            for input in circuit.inputs(gate) {
                starts[input.index()] -= 1;
                gates[starts[input.index()] as usize] = gate;
            }
        }
        Parents { gates, starts }
    }

    #[inline]
    fn of(&self, gate: Gate) -> &[Gate] {
        let start = self.starts[gate.index()] as usize;
        let end = self.starts[gate.index() + 1] as usize;
        &self.gates[start..end]
    }
}

pub struct Live {
    circuit: Arc<Circuit>,
    parents: Parents,
    statuses: IdVec<Gate, Status>,
    allowed: ValueSet,
    viable: ValueSet,
}

impl Live {
    pub fn new(circuit: Arc<Circuit>) -> Live {
        let unused = Status {
            margin: 1,
            users: 0,
            is_used: false,
        };
        let mut statuses = IdVec::from(vec![unused; circuit.gate_count()]);
        for gate in circuit.inner_gates() {
            if circuit.kind(gate) == GateKind::Or {
                statuses[gate].margin = circuit.inputs(gate).len() as i32;
            }
        }
        let root = circuit.root();
        statuses[root].users = 1;

        let mut live = Live {
            parents: Parents::new(&circuit),
            statuses,
            allowed: ValueSet::full(circuit.value_count),
            viable: ValueSet::empty(circuit.value_count),
            circuit,
        };
        live.update_uses(vec![root]);
        live
    }

    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// The values that belong to a solution made of `allowed` values. `None` if there is no
    /// solution.
    pub fn viable(&mut self, allowed: &ValueSet) -> Option<&ValueSet> {
        let gone = self.allowed.without(allowed).map(Gate::of_value).collect();
        let back = allowed.without(&self.allowed).map(Gate::of_value).collect();
        self.allowed.clone_from(allowed);

        let mut flipped = self.flip(gone, Flip::Kill);
        flipped.extend(self.flip(back, Flip::Revive));
        self.update_uses(flipped);

        let has_solution = self.statuses[self.circuit.root()].is_used;
        has_solution.then_some(&self.viable)
    }

    /// The pass up. It flips values, and returns them with every gate that flips because of them.
    fn flip(&mut self, values: Vec<Gate>, flip: Flip) -> Vec<Gate> {
        let (change, margin_on_flipping) = match flip {
            Flip::Kill => (-1, 0),
            Flip::Revive => (1, 1),
        };
        for &value in &values {
            self.statuses[value].margin += change;
        }

        let mut flipped = values;
        let mut next = 0;
        while let Some(&gate) = flipped.get(next) {
            next += 1;
            for &parent in self.parents.of(gate) {
                let margin = &mut self.statuses[parent].margin;
                *margin += change;
                if *margin == margin_on_flipping {
                    flipped.push(parent);
                }
            }
        }
        flipped
    }

    /// The pass down, from gates that may have come into use or gone out of it.
    fn update_uses(&mut self, mut pending: Vec<Gate>) {
        while let Some(gate) = pending.pop() {
            let status = &mut self.statuses[gate];
            let is_used = status.margin > 0 && status.users > 0;
            if status.is_used == is_used {
                continue;
            }
            status.is_used = is_used;

            if let Some(value) = self.circuit.as_value(gate) {
                self.viable.set(value, is_used);
                continue;
            }
            for &input in self.circuit.inputs(gate) {
                let users = &mut self.statuses[input].users;
                *users = if is_used { *users + 1 } else { *users - 1 };
                // It has gained its first user, or lost its last.
                if *users == u32::from(is_used) {
                    pending.push(input);
                }
            }
        }
    }
}
