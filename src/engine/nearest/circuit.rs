//! The best solution of a circuit. A min-plus pass finds the least cost, and a second pass, over
//! only the gates of the solutions with that cost, breaks the ties among them.

use std::cmp::Reverse;
use std::ops::Add;
use std::rc::Rc;

use super::ranking::Ranking;
use crate::base::{Bits, IdRange, IdVec};
use crate::engine::count::{Circuit, Gate, GateKind};
use crate::model::{Model, Solution, ValueId, ValueSet};

/// Two totals, of which the second counts only where the first is equal.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub first: i64,
    pub second: i64,
}

impl Cost {
    /// Of a gate that has no solution.
    const INFINITE: Cost = Cost {
        first: i64::MAX,
        second: 0,
    };
}

impl Add for Cost {
    type Output = Cost;

    #[inline]
    fn add(self, other: Cost) -> Cost {
        if self.first == i64::MAX || other.first == i64::MAX {
            return Cost::INFINITE;
        }
        Cost {
            first: self.first + other.first,
            second: self.second + other.second,
        }
    }
}

pub struct Leaf {
    pub cost: Cost,
    /// As a [`Ranking`] has it.
    pub blemish: Option<u32>,
}

/// The nearest solution that has only `allowed` values. The model has no ranged variable.
pub fn on_circuit(
    model: &Model,
    circuit: &Circuit,
    allowed: &ValueSet,
    ranking: &Ranking,
) -> Option<Solution> {
    let leaves = best_leaves(circuit, |gate| {
        let value = ValueId::new(gate.index());
        allowed.contains(value).then(|| Leaf {
            cost: Cost {
                first: ranking.changes[value],
                second: 0,
            },
            blemish: ranking.blemishes[value],
        })
    })?;

    let mut solution = Solution::from(vec![0; model.variables.len()]);
    for leaf in leaves {
        let value = ValueId::new(leaf.index());
        solution[model.owner(value)] = model.value(value);
    }
    Some(solution)
}

/// The leaves of the best solution. `leaf` gives `None` for one that it may not have.
pub fn best_leaves(circuit: &Circuit, leaf: impl Fn(Gate) -> Option<Leaf>) -> Option<Vec<Gate>> {
    let costs = least_costs(circuit, &leaf);
    if costs[circuit.root()] == Cost::INFINITE {
        return None;
    }

    let cheapest = cheapest_gates(circuit, &costs);
    let mut blemishes = IdVec::<Gate, Blemishes>::from(vec![None; circuit.gate_count()]);
    for gate in cheapest.iter() {
        blemishes[gate] = if circuit.as_value(gate).is_some() {
            leaf(gate).and_then(|own| Some(Rc::from([own.blemish?])))
        } else if circuit.kind(gate) == GateKind::Or {
            blemishes[best_input(circuit, gate, &costs, &blemishes)].clone()
        } else {
            united(circuit.inputs(gate), &blemishes)
        };
    }

    let mut leaves = Vec::new();
    let mut pending = vec![circuit.root()];
    while let Some(gate) = pending.pop() {
        if circuit.as_value(gate).is_some() {
            leaves.push(gate);
        } else if circuit.kind(gate) == GateKind::Or {
            pending.push(best_input(circuit, gate, &costs, &blemishes));
        } else {
            pending.extend(circuit.inputs(gate));
        }
    }
    Some(leaves)
}

fn least_costs(circuit: &Circuit, leaf: impl Fn(Gate) -> Option<Leaf>) -> IdVec<Gate, Cost> {
    let mut costs = IdVec::<Gate, Cost>::with_capacity(circuit.gate_count());
    for gate in IdRange::first(circuit.value_count) {
        costs.push(leaf(gate).map_or(Cost::INFINITE, |own| own.cost));
    }
    for gate in circuit.inner_gates() {
        let inputs = circuit.inputs(gate).iter().map(|&input| costs[input]);
        let cost = match circuit.kind(gate) {
            GateKind::Or => inputs.fold(Cost::INFINITE, Cost::min),
            _ => inputs.fold(Cost::default(), Cost::add),
        };
        costs.push(cost);
    }
    costs
}

/// The gates of all the solutions with the least cost.
fn cheapest_gates(circuit: &Circuit, costs: &IdVec<Gate, Cost>) -> Bits<Gate> {
    let mut cheapest = Bits::of(circuit.gate_count(), [circuit.root()]);
    for gate in circuit.inner_gates().rev() {
        if !cheapest.contains(gate) {
            continue;
        }
        let is_choice = circuit.kind(gate) == GateKind::Or;
        for &input in circuit.inputs(gate) {
            cheapest.insert_if(input, !is_choice || costs[input] == costs[gate]);
        }
    }
    cheapest
}

/// Those of a gate's best solution, the worst first. `None` if it has none.
type Blemishes = Option<Rc<[u32]>>;

/// Of the cheapest inputs of an "or" gate, the one that lacks the worst blemish on which they differ.
fn best_input(
    circuit: &Circuit,
    gate: Gate,
    costs: &IdVec<Gate, Cost>,
    blemishes: &IdVec<Gate, Blemishes>,
) -> Gate {
    let badness = |input: Gate| blemishes[input].iter().flat_map(|own| &**own).map(Reverse);
    let inputs = circuit.inputs(gate).iter().copied();
    let cheapest = inputs.filter(|&input| costs[input] == costs[gate]);
    let best = cheapest.min_by(|&one, &other| badness(one).cmp(badness(other)));
    best.expect("a gate's cost is that of some input")
}

fn united(inputs: &[Gate], blemishes: &IdVec<Gate, Blemishes>) -> Blemishes {
    let mut lists = inputs.iter().filter_map(|&input| blemishes[input].as_ref());
    let first = lists.next()?;

    let mut all: Vec<u32> = lists.flat_map(|own| own.iter().copied()).collect();
    if all.is_empty() {
        return Some(first.clone());
    }
    all.extend_from_slice(first);
    all.sort();
    Some(all.into())
}
