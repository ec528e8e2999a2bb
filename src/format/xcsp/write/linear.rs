//! Finds the weighted sum in a rewritten term.

use rustc_hash::FxHashMap;

use crate::model::{Expr, Model, Op, VarId};

/// Distinct terms, each with a factor that is not zero, and a constant.
#[derive(Default)]
pub struct Linear {
    pub terms: Vec<Expr>,
    pub factors: Vec<i64>,
    pub constant: i64,
}

impl Linear {
    /// `None` if a factor would overflow.
    pub fn of(model: &Model, expr: &Expr) -> Option<Self> {
        let mut collector = Collector {
            model,
            sum: Linear::default(),
            positions: FxHashMap::default(),
        };
        collector.add(expr, 1)?;
        Some(collector.sum.without_zero_terms())
    }

    fn without_zero_terms(self) -> Self {
        let mut kept = Linear {
            constant: self.constant,
            ..Linear::default()
        };
        for (term, factor) in self.terms.into_iter().zip(self.factors) {
            if factor != 0 {
                kept.terms.push(term);
                kept.factors.push(factor);
            }
        }
        kept
    }

    /// XCSP3's sums have no constant, so it becomes the factor of a test on `var` that always
    /// holds.
    pub fn without_constant(mut self, model: &Model, var: VarId) -> Self {
        if self.constant != 0 || self.terms.is_empty() {
            let (least, _) = model.domain(var).bounds();
            self.terms.push(Expr::Var(var).at_least(least));
            self.factors.push(self.constant);
            self.constant = 0;
        }
        self
    }

    /// The factor of the term that is just this variable, or 0.
    pub fn factor(&self, var: VarId) -> i64 {
        let position = self.terms.iter().position(|term| *term == Expr::Var(var));
        position.map_or(0, |position| self.factors[position])
    }

    /// The variables of each term in turn.
    pub fn scope(&self) -> Vec<VarId> {
        self.terms.iter().flat_map(Expr::scope).collect()
    }
}

/// Collects like terms.
struct Collector<'a> {
    model: &'a Model,
    sum: Linear,
    /// Where each term is in the sum.
    positions: FxHashMap<&'a Expr, usize>,
}

impl<'a> Collector<'a> {
    /// Adds `factor * expr`. `None` on overflow.
    fn add(&mut self, expr: &'a Expr, factor: i64) -> Option<()> {
        match expr {
            Expr::Const(value) => {
                self.sum.constant = self.sum.constant.checked_add(factor.checked_mul(*value)?)?;
                Some(())
            }
            Expr::Call(op, args) => match (op, &args[..]) {
                (Op::Add, summands) => {
                    for summand in summands {
                        self.add(summand, factor)?;
                    }
                    Some(())
                }
                (Op::Neg, [inner]) => self.add(inner, factor.checked_neg()?),
                (Op::Mul, [inner, Expr::Const(scale)] | [Expr::Const(scale), inner]) => {
                    self.add(inner, factor.checked_mul(*scale)?)
                }
                (Op::Eq, [truth @ Expr::Var(_), Expr::Const(1)]) if self.model.is_truth(truth) => {
                    self.add_term(truth, factor)
                }
                _ => self.add_term(expr, factor),
            },
            _ => self.add_term(expr, factor),
        }
    }

    fn add_term(&mut self, term: &'a Expr, factor: i64) -> Option<()> {
        let Linear { terms, factors, .. } = &mut self.sum;
        match self.positions.get(term) {
            Some(&position) => factors[position] = factors[position].checked_add(factor)?,
            None => {
                self.positions.insert(term, terms.len());
                terms.push(term.clone());
                factors.push(factor);
            }
        }
        Some(())
    }
}
