//! One constraint in the form that is quickest to enumerate: matrices, a diagram, or neither.
//!
//! A local level is defined on the author's whole constraint, which the pieces that lowering makes
//! of it would prune too little. So it has this form of its own.

use std::sync::Arc;

use num_bigint::BigUint;

use super::matrix::Matrix;
use crate::base::{CancelToken, Stopped};
use crate::engine::count::count_over;
use crate::engine::diagram::{Diagram, Edge};
use crate::engine::{Budget, Problem};
use crate::model::{ANY, Constraint, Expr, Model, Table, ValueId, VarId};

/// Pairs: the most in a matrix, at 2 MB. It is kept in both directions.
const MOST_MATRIX_CELLS: u64 = 1 << 24;
/// Tuples: a wider rule on more than this is not evaluated on each, but left to the solver.
const MOST_ENUMERATED_TUPLES: u64 = 70_000;
/// Work: the most that counting one rule's tuples takes, to find its tightness.
const COUNTING_WORK: u64 = 200_000_000;

pub enum Relation {
    /// From the first variable of the scope to the second, and back.
    Binary([Matrix; 2]),
    Diagram {
        diagram: Arc<Diagram>,
        /// The variable of each layer.
        vars: Vec<VarId>,
    },
    /// It can only be evaluated, or given to the solver.
    Opaque,
}

/// The matrices of a table on two variables, with no wildcard: from its first column, and from its
/// second.
fn matrices_of_table(model: &Model, columns: [VarId; 2], table: &Table) -> [Matrix; 2] {
    let [first, second] = columns.map(|var| model.domain(var));
    let height = first.listed().len();
    let width = second.listed().len();
    let unlisted = if table.supports {
        Matrix::empty
    } else {
        Matrix::full
    };
    let mut forward = unlisted(height, width);
    let mut backward = unlisted(width, height);

    for row in table.rows() {
        if let (Some(x), Some(y)) = (first.position(row[0]), second.position(row[1])) {
            forward.set(x, y, table.supports);
            backward.set(y, x, table.supports);
        }
    }
    [forward, backward]
}

fn matrices(model: &Model, rule: &Expr, scope: [VarId; 2]) -> [Matrix; 2] {
    match rule {
        Expr::Table(vars, table) if vars.len() == 2 && !table.cells.contains(&ANY) => {
            let mut both = matrices_of_table(model, [vars[0], vars[1]], table);
            if vars[0] != scope[0] {
                both.reverse();
            }
            both
        }
        _ => matrices_of_table(model, scope, &model.tabulate(rule, &scope)),
    }
}

impl Relation {
    pub fn new(problem: &Problem, rule: &Constraint) -> Relation {
        let model = &problem.model;
        let scope = &rule.scope;
        if scope.is_empty() || !model.is_tabulable(&rule.expr, scope) {
            return Relation::Opaque;
        }
        if let [a, b] = scope[..]
            && model.tuple_count(scope) <= MOST_MATRIX_CELLS
        {
            return Relation::Binary(matrices(model, &rule.expr, [a, b]));
        }
        Relation::as_diagram(problem, rule).unwrap_or(Relation::Opaque)
    }

    fn as_diagram(problem: &Problem, rule: &Constraint) -> Option<Relation> {
        let model = &problem.model;
        let scope = &rule.scope;
        let domains = |vars: &[VarId]| Vec::from_iter(vars.iter().map(|&var| model.domain(var)));
        // What is made here is small: a closure has compressed its large tables beforehand.
        let cancel = &CancelToken::unlimited();

        let (diagram, vars) = match &rule.expr {
            Expr::Table(vars, table) if vars.len() == scope.len() => {
                (problem.diagram(vars, table, cancel).ok()??, vars)
            }
            Expr::Automaton(vars, automaton) if vars.len() == scope.len() => (
                Arc::new(Diagram::of_automaton(automaton, &domains(vars))?),
                vars,
            ),
            expr if model.tuple_count(scope) <= MOST_ENUMERATED_TUPLES => {
                let table = model.tabulate(expr, scope);
                let diagram = Diagram::of_table(&table, &domains(scope), cancel).ok()?;
                (Arc::new(diagram?), scope)
            }
            _ => return None,
        };
        let vars = vars.clone();
        Some(Relation::Diagram { diagram, vars })
    }

    /// `value` gives the value of each listed variable of the scope.
    pub fn allows(
        &self,
        model: &Model,
        rule: &Constraint,
        value: impl Fn(VarId) -> ValueId,
    ) -> bool {
        let position = |var: VarId| model.value_ids(var).position_of(value(var));
        match self {
            Relation::Binary([matrix, _]) => {
                matrix.allows(position(rule.scope[0]), position(rule.scope[1]))
            }
            Relation::Diagram { diagram, vars } => {
                has_path(diagram, vars.iter().map(|&var| position(var)))
            }
            Relation::Opaque => model.holds(&rule.expr, &|var| model.value(value(var))),
        }
    }

    /// The share of its tuples that the rule forbids. If counting passes its budget, the rule seems
    /// tighter than it is.
    pub fn tightness(
        &self,
        problem: &Problem,
        rule: &Constraint,
        cancel: &CancelToken,
    ) -> Result<f64, Stopped> {
        let model = &problem.model;
        let allowed = match self {
            Relation::Binary([matrix, _]) => {
                matrix.allowed_pairs() as f64 / model.tuple_count(&rule.scope) as f64
            }
            Relation::Diagram { diagram, vars } => share_of_paths(model, diagram, vars),
            Relation::Opaque => share_by_counting(problem, rule, cancel)?,
        };
        Ok(1.0 - allowed)
    }
}

fn has_path(diagram: &Diagram, positions: impl Iterator<Item = usize>) -> bool {
    let mut node = 0;
    for (layer, position) in diagram.layers.iter().zip(positions) {
        let Some(edges) = layer.get(node) else {
            return false;
        };
        let Ok(at) = edges.binary_search_by_key(&position, Edge::position) else {
            return false;
        };
        node = edges[at].child();
    }
    true
}

/// The share of all tuples that are paths of the diagram.
fn share_of_paths(model: &Model, diagram: &Diagram, vars: &[VarId]) -> f64 {
    let mut below = vec![1.0];
    for (layer, &var) in diagram.layers.iter().zip(vars).rev() {
        let size = model.domain(var).size() as f64;
        let share =
            |edges: &Vec<Edge>| edges.iter().map(|edge| below[edge.child()]).sum::<f64>() / size;
        below = layer.iter().map(share).collect();
    }
    below.first().copied().unwrap_or(0.0)
}

fn share_by_counting(
    problem: &Problem,
    rule: &Constraint,
    cancel: &CancelToken,
) -> Result<f64, Stopped> {
    const BITS: u32 = 50;
    let budget = Budget {
        work: COUNTING_WORK,
        cancel,
    };
    let allowed = count_over(problem, &rule.scope, vec![rule.expr.clone()], budget)?.solutions;
    let sizes = rule
        .scope
        .iter()
        .map(|&var| problem.model.domain(var).size());
    let tuples: BigUint = sizes.product();

    let scaled = (allowed << BITS) / tuples;
    Ok(scaled.iter_u64_digits().next().unwrap_or(0) as f64 / (1u64 << BITS) as f64)
}
