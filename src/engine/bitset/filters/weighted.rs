//! Bounds on a sum in which each value has a weight of its own, as in a count, a clause or a price.

use super::super::domains::{Domains, Wipeout};
use crate::base::bits::ones;
use crate::model::VarId;

pub struct Weighted {
    /// By place among the variables, and then by bit.
    pub weights: Vec<Vec<i64>>,
    pub low: i64,
    pub high: i64,
}

/// The least and the greatest weight of a domain that is not empty.
#[inline]
fn bounds(weights: &[i64], word: u64) -> (i64, i64) {
    ones(word).fold((i64::MAX, i64::MIN), |(least, greatest), bit| {
        (least.min(weights[bit]), greatest.max(weights[bit]))
    })
}

impl Weighted {
    /// Returns whether another round may find more.
    pub fn narrow(&self, vars: &[VarId], domains: &mut Domains) -> Result<bool, Wipeout> {
        let mut rise = self.high;
        let mut fall = -self.low;
        let mut widest = 0;
        for (&var, weights) in vars.iter().zip(&self.weights) {
            let (least, greatest) = bounds(weights, domains.of(var));
            rise -= least;
            fall += greatest;
            widest = widest.max(greatest - least);
            domains.work += weights.len() as u64;
        }
        if rise < 0 || fall < 0 {
            return Err(Wipeout);
        }
        if widest <= rise.min(fall) {
            return Ok(false);
        }

        for (&var, weights) in vars.iter().zip(&self.weights) {
            let (least, greatest) = bounds(weights, domains.of(var));
            let fits =
                |&bit: &usize| weights[bit] - least <= rise && greatest - weights[bit] <= fall;
            let kept = ones(domains.of(var)).filter(fits);
            domains.keep(var, kept.fold(0, |word, bit| word | 1 << bit))?;
        }
        Ok(true)
    }
}
