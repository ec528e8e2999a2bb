//! All solutions as one graph. An "any" gate's inputs exclude each other, and an "all" gate's inputs
//! share no variable, so counts add and multiply (a d-DNNF, in Darwiche's terms).

use num_bigint::BigUint;

use super::Tally;
use crate::base::Bits;

/// The first gates are the model's listed values. Every gate comes after its inputs.
pub type Gate = u32;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    All,
    Any,
    /// That many values of a ranged variable.
    Many(u64),
}

#[derive(Clone)]
pub struct Circuit {
    values: usize,
    /// For each gate past the values: its kind, and where its inputs end in `wires`.
    gates: Vec<(Kind, u32)>,
    wires: Vec<Gate>,
    has_solution: bool,
}

/// `part / whole`, for numbers of any size.
fn fraction(part: &BigUint, whole: &BigUint) -> f32 {
    let scaled: BigUint = (part << 40u32) / whole;
    scaled.iter_u64_digits().next().unwrap_or(0) as f32 / (1u64 << 40) as f32
}

impl Circuit {
    pub(super) fn new(values: usize) -> Self {
        Circuit { values, gates: Vec::new(), wires: Vec::new(), has_solution: true }
    }

    pub fn wire_count(&self) -> usize {
        self.wires.len()
    }

    fn add(&mut self, kind: Kind, inputs: &[Gate]) -> Gate {
        self.wires.extend_from_slice(inputs);
        self.gates.push((kind, self.wires.len() as u32));
        (self.values + self.gates.len() - 1) as Gate
    }

    pub(super) fn all(&mut self, inputs: &[Gate]) -> Gate {
        if let [only] = inputs { *only } else { self.add(Kind::All, inputs) }
    }

    pub(super) fn any(&mut self, inputs: &[Gate]) -> Option<Gate> {
        if inputs.len() <= 1 { inputs.first().copied() } else { Some(self.add(Kind::Any, inputs)) }
    }

    pub(super) fn many(&mut self, count: u64) -> Gate {
        self.add(Kind::Many(count), &[])
    }

    /// The gate at `at` in `gates`.
    #[inline]
    fn inputs(&self, at: usize) -> &[Gate] {
        let start = at.checked_sub(1).map_or(0, |before| self.gates[before].1);
        &self.wires[start as usize..self.gates[at].1 as usize]
    }

    /// Only the gates that `root` uses, ending in a gate for the root.
    pub(super) fn rooted_at(&self, root: Option<Gate>) -> Circuit {
        let mut kept = Circuit { has_solution: root.is_some(), ..Circuit::new(self.values) };
        let mut used = Bits::of(self.values + self.gates.len(), root.map(|root| root as usize));
        for at in (0..self.gates.len()).rev() {
            if used.contains(self.values + at) {
                self.inputs(at).iter().for_each(|&input| used.insert(input as usize));
            }
        }
        let mut renamed: Vec<Gate> = (0..(self.values + self.gates.len()) as Gate).collect();
        for gate in used.within(self.values..renamed.len()) {
            let inputs: Vec<_> = self.inputs(gate - self.values).iter().map(|&input| renamed[input as usize]).collect();
            renamed[gate] = kept.add(self.gates[gate - self.values].0, &inputs);
        }
        kept.add(Kind::Any, root.map(|root| renamed[root as usize]).as_slice());
        kept
    }

    pub fn tally(&self) -> Tally {
        let mut counts = vec![BigUint::from(1u8); self.values];
        for at in 0..self.gates.len() {
            let inputs = self.inputs(at).iter().map(|&input| &counts[input as usize]);
            counts.push(match self.gates[at].0 {
                Kind::All => inputs.product(),
                Kind::Any => inputs.sum(),
                Kind::Many(count) => count.into(),
            });
        }
        let mut shares = vec![0.0; counts.len()];
        shares[counts.len() - 1] = 1.0;
        for (at, gate) in (self.values..counts.len()).enumerate().rev() {
            for &input in self.inputs(at) {
                let is_split = self.gates[at].0 == Kind::Any;
                let part = if is_split { fraction(&counts[input as usize], &counts[gate]) } else { 1.0 };
                shares[input as usize] += shares[gate] * part;
            }
        }
        shares.truncate(self.values);
        Tally { solutions: counts.pop().unwrap_or_default(), exact: true, shares }
    }

    /// The values that belong to a solution made of `allowed` values. `None` if there is no solution.
    pub fn viable(&self, allowed: &Bits) -> Option<Bits> {
        let mut states = vec![UNKNOWN; self.values + self.gates.len()];
        (0..self.values).for_each(|value| states[value] = if allowed.contains(value) { LIVE } else { DEAD });
        let root = states.len() - 1;
        if !self.has_solution || !self.lives(root, &mut states) {
            return None;
        }
        self.mark(root, &mut states);
        Some(Bits::of(self.values, (0..self.values).filter(|&value| states[value] == USED)))
    }

    /// Values come first among an "all" gate's inputs, so a dead branch is left before it is entered.
    fn lives(&self, gate: usize, states: &mut [u8]) -> bool {
        let at = gate - self.values;
        let mut input_lives = |&input: &Gate| match states[input as usize] {
            UNKNOWN => self.lives(input as usize, states),
            state => state == LIVE,
        };
        let lives = match self.gates[at].0 {
            Kind::Any => self.inputs(at).iter().fold(false, |any, input| input_lives(input) | any),
            _ => self.inputs(at).iter().all(input_lives),
        };
        states[gate] = if lives { LIVE } else { DEAD };
        lives
    }

    fn mark(&self, gate: usize, states: &mut [u8]) {
        for &input in self.inputs(gate - self.values) {
            if states[input as usize] == LIVE {
                states[input as usize] = USED;
                if input as usize >= self.values {
                    self.mark(input as usize, states);
                }
            }
        }
    }
}

const UNKNOWN: u8 = 0;
const DEAD: u8 = 1;
const LIVE: u8 = 2;
/// Live, and on a live path from the root.
const USED: u8 = 3;
