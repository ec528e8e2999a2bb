//! The domains at a node of the search, and the log of how they came about.
//!
//! The log is the queue of propagation, and is read backwards to tell what a failure rests on.
//! Backtracking does not undo it: a node's state is small, and is copied.

use crate::model::{PerVar, VarId};

/// A domain has become empty, or a rule cannot hold.
#[derive(Debug)]
pub struct Wipeout;

/// What took values from a domain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// A branch of the search, or its caller.
    Assumed,
    /// The variable of this index became fixed, and this one must differ from it.
    Fixed(u16),
    /// The filter of this index.
    Filter(u16),
}

#[derive(Clone, Copy)]
pub struct Change {
    pub var: VarId,
    pub cause: Cause,
    /// The domain before it.
    pub before: u64,
}

#[derive(Clone)]
pub struct Domains {
    pub words: PerVar<u64>,
    /// What tables keep from node to node.
    pub tables: Vec<u64>,
    /// Each change takes a value, so it has room for as many as there are values, and one to spare.
    log: Vec<Change>,
    logged: usize,
    /// What the next changes are put down to.
    pub cause: Cause,
    /// The work of all filters so far.
    pub work: u64,
}

impl Domains {
    pub fn new(declared: &PerVar<u64>, tables: &[u64]) -> Domains {
        let value_count: u32 = declared.iter().map(|word| word.count_ones()).sum();
        let blank = Change {
            var: VarId::new(0),
            cause: Cause::Assumed,
            before: 0,
        };
        Domains {
            words: declared.clone(),
            tables: tables.to_vec(),
            log: vec![blank; value_count as usize + 1],
            logged: 0,
            cause: Cause::Assumed,
            work: 0,
        }
    }

    #[inline]
    pub fn of(&self, var: VarId) -> u64 {
        self.words[var]
    }

    /// Keeps only the values of `mask`.
    #[inline]
    pub fn keep(&mut self, var: VarId, mask: u64) -> Result<(), Wipeout> {
        if self.keep_unchecked(var, mask) == 0 {
            return Err(Wipeout);
        }
        Ok(())
    }

    /// The same, but it returns what is left, which may be nothing. It has no branch, since no
    /// predictor can guess which domains shrink.
    #[inline]
    pub fn keep_unchecked(&mut self, var: VarId, mask: u64) -> u64 {
        let before = self.words[var];
        let cause = self.cause;
        self.log[self.logged] = Change { var, cause, before };
        self.logged += usize::from(before & !mask != 0);
        self.words[var] = before & mask;
        before & mask
    }

    /// Takes the values of `mask` from each variable, and may leave some with none.
    #[inline]
    pub fn remove_from_all(&mut self, vars: &[VarId], mask: u64) {
        let cause = self.cause;
        let mut logged = self.logged;
        let (words, log) = (&mut self.words.raw[..], &mut self.log[..]);
        for &var in vars {
            let before = words[var.index()];
            log[logged] = Change { var, cause, before };
            logged += usize::from(before & mask != 0);
            words[var.index()] = before & !mask;
        }
        self.logged = logged;
    }

    #[inline]
    pub fn log(&self) -> &[Change] {
        &self.log[..self.logged]
    }

    /// Forgets all but the first changes. The caller puts the words back.
    #[inline]
    pub fn truncate_log(&mut self, length: usize) {
        self.logged = length;
    }

    /// Undoes all but the first changes.
    #[inline]
    pub fn undo_to(&mut self, length: usize) {
        for change in self.log[length..self.logged].iter().rev() {
            self.words[change.var] = change.before;
        }
        self.logged = length;
    }
}
