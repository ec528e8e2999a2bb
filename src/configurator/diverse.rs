//! Solutions that lie far apart, chosen greedily by Hamming distance (Hebrard, Hnich, O'Sullivan and
//! Walsh, "Finding diverse and similar solutions in constraint programming").

use super::advisor::Advisor;
use super::decision::Decision;
use crate::base::random::{Random, RngExt, seeded};
use crate::base::{CancelToken, Stopped};
use crate::engine::{Lit, Outcome, Steering};
use crate::model::{PerValue, Solution};

/// Candidates drawn for each solution. The one farthest from the rest is kept.
const DRAWS: usize = 4;

/// Conflicts: after this many, a draw stops preferring rare values.
const PATIENCE: usize = 50;

impl Advisor {
    /// Up to `count` solutions, each steered toward the values that those before it used least.
    pub fn varied(
        &self,
        decisions: &[Decision],
        count: usize,
        cancel: &CancelToken,
    ) -> Result<Vec<Solution>, Stopped> {
        // The two shorter ways tell solutions apart by every variable, hidden or not.
        let is_plain = !self.book.has_free_hidden();
        if is_plain
            && let Some(shortlist) = self.book.shortlist(decisions)
            && let Some(solutions) = shortlist.varied(count, cancel)?
        {
            return Ok(solutions);
        }

        if is_plain
            && let Some(weighed) = self.book.weighed(decisions, None, cancel)?
            && !weighed.has_islands()
        {
            return weighed.varied(count, cancel);
        }

        let mut instance = self.under(decisions, cancel)?;
        let model = self.book.model();
        let lits = instance.all_value_lits();
        let mut uses: PerValue<u32> = vec![0; model.value_count()].into();
        let mut random = seeded(0, 0);
        let mut chosen = Vec::new();

        while chosen.len() < count {
            cancel.report(chosen.len(), count);
            let mut drawn = Vec::new();
            for _ in 0..DRAWS {
                let wanted = rarest_first(&lits, &uses, &mut random);
                let steering = Steering::new(&wanted, PATIENCE);
                if instance.solver.steer(&[], steering, cancel)? != Outcome::Found {
                    return Ok(chosen);
                }
                drawn.push(instance.solution());
            }

            let Some(best) = farthest(drawn, &chosen) else {
                break;
            };
            for value in model.values_in(&best) {
                uses[value] += 1;
            }
            instance.add(&model.differs_from(&best));
            chosen.push(best);
        }
        Ok(chosen)
    }
}

/// Ties are broken at random.
fn rarest_first(lits: &PerValue<Lit>, uses: &PerValue<u32>, random: &mut Random) -> Vec<Lit> {
    let mut ranked = Vec::with_capacity(lits.len());
    for (value, &lit) in lits.iter_enumerated() {
        ranked.push((uses[value], random.random::<u32>(), lit));
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, _, lit)| lit).collect()
}

fn farthest(candidates: Vec<Solution>, others: &[Solution]) -> Option<Solution> {
    let to_nearest = |own: &Solution| others.iter().map(|other| distance(own, other)).min();
    candidates.into_iter().max_by_key(to_nearest)
}

fn distance(one: &Solution, other: &Solution) -> usize {
    one.iter().zip(other).filter(|(a, b)| a != b).count()
}
