//! Arithmetic, as linear sums over integers that stand for whatever is not linear.

use super::conditional::Branch;
use super::memo::Number;
use super::sum::Sum;
use crate::engine::instance::Encoding;
use crate::engine::propagators::{Product, Propagator};
use crate::engine::{Instance, Int, Lit};
use crate::model::{Expr, Op};

/// Ticks of the pacer: lowering one number that is not linear, apart from its operands.
const NUMBER_TICKS: usize = 64;

/// Rounded towards zero, so the remainder has the dividend's sign.
struct Division {
    quotient: Sum,
    remainder: Sum,
}

struct SignAndMagnitude {
    is_not_negative: Lit,
    magnitude: Sum,
}

impl Instance {
    pub(in crate::engine) fn integer(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Int {
        let sum = self.number(expr, defined);
        self.int_of_sum(sum)
    }

    pub(super) fn number(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Sum {
        match expr {
            Expr::Const(value) | Expr::Symbol(value) => Sum::constant(*value),
            Expr::Call(Op::Neg, args) => self.number(&args[0], defined).negated(),
            Expr::Call(Op::Add, args) => {
                let mut sum = Sum::default();
                for arg in args.iter() {
                    sum = sum.plus(self.number(arg, defined));
                }
                sum
            }
            _ => {
                let number = self.shared_number(expr);
                defined.extend(number.defined);
                number.sum
            }
        }
    }

    fn shared_number(&mut self, expr: &Expr) -> Number {
        if let Some(known) = self.memo.numbers.get(expr) {
            return known.clone();
        }
        let mut defined = Vec::new();
        let sum = self.new_number(expr, &mut defined);
        let number = Number { sum, defined };
        self.memo.numbers.insert(expr.clone(), number.clone());
        number
    }

    fn new_number(&mut self, expr: &Expr, defined: &mut Vec<Lit>) -> Sum {
        if self.is_stopped(NUMBER_TICKS) {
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
            return self.sum_of_cases(cases);
        }

        let Expr::Call(op, args) = expr else {
            unreachable!("every leaf has cases or is ranged")
        };
        if matches!(op, Op::If | Op::Element) {
            return self.conditional_sum(expr, defined);
        }
        let mut operands = Vec::with_capacity(args.len());
        for arg in args.iter() {
            operands.push(self.number(arg, defined));
        }
        self.apply(*op, operands, defined)
    }

    fn apply(&mut self, op: Op, mut operands: Vec<Sum>, defined: &mut Vec<Lit>) -> Sum {
        match op {
            Op::Max => self.maximum(operands),
            Op::Min => {
                let opposites = operands.into_iter().map(Sum::negated).collect();
                self.maximum(opposites).negated()
            }
            Op::Abs => self.magnitude(operands.remove(0), 0),
            _ => {
                let mut result = operands.remove(0);
                for next in operands {
                    result = match op {
                        Op::Mul => self.product(result, next),
                        Op::Pow => self.power(result, next, defined),
                        Op::Div => self.division(result, next, defined).quotient,
                        _ => self.division(result, next, defined).remainder,
                    };
                }
                result
            }
        }
    }

    /// It is at least each of the sums, and at most one or another of them.
    fn maximum(&mut self, sums: Vec<Sum>) -> Sum {
        let state = &mut self.solver.state;
        let ranges = sums.iter().map(|sum| sum.range(state));
        let low = ranges.clone().map(|(low, _)| low).max().unwrap_or(0);
        let high = ranges.map(|(_, high)| high).max().unwrap_or(0);
        let result = state.lazy_int(low, high);

        let mut attained = Vec::new();
        for sum in sums {
            self.enforce_not_positive(sum.clone().minus(result), &[]);
            attained.push(self.not_positive_literal(Sum::from(result).minus(sum)));
        }
        self.clause(attained, &[]);
        result.into()
    }

    /// The absolute value, or `least` if that is more.
    fn magnitude(&mut self, sum: Sum, least: i64) -> Sum {
        self.maximum(vec![sum.clone(), sum.negated(), Sum::constant(least)])
    }

    fn fixed_value(&self, sum: &Sum) -> Option<i64> {
        let (low, high) = sum.range(&self.solver.state);
        (low == high).then_some(low)
    }

    fn product(&mut self, a: Sum, b: Sum) -> Sum {
        if let Some(factor) = self.fixed_value(&a) {
            return b.times(factor);
        }
        if let Some(factor) = self.fixed_value(&b) {
            return a.times(factor);
        }

        let a = self.int_of_sum(a);
        let b = self.int_of_sum(b);
        let (low, high) = Product::range(&self.solver.state, a, b);
        let result = self.solver.state.lazy_int(low, high);
        self.enforce_product(a, b, result);
        result.into()
    }

    fn enforce_product(&mut self, a: Int, b: Int, result: Int) {
        let product = Product { a, b, result };
        self.solver.add_propagator(Propagator::Product(product));
    }

    /// A branch for each exponent. The check against overflow has kept those below 62.
    fn power(&mut self, base: Sum, exponent: Sum, defined: &mut Vec<Lit>) -> Sum {
        let (low, high) = exponent.range(&self.solver.state);
        let exponent = self.int_of_sum(exponent);
        defined.push(self.solver.state.at_least(exponent, 0));

        let mut power = Sum::constant(1);
        let mut branches = vec![Branch {
            taken: self.between_literal(exponent, low.min(0), 0),
            value: power.clone(),
        }];
        for times in 1..=high {
            power = self.product(power, base.clone());
            branches.push(Branch {
                taken: self.between_literal(exponent, times, times),
                value: power.clone(),
            });
        }
        if low == high {
            power
        } else {
            self.select_sum(branches)
        }
    }

    /// The magnitudes are divided, and the signs are put back.
    fn division(&mut self, dividend: Sum, divisor: Sum, defined: &mut Vec<Lit>) -> Division {
        defined.push(!self.zero_literal(divisor.clone()));
        let dividend = self.split_sign(dividend, 0);
        // A divisor of 0 counts as 1, so that the results are functions even where they are
        // undefined.
        let divisor = self.split_sign(divisor, 1);

        let state = &mut self.solver.state;
        let (dividend_low, dividend_high) = dividend.magnitude.range(state);
        let (divisor_low, divisor_high) = divisor.magnitude.range(state);
        let quotient = state.lazy_int(
            dividend_low / divisor_high.max(1),
            dividend_high / divisor_low.max(1),
        );
        let remainder = state.lazy_int(0, dividend_high.min(divisor_high - 1));

        let multiple = if divisor_low == divisor_high {
            Sum::from(quotient).times(divisor_low)
        } else {
            let multiple = state.lazy_int(0, dividend_high);
            let factor = self.int_of_sum(divisor.magnitude.clone());
            self.enforce_product(quotient, factor, multiple);
            multiple.into()
        };
        self.enforce_zero(dividend.magnitude.minus(multiple).minus(remainder), &[]);
        let above_remainder = Sum::constant(1).plus(remainder.into());
        self.enforce_not_positive(above_remainder.minus(divisor.magnitude), &[]);

        let neither_negative = self.and(vec![dividend.is_not_negative, divisor.is_not_negative]);
        let both_negative = self.and(vec![!dividend.is_not_negative, !divisor.is_not_negative]);
        let signs_agree = self.or([neither_negative, both_negative]);
        Division {
            quotient: self.signed(quotient, signs_agree),
            remainder: self.signed(remainder, dividend.is_not_negative),
        }
    }

    /// The magnitude is raised to `least`.
    fn split_sign(&mut self, sum: Sum, least: i64) -> SignAndMagnitude {
        let is_not_negative = self.not_positive_literal(sum.clone().negated());
        let (low, _) = sum.range(&self.solver.state);
        let magnitude = if low >= least {
            sum
        } else {
            self.magnitude(sum, least)
        };
        SignAndMagnitude {
            is_not_negative,
            magnitude,
        }
    }

    fn signed(&mut self, magnitude: Int, is_not_negative: Lit) -> Sum {
        if self.solver.is_true(is_not_negative) {
            return magnitude.into();
        }
        self.select_sum(vec![
            Branch {
                taken: is_not_negative,
                value: magnitude.into(),
            },
            Branch {
                taken: !is_not_negative,
                value: (-magnitude).into(),
            },
        ])
    }
}
