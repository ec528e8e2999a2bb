//! The order in which the compiler branches: the reverse of an elimination order of the primal
//! graph, so that the variables that separate the model are decided before its parts.
//!
//! The order is found by the min-fill heuristic, which eliminates next the node whose neighbours
//! lack the fewest edges among them (see Dechter, *Constraint Processing*, 2003).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::{Bits, CancelToken, Pacer, Stopped};
use crate::engine::tuning::{
    CHAIN_PIECE, LONG_CHAIN, WIDEST_CHAIN_CUT, WIDEST_CLIQUE, WIDEST_FILL, WIDEST_MEASURED,
};
use crate::model::{Expr, Model, Op, VarId};

/// A list this many times as long as another is searched for the other's members, and not scanned.
const SEARCH_RATIO: usize = 8;
/// So many entries of a list are moved for one tick of the pacer.
const ENTRIES_PER_TICK: usize = 16;

/// The scopes that a rule has once it is lowered: `a | b => c` does not tie a to b.
fn lowered_scopes(rule: &Expr, wanted: bool) -> Vec<Vec<VarId>> {
    match (rule, wanted) {
        (Expr::Call(Op::Not, args), _) => lowered_scopes(&args[0], !wanted),
        (Expr::Call(Op::And, args), true) | (Expr::Call(Op::Or, args), false) => args
            .iter()
            .flat_map(|arg| lowered_scopes(arg, wanted))
            .collect(),
        // The largest disjunct is enforced unless another holds.
        (Expr::Call(Op::And | Op::Or, args), _) if (1..=WIDEST_CLIQUE).contains(&args.len()) => {
            let largest = (0..args.len())
                .max_by_key(|&at| args[at].size())
                .unwrap_or(0);
            let others = (0..args.len()).filter(|&at| at != largest);
            let exceptions: Vec<_> = others.flat_map(|at| args[at].scope()).collect();
            if exceptions.len() > WIDEST_CLIQUE {
                return vec![rule.scope()];
            }

            let mut scopes = lowered_scopes(&args[largest], wanted);
            for scope in &mut scopes {
                scope.extend(&exceptions);
            }
            scopes
        }
        _ => vec![rule.scope()],
    }
}

/// The least is eliminated first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// The edges that eliminating a node would add, each counted from both its ends.
    fill: usize,
    degree: usize,
}

/// Its nodes are the model's variables, and then a hub for each scope too wide to be a clique.
struct PrimalGraph {
    /// By node, sorted.
    neighbours: Vec<Vec<usize>>,
    /// Empty between uses.
    marks: Bits,
}

impl PrimalGraph {
    fn new<'a>(model: &Model, rules: impl IntoIterator<Item = &'a Expr>) -> Self {
        let mut neighbours = vec![Vec::new(); model.variables.len()];
        for scope in rules
            .into_iter()
            .flat_map(|rule| lowered_scopes(rule, true))
        {
            let mut nodes: Vec<_> = scope.into_iter().map(VarId::index).collect();
            nodes.sort_unstable();
            nodes.dedup();
            if nodes.len() > WIDEST_CLIQUE {
                let hub = neighbours.len();
                for &node in &nodes {
                    neighbours[node].push(hub);
                }
                neighbours.push(nodes);
            } else {
                for &node in &nodes {
                    neighbours[node].extend(nodes.iter().filter(|&&other| other != node));
                }
            }
        }

        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        let marks = Bits::empty(neighbours.len());
        PrimalGraph { neighbours, marks }
    }

    fn cost(&mut self, node: usize) -> Cost {
        let around = &self.neighbours[node];
        let degree = around.len();
        if degree > WIDEST_MEASURED {
            let fill = degree * degree;
            return Cost { fill, degree };
        }

        for &neighbour in around {
            self.marks.insert(neighbour);
        }
        let mut present = 0;
        for &neighbour in around {
            let theirs = &self.neighbours[neighbour];
            present += if theirs.len() > SEARCH_RATIO * degree {
                around
                    .iter()
                    .filter(|own| theirs.binary_search(own).is_ok())
                    .count()
            } else {
                theirs
                    .iter()
                    .filter(|&&far| self.marks.contains(far))
                    .count()
            };
        }
        for &neighbour in around {
            self.marks.remove(neighbour);
        }

        let pairs = degree * degree.saturating_sub(1);
        let fill = pairs.saturating_sub(present);
        Cost { fill, degree }
    }

    /// Takes a node out, makes a clique of its neighbours, and returns those.
    fn eliminate(&mut self, node: usize, pacer: &mut Pacer) -> Result<Vec<usize>, Stopped> {
        let around = std::mem::take(&mut self.neighbours[node]);
        for &neighbour in &around {
            let theirs = &mut self.neighbours[neighbour];
            pacer.tick(around.len() + theirs.len() / ENTRIES_PER_TICK)?;
            if let Ok(at) = theirs.binary_search(&node) {
                theirs.remove(at);
            }
            if around.len() > WIDEST_FILL {
                continue;
            }
            for &other in &around {
                if other != neighbour
                    && let Err(at) = theirs.binary_search(&other)
                {
                    theirs.insert(at, other);
                }
            }
        }
        Ok(around)
    }
}

/// `None` for a hub.
fn variable_of(model: &Model, node: usize) -> Option<VarId> {
    (node < model.variables.len()).then(|| VarId::new(node))
}

/// How many bits it takes to give these nodes their values.
fn bits_of(model: &Model, nodes: &[usize]) -> usize {
    let bits = |&node: &usize| match variable_of(model, node) {
        Some(var) => model.domain(var).size().ilog2() as usize,
        None => 1,
    };
    nodes.iter().map(bits).sum()
}

/// The compiler walks what is left of a component at each decision, which is quadratic along a
/// chain. So a long one is first cut into pieces, at narrow places (nested dissection).
struct Chains {
    /// By node, the most nodes that were eliminated in a row to reach it, and since the last cut.
    heights: Vec<usize>,
    heights_since_cut: Vec<usize>,
    cuts: Vec<Vec<usize>>,
}

impl Chains {
    fn new(node_count: usize) -> Chains {
        Chains {
            heights: vec![0; node_count],
            heights_since_cut: vec![0; node_count],
            cuts: Vec::new(),
        }
    }

    /// The longer a piece grows, the wider a cut will do.
    fn eliminate(&mut self, model: &Model, node: usize, around: &[usize]) {
        let since_cut = self.heights_since_cut[node] + 1;
        let widest = (since_cut / CHAIN_PIECE).min(WIDEST_CHAIN_CUT);
        let is_cut = widest > 0 && bits_of(model, around) <= widest;
        if is_cut {
            self.cuts.push(around.to_vec());
        }
        for &next in around {
            self.heights[next] = self.heights[next].max(self.heights[node] + 1);
            let longest = self.heights_since_cut[next].max(since_cut);
            self.heights_since_cut[next] = if is_cut { 0 } else { longest };
        }
    }

    /// The middle cut goes first, then those at the quarters, and so on.
    fn put_cuts_first(&self, variables: &mut [VarId]) {
        if self.heights.iter().all(|&height| height < LONG_CHAIN) {
            return;
        }
        let mut ranks = vec![0; self.heights.len()];
        for (number, cut) in (1usize..).zip(&self.cuts) {
            for &node in cut {
                ranks[node] = ranks[node].max(1 + number.trailing_zeros());
            }
        }
        variables.sort_by_key(|var| Reverse(ranks[var.index()]));
    }
}

pub struct BranchingOrder {
    /// Ranged ones come last.
    pub variables: Vec<VarId>,
    /// The most bits by which parts of the model are tied: the induced width, less cliques that
    /// were there from the start.
    pub width: usize,
}

/// `None` if parts of the model are tied by more than `widest` bits, which makes compiling
/// hopeless.
pub fn branching_order<'a>(
    model: &Model,
    rules: impl IntoIterator<Item = &'a Expr>,
    widest: usize,
    cancel: &CancelToken,
) -> Result<Option<BranchingOrder>, Stopped> {
    let mut pacer = Pacer::new(cancel);
    let mut graph = PrimalGraph::new(model, rules);
    let node_count = graph.neighbours.len();
    let mut costs = Vec::with_capacity(node_count);
    for node in 0..node_count {
        pacer.tick(graph.neighbours[node].len())?;
        costs.push(graph.cost(node));
    }

    // A node whose cost changes is pushed again, and its older entries are passed over.
    let entries = (0..node_count).map(|node| (Reverse(costs[node]), node));
    let mut heap: BinaryHeap<_> = entries.collect();
    let mut eliminated = Bits::empty(node_count);
    let mut variables = Vec::new();
    let mut width = 0;
    let mut chains = Chains::new(node_count);
    while let Some((Reverse(cost), node)) = heap.pop() {
        if eliminated.contains(node) || cost != costs[node] {
            continue;
        }
        if cost.fill > 0 {
            width = width.max(bits_of(model, &graph.neighbours[node]));
        }
        if width > widest {
            return Ok(None);
        }

        eliminated.insert(node);
        variables.extend(variable_of(model, node));
        let around = graph.eliminate(node, &mut pacer)?;
        chains.eliminate(model, node, &around);
        for neighbour in around {
            costs[neighbour] = graph.cost(neighbour);
            heap.push((Reverse(costs[neighbour]), neighbour));
        }
    }

    variables.reverse();
    chains.put_cuts_first(&mut variables);
    variables.sort_by_key(|&var| model.domain(var).is_ranged());
    Ok(Some(BranchingOrder { variables, width }))
}
