//! Which values of a circuit belong to a solution, kept up to date as values are forbidden and
//! allowed again. Each change costs the gates that it flips.

use super::circuit::{Circuit, Gate, GateKind};
use crate::model::{ValueId, ValueSet};

#[derive(Clone, Copy)]
struct Status {
    /// A gate is live while this is positive: a value while it is allowed, an "any" gate while an input
    /// is live, and an "all" gate while none is dead.
    strength: i32,
    /// The gates above it that are used.
    users: u32,
    /// It is live, and on a live path from the root.
    used: bool,
}

pub struct Live {
    circuit: Circuit,
    /// The gates above each gate, end to end, and where each one's start.
    parents: Vec<Gate>,
    starts: Vec<u32>,
    statuses: Vec<Status>,
    allowed: ValueSet,
    viable: ValueSet,
}

impl Live {
    pub fn new(circuit: Circuit) -> Live {
        let count = circuit.gate_count();
        let values = circuit.values;
        let mut starts = vec![0u32; count + 1];
        for &input in (values..count).flat_map(|gate| circuit.inputs(gate)) {
            starts[input as usize] += 1;
        }
        for gate in 1..=count {
            starts[gate] += starts[gate - 1];
        }
        let mut parents = vec![0; circuit.wire_count()];
        for (gate, &input) in (values..count)
            .flat_map(|gate| circuit.inputs(gate).iter().map(move |input| (gate, input)))
        {
            starts[input as usize] -= 1;
            parents[starts[input as usize] as usize] = gate as Gate;
        }
        let strength = |gate| {
            if gate >= values && circuit.kind(gate) == GateKind::Any {
                circuit.inputs(gate).len() as i32
            } else {
                1
            }
        };
        let status = |gate| Status {
            strength: strength(gate),
            users: u32::from(gate + 1 == count),
            used: false,
        };
        let statuses = (0..count).map(status).collect();
        let mut live = Live {
            circuit,
            parents,
            starts,
            statuses,
            allowed: ValueSet::full(values),
            viable: ValueSet::empty(values),
        };
        live.update_uses(vec![count as Gate - 1]);
        live
    }

    /// The values that belong to a solution made of `allowed` values. `None` if there is no solution.
    pub fn viable(&mut self, allowed: &ValueSet) -> Option<&ValueSet> {
        let back = allowed.without(&self.allowed).collect();
        let gone = self.allowed.without(allowed).collect();
        let mut flipped = self.flip(gone, -1);
        flipped.extend(self.flip(back, 1));
        self.allowed.clone_from(allowed);
        self.update_uses(flipped);
        self.statuses
            .last()
            .is_some_and(|root| root.used)
            .then_some(&self.viable)
    }

    /// Kills values, or with `change` 1 revives them, and returns every gate that flips with them.
    fn flip(&mut self, values: Vec<ValueId>, change: i32) -> Vec<Gate> {
        for &value in values.iter() {
            self.statuses[value.index()].strength += change;
        }
        let mut flipped: Vec<_> = values
            .into_iter()
            .map(|value| value.index() as Gate)
            .collect();
        let mut next = 0;
        while let Some(gate) = flipped.get(next).map(|&gate| gate as usize) {
            next += 1;
            for &parent in &self.parents[self.starts[gate] as usize..self.starts[gate + 1] as usize]
            {
                let strength = &mut self.statuses[parent as usize].strength;
                *strength += change;
                if *strength == change.max(0) {
                    flipped.push(parent);
                }
            }
        }
        flipped
    }

    fn update_uses(&mut self, mut pending: Vec<Gate>) {
        while let Some(gate) = pending.pop().map(|gate| gate as usize) {
            let status = &mut self.statuses[gate];
            let used = status.strength > 0 && status.users > 0;
            if std::mem::replace(&mut status.used, used) == used {
                continue;
            }
            if gate < self.circuit.values {
                self.viable.set(ValueId::new(gate), used);
                continue;
            }
            for &input in self.circuit.inputs(gate) {
                let users = &mut self.statuses[input as usize].users;
                *users = if used { *users + 1 } else { *users - 1 };
                if *users == u32::from(used) {
                    pending.push(input);
                }
            }
        }
    }
}
