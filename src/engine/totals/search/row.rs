//! A limit, as it stands on one part.
//!
//! Weights are brought to lowest terms over the leaves that are left. So limits on one sum fall
//! together however they were written, and a budget is rounded to a multiple of the prices' gcd.

use super::least::{Least, PerGate};
use super::part::Part;
use crate::engine::count::Gate;
use crate::engine::totals::sum::{Limit, Sum, UNBOUNDED, intersection, preimage};
use crate::model::domain::{Ranges, ranges_contain};
use crate::model::number::gcd;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Low,
    High,
}

impl End {
    pub fn opposite(self) -> End {
        match self {
            End::Low => End::High,
            End::High => End::Low,
        }
    }
}

pub struct Row {
    /// Of the weights, and of their negations.
    rising: Least,
    falling: Least,
    /// Not empty, and within the least and the greatest total.
    allowed: Ranges,
    /// The end that the objective wants, if it is this sum.
    pub aim: Option<End>,
}

/// One end of a row, as an inequality: a total is at most `most`.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub least: &'a Least,
    pub most: i64,
    /// The greatest total, if nothing limited it.
    pub greatest: i64,
}

impl Side<'_> {
    pub fn slack(&self) -> i64 {
        self.most - self.least.total()
    }
}

impl Row {
    /// The rows that bear on a part. `None` if one of them cannot be met.
    pub fn all(part: &Part, limits: &[Limit], objective: Option<&Sum>) -> Option<Vec<Row>> {
        let mut drafts = Vec::new();
        if let Some(objective) = objective {
            let reduced = Reduced::new(part, objective);
            let aim = if reduced.scale > 0 {
                End::Low
            } else {
                End::High
            };
            if reduced.scale != 0 {
                drafts.push(Draft::new(reduced.weights, Some(aim)));
            }
        }
        for limit in limits {
            add_limit(&mut drafts, Reduced::new(part, &limit.sum), &limit.allowed)?;
        }

        let mut rows = Vec::new();
        for draft in drafts {
            let row = draft.measured(part)?;
            if row.aim.is_some() || row.binds() {
                rows.push(row);
            }
        }
        Some(rows)
    }

    /// The side that keeps the total from going past this end.
    pub fn side(&self, end: End) -> Side<'_> {
        match end {
            End::High => Side {
                least: &self.rising,
                most: self.allowed[self.allowed.len() - 1].1,
                greatest: -self.falling.total(),
            },
            End::Low => Side {
                least: &self.falling,
                most: -self.allowed[0].0,
                greatest: -self.rising.total(),
            },
        }
    }

    /// The ends past which some solution goes.
    pub fn binding_ends(&self) -> impl Iterator<Item = End> {
        let binds = |&end: &End| self.side(end).most < self.side(end).greatest;
        [End::High, End::Low].into_iter().filter(binds)
    }

    pub fn has_holes(&self) -> bool {
        self.allowed.len() > 1
    }

    pub fn binds(&self) -> bool {
        self.has_holes() || self.binding_ends().next().is_some()
    }

    /// The one side that says all about it, if a lower total there is never worse.
    pub fn only_side(&self) -> Option<Side<'_>> {
        let end = self.aim.map(End::opposite).or(self.binding_ends().next())?;
        let is_alone = !self.has_holes() && self.binding_ends().all(|own| own == end);
        is_alone.then(|| self.side(end))
    }

    /// Whether it allows this total, as the side at `end` counts it.
    pub fn allows(&self, end: End, total: i64) -> bool {
        let total = if end == End::High { total } else { -total };
        ranges_contain(&self.allowed, total)
    }

    pub fn accepts(&self, leaves: &[Gate]) -> bool {
        self.allows(End::High, self.rising.over(leaves))
    }
}

/// A sum on a part is `scale` times the total of these weights, plus `offset`.
struct Reduced {
    /// Each variable's first weighs 0, they have no common divisor, and the first other is positive.
    weights: PerGate<i64>,
    /// It is 0 if the sum is the same in every solution.
    scale: i64,
    offset: i64,
}

impl Reduced {
    fn new(part: &Part, sum: &Sum) -> Reduced {
        let mut weights = part.weights(sum);
        let mut offset = sum.over(part.fixed());
        for variable in part.variables() {
            let first = weights[variable.at(0)];
            offset += first;
            for leaf in variable.clone() {
                weights[leaf] -= first;
            }
        }

        let mut scale = 0;
        for &weight in &weights {
            scale = gcd(weight, scale);
            if scale == 1 {
                break;
            }
        }
        let first_other = weights.iter().find(|&&weight| weight != 0);
        scale *= first_other.map_or(0, |weight| weight.signum());
        if scale != 0 && scale != 1 {
            for weight in &mut weights {
                *weight /= scale;
            }
        }
        Reduced {
            weights,
            scale,
            offset,
        }
    }
}

/// A row before any pass.
struct Draft {
    weights: PerGate<i64>,
    allowed: Ranges,
    aim: Option<End>,
}

impl Draft {
    fn new(weights: PerGate<i64>, aim: Option<End>) -> Draft {
        Draft {
            weights,
            allowed: vec![(-UNBOUNDED, UNBOUNDED)],
            aim,
        }
    }

    fn measured(self, part: &Part) -> Option<Row> {
        let falling = Least::new(part, self.weights.iter().map(|weight| -weight).collect());
        let rising = Least::new(part, self.weights);
        let allowed = intersection(&[(rising.total(), -falling.total())], &self.allowed);
        (!allowed.is_empty()).then_some(Row {
            rising,
            falling,
            allowed,
            aim: self.aim,
        })
    }
}

/// `None` if the limit leaves its sum no value.
fn add_limit(drafts: &mut Vec<Draft>, reduced: Reduced, allowed: &Ranges) -> Option<()> {
    if reduced.scale == 0 {
        return ranges_contain(allowed, reduced.offset).then_some(());
    }
    let allowed = preimage(allowed, reduced.scale, reduced.offset);
    let known = drafts.iter().position(|own| own.weights == reduced.weights);
    let place = known.unwrap_or(drafts.len());
    if known.is_none() {
        drafts.push(Draft::new(reduced.weights, None));
    }

    let draft = &mut drafts[place];
    draft.allowed = intersection(&draft.allowed, &allowed);
    (!draft.allowed.is_empty()).then_some(())
}
