//! All solutions as one graph, whose leaves are the model's listed values.
//!
//! The inputs of an "or" gate exclude each other, and those of an "and" gate share no variable, so
//! counts add and multiply. That is a d-DNNF (Darwiche and Marquis, "A knowledge compilation map",
//! 2002).

use num_bigint::BigUint;

use super::tally::Tally;
use crate::base::{Bits, IdRange, IdVec, id_type};
use crate::model::{Model, Solution, ValueId};

id_type! {
    /// The first gates are the listed values. Every gate comes after its inputs, and the root is
    /// last.
    pub struct Gate;
}

impl Gate {
    #[inline]
    pub fn of_value(value: ValueId) -> Gate {
        Gate::new(value.index())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum GateKind {
    And,
    Or,
    /// That many values of a ranged variable, all of which will do.
    Range(u64),
}

/// A gate that is not a value.
#[derive(Clone, Copy)]
struct InnerGate {
    kind: GateKind,
    /// Where its inputs end among the wires. They start where those of the gate before it end.
    wires_end: u32,
}

#[derive(Clone)]
pub struct Circuit {
    pub(in crate::engine) value_count: usize,
    inner: Vec<InnerGate>,
    wires: Vec<Gate>,
}

/// `part / whole`, for numbers of any size.
pub fn fraction(part: &BigUint, whole: &BigUint) -> f32 {
    const BITS: u32 = 40;
    let scaled: BigUint = (part << BITS) / whole;
    scaled.iter_u64_digits().next().unwrap_or(0) as f32 / (1u64 << BITS) as f32
}

/// Multiplies halves, since one factor after another takes quadratic time on a vast count.
fn product(factors: &[&BigUint]) -> BigUint {
    const FEW: usize = 64;
    if factors.len() <= FEW {
        return factors.iter().copied().product();
    }
    let (first, second) = factors.split_at(factors.len() / 2);
    product(first) * product(second)
}

impl Circuit {
    pub(in crate::engine) fn new(value_count: usize) -> Self {
        Circuit {
            value_count,
            inner: Vec::new(),
            wires: Vec::new(),
        }
    }

    /// The solutions must be distinct.
    pub fn of_solutions(model: &Model, solutions: &[Solution]) -> Circuit {
        let mut circuit = Circuit::new(model.value_count());
        let mut gates = Vec::with_capacity(solutions.len());
        for solution in solutions {
            let inputs: Vec<_> = model.values_in(solution).map(Gate::of_value).collect();
            gates.push(circuit.and(&inputs));
        }
        circuit.add(GateKind::Or, &gates);
        circuit
    }

    pub(in crate::engine) fn gate_count(&self) -> usize {
        self.value_count + self.inner.len()
    }

    pub fn wire_count(&self) -> usize {
        self.wires.len()
    }

    pub(in crate::engine) fn root(&self) -> Gate {
        Gate::new(self.gate_count() - 1)
    }

    /// The gates that are not values, each after its inputs.
    pub(in crate::engine) fn inner_gates(&self) -> IdRange<Gate> {
        IdRange::of_indices(self.value_count..self.gate_count())
    }

    #[inline]
    pub(in crate::engine) fn as_value(&self, gate: Gate) -> Option<ValueId> {
        (gate.index() < self.value_count).then_some(ValueId::new(gate.index()))
    }

    /// The gate must not be a value.
    #[inline]
    pub(in crate::engine) fn kind(&self, gate: Gate) -> GateKind {
        self.inner[gate.index() - self.value_count].kind
    }

    /// The gate must not be a value.
    #[inline]
    pub(in crate::engine) fn inputs(&self, gate: Gate) -> &[Gate] {
        let at = gate.index() - self.value_count;
        let start = if at == 0 {
            0
        } else {
            self.inner[at - 1].wires_end
        };
        &self.wires[start as usize..self.inner[at].wires_end as usize]
    }

    #[inline]
    pub(in crate::engine) fn add(&mut self, kind: GateKind, inputs: &[Gate]) -> Gate {
        self.wires.extend_from_slice(inputs);
        let wires_end = self.wires.len() as u32;
        self.inner.push(InnerGate { kind, wires_end });
        self.root()
    }

    pub(in crate::engine) fn and(&mut self, inputs: &[Gate]) -> Gate {
        match *inputs {
            [only] => only,
            _ => self.add(GateKind::And, inputs),
        }
    }

    /// `None` stands for false.
    pub(in crate::engine) fn or(&mut self, inputs: &[Gate]) -> Option<Gate> {
        match *inputs {
            [] => None,
            [only] => Some(only),
            _ => Some(self.add(GateKind::Or, inputs)),
        }
    }

    pub(in crate::engine) fn range(&mut self, count: u64) -> Gate {
        self.add(GateKind::Range(count), &[])
    }

    /// A copy with only the gates that `root` uses. With `None`, it has no solution.
    pub(in crate::engine) fn rooted_at(&self, root: Option<Gate>) -> Circuit {
        // Only the root may be false, so one that is gets no gate above it.
        let is_false = |gate: Gate| {
            self.inner_gates().contains(gate)
                && self.kind(gate) == GateKind::Or
                && self.inputs(gate).is_empty()
        };
        let root = root.filter(|&root| !is_false(root));

        let mut used = Bits::of(self.gate_count(), root);
        for gate in self.inner_gates().rev() {
            if used.contains(gate) {
                for &input in self.inputs(gate) {
                    used.insert(input);
                }
            }
        }

        let mut copy = Circuit::new(self.value_count);
        let mut renamed: IdVec<Gate, Gate> = IdRange::first(self.gate_count()).collect();
        for gate in used.within(self.inner_gates()) {
            let inputs: Vec<_> = self
                .inputs(gate)
                .iter()
                .map(|&input| renamed[input])
                .collect();
            renamed[gate] = copy.add(self.kind(gate), &inputs);
        }
        let root = root.map(|root| renamed[root]);
        copy.add(GateKind::Or, root.as_slice());
        copy
    }

    /// One pass up counts the solutions, and one pass down shares them among the values.
    pub fn tally(&self) -> Tally {
        let mut counts = self.counts();
        let mut shares = self.shares(&counts);
        shares.truncate(self.value_count);
        Tally {
            solutions: counts.pop().unwrap_or_default(),
            exact: true,
            shares: shares.raw.into(),
        }
    }

    fn counts(&self) -> IdVec<Gate, BigUint> {
        let mut counts = IdVec::from(vec![BigUint::from(1u8); self.value_count]);
        for gate in self.inner_gates() {
            let inputs = self.inputs(gate).iter().map(|&input| &counts[input]);
            let count = match self.kind(gate) {
                GateKind::And => product(&inputs.collect::<Vec<_>>()),
                GateKind::Or => inputs.sum(),
                GateKind::Range(count) => count.into(),
            };
            counts.push(count);
        }
        counts
    }

    /// The fraction of all solutions that pass through each gate.
    fn shares(&self, counts: &IdVec<Gate, BigUint>) -> IdVec<Gate, f32> {
        let mut shares = IdVec::from(vec![0.0; counts.len()]);
        shares[self.root()] = 1.0;
        for gate in self.inner_gates().rev() {
            for &input in self.inputs(gate) {
                let part = match self.kind(gate) {
                    GateKind::Or => fraction(&counts[input], &counts[gate]),
                    _ => 1.0,
                };
                shares[input] += shares[gate] * part;
            }
        }
        shares
    }
}
