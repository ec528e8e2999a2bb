//! The search for a patch, which decides only inside clauses that the trail has broken in the base.

use crate::base::{IdVec, id_type};
use crate::engine::lit::{Lit, PerLit};
use crate::engine::solver::{Advice, Guide};
use crate::engine::state::State;

id_type! {
    struct ClauseId;
}

/// Occurrence lists, for the given clauses of three literals or more.
#[derive(Clone)]
pub struct Occurrences {
    clauses: IdVec<ClauseId, Box<[Lit]>>,
    of_lit: PerLit<Vec<ClauseId>>,
}

impl Occurrences {
    pub fn new(state: &State) -> Self {
        let clauses: IdVec<_, Box<[Lit]>> = state.clauses.given().map(Box::from).collect();
        let mut of_lit: PerLit<_> = state.lits().map(|_| Vec::new()).collect();
        for (id, clause) in clauses.iter_enumerated() {
            for &lit in clause {
                of_lit[lit].push(id);
            }
        }
        Occurrences { clauses, of_lit }
    }

    #[inline]
    pub fn clauses_with(&self, lit: Lit) -> impl Iterator<Item = &[Lit]> {
        self.of_lit[lit].iter().map(|&id| &*self.clauses[id])
    }
}

/// It is done when the base, overridden by the trail, satisfies every clause. Binary clauses and
/// at-most-one constraints need no care: once propagated, the base satisfies what is left of them.
pub struct Repair<'a> {
    base: &'a PerLit<bool>,
    occurrences: &'a Occurrences,
    /// The trail before this point agrees with the base.
    start: usize,
    /// The trail before this point breaks no clause.
    next: usize,
}

impl<'a> Repair<'a> {
    pub fn new(base: &'a PerLit<bool>, occurrences: &'a Occurrences, start: usize) -> Self {
        Repair {
            base,
            occurrences,
            start,
            next: start,
        }
    }

    /// The literals of the trail that the base lacks. Once the search is done, they are the patch.
    pub fn flips(&self, state: &State) -> Vec<Lit> {
        let trail = state.trail[self.start..].iter().copied();
        trail.filter(|&lit| !self.base[lit]).collect()
    }

    /// A clause that was satisfied in the base by the negation of `flip`, and is no longer.
    fn broken_by(&self, flip: Lit, state: &State) -> Option<&'a [Lit]> {
        let holds = |&lit: &Lit| {
            if state.is_unassigned(lit) {
                self.base[lit]
            } else {
                state.is_true(lit)
            }
        };
        let mut clauses = self.occurrences.clauses_with(!flip);
        clauses.find(|clause| !clause.iter().any(holds))
    }
}

impl Guide for Repair<'_> {
    fn advise(&mut self, state: &State) -> Advice {
        while let Some(&lit) = state.trail.get(self.next) {
            if !self.base[lit]
                && let Some(clause) = self.broken_by(lit, state)
            {
                // The literal that implies least is likely to break least.
                let candidates = clause.iter().filter(|&&lit| state.is_unassigned(lit));
                return match candidates.min_by_key(|&&lit| state.watchers[lit].implied.len()) {
                    Some(&mildest) => Advice::Decide(mildest),
                    None => Advice::Pass,
                };
            }
            self.next += 1;
        }
        Advice::Done
    }

    fn rewind(&mut self, state: &State) {
        self.start = self.start.min(state.propagated);
        self.next = self.start;
    }
}
