//! Reads a comparison as bounds on a sum, in which each variable adds a weight for its value.

use std::collections::BTreeMap;

use super::super::filters::Term;
use super::super::layout::Layout;
use super::super::word::{highest, lowest};
use crate::base::bits::ones;
use crate::base::limits::MAGNITUDE;
use crate::model::{Expr, Op, PerVar, VarId};

/// The largest coefficient of a linear rule. Times a bit and the number of terms, it fits a word.
const LARGEST_COEFFICIENT: i64 = 1 << 40;

/// The rule `low <= sum of weights <= high`. The bounds are no wider than the weights can reach.
pub struct Additive {
    /// By bit. A variable whose weights are all alike is left out.
    pub weights: BTreeMap<VarId, Vec<i64>>,
    pub low: i64,
    pub high: i64,
    /// Whether the weights can add up to more than `high`.
    pub is_capped: bool,
}

/// The rule `low <= sum of terms <= high`, on the positions of bits.
#[derive(Clone)]
pub struct Linear {
    pub terms: Vec<Term>,
    pub low: i64,
    pub high: i64,
}

/// Gathers the terms of a sum.
struct Gatherer<'a> {
    layout: &'a Layout,
    words: &'a PerVar<u64>,
    weights: BTreeMap<VarId, Vec<i64>>,
    constant: i64,
}

impl Gatherer<'_> {
    /// `None` if the expression is not such a sum, or may have no value.
    fn add(&mut self, expr: &Expr, factor: i64) -> Option<()> {
        if let Some(var) = expr.only_var() {
            return self.add_unary(expr, var, factor);
        }
        match expr {
            Expr::Const(value) | Expr::Symbol(value) => {
                self.constant = self.constant.checked_add(value.checked_mul(factor)?)?;
            }
            Expr::Call(Op::Add, args) => {
                for arg in args {
                    self.add(arg, factor)?;
                }
            }
            Expr::Call(Op::Neg, args) => self.add(&args[0], factor.checked_neg()?)?,
            Expr::Call(Op::Mul, args) => {
                let mut factor = factor;
                let mut rest = None;
                for arg in args {
                    match arg {
                        Expr::Const(value) => factor = factor.checked_mul(*value)?,
                        _ if rest.is_none() => rest = Some(arg),
                        _ => return None,
                    }
                }
                self.add(rest.unwrap_or(&Expr::Const(1)), factor)?;
            }
            _ => return None,
        }
        Some(())
    }

    fn add_unary(&mut self, expr: &Expr, var: VarId, factor: i64) -> Option<()> {
        let word = self.words[var];
        let blank = || vec![0; (highest(word) + 1) as usize];
        let weights = self.weights.entry(var).or_insert_with(blank);
        for bit in ones(word) {
            let value = self.layout.value(var, bit);
            let term = self.layout.model.evaluate(expr, &|_| value)?;
            weights[bit] = weights[bit].checked_add(term.checked_mul(factor)?)?;
        }
        Some(())
    }
}

impl Additive {
    /// No word of the rule's variables may be empty.
    pub fn of(layout: &Layout, rule: &Expr, words: &PerVar<u64>) -> Option<Additive> {
        let mut sum = Gatherer {
            layout,
            words,
            weights: BTreeMap::new(),
            constant: 0,
        };
        let (low, high) = match rule {
            Expr::Call(Op::Eq, sides) => {
                sum.add(&sides[0], 1)?;
                sum.add(&sides[1], -1)?;
                (0, 0)
            }
            // The greater side is added, so that a count that must reach a number stays a count.
            Expr::Call(op @ (Op::Le | Op::Lt), sides) => {
                sum.add(&sides[0], -1)?;
                sum.add(&sides[1], 1)?;
                (i64::from(*op == Op::Lt), i64::MAX)
            }
            Expr::In(subject, ranges) if ranges.len() == 1 => {
                sum.add(subject, 1)?;
                ranges[0]
            }
            Expr::Call(Op::Or, args) if args.iter().all(|arg| arg.only_var().is_some()) => {
                for arg in args {
                    sum.add(&Expr::any([arg.clone()]), 1)?;
                }
                (1, i64::MAX)
            }
            _ => return None,
        };
        Additive::bounded(sum, low, high)
    }

    /// Makes each variable's least weight 0, and brings the bounds within reach.
    fn bounded(mut sum: Gatherer, low: i64, high: i64) -> Option<Additive> {
        let mut reach = 0i64;
        for (&var, weights) in &mut sum.weights {
            let least = ones(sum.words[var]).map(|bit| weights[bit]).min()?;
            for bit in ones(sum.words[var]) {
                weights[bit] = weights[bit].checked_sub(least)?;
            }
            sum.constant = sum.constant.checked_add(least)?;
            reach = reach.checked_add(*weights.iter().max()?)?;
        }
        if reach > MAGNITUDE {
            return None;
        }
        sum.weights
            .retain(|_, weights| weights.iter().any(|&weight| weight != 0));

        let within_reach = |bound: i64, least: i64, most: i64| {
            let bound = i128::from(bound) - i128::from(sum.constant);
            bound.clamp(least.into(), most.into()) as i64
        };
        let high = within_reach(high, -1, reach);
        Some(Additive {
            low: within_reach(low, 0, reach + 1),
            high,
            is_capped: high < reach,
            weights: sum.weights,
        })
    }

    /// The same rule, if each variable's weights rise or fall evenly with its bits.
    pub fn linear(&self, words: &PerVar<u64>) -> Option<Linear> {
        let mut terms = Vec::new();
        let mut offset = 0;
        for (&var, weights) in &self.weights {
            let (first, last) = (lowest(words[var]), highest(words[var]));
            let coefficient = (weights[last as usize] - weights[first as usize]) / (last - first);
            if coefficient.abs() > LARGEST_COEFFICIENT {
                return None;
            }
            let at_zero = weights[first as usize] - coefficient * first;
            if ones(words[var]).any(|bit| weights[bit] != at_zero + coefficient * bit as i64) {
                return None;
            }
            terms.push(Term { var, coefficient });
            offset += at_zero;
        }
        Some(Linear {
            terms,
            low: self.low - offset,
            high: self.high - offset,
        })
    }

    /// The one bit that the rule counts, if it does nothing else.
    pub fn counted_bit(&self) -> Option<usize> {
        let bit = self
            .weights
            .values()
            .next()?
            .iter()
            .position(|&own| own == 1)?;
        let counts_it = |weights: &Vec<i64>| {
            let mut places = weights.iter().enumerate();
            bit < weights.len() && places.all(|(at, &own)| own == i64::from(at == bit))
        };
        self.weights.values().all(counts_it).then_some(bit)
    }
}
