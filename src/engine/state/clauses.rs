//! The clause database: learnt clauses and long given ones, end to end in one arena.
//!
//! A learnt clause is judged by its *glue*, the number of decision levels among its literals (the
//! LBD of Audemard and Simon, "Predicting learnt clauses quality in modern SAT solvers", 2009).

use std::cmp::Reverse;

use crate::base::id_type;
use crate::engine::lit::Lit;

id_type! {
    /// Where a clause starts in the arena.
    pub struct ClauseRef;
}

// A clause's literals follow a header of three numbers, which are stored as if they were literals.
const LENGTH: usize = 0;
const GLUE: usize = 1;
/// Where the last search for a new watch ended.
const RESUME: usize = 2;
const HEADER: usize = 3;

/// The first two literals of a clause are the watched ones.
const WATCHED: usize = 2;

/// The glue of a clause that was given, not learnt.
pub const GIVEN: usize = 0;

#[derive(Clone, Default)]
pub struct ClauseDb {
    arena: Vec<Lit>,
    pub learnt_clauses: usize,
    pub learnt_literals: usize,
}

impl ClauseDb {
    pub fn add(&mut self, lits: &[Lit], glue: usize) -> ClauseRef {
        let clause = ClauseRef::new(self.arena.len());
        self.arena.extend([lits.len(), glue, WATCHED].map(Lit::new));
        self.arena.extend_from_slice(lits);
        if glue != GIVEN {
            self.learnt_clauses += 1;
            self.learnt_literals += lits.len();
        }
        clause
    }

    #[inline]
    pub fn lits(&self, clause: ClauseRef) -> &[Lit] {
        let start = clause.index();
        let length = self.arena[start + LENGTH].index();
        &self.arena[start + HEADER..][..length]
    }

    #[inline]
    pub fn watched_mut(&mut self, clause: ClauseRef) -> WatchedClause<'_> {
        let (header, rest) = self.arena[clause.index()..].split_at_mut(HEADER);
        WatchedClause {
            lits: &mut rest[..header[LENGTH].index()],
            resume: &mut header[RESUME],
        }
    }

    pub fn glue(&self, clause: ClauseRef) -> usize {
        self.arena[clause.index() + GLUE].index()
    }

    /// Oldest first.
    fn refs(&self) -> impl Iterator<Item = ClauseRef> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let length = self.arena.get(next + LENGTH)?.index();
            let clause = ClauseRef::new(next);
            next += HEADER + length;
            Some(clause)
        })
    }

    /// The given clauses of three literals or more.
    pub fn given(&self) -> impl Iterator<Item = &[Lit]> {
        let given = self.refs().filter(|&clause| self.glue(clause) == GIVEN);
        given.map(|clause| self.lits(clause))
    }

    /// The given clauses, and then the `kept` learnt ones of least glue. A tie goes to the newer.
    pub fn worth_keeping(&self, kept: usize) -> Vec<ClauseRef> {
        let (mut given, mut learnt): (Vec<_>, Vec<_>) =
            self.refs().partition(|&clause| self.glue(clause) == GIVEN);
        learnt.sort_unstable_by_key(|&clause| (self.glue(clause), Reverse(clause)));
        learnt.truncate(kept);
        learnt.sort_unstable();
        given.append(&mut learnt);
        given
    }
}

/// A clause in which a watched literal has become false.
pub struct WatchedClause<'a> {
    lits: &'a mut [Lit],
    resume: &'a mut Lit,
}

impl WatchedClause<'_> {
    /// The watched literal that is not `falsified`, found without a branch.
    #[inline]
    pub fn other_watch(&self, falsified: Lit) -> Lit {
        Lit::new(self.lits[0].index() ^ self.lits[1].index() ^ falsified.index())
    }

    /// Puts `other` first, and watches a usable literal in place of `falsified` if there is one.
    ///
    /// The search goes round from where the last one ended (Gent, "Optimal implementation of
    /// watched literals and more general techniques", 2013).
    #[inline]
    pub fn move_watch(
        &mut self,
        falsified: Lit,
        other: Lit,
        is_usable: impl Fn(Lit) -> bool,
    ) -> Option<Lit> {
        self.lits[0] = other;
        self.lits[1] = falsified;

        let resume = self.resume.index();
        let first_usable = |lits: &[Lit]| lits.iter().position(|&lit| is_usable(lit));
        let found = match first_usable(&self.lits[resume..]) {
            Some(offset) => resume + offset,
            None => WATCHED + first_usable(&self.lits[WATCHED..resume])?,
        };
        *self.resume = Lit::new(found);
        self.lits.swap(1, found);
        Some(self.lits[1])
    }
}
