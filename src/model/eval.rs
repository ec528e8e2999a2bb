//! What a rule means: its value under an assignment. Everything fast is tested against this.
//!
//! Division by zero, a negative exponent, the root of a negative number and an index out of range
//! have no value, and nor has arithmetic on them. `If` and `Element` look only at the branch that they
//! take. The nearest comparison around a term with no value is false, so `y != 0 => x / y > 1` means
//! what it says. This is the relational semantics of Frisch and Stuckey (2009).

use super::domain::ranges_contain;
use super::{Expr, Model, Op, ValueId, VarId};
use crate::base::limits::MAGNITUDE;

impl Op {
    /// Applies an arithmetic operator of two operands.
    pub fn apply(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Op::Add => a.checked_add(b),
            Op::Mul => a.checked_mul(b),
            Op::Div => a.checked_div(b),
            Op::Mod => a.checked_rem(b),
            Op::Pow => a.checked_pow(b.try_into().ok()?),
            Op::Min => Some(a.min(b)),
            Op::Max => Some(a.max(b)),
            _ => None,
        }
    }
}

fn is_circuit(next: &[i64]) -> bool {
    let moving: Vec<_> = (0..next.len() as i64)
        .filter(|&at| next[at as usize] != at)
        .collect();
    let Some(&start) = moving.first() else {
        return false;
    };
    let mut at = start;
    for steps in 1..=moving.len() {
        let Some(&to) = usize::try_from(at).ok().and_then(|at| next.get(at)) else {
            return false;
        };
        at = to;
        if at == start {
            return steps == moving.len();
        }
    }
    false
}

impl Model {
    /// The rule must be free of reals, which have no exact values.
    pub(crate) fn holds(&self, expr: &Expr, value: &impl Fn(VarId) -> i64) -> bool {
        self.evaluate(expr, value).is_some_and(|result| result != 0)
    }

    pub(crate) fn evaluate(&self, expr: &Expr, value: &impl Fn(VarId) -> i64) -> Option<i64> {
        let values = |vars: &[VarId]| vars.iter().map(|&var| value(var)).collect::<Vec<_>>();
        Some(match expr {
            Expr::Const(constant) | Expr::Symbol(constant) => *constant,
            Expr::Var(var) => value(*var),
            Expr::Lookup(var, numbers) => numbers[self.domain(*var).position(value(*var))?],
            Expr::In(inner, ranges) => self
                .evaluate(inner, value)
                .is_some_and(|inner| ranges_contain(ranges, inner))
                .into(),
            Expr::Table(vars, table) => table.allows(&values(vars)).into(),
            Expr::Automaton(vars, automaton) => automaton.accepts(&values(vars)).into(),
            Expr::Call(op, args) if op.gives_truth() => {
                self.test(*op, args, value).unwrap_or(false).into()
            }
            Expr::Call(op, args) => self.calculate(*op, args, value)?,
        })
    }

    fn test(&self, op: Op, args: &[Expr], value: &impl Fn(VarId) -> i64) -> Option<bool> {
        let arg = |at: usize| self.evaluate(&args[at], value);
        let all = || (0..args.len()).map(arg).collect::<Option<Vec<_>>>();
        Some(match op {
            Op::Not => !self.holds(&args[0], value),
            Op::And => args.iter().all(|part| self.holds(part, value)),
            Op::Or => args.iter().any(|part| self.holds(part, value)),
            Op::Eq => arg(0)? == arg(1)?,
            Op::Ne => arg(0)? != arg(1)?,
            Op::Lt => arg(0)? < arg(1)?,
            Op::Le => arg(0)? <= arg(1)?,
            Op::Circuit => is_circuit(&all()?),
            _ => {
                let mut values = all()?;
                values.sort_unstable();
                values.windows(2).all(|pair| pair[0] != pair[1])
            }
        })
    }

    fn calculate(&self, op: Op, args: &[Expr], value: &impl Fn(VarId) -> i64) -> Option<i64> {
        let arg = |at: usize| self.evaluate(args.get(at)?, value);
        match op {
            Op::Add if args.is_empty() => Some(0),
            Op::Neg => arg(0)?.checked_neg(),
            Op::Abs => arg(0)?.checked_abs(),
            Op::If => arg(if self.holds(&args[0], value) { 1 } else { 2 }),
            Op::Element => arg(usize::try_from(arg(0)?).ok()? + 1),
            Op::Sqrt => None,
            _ => (1..args.len()).try_fold(arg(0)?, |so_far, at| op.apply(so_far, arg(at)?)),
        }
    }

    /// Whether the expression is always 0 or 1.
    pub(crate) fn is_truth(&self, expr: &Expr) -> bool {
        expr.gives_truth() || matches!(expr, Expr::Var(var) if self.domain(*var).listed() == [0, 1])
    }

    /// Whether the rule can be judged on each tuple of its scope in turn.
    pub(crate) fn is_tabulable(&self, expr: &Expr, scope: &[VarId]) -> bool {
        scope.iter().all(|&var| !self.domain(var).is_ranged()) && self.is_exact(expr)
    }

    /// Which listed values of `var` satisfy a rule on it alone.
    pub(crate) fn allowed(&self, expr: &Expr, var: VarId) -> Option<Vec<bool>> {
        let values = self.domain(var).listed().iter();
        self.is_tabulable(expr, &[var])
            .then(|| values.map(|&value| self.holds(expr, &|_| value)).collect())
    }

    /// The listed values of `var` that break a rule on it alone.
    pub(crate) fn forbidden(&self, expr: &Expr, var: VarId) -> Option<Vec<ValueId>> {
        let verdicts = self.value_ids(var).zip(self.allowed(expr, var)?);
        Some(
            verdicts
                .filter(|&(_, allowed)| !allowed)
                .map(|(value, _)| value)
                .collect(),
        )
    }

    /// Whether the expression's own value is a real number.
    pub(crate) fn is_real(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Var(var) => self.domain(*var).is_real(),
            Expr::Call(Op::Quotient | Op::Sqrt, _) => true,
            Expr::Call(op, args) => !op.gives_truth() && args.iter().any(|arg| self.is_real(arg)),
            _ => false,
        }
    }

    /// Whether [`Model::evaluate`] can judge the rule.
    pub(crate) fn is_exact(&self, expr: &Expr) -> bool {
        match expr {
            Expr::In(inner, _) if matches!(**inner, Expr::Var(_)) => true,
            Expr::Var(var) => !self.domain(*var).is_real(),
            Expr::Call(Op::Quotient | Op::Sqrt, _) => false,
            _ => expr.children().iter().all(|child| self.is_exact(child)),
        }
    }

    /// A bound on the size of every partial result, however the terms are regrouped. `None` if that
    /// could overflow.
    pub(crate) fn magnitude(&self, expr: &Expr) -> Option<i64> {
        let mut sizes = expr.children().iter().map(|child| self.magnitude(child));
        let size = match expr {
            Expr::Const(constant) | Expr::Symbol(constant) => constant.checked_abs()?,
            Expr::Var(var) if self.domain(*var).is_real() => 1,
            Expr::Var(var) => self
                .domain(*var)
                .bounds()
                .0
                .abs()
                .max(self.domain(*var).bounds().1.abs()),
            Expr::Lookup(_, numbers) => numbers.iter().map(|n| n.saturating_abs()).max()?,
            Expr::Call(Op::Add | Op::Mul | Op::Pow, _) if self.is_real(expr) => {
                sizes.try_fold(1, |_, size| size.and(Some(1)))?
            }
            Expr::Call(Op::Add, _) => sizes.try_fold(0i64, |sum, size| sum.checked_add(size?))?,
            Expr::Call(Op::Mul, _) => {
                sizes.try_fold(1i64, |product, size| product.checked_mul(size?.max(1)))?
            }
            Expr::Call(Op::Pow, _) => Op::Pow.apply(sizes.next()??.max(2), sizes.next()??)?,
            _ => {
                let largest = sizes.try_fold(1, |largest, size| Some(size?.max(largest)))?;
                if expr.gives_truth() { 1 } else { largest }
            }
        };
        (size <= MAGNITUDE).then_some(size)
    }
}
