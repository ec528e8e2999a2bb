//! Colour refinement on the graph of variables and rules: two variables keep one colour only while
//! nothing about their rules tells them apart. Colours are hashes, so they can be compared between
//! colourings. A collision costs at worst a symmetry, since each is checked.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::canonical::{is_commutative, label, own_vars, sides_of_distance};
use crate::base::random::mix;
use crate::model::{Expr, Model, Op, PerVar, VarId};

pub type Colours = PerVar<u64>;

/// A mention of a variable in a rule.
struct Edge {
    var: VarId,
    /// A hash of the path to it. It is odd, so that multiplying by it loses nothing.
    role: u64,
}

struct RuleNode {
    shape: u64,
    edges: Vec<Edge>,
}

pub struct Graph {
    rules: Vec<RuleNode>,
    /// Edges looked at.
    pub work: u64,
}

/// Adds the edges of an expression, and returns a hash of its shape.
fn add_edges(expr: &Expr, path: u64, edges: &mut Vec<Edge>) -> u64 {
    let path = mix(path ^ label(expr));
    for (place, &var) in own_vars(expr).iter().enumerate() {
        let role = mix(path ^ place as u64) | 1;
        edges.push(Edge { var, role });
    }

    let mut shape = path;
    let mut add =
        |child: &Expr, path: u64| shape = shape.wrapping_add(add_edges(child, path, edges));
    match (expr, sides_of_distance(expr)) {
        (_, Some(sides)) => {
            for side in sides {
                add(side, path);
            }
        }
        (Expr::Call(op, _), _) if is_commutative(*op) => {
            for operand in operands(*op, expr) {
                add(operand, path);
            }
        }
        _ => {
            for (place, child) in expr.children().iter().enumerate() {
                add(child, path.wrapping_add(place as u64));
            }
        }
    }
    shape
}

/// The operands of a call, with those of nested sums and products among them.
fn operands(op: Op, call: &Expr) -> Vec<&Expr> {
    let mut operands = Vec::new();
    let mut waiting: Vec<_> = call.children().iter().collect();
    while let Some(next) = waiting.pop() {
        match next {
            Expr::Call(own @ (Op::Add | Op::Mul), args) if *own == op => waiting.extend(args),
            _ => operands.push(next),
        }
    }
    operands
}

fn colour_count(colours: &Colours) -> usize {
    FxHashSet::from_iter(colours).len()
}

impl Graph {
    pub fn new(rules: &[&Expr]) -> Graph {
        let node = |rule: &&Expr| {
            let mut edges = Vec::new();
            let shape = add_edges(rule, 0, &mut edges);
            RuleNode { shape, edges }
        };
        Graph {
            rules: rules.iter().map(node).collect(),
            work: 0,
        }
    }

    /// The coarsest colouring that respects the domains and the rules.
    pub fn first_colours(&mut self, model: &Model) -> Colours {
        let of_domain = |var| FxBuildHasher.hash_one(model.domain(var).ranges());
        self.refined(model.vars().map(of_domain).collect())
    }

    /// The colouring once one variable has a colour of its own.
    pub fn singling_out(&mut self, var: VarId, colours: &Colours) -> Colours {
        let mut colours = colours.clone();
        colours[var] = mix(!colours[var]);
        self.refined(colours)
    }

    fn refined(&mut self, mut colours: Colours) -> Colours {
        let mut count = colour_count(&colours);
        loop {
            let mut next = colours.clone();
            for RuleNode { shape, edges } in &self.rules {
                let part = |edge: &Edge| colours[edge.var].wrapping_mul(edge.role);
                let own = mix(edges.iter().map(part).fold(*shape, u64::wrapping_add));
                for edge in edges {
                    next[edge.var] = next[edge.var].wrapping_add(own.wrapping_mul(edge.role));
                }
                self.work += 2 * edges.len() as u64;
            }
            colours = next.into_iter().map(mix).collect();
            self.work += 8 * colours.len() as u64;

            let before = std::mem::replace(&mut count, colour_count(&colours));
            if count <= before {
                return colours;
            }
        }
    }

    /// By variable: how many rules it shares with `var`.
    pub fn shared_rules(&self, var: VarId, var_count: usize) -> PerVar<usize> {
        let mut shared = PerVar::from(vec![0; var_count]);
        for rule in &self.rules {
            if rule.edges.iter().any(|edge| edge.var == var) {
                for edge in &rule.edges {
                    shared[edge.var] += 1;
                }
            }
        }
        shared
    }
}
