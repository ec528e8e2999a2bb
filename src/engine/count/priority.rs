//! The order in which the compiler branches: last eliminated first, so that the variables that
//! separate the model are decided before its parts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::{Bits, CancelToken, Pacer, Stopped};
use crate::model::{Expr, Model, Op, VarId};

/// A wider rule is drawn as a star round a node of its own, not as a clique.
const WIDEST_CLIQUE: usize = 16;
/// Past this many neighbours, all their pairs are taken to be missing.
const WIDEST_MEASURED: usize = 32;
/// Past this many neighbours, elimination stops adding links: what is left is one knot anyway.
const WIDEST_FILL: usize = 200;

/// The sets of variables that a rule ties together once it is lowered: `a | b => c` does not tie a to b.
fn ties(rule: &Expr, wanted: bool) -> Vec<Vec<VarId>> {
    match (rule, wanted) {
        (Expr::Call(Op::Not, args), _) => ties(&args[0], !wanted),
        (Expr::Call(Op::And, args), true) | (Expr::Call(Op::Or, args), false) => {
            args.iter().flat_map(|arg| ties(arg, wanted)).collect()
        }
        (Expr::Call(Op::And | Op::Or, args), _) if (1..=WIDEST_CLIQUE).contains(&args.len()) => {
            let largest = (0..args.len())
                .max_by_key(|&at| args[at].size())
                .unwrap_or(0);
            let others: Vec<_> = (0..args.len())
                .filter(|&at| at != largest)
                .flat_map(|at| args[at].scope())
                .collect();
            if others.len() > WIDEST_CLIQUE {
                return vec![rule.scope()];
            }
            ties(&args[largest], wanted)
                .into_iter()
                .map(|tie| [&tie[..], &others].concat())
                .collect()
        }
        _ => vec![rule.scope()],
    }
}

fn links<'a>(model: &Model, rules: impl IntoIterator<Item = &'a Expr>) -> Vec<Vec<usize>> {
    let mut links = vec![Vec::new(); model.variables.len()];
    for tie in rules.into_iter().flat_map(|rule| ties(rule, true)) {
        let mut scope: Vec<_> = tie.into_iter().map(VarId::index).collect();
        scope.sort_unstable();
        scope.dedup();
        let hub = links.len();
        if scope.len() > WIDEST_CLIQUE {
            for &var in scope.iter() {
                links[var].push(hub);
            }
            links.push(scope);
        } else {
            for &var in scope.iter() {
                links[var].extend(scope.iter().filter(|&&other| other != var));
            }
        }
    }
    for neighbours in &mut links {
        neighbours.sort_unstable();
        neighbours.dedup();
    }
    links
}

/// The links that eliminating `node` would add, and then its degree.
fn cost(links: &[Vec<usize>], node: usize, marks: &mut Bits) -> (usize, usize) {
    let around = &links[node];
    if around.len() > WIDEST_MEASURED {
        return (around.len() * around.len(), around.len());
    }
    for &other in around.iter() {
        marks.insert(other);
    }
    let linked = |&other: &usize| match &links[other] {
        theirs if theirs.len() > 8 * around.len() => around
            .iter()
            .filter(|n| theirs.binary_search(n).is_ok())
            .count(),
        theirs => theirs.iter().filter(|&&far| marks.contains(far)).count(),
    };
    let present: usize = around.iter().map(linked).sum();
    for &other in around.iter() {
        marks.remove(other);
    }
    (
        (around.len() * around.len().saturating_sub(1)).saturating_sub(present),
        around.len(),
    )
}

pub struct BranchingOrder {
    /// Ranged ones come last.
    pub variables: Vec<VarId>,
    /// The most bits by which parts of the model are tied.
    pub width: usize,
}

/// The order of branching, by the min-fill heuristic.
/// `None` if parts of the model are tied by more than `widest` bits, which makes compiling hopeless.
pub fn branching_order<'a>(
    model: &Model,
    rules: impl IntoIterator<Item = &'a Expr>,
    widest: usize,
    cancel: &CancelToken,
) -> Result<Option<BranchingOrder>, Stopped> {
    let mut pacer = Pacer::new(cancel);
    let mut links = links(model, rules);
    let mut marks = Bits::empty(links.len());
    let mut gone = Bits::empty(links.len());
    let mut costs = Vec::with_capacity(links.len());
    for node in 0..links.len() {
        pacer.tick(links[node].len())?;
        costs.push(cost(&links, node, &mut marks));
    }
    let mut heap: BinaryHeap<_> = costs
        .iter()
        .enumerate()
        .map(|(node, &cost)| (Reverse(cost), node))
        .collect();
    let mut order = Vec::new();
    let mut width = 0;
    while let Some((Reverse(known), node)) = heap.pop() {
        if gone.contains(node) || known != costs[node] {
            continue;
        }
        gone.insert(node);
        if node < model.variables.len() {
            order.push(VarId::new(node));
        }
        let around = std::mem::take(&mut links[node]);
        let bits = |&other: &usize| {
            model
                .variables
                .get(VarId::new(other))
                .map_or(1, |own| own.domain.size().ilog2() as usize)
        };
        if known.0 > 0 {
            width = width.max(around.iter().map(bits).sum());
        }
        if width > widest {
            return Ok(None);
        }
        for &other in &around {
            pacer.tick(around.len() + links[other].len() / 16)?;
            let theirs = &mut links[other];
            theirs.binary_search(&node).map(|at| theirs.remove(at)).ok();
            for &new in around
                .iter()
                .filter(|&&new| new != other && around.len() <= WIDEST_FILL)
            {
                theirs
                    .binary_search(&new)
                    .map_err(|at| theirs.insert(at, new))
                    .ok();
            }
        }
        for &other in &around {
            costs[other] = cost(&links, other, &mut marks);
            heap.push((Reverse(costs[other]), other));
        }
    }
    order.reverse();
    order.sort_by_key(|&var| model.domain(var).is_ranged());
    Ok(Some(BranchingOrder {
        variables: order,
        width,
    }))
}
