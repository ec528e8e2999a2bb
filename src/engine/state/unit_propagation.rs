//! Unit propagation over binary clauses, at-most-one constraints and longer clauses.
//!
//! A longer clause is visited only when one of its two watched literals becomes false (Moskewicz
//! and others, "Chaff: engineering an efficient SAT solver", 2001).

use super::antecedent::Antecedent;
use super::assignment::{Conflict, Propagated, State, Truth};
use super::clauses::{ClauseRef, GIVEN};
use super::watchers::Watch;
use crate::engine::lit::Lit;

/// Work: taking a literal from the trail.
const LITERAL_WORK: u64 = 4;
/// Work: looking at one watch.
const WATCH_WORK: u64 = 2;

impl State {
    pub fn add_binary(&mut self, a: Lit, b: Lit) {
        if a != Lit::TRUE && b != Lit::TRUE {
            self.watchers[!a].implied.push(b);
            self.watchers[!b].implied.push(a);
        }
    }

    pub fn add_given(&mut self, lits: &[Lit]) {
        self.add_watched(lits, GIVEN);
    }

    /// Stores a clause, and watches its first two literals.
    pub fn add_watched(&mut self, lits: &[Lit], glue: usize) -> ClauseRef {
        let clause = self.clauses.add(lits, glue);
        for (watched, blocker) in [(lits[0], lits[1]), (lits[1], lits[0])] {
            let watch = Watch { clause, blocker };
            self.watchers[!watched].clauses.push(watch);
        }
        clause
    }

    pub fn add_at_most_one(&mut self, lits: &[Lit]) {
        let id = self.at_most_ones.push_and_get_key(lits.into());
        for &lit in lits {
            self.watchers[lit].at_most_ones.push(id);
        }
    }

    /// Drops all learnt clauses but the `kept` best. It moves clauses, so it may run only at level
    /// 0, whose antecedents are never read.
    pub fn reduce_learnt(&mut self, kept: usize) {
        let old = std::mem::take(&mut self.clauses);
        for watchers in &mut self.watchers {
            watchers.clauses.clear();
        }
        for clause in old.worth_keeping(kept) {
            self.add_watched(old.lits(clause), old.glue(clause));
        }
    }

    /// Draws the consequences of a true literal.
    #[inline]
    pub fn propagate_lit(&mut self, lit: Lit) -> Propagated {
        self.work += LITERAL_WORK;
        self.propagate_binary(lit)?;
        self.propagate_at_most_ones(lit)?;
        if self.watchers[lit].clauses.is_empty() {
            return Ok(());
        }

        let mut watches = std::mem::take(&mut self.watchers[lit].clauses);
        self.work += WATCH_WORK * watches.len() as u64;
        let result = self.visit_watches(!lit, &mut watches);
        self.watchers[lit].clauses = watches;
        result
    }

    #[inline]
    fn propagate_binary(&mut self, lit: Lit) -> Propagated {
        let count = self.watchers[lit].implied.len();
        self.work += count as u64;
        for at in 0..count {
            let implied = self.watchers[lit].implied[at];
            match self.truth[implied] {
                Truth::Unassigned => self.assign(implied, Antecedent::Binary(!lit)),
                Truth::False => return self.fail([!lit, implied]),
                Truth::True => {}
            }
        }
        Ok(())
    }

    #[inline]
    fn propagate_at_most_ones(&mut self, lit: Lit) -> Propagated {
        for at in 0..self.watchers[lit].at_most_ones.len() {
            let id = self.watchers[lit].at_most_ones[at];
            let count = self.at_most_ones[id].len();
            self.work += count as u64;
            for member in 0..count {
                let other = self.at_most_ones[id][member];
                match self.truth[other] {
                    Truth::Unassigned => self.assign(!other, Antecedent::Binary(!lit)),
                    Truth::True if other != lit => return self.fail([!lit, !other]),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Each clause is satisfied, or watches another literal, or is unit, or is the conflict.
    #[inline]
    fn visit_watches(&mut self, falsified: Lit, watches: &mut Vec<Watch>) -> Propagated {
        let mut at = 0;
        while let Some(&Watch { clause, blocker }) = watches.get(at) {
            if self.is_true(blocker) {
                at += 1;
                continue;
            }

            let mut watched = self.clauses.watched_mut(clause);
            let other = watched.other_watch(falsified);
            watches[at].blocker = other;
            if self.truth[other] == Truth::True {
                at += 1;
                continue;
            }

            let is_usable = |lit: Lit| self.truth[lit] != Truth::False;
            if let Some(new) = watched.move_watch(falsified, other, is_usable) {
                self.watchers[!new].clauses.push(watches.swap_remove(at));
            } else if self.is_unassigned(other) {
                self.assign(other, Antecedent::Clause(clause));
                at += 1;
            } else {
                self.conflict.clear();
                self.conflict.extend_from_slice(self.clauses.lits(clause));
                return Err(Conflict);
            }
        }
        Ok(())
    }
}
