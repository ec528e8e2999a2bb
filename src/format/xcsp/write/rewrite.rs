//! Rewrites a rule so that every term in it has a value.
//!
//! XCSP3 does not say what a division by zero means, and other solvers evaluate both branches of an
//! `if`. So each term is made harmless, and the comparison around it tests that it had a value: the
//! relational translation of Frisch and Stuckey (2009). The result has only arithmetic, `if`,
//! comparisons, `and` and `or`, with its constants folded.

use super::simplify::{TRUE, all, any, folded, junction, lower_bound, negation};
use crate::base::limits::TERMS;
use crate::format::xcsp::decompositions::pairs;
use crate::model::{Expr, Model, Op, VarId};

pub struct GuardedTerm {
    /// The term's value wherever it has one, and some number elsewhere.
    pub value: Expr,
    /// The truth that it has one.
    pub defined: Expr,
}

impl GuardedTerm {
    fn total(value: Expr) -> Self {
        GuardedTerm {
            value,
            defined: TRUE,
        }
    }
}

struct GuardedOperands {
    values: Vec<Expr>,
    /// The truth that they all have a value.
    defined: Expr,
}

/// A number as its absolute value, and 1 or -1.
struct Signed {
    absolute: Expr,
    sign: Expr,
}

pub struct Rewriter<'a> {
    model: &'a Model,
    /// Terms copied so far. Nested guards double them at each level.
    copied: usize,
}

impl<'a> Rewriter<'a> {
    pub fn new(model: &'a Model) -> Self {
        Rewriter { model, copied: 0 }
    }

    pub fn truth(&mut self, expr: &Expr) -> Result<Expr, String> {
        match expr {
            Expr::Call(Op::Not, args) => Ok(negation(self.truth(&args[0])?)),
            Expr::Call(op @ (Op::And | Op::Or), args) => {
                let mut parts = Vec::with_capacity(args.len());
                for arg in args {
                    parts.push(self.truth(arg)?);
                }
                Ok(junction(*op, parts))
            }
            Expr::Call(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), args) => {
                let GuardedOperands { values, defined } = self.operands(args)?;
                Ok(all(vec![defined, self.call(*op, values)]))
            }
            Expr::Call(Op::AllDifferent, args) => self.all_different(args),
            Expr::In(subject, ranges) => self.membership(subject, ranges),
            Expr::Table(vars, table) => self.truth(&table.spelled_out(vars)),
            Expr::Automaton(..) => {
                Err("an automaton inside an expression has no XCSP3 form".into())
            }
            Expr::Call(Op::Circuit, _) => Err("Circuit has no form in an XCSP3 expression".into()),
            Expr::Var(var) if self.model.is_truth(expr) => Ok(Expr::Var(*var).equals(1)),
            _ => {
                let GuardedTerm { value, defined } = self.term(expr)?;
                Ok(all(vec![defined, self.compare(Op::Ne, &value, 0)?]))
            }
        }
    }

    pub fn term(&mut self, expr: &Expr) -> Result<GuardedTerm, String> {
        match expr {
            Expr::Const(value) | Expr::Symbol(value) => Ok(GuardedTerm::total(Expr::Const(*value))),
            Expr::Var(_) => Ok(GuardedTerm::total(expr.clone())),
            Expr::Lookup(var, numbers) => Ok(GuardedTerm::total(self.lookup(*var, numbers))),
            Expr::Call(op @ (Op::Quotient | Op::Sqrt), _) => {
                Err(format!("{op:?} has no form in an XCSP3 expression"))
            }
            Expr::Call(Op::If, args) => self.conditional(&args[0], &args[1], &args[2]),
            Expr::Call(Op::Element, args) => self.element(&args[0], &args[1..]),
            Expr::Call(op, args) if !op.gives_truth() => self.arithmetic(*op, args),
            _ => Ok(GuardedTerm::total(self.truth(expr)?)),
        }
    }

    fn operands(&mut self, args: &[Expr]) -> Result<GuardedOperands, String> {
        let mut values = Vec::new();
        let mut guards = Vec::new();
        for arg in args {
            let term = self.term(arg)?;
            values.push(term.value);
            guards.push(term.defined);
        }
        let defined = all(guards);
        Ok(GuardedOperands { values, defined })
    }

    fn all_different(&mut self, args: &[Expr]) -> Result<Expr, String> {
        let GuardedOperands { values, defined } = self.operands(args)?;
        let mut parts = vec![defined];
        for (first, second) in pairs(&values) {
            let pair = vec![self.copy(first)?, self.copy(second)?];
            parts.push(self.call(Op::Ne, pair));
        }
        Ok(all(parts))
    }

    fn membership(&mut self, subject: &Expr, ranges: &[(i64, i64)]) -> Result<Expr, String> {
        let GuardedTerm { value, defined } = self.term(subject)?;
        let mut cases = Vec::new();
        for &(low, high) in ranges {
            if low == high {
                cases.push(self.compare(Op::Eq, &value, low)?);
            } else {
                let from_low = self.at_least(&value, low)?;
                let to_high = self.compare(Op::Le, &value, high)?;
                cases.push(all(vec![from_low, to_high]));
            }
        }
        Ok(all(vec![defined, any(cases)]))
    }

    /// A sum in which only the number of the variable's value counts.
    fn lookup(&self, var: VarId, numbers: &[i64]) -> Expr {
        let mut cases = Vec::new();
        for (&value, &number) in self.model.domain(var).listed().iter().zip(numbers) {
            let is_taken = Expr::Var(var).equals(value);
            cases.push(self.call(Op::Mul, vec![is_taken, number.into()]));
        }
        self.call(Op::Add, cases)
    }

    fn arithmetic(&mut self, op: Op, args: &[Expr]) -> Result<GuardedTerm, String> {
        let GuardedOperands {
            mut values,
            defined,
        } = self.operands(args)?;

        let result = match op {
            Op::Div | Op::Mod => self.division(op, values.remove(0), values.remove(0))?,
            Op::Pow => self.power(values.remove(0), values.remove(0))?,
            _ => GuardedTerm::total(self.call(op, values)),
        };
        Ok(GuardedTerm {
            value: result.value,
            defined: all(vec![defined, result.defined]),
        })
    }

    fn power(&mut self, base: Expr, mut exponent: Expr) -> Result<GuardedTerm, String> {
        let mut defined = TRUE;
        if lower_bound(self.model, &exponent).is_none() {
            defined = self.at_least(&exponent, 0)?;
            exponent = self.call(Op::Max, vec![exponent, 0.into()]);
        }
        let value = self.call(Op::Pow, vec![base, exponent]);
        Ok(GuardedTerm { value, defined })
    }

    /// Divides the absolute values, by at least 1, and then gives the result its sign. Solvers
    /// round negative numbers in different ways, or refuse them.
    fn division(&mut self, op: Op, dividend: Expr, divisor: Expr) -> Result<GuardedTerm, String> {
        let is_positive = lower_bound(self.model, &divisor).is_some_and(|bound| bound > 0);
        let defined = if is_positive {
            TRUE
        } else {
            self.compare(Op::Ne, &divisor, 0)?
        };

        let dividend = self.signed(dividend)?;
        let mut divisor = self.signed(divisor)?;
        if !is_positive {
            divisor.absolute = self.call(Op::Max, vec![divisor.absolute, 1.into()]);
        }

        let unsigned = self.call(op, vec![dividend.absolute, divisor.absolute]);
        let mut factors = vec![unsigned, dividend.sign];
        if op == Op::Div {
            factors.push(divisor.sign);
        }
        let value = self.call(Op::Mul, factors);
        Ok(GuardedTerm { value, defined })
    }

    fn signed(&mut self, term: Expr) -> Result<Signed, String> {
        if lower_bound(self.model, &term).is_some() {
            return Ok(Signed {
                absolute: term,
                sign: 1.into(),
            });
        }

        let is_negative = self.compare(Op::Lt, &term, 0)?;
        Ok(Signed {
            absolute: self.call(Op::Abs, vec![term]),
            sign: self.call(Op::If, vec![is_negative, (-1).into(), 1.into()]),
        })
    }

    /// Only the branch that is taken needs a value.
    fn conditional(
        &mut self,
        test: &Expr,
        then: &Expr,
        otherwise: &Expr,
    ) -> Result<GuardedTerm, String> {
        let test = self.truth(test)?;
        let then = self.term(then)?;
        let otherwise = self.term(otherwise)?;

        let mut guards = Vec::new();
        if then.defined != TRUE {
            guards.push(any(vec![negation(self.copy(&test)?), then.defined]));
        }
        if otherwise.defined != TRUE {
            guards.push(any(vec![self.copy(&test)?, otherwise.defined]));
        }

        Ok(GuardedTerm {
            value: self.call(Op::If, vec![test, then.value, otherwise.value]),
            defined: all(guards),
        })
    }

    /// A sum in which only the entry that is picked counts.
    fn element(&mut self, index: &Expr, list: &[Expr]) -> Result<GuardedTerm, String> {
        let index = self.term(index)?;
        let last = list.len() as i64 - 1;
        let mut guards = vec![
            index.defined,
            self.at_least(&index.value, 0)?,
            self.compare(Op::Le, &index.value, last)?,
        ];

        let mut cases = Vec::new();
        for (position, entry) in (0..).zip(list) {
            let entry = self.term(entry)?;
            if entry.defined != TRUE {
                let is_passed_over = self.compare(Op::Ne, &index.value, position)?;
                guards.push(any(vec![is_passed_over, entry.defined]));
            }
            let is_picked = self.compare(Op::Eq, &index.value, position)?;
            cases.push(self.call(Op::Mul, vec![is_picked, entry.value]));
        }

        Ok(GuardedTerm {
            value: self.call(Op::Add, cases),
            defined: all(guards),
        })
    }

    fn call(&self, op: Op, args: Vec<Expr>) -> Expr {
        folded(self.model, op, args)
    }

    fn compare(&mut self, op: Op, term: &Expr, constant: i64) -> Result<Expr, String> {
        let term = self.copy(term)?;
        Ok(self.call(op, vec![term, constant.into()]))
    }

    fn at_least(&mut self, term: &Expr, low: i64) -> Result<Expr, String> {
        let term = self.copy(term)?;
        Ok(self.call(Op::Le, vec![low.into(), term]))
    }

    fn copy(&mut self, expr: &Expr) -> Result<Expr, String> {
        self.copied += expr.size();
        if self.copied > TERMS {
            return Err(format!(
                "in XCSP3 the rule would pass the limit of {TERMS} terms"
            ));
        }
        Ok(expr.clone())
    }
}
