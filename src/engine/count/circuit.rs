//! All solutions as one graph. An "any" gate's inputs exclude each other, and an "all" gate's inputs
//! share no variable, so counts add and multiply (a d-DNNF, in Darwiche's terms).

use num_bigint::BigUint;

use super::tally::Tally;
use crate::base::Bits;
use crate::engine::Solution;
use crate::model::Model;

/// The first gates are the model's listed values. Every gate comes after its inputs.
pub type Gate = u32;

#[derive(Clone, Copy, PartialEq)]
pub enum GateKind {
    All,
    Any,
    /// That many values of a ranged variable.
    Many(u64),
}

#[derive(Clone)]
pub struct Circuit {
    pub(super) values: usize,
    /// For each gate past the values: its kind, and where its inputs end in `wires`.
    gates: Vec<(GateKind, u32)>,
    wires: Vec<Gate>,
}

/// `part / whole`, for numbers of any size.
fn fraction(part: &BigUint, whole: &BigUint) -> f32 {
    let scaled: BigUint = (part << 40u32) / whole;
    scaled.iter_u64_digits().next().unwrap_or(0) as f32 / (1u64 << 40) as f32
}

/// Multiplies halves, since one factor after another takes quadratic time on a vast count.
fn product(factors: &[&BigUint]) -> BigUint {
    if factors.len() <= 64 {
        return factors.iter().copied().product();
    }
    let (first, second) = factors.split_at(factors.len() / 2);
    product(first) * product(second)
}

impl Circuit {
    pub(super) fn new(values: usize) -> Self {
        Circuit {
            values,
            gates: Vec::new(),
            wires: Vec::new(),
        }
    }

    pub fn of_solutions(model: &Model, solutions: &[Solution]) -> Circuit {
        let mut circuit = Circuit::new(model.value_count());
        let values = |solution: &Solution| {
            model
                .vars()
                .filter_map(|var| Some(model.value_id(var, solution[var])?.index() as Gate))
                .collect::<Vec<_>>()
        };
        let gates: Vec<_> = solutions
            .iter()
            .map(|solution| circuit.all(&values(solution)))
            .collect();
        circuit.add(GateKind::Any, &gates);
        circuit
    }

    pub(super) fn gate_count(&self) -> usize {
        self.values + self.gates.len()
    }

    pub(super) fn kind(&self, gate: usize) -> GateKind {
        self.gates[gate - self.values].0
    }

    pub fn wire_count(&self) -> usize {
        self.wires.len()
    }

    fn add(&mut self, kind: GateKind, inputs: &[Gate]) -> Gate {
        self.wires.extend_from_slice(inputs);
        self.gates.push((kind, self.wires.len() as u32));
        (self.values + self.gates.len() - 1) as Gate
    }

    pub(super) fn all(&mut self, inputs: &[Gate]) -> Gate {
        if let [only] = inputs {
            *only
        } else {
            self.add(GateKind::All, inputs)
        }
    }

    pub(super) fn any(&mut self, inputs: &[Gate]) -> Option<Gate> {
        if inputs.len() <= 1 {
            inputs.first().copied()
        } else {
            Some(self.add(GateKind::Any, inputs))
        }
    }

    pub(super) fn many(&mut self, count: u64) -> Gate {
        self.add(GateKind::Many(count), &[])
    }

    /// The gate must not be a value.
    #[inline]
    pub(super) fn inputs(&self, gate: usize) -> &[Gate] {
        let at = gate - self.values;
        let start = at.checked_sub(1).map_or(0, |before| self.gates[before].1);
        &self.wires[start as usize..self.gates[at].1 as usize]
    }

    /// Only the gates that `root` uses, ending in a gate for the root.
    pub(super) fn rooted_at(&self, root: Option<Gate>) -> Circuit {
        let mut kept = Circuit::new(self.values);
        let mut used = Bits::of(
            self.values + self.gates.len(),
            root.map(|root| root as usize),
        );
        for gate in (self.values..self.gate_count()).rev() {
            if used.contains(gate) {
                for &input in self.inputs(gate).iter() {
                    used.insert(input as usize);
                }
            }
        }
        let mut renamed: Vec<Gate> = (0..(self.values + self.gates.len()) as Gate).collect();
        for gate in used.within((self.values..renamed.len()).into()) {
            let inputs: Vec<_> = self
                .inputs(gate)
                .iter()
                .map(|&input| renamed[input as usize])
                .collect();
            renamed[gate] = kept.add(self.gates[gate - self.values].0, &inputs);
        }
        kept.add(
            GateKind::Any,
            root.map(|root| renamed[root as usize]).as_slice(),
        );
        kept
    }

    pub fn tally(&self) -> Tally {
        let mut counts = vec![BigUint::from(1u8); self.values];
        for gate in self.values..self.gate_count() {
            let inputs = self
                .inputs(gate)
                .iter()
                .map(|&input| &counts[input as usize]);
            counts.push(match self.kind(gate) {
                GateKind::All => product(&inputs.collect::<Vec<_>>()),
                GateKind::Any => inputs.sum(),
                GateKind::Many(count) => count.into(),
            });
        }
        let mut shares = vec![0.0; counts.len()];
        shares[counts.len() - 1] = 1.0;
        for gate in (self.values..counts.len()).rev() {
            for &input in self.inputs(gate) {
                let is_split = self.kind(gate) == GateKind::Any;
                let part = if is_split {
                    fraction(&counts[input as usize], &counts[gate])
                } else {
                    1.0
                };
                shares[input as usize] += shares[gate] * part;
            }
        }
        shares.truncate(self.values);
        Tally {
            solutions: counts.pop().unwrap_or_default(),
            exact: true,
            shares: shares.into(),
        }
    }
}
