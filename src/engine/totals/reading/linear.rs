//! Reads a term as weights on values, where it is a sum of terms on one listed variable each.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::totals::sum::{LARGEST_SUM, Sum};
use crate::model::{Expr, Model, Op, PerValue, ValueId, VarId};

/// The constant, plus the weights of a solution's values, plus multiples of ranged variables.
#[derive(Clone, Default, PartialEq)]
pub struct Linear {
    pub weights: BTreeMap<ValueId, i64>,
    pub ranged: BTreeMap<VarId, i64>,
    pub constant: i64,
}

/// Adds `factor * number`. `None` if that overflows.
fn add_product(sum: &mut i64, factor: i64, number: i64) -> Option<()> {
    *sum = sum.checked_add(factor.checked_mul(number)?)?;
    Some(())
}

impl Linear {
    fn add(&mut self, factor: i64, other: &Linear) -> Option<()> {
        for (&value, &weight) in &other.weights {
            add_product(self.weights.entry(value).or_default(), factor, weight)?;
        }
        add_product(&mut self.constant, factor, other.constant)
    }

    /// `None` if a ranged variable is left in it, or it is too large.
    pub fn to_sum(&self, model: &Model) -> Option<Sum> {
        let mut weights = PerValue::from(vec![0; model.value_count()]);
        let mut magnitude = self.constant.saturating_abs();
        for (&value, &weight) in &self.weights {
            weights[value] = weight;
            magnitude = magnitude.saturating_add(weight.saturating_abs());
        }
        (self.ranged.is_empty() && magnitude <= LARGEST_SUM).then(|| Sum {
            weights: Arc::new(weights),
            constant: self.constant,
        })
    }

    /// What its one ranged variable must be to make it 0, if that is a whole number in every
    /// solution.
    pub fn solved(&self, model: &Model) -> Option<(VarId, Linear)> {
        let (&var, &factor) = self.ranged.first_key_value()?;
        let mut solution = Linear {
            constant: self.constant,
            ..Linear::default()
        };

        // Weights that a variable's values share count as a constant.
        for (&value, &weight) in &self.weights {
            let first = model.value_ids(model.owner(value)).at(0);
            let shared = self.weights.get(&first).copied().unwrap_or(0);
            if value == first {
                add_product(&mut solution.constant, 1, shared)?;
            }
            let own = exact_quotient(weight.checked_sub(shared)?, -factor)?;
            solution.weights.insert(value, own);
        }
        solution.constant = exact_quotient(solution.constant, -factor)?;
        (self.ranged.len() == 1).then_some((var, solution))
    }
}

fn exact_quotient(dividend: i64, divisor: i64) -> Option<i64> {
    (dividend.checked_rem(divisor)? == 0).then(|| dividend / divisor)
}

#[derive(Clone)]
pub struct Reader {
    /// The model, with a further listed variable for each of `joint_terms`.
    pub model: Arc<Model>,
    /// Terms on several listed variables, such as a discount on a pair of options.
    pub joint_terms: FxHashMap<Expr, VarId>,
    /// The ranged variables that a rule defines.
    pub totals: BTreeMap<VarId, Linear>,
}

impl Reader {
    /// `None` if the term is not linear, or could lack a value. A listed variable has a weight for
    /// all its values or for none.
    pub fn linear(&self, term: &Expr) -> Option<Linear> {
        self.difference(term, &Expr::Const(0))
    }

    pub fn difference(&self, one: &Expr, other: &Expr) -> Option<Linear> {
        let mut linear = Linear::default();
        self.add(&mut linear, 1, one)?;
        self.add(&mut linear, -1, other)?;
        linear.ranged.retain(|_, factor| *factor != 0);
        Some(linear)
    }

    fn add(&self, linear: &mut Linear, factor: i64, term: &Expr) -> Option<()> {
        if let Some(parts) = summands(term) {
            for (own_factor, part) in parts {
                self.add(linear, factor.checked_mul(own_factor)?, part)?;
            }
            return Some(());
        }
        match *term {
            Expr::Const(number) | Expr::Symbol(number) => {
                add_product(&mut linear.constant, factor, number)
            }
            Expr::Var(var) if self.model.domain(var).is_real() => None,
            Expr::Var(var) if self.model.domain(var).is_ranged() => match self.totals.get(&var) {
                Some(total) => linear.add(factor, total),
                None => add_product(linear.ranged.entry(var).or_default(), factor, 1),
            },
            _ => match term.only_var() {
                Some(var) => self.add_unary(linear, factor, term, var),
                None => self.add(linear, factor, &Expr::Var(*self.joint_terms.get(term)?)),
            },
        }
    }

    fn add_unary(&self, linear: &mut Linear, factor: i64, term: &Expr, var: VarId) -> Option<()> {
        let model = &self.model;
        if !model.is_tabulable(term, &[var]) {
            return None;
        }
        for value in model.value_ids(var) {
            let number = model.evaluate(term, &|_| model.value(value))?;
            add_product(linear.weights.entry(value).or_default(), factor, number)?;
        }
        Some(())
    }
}

/// The parts of a sum, a negation or a multiple, each with its factor. `None` for any other term.
pub fn summands(term: &Expr) -> Option<Vec<(i64, &Expr)>> {
    match term {
        Expr::Call(Op::Add, parts) => Some(parts.iter().map(|part| (1, part)).collect()),
        Expr::Call(Op::Neg, parts) => Some(vec![(-1, &parts[0])]),
        Expr::Call(Op::Mul, parts) => match &parts[..] {
            [Expr::Const(factor), part] | [part, Expr::Const(factor)] => {
                Some(vec![(*factor, part)])
            }
            _ => None,
        },
        _ => None,
    }
}
