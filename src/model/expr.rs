//! Rules as trees over integers. False is 0, and anything else is true.

use std::sync::Arc;

use super::automaton::Automaton;
use super::domain::{Ranges, merged};
use super::table::{ANY, Table};
use crate::base::ids::{PerVar, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Not,
    And,
    Or,
    Eq,
    Ne,
    Lt,
    Le,
    AllDifferent,
    /// Successors, counted from 0: those that are not their own form one cycle.
    Circuit,
    Add,
    Neg,
    Mul,
    /// Rounds toward zero.
    Div,
    /// Takes the sign of the dividend.
    Mod,
    Pow,
    Abs,
    Min,
    Max,
    If,
    /// The first argument picks among the others, counted from 0.
    Element,
    /// Division over the reals.
    Quotient,
    Sqrt,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    Const(i64),
    /// A constant that stands for one of the model's symbols.
    Symbol(i64),
    Var(VarId),
    /// One number for each listed value of the variable.
    Lookup(VarId, Arc<[i64]>),
    /// On a real variable, the ranges are cells.
    In(Box<Expr>, Ranges),
    Call(Op, Vec<Expr>),
    Table(Vec<VarId>, Arc<Table>),
    Automaton(Vec<VarId>, Arc<Automaton>),
}

impl Op {
    pub fn gives_truth(self) -> bool {
        use Op::*;
        matches!(
            self,
            Not | And | Or | Eq | Ne | Lt | Le | AllDifferent | Circuit
        )
    }

    pub fn of(self, args: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::Call(self, args.into_iter().collect())
    }
}

impl Expr {
    pub fn all(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Op::And.of(parts)
    }

    pub fn any(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Op::Or.of(parts)
    }

    pub fn sum(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Op::Add.of(parts)
    }

    /// The parts of a simplified truth that all must hold.
    pub fn into_conjuncts(self) -> Vec<Expr> {
        match self {
            Expr::Const(1) => Vec::new(),
            Expr::Call(Op::And, parts) => parts,
            other => vec![other],
        }
    }

    pub fn negated(self) -> Expr {
        Op::Not.of([self])
    }

    pub fn implies(self, then: Expr) -> Expr {
        Expr::any([self.negated(), then])
    }

    pub fn equals(self, other: impl Into<Expr>) -> Expr {
        Op::Eq.of([self, other.into()])
    }

    pub fn differs(self, other: impl Into<Expr>) -> Expr {
        Op::Ne.of([self, other.into()])
    }

    pub fn at_most(self, other: impl Into<Expr>) -> Expr {
        Op::Le.of([self, other.into()])
    }

    pub fn at_least(self, other: impl Into<Expr>) -> Expr {
        other.into().at_most(self)
    }

    pub fn below(self, other: impl Into<Expr>) -> Expr {
        Op::Lt.of([self, other.into()])
    }

    pub fn between(self, low: i64, high: i64) -> Expr {
        self.within([(low, high)])
    }

    pub fn within(self, ranges: impl IntoIterator<Item = (i64, i64)>) -> Expr {
        Expr::In(Box::new(self), merged(ranges))
    }

    pub fn plus(self, other: impl Into<Expr>) -> Expr {
        Expr::sum([self, other.into()])
    }

    pub fn minus(self, other: impl Into<Expr>) -> Expr {
        self.plus(Op::Neg.of([other.into()]))
    }

    /// Factors of 1 are dropped, and constants multiplied out.
    pub fn times(self, other: impl Into<Expr>) -> Expr {
        match (self, other.into()) {
            (Expr::Const(1), other) | (other, Expr::Const(1)) => other,
            (Expr::Const(a), Expr::Const(b)) if a.checked_mul(b).is_some() => Expr::Const(a * b),
            (a, b) => Op::Mul.of([a, b]),
        }
    }

    pub fn distance(self, other: Expr) -> Expr {
        Op::Abs.of([self.minus(other)])
    }

    pub fn gives_truth(&self) -> bool {
        match self {
            Expr::Call(op, _) => op.gives_truth(),
            other => matches!(other, Expr::In(..) | Expr::Table(..) | Expr::Automaton(..)),
        }
    }

    /// Whether its form alone shows that it has a value under every assignment. A truth always has
    /// one.
    pub fn is_always_defined(&self) -> bool {
        match self {
            _ if self.gives_truth() => true,
            Expr::Call(Op::Div | Op::Mod | Op::Pow | Op::Element | Op::Quotient | Op::Sqrt, _) => {
                false
            }
            _ => self.children().iter().all(Expr::is_always_defined),
        }
    }

    pub fn children(&self) -> &[Expr] {
        match self {
            Expr::In(inner, _) => std::slice::from_ref(inner),
            Expr::Call(_, args) => args,
            _ => &[],
        }
    }

    /// The variables that this node names itself, without those of its children.
    fn own_vars(&self) -> &[VarId] {
        match self {
            Expr::Var(var) | Expr::Lookup(var, _) => std::slice::from_ref(var),
            Expr::Table(vars, _) | Expr::Automaton(vars, _) => vars,
            _ => &[],
        }
    }

    /// Calls `visitor` on every node, each before its children.
    pub fn visit(&self, visitor: &mut impl FnMut(&Expr)) {
        visitor(self);
        for child in self.children() {
            child.visit(visitor);
        }
    }

    /// The variables mentioned, sorted and distinct.
    pub fn scope(&self) -> Vec<VarId> {
        let mut vars = Vec::new();
        self.visit(&mut |node| vars.extend(node.own_vars()));
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// The variable, if exactly one is mentioned.
    pub fn only_var(&self) -> Option<VarId> {
        /// Whether all that `expr` mentions is `first`, which is filled by the first variable met.
        fn agrees(expr: &Expr, first: &mut Option<VarId>) -> bool {
            for &var in expr.own_vars() {
                if *first.get_or_insert(var) != var {
                    return false;
                }
            }
            for child in expr.children() {
                if !agrees(child, first) {
                    return false;
                }
            }
            true
        }

        let mut first = None;
        if agrees(self, &mut first) {
            first
        } else {
            None
        }
    }

    /// The number of terms, which is what the limit on a model counts.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.visit(&mut |node| size += node.own_vars().len().max(1));
        size
    }

    pub fn depth(&self) -> usize {
        1 + self.children().iter().map(Expr::depth).max().unwrap_or(0)
    }

    /// Calls `change` on every node, children first.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Expr)) {
        match self {
            Expr::In(inner, _) => inner.rewrite(change),
            Expr::Call(_, args) => {
                for arg in args {
                    arg.rewrite(change);
                }
            }
            _ => {}
        }
        change(self);
    }

    /// Gives each variable that is mentioned its new id, if it has one.
    pub fn renumber(&mut self, new: &PerVar<Option<VarId>>) {
        self.rewrite(&mut |node| {
            let vars = match node {
                Expr::Var(var) | Expr::Lookup(var, _) => std::slice::from_mut(var),
                Expr::Table(vars, _) | Expr::Automaton(vars, _) => vars,
                _ => return,
            };
            for var in vars {
                *var = new[*var].unwrap_or(*var);
            }
        });
    }
}

impl Table {
    /// The same rule with one conjunction for each row.
    pub fn spelled_out(&self, vars: &[VarId]) -> Expr {
        let matches = |row: &[i64]| {
            let mut tests = Vec::new();
            for (&var, &cell) in vars.iter().zip(row) {
                if cell != ANY {
                    tests.push(Expr::Var(var).equals(cell));
                }
            }
            Expr::all(tests)
        };

        let listed = Expr::any(self.rows().map(matches));
        if self.supports {
            listed
        } else {
            listed.negated()
        }
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Expr::Const(value)
    }
}
