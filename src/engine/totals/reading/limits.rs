//! Reads a rule as limits on sums.
//!
//! A limit under a condition, such as `office => price <= 900`, becomes a limit on another sum: the
//! values that break the condition weigh so little that they meet it whatever else is chosen. This
//! is the "big M" of integer programming.

use std::sync::Arc;

use super::linear::{Linear, Reader};
use crate::engine::count::cubes::{Cube, cubes};
use crate::engine::totals::sum::{LARGEST_SUM, Limit, Sum, UNBOUNDED, complement, preimage};
use crate::engine::tuning::{FEW_SLACKS, WIDE_SUM};
use crate::model::domain::{Ranges, merged};
use crate::model::number::gcd;
use crate::model::{Expr, Model, Op};

/// What one rule comes to.
#[derive(Default)]
pub struct Reading {
    pub limits: Vec<Limit>,
    /// What it also says of listed variables alone.
    pub plain: Vec<Expr>,
}

/// A linear term, with no constant, must be in these ranges.
struct Comparison {
    term: Linear,
    allowed: Ranges,
}

impl Reader {
    /// `None` if the rule does not come down to limits.
    pub fn limits(&self, rule: &Expr) -> Option<Reading> {
        let mut reading = Reading::default();
        match self.comparison(rule) {
            Some(comparison) => self.add_limit(comparison, &[], &mut reading)?,
            None => self.add_rule(rule, true, &[], &mut reading)?,
        }
        Some(reading)
    }

    /// Whether the rule compares a sum that is too long and too varied to compile well.
    pub fn is_wide_sum(&self, rule: &Expr) -> bool {
        let comparison = self.comparison(rule);
        comparison.is_some_and(|own| {
            let (least, greatest) = extremes(&self.model, &own.term);
            let step = own.term.weights.values().copied().fold(0, gcd).max(1);
            let below = own
                .allowed
                .last()
                .map_or(0, |&(_, high)| high.saturating_sub(least));
            let above = own
                .allowed
                .first()
                .map_or(0, |&(low, _)| greatest.saturating_sub(low));
            rule.scope().len() >= WIDE_SUM && below.min(above) / step > FEW_SLACKS
        })
    }

    fn comparison(&self, rule: &Expr) -> Option<Comparison> {
        let (mut term, allowed) = match rule {
            Expr::In(subject, ranges) => (self.linear(subject)?, ranges.clone()),
            Expr::Call(Op::Not, denied) => {
                let Comparison { term, allowed } = self.comparison(&denied[0])?;
                (term, complement(&allowed))
            }
            Expr::Call(op, sides) => {
                let allowed = match op {
                    Op::Eq => vec![(0, 0)],
                    Op::Ne => vec![(i64::MIN, -1), (1, i64::MAX)],
                    Op::Lt => vec![(i64::MIN, -1)],
                    Op::Le => vec![(i64::MIN, 0)],
                    _ => return None,
                };
                (self.difference(&sides[0], &sides[1])?, allowed)
            }
            _ => return None,
        };
        let allowed = preimage(&allowed, 1, std::mem::take(&mut term.constant));
        Some(Comparison { term, allowed })
    }

    /// Whether a circuit can take it as it is.
    pub fn is_plain(&self, rule: &Expr) -> bool {
        let scope = rule.scope();
        self.model.is_tabulable(rule, &scope)
            && !(scope.len() >= WIDE_SUM && self.has_wide_sum(rule))
    }

    pub fn has_wide_sum(&self, rule: &Expr) -> bool {
        self.is_wide_sum(rule) || rule.children().iter().any(|part| self.has_wide_sum(part))
    }

    /// Reads "the rule's truth is `wanted`, unless one of some plain rules holds".
    fn add_rule(
        &self,
        rule: &Expr,
        wanted: bool,
        unless: &[Expr],
        into: &mut Reading,
    ) -> Option<()> {
        if self.is_plain(rule) {
            into.plain
                .push(Expr::any([unless, &[signed(rule, wanted)]].concat()));
            return Some(());
        }
        if let Some(comparison) = self.comparison(&signed(rule, wanted)) {
            return self.add_limit(comparison, unless, into);
        }

        match (rule, wanted) {
            (Expr::Call(Op::Not, denied), _) => self.add_rule(&denied[0], !wanted, unless, into),
            (Expr::Call(Op::And, parts), true) | (Expr::Call(Op::Or, parts), false) => {
                for part in parts {
                    self.add_rule(part, wanted, unless, into)?;
                }
                Some(())
            }
            (Expr::Call(Op::And | Op::Or, parts), _) => {
                self.add_choice(parts, wanted, unless, into)
            }
            (Expr::Call(op @ (Op::Eq | Op::Ne), sides), _) => {
                let at = sides.iter().position(|side| self.is_plain(side))?;
                let (plain, other) = (&sides[at], &sides[1 - at]);
                if !self.model.is_truth(plain) || !self.model.is_truth(other) {
                    return None;
                }
                let must_agree = (*op == Op::Eq) == wanted;
                for truth in [true, false] {
                    let unless = [unless, &[signed(plain, !truth)]].concat();
                    self.add_rule(other, truth == must_agree, &unless, into)?;
                }
                Some(())
            }
            _ => None,
        }
    }

    /// Some part's truth must be `wanted`. Several that are not plain must compare the same sum.
    fn add_choice(
        &self,
        parts: &[Expr],
        wanted: bool,
        unless: &[Expr],
        into: &mut Reading,
    ) -> Option<()> {
        let (plain, others): (Vec<_>, Vec<_>) = parts.iter().partition(|part| self.is_plain(part));
        let mut unless = unless.to_vec();
        unless.extend(plain.into_iter().map(|part| signed(part, wanted)));
        if let [only] = others[..] {
            return self.add_rule(only, wanted, &unless, into);
        }

        let mut comparisons = others
            .into_iter()
            .map(|part| self.comparison(&signed(part, wanted)));
        let mut union = comparisons.next()??;
        for comparison in comparisons {
            let Comparison {
                mut term,
                mut allowed,
            } = comparison?;
            if term != union.term {
                for weight in term.weights.values_mut() {
                    *weight = weight.checked_neg()?;
                }
                allowed = preimage(&allowed, -1, 0);
            }
            if term != union.term {
                return None;
            }
            union.allowed = merged([union.allowed, allowed].concat());
        }
        self.add_limit(union, &unless, into)
    }

    fn add_limit(&self, comparison: Comparison, unless: &[Expr], into: &mut Reading) -> Option<()> {
        let Comparison { term, allowed } = comparison;
        let sum = term.to_sum(&self.model)?;
        if unless.is_empty() {
            into.limits.push(Limit { sum, allowed });
            return Some(());
        }

        let [(low, high)] = allowed[..] else {
            return None;
        };
        let (least, greatest) = extremes(&self.model, &term);
        let condition = Expr::any(unless.to_vec()).negated();
        for cube in cubes(&self.model, &condition)? {
            if high < greatest {
                let most = high.max(least - 1);
                into.limits
                    .push(self.at_most_within(&cube, &sum, most, greatest - most)?);
            }
            if low > least {
                let most = -low.min(greatest + 1);
                into.limits.push(self.at_most_within(
                    &cube,
                    &sum.negated(),
                    most,
                    -least - most,
                )?);
            }
        }
        Some(())
    }

    /// Within the cube, the sum is at most `most`. It never passes that by more than `overshoot`.
    fn at_most_within(&self, cube: &Cube, sum: &Sum, most: i64, overshoot: i64) -> Option<Limit> {
        let mut sum = sum.clone();
        let weights = Arc::make_mut(&mut sum.weights);
        for class in cube {
            let values = self.model.value_ids(self.model.owner(class[0]));
            for value in values.filter(|value| class.binary_search(value).is_err()) {
                weights[value] -= overshoot;
            }
        }
        let magnitudes = weights.iter().map(|weight| weight.abs());
        (magnitudes.fold(0, i64::saturating_add) <= LARGEST_SUM).then(|| Limit::at_most(&sum, most))
    }
}

fn signed(rule: &Expr, wanted: bool) -> Expr {
    if wanted {
        rule.clone()
    } else {
        rule.clone().negated()
    }
}

/// The least and the greatest total of the weights, if no rule tied the variables.
fn extremes(model: &Model, term: &Linear) -> (i64, i64) {
    let entries: Vec<_> = term.weights.iter().collect();
    let (mut least, mut greatest) = (0i64, 0i64);
    for own in entries.chunk_by(|a, b| model.owner(*a.0) == model.owner(*b.0)) {
        let weights = own.iter().map(|&(_, &weight)| weight);
        least = least.saturating_add(weights.clone().fold(UNBOUNDED, i64::min));
        greatest = greatest.saturating_add(weights.fold(-UNBOUNDED, i64::max));
    }
    (least, greatest)
}
