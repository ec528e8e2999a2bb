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
        let mut gathered = Linear::default();
        gathered.add(model, expr, 1, &mut FxHashMap::default())?;
        let mut linear = Linear {
            constant: gathered.constant,
            ..Linear::default()
        };
        for (term, factor) in gathered.terms.into_iter().zip(gathered.factors) {
            if factor != 0 {
                linear.terms.push(term);
                linear.factors.push(factor);
            }
        }
        Some(linear)
    }

    /// XCSP3's sums have no constant, so it becomes the factor of a test on `var` that always holds.
    pub fn without_constant(mut self, model: &Model, var: VarId) -> Self {
        if self.constant != 0 || self.terms.is_empty() {
            self.terms
                .push(Expr::Var(var).at_least(model.domain(var).bounds().0));
            self.factors.push(std::mem::take(&mut self.constant));
        }
        self
    }

    pub fn factor(&self, var: VarId) -> i64 {
        self.terms
            .iter()
            .position(|term| *term == Expr::Var(var))
            .map_or(0, |place| self.factors[place])
    }

    fn add(
        &mut self,
        model: &Model,
        expr: &Expr,
        factor: i64,
        places: &mut FxHashMap<Expr, usize>,
    ) -> Option<()> {
        if let Expr::Const(value) = expr {
            self.constant = self.constant.checked_add(factor.checked_mul(*value)?)?;
            return Some(());
        }
        if let Expr::Call(op, args) = expr {
            match (op, &args[..]) {
                (Op::Add, _) => {
                    return args
                        .iter()
                        .try_for_each(|arg| self.add(model, arg, factor, places));
                }
                (Op::Neg, [inner]) => return self.add(model, inner, factor.checked_neg()?, places),
                (Op::Mul, [inner, Expr::Const(by)] | [Expr::Const(by), inner]) => {
                    return self.add(model, inner, factor.checked_mul(*by)?, places);
                }
                (Op::Eq, [inner @ Expr::Var(_), Expr::Const(1)]) if model.is_truth(inner) => {
                    return self.add(model, inner, factor, places);
                }
                _ => {}
            }
        }
        let place = *places.entry(expr.clone()).or_insert(self.terms.len());
        if place == self.terms.len() {
            self.terms.push(expr.clone());
            self.factors.push(0);
        }
        self.factors[place] = self.factors[place].checked_add(factor)?;
        Some(())
    }
}
