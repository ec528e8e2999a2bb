//! The partial assignment: which literals are true, since when, and why.

use super::Lit;
use super::clauses::{Clauses, Hooks};
use super::integer::{Floor, Int, Ladder};
use super::order::Order;

/// Why a literal is true. Each names literals that are false, which with it make a valid clause.
#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Decision,
    Binary(Lit),
    /// The implied literal stands first in the clause.
    Clause(u32),
    /// A stretch of [`State::explanations`], less the literal at offset `skip`.
    Explained {
        start: u32,
        len: u32,
        skip: u32,
    },
}

/// Propagation failed, and [`State::conflict`] holds a clause that is all false.
pub struct Conflict;

pub type Propagated = Result<(), Conflict>;

#[derive(Clone, Copy)]
pub struct Assigned {
    pub level: u32,
    pub cause: Cause,
}

#[derive(Clone, Copy)]
struct Mark {
    trail: usize,
    explanations: usize,
    floors: usize,
}

#[derive(Clone)]
pub struct State {
    /// By literal: 1 true, -1 false, 0 open.
    pub truth: Vec<i8>,
    pub assigned: Vec<Assigned>,
    pub trail: Vec<Lit>,
    /// The trail before this point has been propagated through the clauses.
    pub propagated: usize,
    marks: Vec<Mark>,
    pub explanations: Vec<Lit>,
    pub conflict: Vec<Lit>,
    pub clauses: Clauses,
    /// By literal.
    pub hooks: Vec<Hooks>,
    pub ladders: Vec<Ladder>,
    /// By [`Int`].
    pub floors: Vec<Floor>,
    old_floors: Vec<(Int, Floor)>,
    /// By literal: the lower bound that it states, if any.
    pub raises: Vec<Option<(Int, i64)>>,
    pub order: Order,
    /// By variable: the value that it last had.
    pub phases: Vec<bool>,
    /// Literals propagated and constraints visited. Budgets count this, never the clock.
    pub work: u64,
}

impl State {
    pub fn new() -> Self {
        State {
            truth: vec![1, -1],
            assigned: vec![Assigned {
                level: 0,
                cause: Cause::Decision,
            }],
            trail: vec![Lit::TRUE],
            propagated: 1,
            marks: Vec::new(),
            explanations: Vec::new(),
            conflict: Vec::new(),
            clauses: Clauses::default(),
            hooks: vec![Hooks::default(); 2],
            ladders: Vec::new(),
            floors: Vec::new(),
            old_floors: Vec::new(),
            raises: vec![None; 2],
            order: Order::new(),
            phases: vec![true],
            work: 0,
        }
    }

    pub fn new_lit(&mut self) -> Lit {
        self.truth.extend([0, 0]);
        self.assigned.push(Assigned {
            level: 0,
            cause: Cause::Decision,
        });
        self.hooks.extend([Hooks::default(), Hooks::default()]);
        self.raises.extend([None, None]);
        self.phases.push(false);
        self.order.add();
        Lit::positive(self.assigned.len() - 1)
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.truth[lit.index()] > 0
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.truth[lit.index()] < 0
    }

    #[inline]
    pub fn is_open(&self, lit: Lit) -> bool {
        self.truth[lit.index()] == 0
    }

    #[inline]
    pub fn level(&self) -> usize {
        self.marks.len()
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> usize {
        self.assigned[lit.var()].level as usize
    }

    /// The length of the trail up to and including `level`.
    pub fn end_of(&self, level: usize) -> usize {
        self.marks
            .get(level)
            .map_or(self.trail.len(), |mark| mark.trail)
    }

    /// The literal must be open.
    #[inline]
    pub fn assign(&mut self, lit: Lit, cause: Cause) {
        self.truth[lit.index()] = 1;
        self.truth[(!lit).index()] = -1;
        self.assigned[lit.var()] = Assigned {
            level: self.marks.len() as u32,
            cause,
        };
        self.trail.push(lit);
        if !self.floors.is_empty()
            && let Some((int, value)) = self.raises[lit.index()]
            && value > self.low(int)
        {
            let old = std::mem::replace(&mut self.floors[int.index()], Floor { value, lit });
            self.old_floors.push((int, old));
        }
    }

    /// Makes a literal true, or fails if it is false.
    pub fn imply(&mut self, lit: Lit, cause: Cause) -> Propagated {
        if self.is_false(lit) {
            return self.fail(self.false_lits(&cause).chain([lit]).collect::<Vec<_>>());
        }
        if self.is_open(lit) {
            self.assign(lit, cause);
        }
        Ok(())
    }

    pub fn fail(&mut self, false_lits: impl IntoIterator<Item = Lit>) -> Propagated {
        self.conflict.clear();
        self.conflict.extend(false_lits);
        Err(Conflict)
    }

    /// Stores false literals as a cause, until the current level is undone.
    pub fn explain(&mut self, false_lits: &[Lit]) -> Cause {
        let start = self.explanations.len() as u32;
        let len = false_lits.len() as u32;
        self.explanations.extend_from_slice(false_lits);
        Cause::Explained {
            start,
            len,
            skip: len,
        }
    }

    #[inline]
    pub fn false_lits<'a>(&'a self, cause: &'a Cause) -> impl Iterator<Item = Lit> + 'a {
        let (first, second): (&[Lit], &[Lit]) = match *cause {
            Cause::Decision => (&[], &[]),
            Cause::Binary(ref other) => (std::slice::from_ref(other), &[]),
            Cause::Clause(clause) => (&self.clauses.lits(clause)[1..], &[]),
            Cause::Explained { start, len, skip } => {
                let (before, rest) =
                    self.explanations[start as usize..][..len as usize].split_at(skip as usize);
                (before, rest.get(1..).unwrap_or(&[]))
            }
        };
        first.iter().chain(second).copied()
    }

    /// Opens a level, and decides the literal unless it is true already.
    pub fn decide(&mut self, lit: Lit) {
        let trail = self.trail.len();
        let explanations = self.explanations.len();
        self.marks.push(Mark {
            trail,
            explanations,
            floors: self.old_floors.len(),
        });
        if self.is_open(lit) {
            self.assign(lit, Cause::Decision);
        }
    }

    pub fn backtrack(&mut self, level: usize) {
        let Some(&mark) = self.marks.get(level) else {
            return;
        };
        for lit in self.trail.drain(mark.trail..) {
            self.truth[lit.index()] = 0;
            self.truth[(!lit).index()] = 0;
            self.phases[lit.var()] = lit.is_positive();
        }
        for (int, old) in self.old_floors.drain(mark.floors..).rev() {
            self.floors[int.index()] = old;
        }
        self.explanations.truncate(mark.explanations);
        self.marks.truncate(level);
        self.propagated = mark.trail;
        self.order.rewind();
    }
}

impl Cause {
    /// The same explanation without its literal at `offset`.
    pub fn without(self, offset: usize) -> Cause {
        match self {
            Cause::Explained { start, len, .. } => Cause::Explained {
                start,
                len,
                skip: offset as u32,
            },
            other => other,
        }
    }
}
