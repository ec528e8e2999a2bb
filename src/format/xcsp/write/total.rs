//! Rewrites a rule so that every term in it has a value.
//!
//! XCSP3 does not say what a division by zero means, and other solvers evaluate both branches of an
//! `if`. So each term is made harmless, and the comparison around it tests that it had a value.
//! The result has only arithmetic, `if`, comparisons, `and` and `or`, with its constants folded.

use rustc_hash::FxHashSet;

use super::super::globals::pairs;
use crate::base::limits::TERMS;
use crate::model::{Expr, Model, Op};

pub const TRUE: Expr = Expr::Const(1);
pub const FALSE: Expr = Expr::Const(0);

pub struct Term {
    /// The term's value wherever it has one, and some number elsewhere.
    pub value: Expr,
    pub defined: Expr,
}

impl Term {
    fn always(value: Expr) -> Self {
        Term {
            value,
            defined: TRUE,
        }
    }
}

pub struct Rewriter<'a> {
    model: &'a Model,
    /// Terms copied so far. Nested guards double them at each level.
    copied: usize,
}

fn junction(op: Op, parts: Vec<Expr>) -> Expr {
    let (neutral, decisive) = if op == Op::And {
        (TRUE, FALSE)
    } else {
        (FALSE, TRUE)
    };
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Expr::Call(inner, args) if inner == op => flat.extend(args),
            _ if part == decisive => return decisive,
            _ if part == neutral => {}
            _ => flat.push(part),
        }
    }
    let mut seen = FxHashSet::default();
    let mut kept = Vec::new();
    for part in &flat {
        if seen.insert(part) {
            kept.push(part.clone());
        }
    }
    if kept.len() > 1 {
        op.of(kept)
    } else {
        kept.pop().unwrap_or(neutral)
    }
}

fn all(parts: Vec<Expr>) -> Expr {
    junction(Op::And, parts)
}

fn any(parts: Vec<Expr>) -> Expr {
    junction(Op::Or, parts)
}

/// The negation of a rewritten truth.
fn opposite(truth: Expr) -> Expr {
    match truth {
        Expr::Call(Op::And, args) => Expr::any(args.into_iter().map(opposite)),
        Expr::Call(Op::Or, args) => Expr::all(args.into_iter().map(opposite)),
        Expr::Call(Op::Eq, args) => Op::Ne.of(args),
        Expr::Call(Op::Ne, args) => Op::Eq.of(args),
        Expr::Call(Op::Lt, args) => Op::Le.of(args.into_iter().rev()),
        Expr::Call(Op::Le, args) => Op::Lt.of(args.into_iter().rev()),
        constant => Expr::Const((constant == FALSE).into()),
    }
}

/// A lower bound on a rewritten term, if its form shows that it is never negative.
fn floor(model: &Model, term: &Expr) -> Option<i64> {
    let mut floors = term.children().iter().map(|child| floor(model, child));
    let bound = match term {
        Expr::Const(value) => *value,
        Expr::Var(var) => model.domain(*var).bounds().0,
        Expr::Call(Op::Add, _) => floors.try_fold(0, |sum: i64, floor| sum.checked_add(floor?))?,
        Expr::Call(Op::Mul, _) => {
            floors.try_fold(1, |product: i64, floor| product.checked_mul(floor?))?
        }
        Expr::Call(Op::Max, _) => floors.max()??,
        Expr::Call(Op::Min, _) => floors.min()??,
        Expr::Call(Op::If, _) => floors.skip(1).min()??,
        Expr::Call(Op::Neg | Op::Pow, _) => return None,
        _ => 0,
    };
    (bound >= 0).then_some(bound)
}

impl<'a> Rewriter<'a> {
    pub fn new(model: &'a Model) -> Self {
        Rewriter { model, copied: 0 }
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

    /// An operation on rewritten operands, worked out if it cannot vary.
    fn call(&self, op: Op, mut args: Vec<Expr>) -> Expr {
        match op {
            Op::Add => args.retain(|arg| *arg != Expr::Const(0)),
            Op::Mul if args.contains(&Expr::Const(0)) => return Expr::Const(0),
            Op::Mul => args.retain(|arg| *arg != Expr::Const(1)),
            _ => {}
        }
        match (op, &args[..]) {
            (Op::Mul, []) => Expr::Const(1),
            (Op::Add | Op::Mul | Op::Min | Op::Max, [_]) => args.remove(0),
            (Op::If, [Expr::Const(test), ..]) => args.remove(if *test == 0 { 2 } else { 1 }),
            (Op::If, [_, a, b]) if a == b => args.remove(1),
            (Op::Eq | Op::Le, [a, b]) if a == b => TRUE,
            (Op::Ne | Op::Lt, [a, b]) if a == b => FALSE,
            (
                Op::Eq | Op::Ne,
                [Expr::Var(var), Expr::Const(value)] | [Expr::Const(value), Expr::Var(var)],
            ) if !self.model.domain(*var).contains(*value) => Expr::Const((op == Op::Ne).into()),
            (Op::Le, [Expr::Const(low), Expr::Var(var)])
                if *low <= self.model.domain(*var).bounds().0 =>
            {
                TRUE
            }
            (Op::Le, [Expr::Var(var), Expr::Const(high)])
                if *high >= self.model.domain(*var).bounds().1 =>
            {
                TRUE
            }
            _ if args.iter().all(|arg| matches!(arg, Expr::Const(_))) => {
                let call = op.of(args);
                self.model.evaluate(&call, &|_| 0).map_or(call, Expr::Const)
            }
            _ => op.of(args),
        }
    }

    fn compare(&mut self, op: Op, term: &Expr, constant: i64) -> Result<Expr, String> {
        let term = self.copy(term)?;
        Ok(self.call(op, vec![term, constant.into()]))
    }

    fn at_least(&mut self, term: &Expr, low: i64) -> Result<Expr, String> {
        let term = self.copy(term)?;
        Ok(self.call(Op::Le, vec![low.into(), term]))
    }

    /// The operands' values, and the truth that they all have one.
    fn operands(&mut self, args: &[Expr]) -> Result<(Vec<Expr>, Expr), String> {
        let mut values = Vec::new();
        let mut defined = Vec::new();
        for arg in args {
            let term = self.term(arg)?;
            values.push(term.value);
            defined.push(term.defined);
        }
        Ok((values, all(defined)))
    }

    pub fn truth(&mut self, expr: &Expr) -> Result<Expr, String> {
        Ok(match expr {
            Expr::Call(Op::Not, args) => opposite(self.truth(&args[0])?),
            Expr::Call(op @ (Op::And | Op::Or), args) => junction(
                *op,
                args.iter()
                    .map(|arg| self.truth(arg))
                    .collect::<Result<_, _>>()?,
            ),
            Expr::Call(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), args) => {
                let (values, defined) = self.operands(args)?;
                all(vec![defined, self.call(*op, values)])
            }
            Expr::Call(Op::AllDifferent, args) => {
                let (values, defined) = self.operands(args)?;
                let mut parts = vec![defined];
                for (a, b) in pairs(&values) {
                    let pair = vec![self.copy(a)?, self.copy(b)?];
                    parts.push(self.call(Op::Ne, pair));
                }
                all(parts)
            }
            Expr::In(inner, ranges) => {
                let Term { value, defined } = self.term(inner)?;
                let mut cases = Vec::new();
                for &(low, high) in ranges {
                    cases.push(if low == high {
                        self.compare(Op::Eq, &value, low)?
                    } else {
                        all(vec![
                            self.at_least(&value, low)?,
                            self.compare(Op::Le, &value, high)?,
                        ])
                    });
                }
                all(vec![defined, any(cases)])
            }
            Expr::Table(vars, table) => self.truth(&table.spelled_out(vars))?,
            Expr::Automaton(..) => {
                return Err("an automaton inside an expression has no XCSP3 form".into());
            }
            Expr::Call(Op::Circuit, _) => {
                return Err("Circuit has no form in an XCSP3 expression".into());
            }
            Expr::Var(var) if self.model.is_truth(expr) => Expr::Var(*var).equals(1),
            _ => {
                let Term { value, defined } = self.term(expr)?;
                all(vec![defined, self.compare(Op::Ne, &value, 0)?])
            }
        })
    }

    pub fn term(&mut self, expr: &Expr) -> Result<Term, String> {
        Ok(match expr {
            Expr::Const(value) | Expr::Symbol(value) => Term::always(Expr::Const(*value)),
            Expr::Var(_) => Term::always(expr.clone()),
            Expr::Lookup(var, numbers) => {
                let mut cases = Vec::new();
                for (&value, &number) in self.model.domain(*var).listed().iter().zip(numbers.iter())
                {
                    cases.push(
                        self.call(Op::Mul, vec![Expr::Var(*var).equals(value), number.into()]),
                    );
                }
                Term::always(self.call(Op::Add, cases))
            }
            Expr::Call(op @ (Op::Quotient | Op::Sqrt), _) => {
                return Err(format!("{op:?} has no form in an XCSP3 expression"));
            }
            Expr::Call(Op::If, args) => {
                let test = self.truth(&args[0])?;
                let then = self.term(&args[1])?;
                let otherwise = self.term(&args[2])?;
                self.choice(test, then, otherwise)?
            }
            Expr::Call(Op::Element, args) => self.element(&args[0], &args[1..])?,
            Expr::Call(op, args) if !op.gives_truth() => self.arithmetic(*op, args)?,
            _ => Term::always(self.truth(expr)?),
        })
    }

    fn arithmetic(&mut self, op: Op, args: &[Expr]) -> Result<Term, String> {
        let (mut values, defined) = self.operands(args)?;
        let term = match op {
            Op::Div | Op::Mod => self.division(op, values.remove(0), values.remove(0))?,
            Op::Pow if floor(self.model, &values[1]).is_none() => {
                let guard = self.at_least(&values[1], 0)?;
                let exponent = self.call(Op::Max, vec![values.remove(1), 0.into()]);
                Term {
                    value: self.call(op, vec![values.remove(0), exponent]),
                    defined: guard,
                }
            }
            _ => Term::always(self.call(op, values)),
        };
        Ok(Term {
            defined: all(vec![defined, term.defined]),
            ..term
        })
    }

    /// Divides the sizes, by at least 1, and then gives the result its sign. Solvers round negative
    /// numbers in different ways, or refuse them.
    fn division(&mut self, op: Op, dividend: Expr, divisor: Expr) -> Result<Term, String> {
        let is_positive = floor(self.model, &divisor) > Some(0);
        let defined = if is_positive {
            TRUE
        } else {
            self.compare(Op::Ne, &divisor, 0)?
        };
        let (dividend, dividend_sign) = self.size_and_sign(dividend)?;
        let (mut divisor, divisor_sign) = self.size_and_sign(divisor)?;
        if !is_positive {
            divisor = self.call(Op::Max, vec![divisor, 1.into()]);
        }
        let mut factors = vec![self.call(op, vec![dividend, divisor]), dividend_sign];
        if op == Op::Div {
            factors.push(divisor_sign);
        }
        Ok(Term {
            value: self.call(Op::Mul, factors),
            defined,
        })
    }

    fn size_and_sign(&mut self, term: Expr) -> Result<(Expr, Expr), String> {
        if floor(self.model, &term).is_some() {
            return Ok((term, 1.into()));
        }
        let is_negative = self.compare(Op::Lt, &term, 0)?;
        Ok((
            self.call(Op::Abs, vec![term]),
            self.call(Op::If, vec![is_negative, (-1).into(), 1.into()]),
        ))
    }

    /// Only the branch that is taken needs a value.
    fn choice(&mut self, test: Expr, then: Term, otherwise: Term) -> Result<Term, String> {
        let mut defined = Vec::new();
        if then.defined != TRUE {
            defined.push(any(vec![opposite(self.copy(&test)?), then.defined]));
        }
        if otherwise.defined != TRUE {
            defined.push(any(vec![self.copy(&test)?, otherwise.defined]));
        }
        Ok(Term {
            value: self.call(Op::If, vec![test, then.value, otherwise.value]),
            defined: all(defined),
        })
    }

    /// A sum in which only the entry that is picked counts.
    fn element(&mut self, index: &Expr, list: &[Expr]) -> Result<Term, String> {
        let Term {
            value: index,
            defined,
        } = self.term(index)?;
        let last = list.len() as i64 - 1;
        let mut defined = vec![
            defined,
            self.at_least(&index, 0)?,
            self.compare(Op::Le, &index, last)?,
        ];
        let mut cases = Vec::new();
        for (place, entry) in (0..).zip(list) {
            let entry = self.term(entry)?;
            if entry.defined != TRUE {
                defined.push(any(vec![
                    self.compare(Op::Ne, &index, place)?,
                    entry.defined,
                ]));
            }
            let picked = self.compare(Op::Eq, &index, place)?;
            cases.push(self.call(Op::Mul, vec![picked, entry.value]));
        }
        Ok(Term {
            value: self.call(Op::Add, cases),
            defined: all(defined),
        })
    }
}
