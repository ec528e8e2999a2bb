//! Variant rules that a puzzle could do without, because it would have just the same solutions.

use super::Review;
use super::survey::{ROUNDS, Rules};
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::model::Expr;

/// What is known of a claim.
#[derive(Clone, Copy, PartialEq)]
enum Proof {
    Holds,
    Fails,
    Unknown,
}

impl Review {
    /// Reports the place of each variant that is not needed. Each is judged with all the others in
    /// force, so two of them may not both be spared. Returns the places that were too dear to judge.
    pub fn find_spare_variants(
        &self,
        cancel: &CancelToken,
        mut report: impl FnMut(usize),
    ) -> Result<Vec<usize>, Stopped> {
        let mut open = Vec::from_iter(0..self.puzzle.variants.len());
        let Some(with) = self.rules() else {
            return Ok(open);
        };

        for work in ROUNDS {
            for place in std::mem::take(&mut open) {
                cancel.check()?;
                let Some(without) = self.without_variant(place).and_then(|own| own.rules()) else {
                    continue;
                };
                match have_same_solutions(&with, &without, Budget { work, cancel })? {
                    Proof::Holds => report(place),
                    Proof::Fails => {}
                    Proof::Unknown => open.push(place),
                }
            }
        }
        Ok(open)
    }
}

/// Removing a rule can also forbid more: under a negative constraint, a missing dot says something.
fn have_same_solutions(with: &Rules, without: &Rules, budget: Budget) -> Result<Proof, Stopped> {
    match entail(without, with, budget)? {
        Proof::Holds => entail(with, without, budget),
        other => Ok(other),
    }
}

/// Whether each solution of `premises` is one of `claims`.
fn entail(premises: &Rules, claims: &Rules, budget: Budget) -> Result<Proof, Stopped> {
    let mut further = claims.conditions.clone();
    further.retain(|claim| !premises.conditions.contains(claim));
    if further.is_empty() {
        return Ok(Proof::Holds);
    }

    // Near the end of setting there are so few solutions that a look at them settles it.
    let first = premises.survey(2, budget)?;
    if first
        .solutions
        .iter()
        .any(|solution| !claims.hold_in(solution))
    {
        return Ok(Proof::Fails);
    }
    if first.is_whole {
        return Ok(Proof::Holds);
    }

    let against = premises
        .and(Expr::all(further).negated())
        .survey(1, budget)?;
    Ok(if against.has_none() {
        Proof::Holds
    } else if against.solutions.is_empty() {
        Proof::Unknown
    } else {
        Proof::Fails
    })
}
