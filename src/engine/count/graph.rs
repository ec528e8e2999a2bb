//! Splits what is still open in a solver into components that share no constraint.

use crate::base::random::mix;
use crate::engine::propagators::Propagator;
use crate::engine::state::State;
use crate::engine::{Int, Lit, Solver};

/// A Boolean variable, or an integer with all the literals of its ladder.
pub type Node = u32;

enum Tie {
    Clause(Box<[Lit]>),
    Group(Box<[Lit]>),
    Propagator(usize, Vec<Lit>, Vec<Int>),
}

pub struct Component {
    pub nodes: Vec<Node>,
    /// A 128-bit hash of the open nodes and of what is left of their constraints.
    pub key: u128,
}

pub struct Graph {
    /// By variable. Integers are numbered after the variables.
    nodes: Vec<Node>,
    /// By node: its own literal and the other one, for each binary clause.
    pairs: Vec<Vec<(Lit, Lit)>>,
    ties_of: Vec<Vec<u32>>,
    ties: Vec<Tie>,
    /// The split in which each node and each tie was last met.
    node_seen: Vec<u32>,
    tie_seen: Vec<u32>,
    splits: u32,
}

fn hash(thing: u64, detail: i64) -> u128 {
    let word = mix(mix(thing) ^ detail as u64);
    u128::from(word) << 64 | u128::from(mix(mix(!thing).wrapping_add(detail as u64)))
}

impl Graph {
    /// The solver must be settled at level 0.
    pub fn new(solver: &Solver) -> Self {
        let state = &solver.state;
        let vars = state.assigned.len();
        let node = |var| {
            state.raises[Lit::positive(var).index()].map_or(var, |(int, _)| vars + int.ladder())
                as Node
        };
        let nodes: Vec<_> = (0..vars).map(node).collect();
        let count = vars + state.ladders.len();
        let mut pairs = vec![Vec::new(); count];
        for lit in (0..2 * vars as u32)
            .map(Lit)
            .filter(|&lit| state.is_open(lit))
        {
            let others = state.hooks[lit.index()].implied.iter();
            // A bound that implies a weaker one on the same integer says nothing.
            let is_rung =
                |other: Lit| match (state.raises[lit.index()], state.raises[other.index()]) {
                    (Some(own), Some(theirs)) => own.0 == theirs.0 && own.1 >= theirs.1,
                    _ => false,
                };
            let others = others.filter(|&&other| state.is_open(other) && !is_rung(other));
            pairs[nodes[lit.var()] as usize].extend(others.map(|&other| (lit, other)));
        }
        let open = |lits: &[Lit]| {
            lits.iter()
                .copied()
                .filter(|&lit| state.is_open(lit))
                .collect()
        };
        let clauses = state
            .clauses
            .given()
            .filter(|lits| !lits.iter().any(|&lit| state.is_true(lit)));
        let mut ties: Vec<_> = clauses.map(|lits| Tie::Clause(open(lits))).collect();
        ties.extend(
            state
                .clauses
                .groups
                .iter()
                .map(|lits| Tie::Group(open(lits))),
        );
        for (id, (lits, ints)) in solver
            .propagators
            .iter()
            .map(Propagator::triggers)
            .enumerate()
        {
            ties.push(Tie::Propagator(id, lits, ints));
        }
        let mut ties_of = vec![Vec::new(); count];
        for (id, tie) in ties.iter().enumerate() {
            let (lits, ints): (&[Lit], &[Int]) = match tie {
                Tie::Clause(lits) | Tie::Group(lits) => (lits, &[]),
                Tie::Propagator(_, lits, ints) => (lits, ints),
            };
            let members = lits
                .iter()
                .map(|lit| nodes[lit.var()] as usize)
                .chain(ints.iter().map(|i| vars + i.ladder()));
            for node in members {
                ties_of[node].push(id as u32);
            }
        }
        Graph {
            nodes,
            pairs,
            ties_of,
            node_seen: vec![0; count],
            tie_seen: vec![0; ties.len()],
            ties,
            splits: 0,
        }
    }

    pub fn node_count(&self) -> usize {
        self.pairs.len()
    }

    pub fn node_of(&self, lit: Lit) -> Node {
        self.nodes[lit.var()]
    }

    pub fn node_of_int(&self, int: Int) -> Node {
        (self.nodes.len() + int.ladder()) as Node
    }

    pub fn int_of(&self, node: Node) -> Option<Int> {
        (node as usize)
            .checked_sub(self.nodes.len())
            .map(Int::of_ladder)
    }

    fn is_open(&self, state: &State, node: Node) -> bool {
        match self.int_of(node) {
            Some(int) => !state.is_fixed(int),
            None => {
                state.is_open(Lit::positive(node as usize)) && self.nodes[node as usize] == node
            }
        }
    }

    /// Whether every value between the bounds of an integer satisfies all its constraints.
    pub fn is_free(&self, solver: &Solver, node: Node) -> bool {
        let state = &solver.state;
        let holds = |&id: &u32| match &self.ties[id as usize] {
            Tie::Clause(lits) => lits.iter().any(|&lit| state.is_true(lit)),
            Tie::Group(lits) => !lits.iter().any(|&lit| state.is_open(lit)),
            Tie::Propagator(id, _, ints) => {
                residue(&solver.propagators[*id], ints, state).is_none()
            }
        };
        self.int_of(node)
            .is_some_and(|int| state.ladders[int.ladder()].is_wide)
            && self.pairs[node as usize]
                .iter()
                .all(|&(own, other)| !state.is_open(own) || !state.is_open(other))
            && self.ties_of[node as usize].iter().all(holds)
    }

    /// The components of those of `nodes` that are open.
    pub fn split(&mut self, solver: &mut Solver, nodes: &[Node]) -> Vec<Component> {
        self.splits += 1;
        let mut components = Vec::new();
        for &start in nodes {
            if self.node_seen[start as usize] != self.splits && self.is_open(&solver.state, start) {
                components.push(self.flood(solver, start));
            }
        }
        solver.state.work += nodes.len() as u64;
        components
    }

    fn flood(&mut self, solver: &mut Solver, start: Node) -> Component {
        let state = &solver.state;
        let stamp = self.splits;
        let first_int = self.nodes.len();
        let mut nodes = vec![start];
        let mut key = 0u128;
        let mut work = 0;
        self.node_seen[start as usize] = stamp;
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            next += 1;
            key = key.wrapping_add(match self.int_of(node) {
                Some(int) => hash(mix(node.into()) ^ state.low(int) as u64, state.high(int)),
                None => hash(node.into(), 0),
            });
            let mut reach = |node: Node| {
                if std::mem::replace(&mut self.node_seen[node as usize], stamp) != stamp {
                    nodes.push(node);
                }
            };
            for &(own, other) in &self.pairs[node as usize] {
                if state.is_open(other) && state.is_open(own) {
                    reach(self.nodes[other.var()]);
                }
            }
            work += 4 + self.pairs[node as usize].len() + self.ties_of[node as usize].len();
            for &id in &self.ties_of[node as usize] {
                if self.tie_seen[id as usize] == stamp {
                    continue;
                }
                let (lits, ints, detail): (&[Lit], &[Int], _) = match &self.ties[id as usize] {
                    // An integer meets a group only through a literal that is still open.
                    Tie::Group(lits) | Tie::Clause(lits)
                        if node as usize >= first_int
                            && !lits.iter().any(|&lit| {
                                self.nodes[lit.var()] == node && state.is_open(lit)
                            }) =>
                    {
                        continue;
                    }
                    Tie::Clause(lits) if lits.iter().any(|&lit| state.is_true(lit)) => {
                        (&[], &[], None)
                    }
                    Tie::Clause(lits) => (lits, &[], Some(0)),
                    Tie::Group(lits) => (lits, &[], None),
                    Tie::Propagator(id, lits, ints) => {
                        match residue(&solver.propagators[*id], ints, state) {
                            Some(residue) => (lits, ints, Some(residue)),
                            None => (&[], &[], None),
                        }
                    }
                };
                self.tie_seen[id as usize] = stamp;
                work += 4 + lits.len() + 2 * ints.len();
                for lit in lits.iter().filter(|&&lit| state.is_open(lit)) {
                    reach(self.nodes[lit.var()]);
                }
                let open_ints = ints.iter().filter(|&&int| !state.is_fixed(int));
                for int in open_ints {
                    reach((first_int + int.ladder()) as Node);
                }
                key = key
                    .wrapping_add(detail.map_or(0, |detail| hash(1 << 32 | u64::from(id), detail)));
            }
        }
        solver.state.work += work as u64;
        Component { nodes, key }
    }
}

/// What the fixed operands leave of a propagator, or `None` if it holds whatever happens.
fn residue(propagator: &Propagator, ints: &[Int], state: &State) -> Option<i64> {
    if let Propagator::Linear(linear) = propagator {
        let slack = || linear.slack(state).wrapping_mul(2) + i64::from(state.is_true(linear.guard));
        return (!linear.is_entailed(state)).then(slack);
    }
    Some(
        ints.iter()
            .fold(0, |hash, &int| mix(hash) ^ state.low(int) as u64) as i64,
    )
}
