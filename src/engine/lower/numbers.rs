//! Arithmetic, as linear sums over integers that stand for whatever is not linear.

use super::Sum;
use crate::engine::instance::Encoding;
use crate::engine::propagators::{Product, Propagator};
use crate::engine::{Instance, Int, Lit};
use crate::model::{Expr, Op};

impl Instance {
    pub(in crate::engine) fn integer(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Int {
        let sum = self.number(expr, defined);
        self.total(sum)
    }

    pub(super) fn number(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Sum {
        match expr {
            Expr::Const(value) | Expr::Symbol(value) => return Sum::constant(*value),
            Expr::Call(Op::Neg, args) => return self.number(&args[0], defined).times(-1),
            Expr::Call(Op::Add, args) => {
                return args.iter().fold(Sum::default(), |sum, arg| {
                    sum.plus(self.number(arg, defined))
                });
            }
            _ => {}
        }
        let (sum, needs) = self.memo.numbers.get(expr).cloned().unwrap_or_else(|| {
            let mut needs = Vec::new();
            let sum = self.new_number(expr, &mut needs);
            self.memo
                .numbers
                .insert(expr.clone(), (sum.clone(), needs.clone()));
            (sum, needs)
        });
        defined.extend(needs);
        sum
    }

    fn new_number(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Sum {
        if self.is_stopped(64) {
            return Sum::constant(1);
        }
        if let Expr::Var(var) = expr
            && let Encoding::Ranged(int) = self.encoding(*var)
        {
            return Sum::from(*int);
        }
        if self.has_cases(expr)
            && let Some(cases) = self.cases(expr, defined)
        {
            return self.cases_sum(cases);
        }
        let Expr::Call(op, args) = expr else {
            unreachable!("every leaf has cases or is ranged")
        };
        if matches!(op, Op::If | Op::Element) {
            let branches = self.branches(expr, defined, Self::number);
            return self.chosen_sum(branches);
        }
        let mut operands: Vec<_> = args.iter().map(|arg| self.number(arg, defined)).collect();
        match op {
            Op::Max => self.greatest(operands),
            Op::Min => self
                .greatest(operands.into_iter().map(|sum| sum.times(-1)).collect())
                .times(-1),
            Op::Abs => {
                let opposite = operands[0].clone().times(-1);
                self.greatest(vec![operands.remove(0), opposite, Sum::constant(0)])
            }
            _ => {
                let first = operands.remove(0);
                operands.into_iter().fold(first, |so_far, next| match op {
                    Op::Mul => self.product(so_far, next),
                    Op::Pow => self.power(so_far, next, defined),
                    Op::Div => self.division(so_far, next, defined).0,
                    _ => self.division(so_far, next, defined).1,
                })
            }
        }
    }

    fn spanning(&mut self, ranges: impl Iterator<Item = (i64, i64)>) -> Int {
        let (low, high) = ranges
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .unwrap_or_default();
        self.solver.state.wide_int(low, high)
    }

    fn ranges<'a>(&self, sums: impl IntoIterator<Item = &'a Sum>) -> Vec<(i64, i64)> {
        sums.into_iter()
            .map(|sum| sum.range(&self.solver.state))
            .collect()
    }

    fn chosen_sum(&mut self, branches: Vec<(Lit, Sum)>) -> Sum {
        let result = self.spanning(
            self.ranges(branches.iter().map(|branch| &branch.1))
                .into_iter(),
        );
        for (when, sum) in branches {
            self.enforce_zero(sum.minus(result), &[!when]);
        }
        result.into()
    }

    fn greatest(&mut self, sums: Vec<Sum>) -> Sum {
        let ranges = self.ranges(&sums);
        let low = ranges.iter().map(|&(low, _)| low).max().unwrap_or(0);
        let result = self.spanning(ranges.into_iter().map(|(_, high)| (low, high)));
        let mut attained = Vec::new();
        for sum in sums {
            self.enforce_not_positive(sum.clone().minus(result), &[]);
            attained.push(self.not_positive(Sum::from(result).minus(sum)));
        }
        self.clause(attained, &[]);
        result.into()
    }

    fn product(&mut self, a: Sum, b: Sum) -> Sum {
        match self.ranges([&a, &b])[..] {
            [(low, high), _] if low == high => return b.times(low),
            [_, (low, high)] if low == high => return a.times(low),
            _ => {}
        }
        let (a, b) = (self.total(a), self.total(b));
        let result = self.spanning([Product::range(&self.solver.state, a, b)].into_iter());
        self.solver
            .add_propagator(Propagator::Product(Product { a, b, result }));
        result.into()
    }

    /// The check against overflow has kept the exponent below 62.
    fn power(&mut self, base: Sum, exponent: Sum, defined: &mut Vec<Lit>) -> Sum {
        let (low, high) = exponent.range(&self.solver.state);
        let exponent = self.total(exponent);
        defined.push(self.solver.state.at_least(exponent, 0));
        let mut branches = vec![(self.int_within(exponent, low.min(0), 0), Sum::constant(1))];
        for times in 1..=high {
            let next = self.product(branches[branches.len() - 1].1.clone(), base.clone());
            branches.push((self.int_within(exponent, times, times), next));
        }
        if low == high {
            branches.swap_remove(branches.len() - 1).1
        } else {
            self.chosen_sum(branches)
        }
    }

    /// The quotient and the remainder. Sizes are divided, and the signs are put back.
    fn division(&mut self, dividend: Sum, divisor: Sum, defined: &mut Vec<Lit>) -> (Sum, Sum) {
        defined.push(!self.is_zero(divisor.clone()));
        let [(a, a_up), (b, b_up)] = [(dividend, 0), (divisor, 1)].map(|(sum, least)| {
            let up = self.not_positive(sum.clone().times(-1));
            match sum.range(&self.solver.state) {
                (low, _) if low >= least => (sum, up),
                _ => (
                    self.greatest(vec![sum.clone(), sum.times(-1), Sum::constant(least)]),
                    up,
                ),
            }
        });
        let ranges = self.ranges([&a, &b]);
        let quotient = self.spanning(
            [(
                ranges[0].0 / ranges[1].1.max(1),
                ranges[0].1 / ranges[1].0.max(1),
            )]
            .into_iter(),
        );
        let remainder = self.spanning([(0, ranges[0].1.min(ranges[1].1 - 1))].into_iter());
        let multiple = match ranges[1] {
            (low, high) if low == high => Sum::from(quotient).times(low),
            _ => {
                let result = self.spanning([(0, ranges[0].1)].into_iter());
                let b = self.total(b.clone());
                self.solver.add_propagator(Propagator::Product(Product {
                    a: quotient,
                    b,
                    result,
                }));
                result.into()
            }
        };
        self.enforce_zero(a.minus(multiple).minus(remainder), &[]);
        self.enforce_not_positive(Sum::constant(1).plus(remainder.into()).minus(b), &[]);
        let alike = [self.and(vec![a_up, b_up]), self.and(vec![!a_up, !b_up])];
        let alike = self.or(alike);
        (self.signed(quotient, alike), self.signed(remainder, a_up))
    }

    fn signed(&mut self, size: Int, up: Lit) -> Sum {
        if self.solver.is_true(up) {
            return size.into();
        }
        self.chosen_sum(vec![(up, size.into()), (!up, (-size).into())])
    }
}
