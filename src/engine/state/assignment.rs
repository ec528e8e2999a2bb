//! The partial assignment and its trail: which literals are true, since which decision level, and
//! why.

use super::antecedent::Antecedent;
use super::clauses::ClauseDb;
use super::integer::{Bound, BoundLit, Int, IntVar, OrderEncoding};
use super::vmtf::Vmtf;
use super::watchers::{AtMostOneId, PropagatorId, Watchers};
use crate::base::IdVec;
use crate::engine::lit::{BoolVar, Lit, PerBoolVar, PerLit};

/// Propagation failed, and [`State::conflict`] holds a clause that is all false.
pub struct Conflict;

pub type Propagated = Result<(), Conflict>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Truth {
    Unassigned,
    True,
    False,
}

/// A variable's node in the implication graph. It means something only while the variable is
/// assigned.
#[derive(Clone, Copy)]
struct Implication {
    level: u32,
    antecedent: Antecedent,
}

impl Implication {
    const AT_ROOT: Implication = Implication {
        level: 0,
        antecedent: Antecedent::Decision,
    };
}

/// How long the stacks were when a decision level began.
#[derive(Clone, Copy)]
struct LevelStart {
    trail: usize,
    explanations: usize,
    bound_trail: usize,
}

/// A lower bound that backtracking puts back.
#[derive(Clone, Copy)]
struct OldBound {
    int: Int,
    bound: BoundLit,
}

#[derive(Clone)]
pub struct State {
    pub(super) truth: PerLit<Truth>,
    implications: PerBoolVar<Implication>,
    /// The true literals, in the order of their assignment.
    pub trail: Vec<Lit>,
    /// The trail before this point has been propagated through the clauses.
    pub propagated: usize,
    level_starts: Vec<LevelStart>,
    /// The propagators' explanations of what is on the trail, end to end.
    pub explanations: Vec<Lit>,
    /// The clause that was all false at the last [`Conflict`].
    pub conflict: Vec<Lit>,

    pub clauses: ClauseDb,
    pub at_most_ones: IdVec<AtMostOneId, Box<[Lit]>>,
    pub watchers: PerLit<Watchers>,

    pub integers: IdVec<IntVar, OrderEncoding>,
    pub(super) lower_bounds: IdVec<Int, BoundLit>,
    bound_trail: Vec<OldBound>,
    /// The bound that a literal states, if any.
    pub bound_of: PerLit<Option<Bound>>,
    /// The propagators to wake when a lower bound rises.
    pub bound_watchers: IdVec<Int, Vec<PropagatorId>>,

    order: Vmtf,
    /// The value that each variable last had, which branching tries first (phase saving, after
    /// Pipatsrisawat and Darwiche, 2007).
    pub phases: PerBoolVar<bool>,
    /// Literals propagated and constraints visited. Budgets count this, never the clock.
    pub work: u64,
}

impl State {
    /// Holds only [`Lit::TRUE`].
    pub fn new() -> Self {
        State {
            truth: vec![Truth::True, Truth::False].into(),
            implications: vec![Implication::AT_ROOT].into(),
            trail: vec![Lit::TRUE],
            propagated: 1,
            level_starts: Vec::new(),
            explanations: Vec::new(),
            conflict: Vec::new(),
            clauses: ClauseDb::default(),
            at_most_ones: IdVec::new(),
            watchers: vec![Watchers::default(); 2].into(),
            integers: IdVec::new(),
            lower_bounds: IdVec::new(),
            bound_trail: Vec::new(),
            bound_of: vec![None; 2].into(),
            bound_watchers: IdVec::new(),
            order: Vmtf::new(),
            phases: vec![true].into(),
            work: 0,
        }
    }

    /// The positive literal of a new variable.
    pub fn new_lit(&mut self) -> Lit {
        self.truth.extend([Truth::Unassigned; 2]);
        self.watchers
            .extend([Watchers::default(), Watchers::default()]);
        self.bound_of.extend([None; 2]);
        self.phases.push(false);
        self.order.add_var();
        let var = self.implications.push_and_get_key(Implication::AT_ROOT);
        var.positive()
    }

    pub fn var_count(&self) -> usize {
        self.implications.len()
    }

    pub fn lits(&self) -> impl Iterator<Item = Lit> + use<> {
        self.truth.keys()
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.truth[lit] == Truth::True
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.truth[lit] == Truth::False
    }

    #[inline]
    pub fn is_unassigned(&self, lit: Lit) -> bool {
        self.truth[lit] == Truth::Unassigned
    }

    /// The current decision level.
    #[inline]
    pub fn level(&self) -> usize {
        self.level_starts.len()
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> usize {
        self.implications[lit.var()].level as usize
    }

    /// The highest decision level among assigned literals.
    pub fn highest_level(&self, lits: &[Lit]) -> usize {
        let levels = lits.iter().map(|&lit| self.level_of(lit));
        levels.max().unwrap_or(0)
    }

    #[inline]
    pub fn antecedent(&self, lit: Lit) -> &Antecedent {
        &self.implications[lit.var()].antecedent
    }

    /// The length of the trail up to and including `level`.
    pub fn end_of(&self, level: usize) -> usize {
        match self.level_starts.get(level) {
            Some(next) => next.trail,
            None => self.trail.len(),
        }
    }

    /// The literal must be unassigned.
    #[inline]
    pub fn assign(&mut self, lit: Lit, antecedent: Antecedent) {
        self.truth[lit] = Truth::True;
        self.truth[!lit] = Truth::False;
        self.implications[lit.var()] = Implication {
            level: self.level() as u32,
            antecedent,
        };
        self.trail.push(lit);

        if !self.lower_bounds.is_empty()
            && let Some(Bound { int, value }) = self.bound_of[lit]
            && value > self.lower_bounds[int].value
        {
            let bound = std::mem::replace(&mut self.lower_bounds[int], BoundLit { value, lit });
            self.bound_trail.push(OldBound { int, bound });
        }
    }

    /// Makes a literal true, or fails if it is false.
    pub fn imply(&mut self, lit: Lit, antecedent: Antecedent) -> Propagated {
        match self.truth[lit] {
            Truth::True => {}
            Truth::Unassigned => self.assign(lit, antecedent),
            Truth::False => {
                let clause: Vec<_> = self.false_lits(&antecedent).chain([lit]).collect();
                return self.fail(clause);
            }
        }
        Ok(())
    }

    /// Reports a conflict, by a valid clause that is all false.
    pub fn fail(&mut self, false_lits: impl IntoIterator<Item = Lit>) -> Propagated {
        self.conflict.clear();
        self.conflict.extend(false_lits);
        Err(Conflict)
    }

    /// Stores false literals as an antecedent, until the current level is undone.
    pub fn explain(&mut self, false_lits: &[Lit]) -> Antecedent {
        let start = self.explanations.len();
        self.explanations.extend_from_slice(false_lits);
        self.explained_since(start)
    }

    /// The same, for false literals that were pushed onto `explanations` from `start` on.
    #[inline]
    pub fn explained_since(&self, start: usize) -> Antecedent {
        let len = (self.explanations.len() - start) as u32;
        Antecedent::Explained {
            start: start as u32,
            len,
            skip: len,
        }
    }

    /// The literals that an antecedent names.
    #[inline]
    pub fn false_lits<'a>(&'a self, antecedent: &'a Antecedent) -> impl Iterator<Item = Lit> + 'a {
        let (first, second): (&[Lit], &[Lit]) = match *antecedent {
            Antecedent::Decision => (&[], &[]),
            Antecedent::Binary(ref other) => (std::slice::from_ref(other), &[]),
            Antecedent::Clause(clause) => (&self.clauses.lits(clause)[1..], &[]),
            Antecedent::Explained { start, len, skip } => {
                let explanation = &self.explanations[start as usize..][..len as usize];
                let (before, rest) = explanation.split_at(skip as usize);
                (before, rest.get(1..).unwrap_or(&[]))
            }
        };
        first.iter().chain(second).copied()
    }

    /// The next unassigned variable in the order of branching, with its saved phase.
    #[inline]
    pub fn next_unassigned(&mut self) -> Option<Lit> {
        let truth = &self.truth;
        let var = self
            .order
            .next(|var| truth[var.positive()] == Truth::Unassigned)?;
        Some(var.positive().is(self.phases[var]))
    }

    /// Moves the variables of a conflict to the front of that order.
    pub fn bump(&mut self, vars: &mut [BoolVar]) {
        self.order.bump(vars);
    }

    /// Opens a decision level, and decides the literal unless it is true already.
    pub fn decide(&mut self, lit: Lit) {
        self.level_starts.push(LevelStart {
            trail: self.trail.len(),
            explanations: self.explanations.len(),
            bound_trail: self.bound_trail.len(),
        });
        if self.is_unassigned(lit) {
            self.assign(lit, Antecedent::Decision);
        }
    }

    /// Undoes every level above `level`.
    pub fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.level_starts.get(level) else {
            return;
        };
        for lit in self.trail.drain(start.trail..) {
            self.truth[lit] = Truth::Unassigned;
            self.truth[!lit] = Truth::Unassigned;
            self.phases[lit.var()] = lit.is_positive();
        }
        for old in self.bound_trail.drain(start.bound_trail..).rev() {
            self.lower_bounds[old.int] = old.bound;
        }

        self.explanations.truncate(start.explanations);
        self.level_starts.truncate(level);
        self.propagated = start.trail;
        self.order.rewind();
    }
}
