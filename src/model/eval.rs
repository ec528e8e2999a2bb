//! What a rule means: its value under an assignment. Everything fast is tested against this.
//!
//! Division by zero, a negative exponent, the root of a negative number and an index out of range
//! have no value, and nor has arithmetic on them. `If` and `Element` look only at the branch that
//! they take. The nearest comparison around a term with no value is false, so `y != 0 => x / y > 1`
//! means what it says. This is the relational semantics of Frisch and Stuckey (2009).

use super::domain::{Ranges, merged, ranges_contain};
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

/// Whether the nodes that are not their own successors form one cycle.
fn is_circuit(successors: &[i64]) -> bool {
    let successor_of = |node: i64| successors.get(usize::try_from(node).ok()?).copied();
    let mut moving = (0..successors.len() as i64).filter(|&node| successor_of(node) != Some(node));
    let Some(start) = moving.next() else {
        return false;
    };
    let length = 1 + moving.count();

    let mut node = start;
    for steps in 1..=length {
        let Some(successor) = successor_of(node) else {
            return false;
        };
        if successor == start {
            return steps == length;
        }
        node = successor;
    }
    false
}

/// The values that a rule on one variable allows, if it simply names them.
fn named_values(rule: &Expr) -> Option<Ranges> {
    match rule {
        Expr::In(subject, ranges) if matches!(**subject, Expr::Var(_)) => Some(ranges.clone()),
        Expr::Call(Op::Eq, sides) => match sides[..] {
            [Expr::Var(_), Expr::Const(value) | Expr::Symbol(value)] => Some(vec![(value, value)]),
            _ => None,
        },
        Expr::Call(Op::Or, parts) => {
            let named: Option<Vec<_>> = parts.iter().map(named_values).collect();
            Some(merged(named?.concat()))
        }
        _ => None,
    }
}

impl Model {
    /// The rule must be free of reals, which have no exact values.
    pub(crate) fn holds(&self, expr: &Expr, value: &impl Fn(VarId) -> i64) -> bool {
        self.evaluate(expr, value).is_some_and(|result| result != 0)
    }

    /// `None` where the expression has no value. A truth is 0 or 1.
    pub(crate) fn evaluate(&self, expr: &Expr, value: &impl Fn(VarId) -> i64) -> Option<i64> {
        let values = |vars: &[VarId]| vars.iter().map(|&var| value(var)).collect::<Vec<_>>();
        Some(match expr {
            Expr::Const(constant) | Expr::Symbol(constant) => *constant,
            Expr::Var(var) => value(*var),
            Expr::Lookup(var, numbers) => numbers[self.domain(*var).position(value(*var))?],
            Expr::In(subject, ranges) => match self.evaluate(subject, value) {
                Some(subject) => ranges_contain(ranges, subject).into(),
                None => 0,
            },
            Expr::Table(vars, table) => table.allows(&values(vars)).into(),
            Expr::Automaton(vars, automaton) => automaton.accepts(&values(vars)).into(),
            Expr::Call(op, args) if op.gives_truth() => {
                self.test(*op, args, value).unwrap_or(false).into()
            }
            Expr::Call(op, args) => self.calculate(*op, args, value)?,
        })
    }

    /// An operator that gives a truth. `None` if an operand has no value.
    fn test(&self, op: Op, args: &[Expr], value: &impl Fn(VarId) -> i64) -> Option<bool> {
        let arg = |position: usize| self.evaluate(&args[position], value);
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
            // What is left is `AllDifferent`.
            _ => {
                let mut values = all()?;
                values.sort_unstable();
                values.windows(2).all(|pair| pair[0] != pair[1])
            }
        })
    }

    /// An operator that gives a number.
    fn calculate(&self, op: Op, args: &[Expr], value: &impl Fn(VarId) -> i64) -> Option<i64> {
        let arg = |position: usize| self.evaluate(args.get(position)?, value);
        match op {
            Op::Add if args.is_empty() => Some(0),
            Op::Neg => arg(0)?.checked_neg(),
            Op::Abs => arg(0)?.checked_abs(),
            Op::If => arg(if self.holds(&args[0], value) { 1 } else { 2 }),
            Op::Element => arg(usize::try_from(arg(0)?).ok()? + 1),
            Op::Sqrt => None,
            _ => {
                let mut result = arg(0)?;
                for position in 1..args.len() {
                    result = op.apply(result, arg(position)?)?;
                }
                Some(result)
            }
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
        if !self.is_tabulable(expr, &[var]) {
            return None;
        }
        let values = self.domain(var).listed().iter();
        // Choices are written so, and their variable may have a million values.
        if let Some(mut ranges) = named_values(expr) {
            if let [(value, same)] = &mut ranges[..]
                && value == same
            {
                *value = self.domain(var).sample(*value);
                *same = *value;
            }
            return Some(
                values
                    .map(|&value| ranges_contain(&ranges, value))
                    .collect(),
            );
        }
        if let Expr::Call(Op::Not, args) = expr {
            return Some(
                self.allowed(&args[0], var)?
                    .into_iter()
                    .map(|own| !own)
                    .collect(),
            );
        }
        Some(values.map(|&value| self.holds(expr, &|_| value)).collect())
    }

    /// The listed values of `var` that break a rule on it alone.
    pub(crate) fn forbidden(&self, expr: &Expr, var: VarId) -> Option<Vec<ValueId>> {
        let allowed = self.allowed(expr, var)?;
        let mut forbidden = Vec::with_capacity(allowed.len());
        for (value, is_allowed) in self.value_ids(var).zip(allowed) {
            if !is_allowed {
                forbidden.push(value);
            }
        }
        Some(forbidden)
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
        let magnitude = match expr {
            Expr::Const(constant) | Expr::Symbol(constant) => constant.checked_abs()?,
            // Reals are worked out in floats, which do not overflow.
            Expr::Var(var) if self.domain(*var).is_real() => 1,
            Expr::Var(var) => {
                let (least, greatest) = self.domain(*var).bounds();
                least.abs().max(greatest.abs())
            }
            Expr::Lookup(_, numbers) => numbers.iter().map(|own| own.saturating_abs()).max()?,
            Expr::Call(Op::Add | Op::Mul | Op::Pow, args) if self.is_real(expr) => {
                self.largest_magnitude(args)?;
                1
            }
            Expr::Call(Op::Add, args) => {
                let mut sum = 0i64;
                for arg in args {
                    sum = sum.checked_add(self.magnitude(arg)?)?;
                }
                sum
            }
            Expr::Call(Op::Mul, args) => {
                let mut product = 1i64;
                for arg in args {
                    product = product.checked_mul(self.magnitude(arg)?.max(1))?;
                }
                product
            }
            Expr::Call(Op::Pow, args) => {
                let base = self.magnitude(args.first()?)?;
                let exponent = self.magnitude(args.get(1)?)?;
                Op::Pow.apply(base.max(2), exponent)?
            }
            _ => {
                let largest = self.largest_magnitude(expr.children())?;
                if expr.gives_truth() { 1 } else { largest }
            }
        };
        (magnitude <= MAGNITUDE).then_some(magnitude)
    }

    /// At least 1. `None` if any of the expressions could overflow.
    fn largest_magnitude(&self, exprs: &[Expr]) -> Option<i64> {
        let mut largest = 1;
        for expr in exprs {
            largest = largest.max(self.magnitude(expr)?);
        }
        Some(largest)
    }
}
