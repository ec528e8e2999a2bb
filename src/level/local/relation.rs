//! One constraint in the form that is quickest to enumerate.

use std::sync::Arc;

use crate::base::{Bits, CancelToken, IdRange, Stopped};
use crate::engine::count::count_over;
use crate::engine::diagram::Diagram;
use crate::engine::{Budget, Problem};
use crate::model::{ANY, Constraint, Expr, Model, ValueId, ValueSet, VarId};

/// A rule on more tuples than this is left to the solver.
const ENUMERATED: u64 = 70_000;
pub const MATRIX_CELLS: u64 = 1 << 24;
const COUNTING: u64 = 200_000_000;

/// For each value of one variable, the values of another that go with it, as bits from its first.
#[derive(Clone)]
pub struct Matrix {
    words: usize,
    rows: Vec<u64>,
}

impl Matrix {
    pub fn new(height: usize, width: usize, full: bool) -> Self {
        Matrix {
            words: width.div_ceil(64),
            rows: if full {
                Bits::<usize>::full(width)
            } else {
                Bits::empty(width)
            }
            .words()
            .repeat(height),
        }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.rows[row * self.words..][..self.words]
    }

    pub fn allows(&self, row: usize, column: usize) -> bool {
        self.row(row)[column / 64] >> (column % 64) & 1 == 1
    }

    fn set(&mut self, row: usize, column: usize, allowed: bool) {
        let word = &mut self.rows[row * self.words + column / 64];
        *word = *word & !(1 << (column % 64)) | u64::from(allowed) << (column % 64);
    }

    pub fn intersect(&mut self, other: &Matrix) {
        for (own, theirs) in self.rows.iter_mut().zip(&other.rows) {
            *own &= theirs;
        }
    }
}

/// Which of a variable's `values` are present, laid out as that word of a matrix's row.
#[inline]
pub fn word_of(present: &ValueSet, values: &IdRange<ValueId>, word: usize) -> u64 {
    let indices = values.indices();
    present.window(IdRange::of_indices(indices.start + 64 * word..indices.end))
}

pub enum Relation {
    /// From the first variable of the scope to the second, and back.
    Binary([Matrix; 2]),
    /// With the variable of each layer.
    Diagram(Arc<Diagram>, Vec<VarId>),
    Opaque,
}

fn matrices(model: &Model, rule: &Constraint, [a, b]: [VarId; 2]) -> [Matrix; 2] {
    let first = model.domain(a);
    let second = model.domain(b);
    let sizes = (first.listed().len(), second.listed().len());
    let listed = match &rule.expr {
        Expr::Table(vars, table) if vars.len() == 2 && !table.cells.contains(&ANY) => {
            Some((usize::from(vars[0] != a), table))
        }
        _ => None,
    };
    let full = listed.is_some_and(|(_, table)| !table.supports);
    let mut both = [
        Matrix::new(sizes.0, sizes.1, full),
        Matrix::new(sizes.1, sizes.0, full),
    ];
    let mut mark = |x: i64, y: i64| {
        if let (Some(x), Some(y)) = (first.position(x), second.position(y)) {
            both[0].set(x, y, !full);
            both[1].set(y, x, !full);
        }
    };
    match listed {
        Some((own, table)) => table.rows().for_each(|row| mark(row[own], row[1 - own])),
        None => model
            .tabulate(&rule.expr, &[a, b])
            .rows()
            .for_each(|row| mark(row[0], row[1])),
    }
    both
}

impl Relation {
    pub fn new(problem: &Problem, rule: &Constraint) -> Relation {
        let (model, scope) = (&problem.model, &rule.scope);
        if scope.is_empty() || !model.is_tabulable(&rule.expr, scope) {
            return Relation::Opaque;
        }
        let domains = |vars: &[VarId]| {
            vars.iter()
                .map(|&var| model.domain(var))
                .collect::<Vec<_>>()
        };
        // What is made here is small: a closure has compressed its large tables beforehand.
        let cancel = CancelToken::unlimited();
        let (diagram, vars) = match (&rule.expr, &scope[..], model.tuple_count(scope)) {
            (_, &[a, b], ..=MATRIX_CELLS) => {
                return Relation::Binary(matrices(model, rule, [a, b]));
            }
            (Expr::Table(vars, table), ..) if vars.len() == scope.len() => {
                (problem.diagram(vars, table, &cancel).unwrap_or(None), vars)
            }
            (Expr::Automaton(vars, automaton), ..) if vars.len() == scope.len() => (
                Diagram::of_automaton(automaton, &domains(vars)).map(Arc::new),
                vars,
            ),
            (expr, _, ..=ENUMERATED) => (
                Diagram::of_table(&model.tabulate(expr, scope), &domains(scope), &cancel)
                    .unwrap_or(None)
                    .map(Arc::new),
                scope,
            ),
            _ => (None, scope),
        };
        diagram.map_or(Relation::Opaque, |diagram| {
            Relation::Diagram(diagram, vars.clone())
        })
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
            Relation::Diagram(diagram, vars) => {
                let step = |node: u32, (layer, &var): (&Vec<Vec<(u32, u32)>>, &VarId)| {
                    let edges = layer.get(node as usize)?;
                    Some(
                        edges[edges
                            .binary_search_by_key(&position(var), |&(position, _)| {
                                position as usize
                            })
                            .ok()?]
                        .1,
                    )
                };
                diagram.layers.iter().zip(vars).try_fold(0, step).is_some()
            }
            Relation::Opaque => model.holds(&rule.expr, &|var| model.value(value(var))),
        }
    }

    /// If counting passes its budget, the rule seems tighter than it is.
    pub fn tightness(
        &self,
        problem: &Problem,
        rule: &Constraint,
        cancel: &CancelToken,
    ) -> Result<f64, Stopped> {
        let size = |var: &VarId| problem.model.domain(*var).size() as f64;
        let allowed = match self {
            Relation::Binary([matrix, _]) => {
                matrix
                    .rows
                    .iter()
                    .map(|word| f64::from(word.count_ones()))
                    .sum::<f64>()
                    / rule.scope.iter().map(size).product::<f64>()
            }
            Relation::Diagram(diagram, vars) => {
                let shares = diagram.layers.iter().zip(vars).rev().fold(
                    vec![1.0],
                    |below: Vec<f64>, (layer, var)| {
                        layer
                            .iter()
                            .map(|edges| {
                                edges
                                    .iter()
                                    .map(|&(_, child)| below[child as usize])
                                    .sum::<f64>()
                                    / size(var)
                            })
                            .collect()
                    },
                );
                shares.first().copied().unwrap_or(0.0)
            }
            Relation::Opaque => {
                let budget = Budget {
                    work: COUNTING,
                    cancel,
                };
                let count =
                    count_over(problem, &rule.scope, vec![rule.expr.clone()], budget)?.solutions;
                let tuples: num_bigint::BigUint = rule
                    .scope
                    .iter()
                    .map(|&var| problem.model.domain(var).size())
                    .product();
                ((count << 50u32) / tuples)
                    .iter_u64_digits()
                    .next()
                    .unwrap_or(0) as f64
                    / (1u64 << 50) as f64
            }
        };
        Ok(1.0 - allowed)
    }
}

/// The `present` values that lie on no path of the diagram made of `present` values.
pub fn unsupported_in(
    model: &Model,
    diagram: &Diagram,
    vars: &[VarId],
    present: &ValueSet,
) -> Vec<ValueId> {
    let starts: Vec<_> = diagram
        .layers
        .iter()
        .scan(0, |total, layer| {
            Some(std::mem::replace(total, *total + layer.len()))
        })
        .collect();
    let end = diagram.layers.iter().map(Vec::len).sum::<usize>();
    let mut reached = vec![false; end + 1];
    let mut leads_on = vec![false; end + 1];
    reached[0] = true;
    leads_on[end] = true;
    let below = |depth: usize| starts.get(depth + 1).copied().unwrap_or(end);
    for (depth, layer) in diagram.layers.iter().enumerate() {
        let values = model.value_ids(vars[depth]);
        for (node, edges) in (starts[depth]..).zip(layer) {
            if reached[node] {
                for edge in edges
                    .iter()
                    .filter(|&&(position, _)| present.contains(values.at(position as usize)))
                {
                    reached[below(depth) + edge.1 as usize] = true;
                }
            }
        }
    }
    let mut unsupported = Vec::new();
    let mut used = Vec::new();
    for (depth, layer) in diagram.layers.iter().enumerate().rev() {
        let values = model.value_ids(vars[depth]);
        used.clear();
        used.resize(values.len(), false);
        for (node, edges) in (starts[depth]..)
            .zip(layer)
            .filter(|(node, _)| reached[*node])
        {
            for &(position, child) in edges {
                if leads_on[below(depth) + child as usize]
                    && present.contains(values.at(position as usize))
                {
                    leads_on[node] = true;
                    used[position as usize] = true;
                }
            }
        }
        unsupported.extend(
            present
                .within(values.clone())
                .filter(|&value| !used[values.position_of(value)]),
        );
    }
    unsupported
}
