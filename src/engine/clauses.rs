//! Clauses and at-most-one groups, and unit propagation over them.

use smallvec::SmallVec;

use super::Lit;
use super::state::{Cause, Propagated, State};

/// A clause is stored as its length, its glue, where the last search for a watch ended, and its literals.
const HEADER: usize = 3;
/// The glue of a clause that was given, not learnt.
const GIVEN: u32 = 0;

#[derive(Clone, Copy)]
pub struct Watch {
    clause: u32,
    /// Another literal of the clause. While it is true the clause needs no visit.
    blocker: Lit,
}

/// What follows when one literal becomes true.
#[derive(Clone, Default)]
pub struct Hooks {
    pub implied: Vec<Lit>,
    pub groups: SmallVec<[u32; 4]>,
    watches: Vec<Watch>,
    pub wakes: SmallVec<[u32; 2]>,
}

#[derive(Clone, Default)]
pub struct Clauses {
    arena: Vec<Lit>,
    /// At most one literal of each is true.
    pub groups: Vec<Box<[Lit]>>,
    pub learnt: usize,
    /// Literals of the learnt clauses.
    pub learnt_size: usize,
}

impl Clauses {
    #[inline]
    pub fn lits(&self, clause: u32) -> &[Lit] {
        let at = clause as usize;
        &self.arena[at + HEADER..][..self.arena[at].index()]
    }

    fn glue(&self, clause: u32) -> u32 {
        self.arena[clause as usize + 1].0
    }

    fn ids(&self) -> impl Iterator<Item = u32> {
        let next = |&at: &usize| Some(at + HEADER + self.arena.get(at)?.index());
        std::iter::successors(Some(0), next)
            .take_while(|&at| at < self.arena.len())
            .map(|at| at as u32)
    }

    /// The given clauses of three literals or more.
    pub fn given(&self) -> impl Iterator<Item = &[Lit]> {
        self.ids()
            .filter(|&clause| self.glue(clause) == GIVEN)
            .map(|clause| self.lits(clause))
    }
}

impl State {
    pub fn add_binary(&mut self, a: Lit, b: Lit) {
        if a != Lit::TRUE && b != Lit::TRUE {
            self.hooks[(!a).index()].implied.push(b);
            self.hooks[(!b).index()].implied.push(a);
        }
    }

    pub fn add_given(&mut self, lits: &[Lit]) {
        self.add_watched(lits, GIVEN);
    }

    /// Watches the first two literals. `glue` counts the levels of a learnt clause.
    pub fn add_watched(&mut self, lits: &[Lit], glue: u32) -> u32 {
        let clause = self.clauses.arena.len() as u32;
        self.clauses
            .arena
            .extend([Lit(lits.len() as u32), Lit(glue), Lit(2)]);
        self.clauses.arena.extend_from_slice(lits);
        self.hooks[(!lits[0]).index()].watches.push(Watch {
            clause,
            blocker: lits[1],
        });
        self.hooks[(!lits[1]).index()].watches.push(Watch {
            clause,
            blocker: lits[0],
        });
        if glue != GIVEN {
            self.clauses.learnt += 1;
            self.clauses.learnt_size += lits.len();
        }
        clause
    }

    pub fn add_group(&mut self, lits: &[Lit]) {
        let group = self.clauses.groups.len() as u32;
        for lit in lits.iter() {
            self.hooks[lit.index()].groups.push(group);
        }
        self.clauses.groups.push(lits.into());
    }

    /// Keeps the `kept` learnt clauses of least glue, newest first. Only at level 0, whose causes
    /// are never read.
    pub fn forget(&mut self, kept: usize) {
        let groups = std::mem::take(&mut self.clauses.groups);
        let old = std::mem::replace(
            &mut self.clauses,
            Clauses {
                groups,
                ..Clauses::default()
            },
        );
        let (given, mut learnt): (Vec<_>, Vec<_>) =
            old.ids().partition(|&clause| old.glue(clause) == GIVEN);
        learnt.sort_unstable_by_key(|&clause| (old.glue(clause), !clause));
        learnt.truncate(kept);
        learnt.sort_unstable();
        for hooks in &mut self.hooks {
            hooks.watches.clear();
        }
        for clause in given.into_iter().chain(learnt) {
            self.add_watched(old.lits(clause), old.glue(clause));
        }
    }

    /// Draws the consequences of a true literal.
    #[inline]
    pub fn propagate_lit(&mut self, lit: Lit) -> Propagated {
        let cause = Cause::Binary(!lit);
        self.work += 4 + self.hooks[lit.index()].implied.len() as u64;
        for at in 0..self.hooks[lit.index()].implied.len() {
            let other = self.hooks[lit.index()].implied[at];
            match self.truth[other.index()] {
                0 => self.assign(other, cause),
                -1 => return self.fail([!lit, other]),
                _ => {}
            }
        }
        for at in 0..self.hooks[lit.index()].groups.len() {
            let group = self.hooks[lit.index()].groups[at] as usize;
            self.work += self.clauses.groups[group].len() as u64;
            for member in 0..self.clauses.groups[group].len() {
                let other = self.clauses.groups[group][member];
                match self.truth[other.index()] {
                    0 => self.assign(!other, cause),
                    1 if other != lit => return self.fail([!lit, !other]),
                    _ => {}
                }
            }
        }
        if self.hooks[lit.index()].watches.is_empty() {
            return Ok(());
        }
        let mut watches = std::mem::take(&mut self.hooks[lit.index()].watches);
        self.work += 2 * watches.len() as u64;
        let result = self.visit_watches(!lit, &mut watches);
        self.hooks[lit.index()].watches = watches;
        result
    }

    #[inline]
    fn visit_watches(&mut self, falsified: Lit, watches: &mut Vec<Watch>) -> Propagated {
        let mut at = 0;
        while let Some(&Watch { clause, blocker }) = watches.get(at) {
            at += 1;
            if self.is_true(blocker) {
                continue;
            }
            let (header, rest) = self.clauses.arena[clause as usize..].split_at_mut(HEADER);
            let lits = &mut rest[..header[0].index()];
            let other = Lit(lits[0].0 ^ lits[1].0 ^ falsified.0);
            watches[at - 1].blocker = other;
            if self.truth[other.index()] > 0 {
                continue;
            }
            lits[0] = other;
            lits[1] = falsified;
            let resume = header[2].index();
            let usable = |lit: &Lit| self.truth[lit.index()] >= 0;
            let later = lits[resume..]
                .iter()
                .position(usable)
                .map(|offset| resume + offset);
            if let Some(found) =
                later.or_else(|| lits[2..resume].iter().position(usable).map(|at| at + 2))
            {
                header[2] = Lit(found as u32);
                lits.swap(1, found);
                at -= 1;
                self.hooks[(!lits[1]).index()]
                    .watches
                    .push(watches.swap_remove(at));
            } else if self.is_open(other) {
                self.assign(other, Cause::Clause(clause));
            } else {
                self.conflict.clear();
                self.conflict.extend_from_slice(self.clauses.lits(clause));
                return Err(super::state::Conflict);
            }
        }
        Ok(())
    }
}
