//! Witnesses for large, loosely tied models. Each is a few literals that override one base solution,
//! so finding one and keeping it cost what it touches, not what the model holds.

use super::search::{Advice, Guide};
use super::state::State;
use super::{Budget, Lit, Outcome, Solver};
use crate::base::{CancelToken, Stopped};

/// The given clauses of three literals or more, and where each literal occurs.
#[derive(Clone, Default)]
struct Occurrences {
    clauses: Vec<Box<[Lit]>>,
    of_lit: Vec<Vec<u32>>,
}

/// Decides only inside clauses that the base, overridden by the trail, does not satisfy. Binary
/// clauses and groups need no care: once propagated, the base satisfies what is left of them.
struct Repair<'a> {
    base: &'a [bool],
    occurrences: &'a Occurrences,
    start: usize,
    next: usize,
}

impl Guide for Repair<'_> {
    fn advise(&mut self, state: &State) -> Advice {
        let holds = |lit: Lit| {
            if state.is_open(lit) {
                self.base[lit.index()]
            } else {
                state.is_true(lit)
            }
        };
        while let Some(&lit) = state.trail.get(self.next) {
            if !self.base[lit.index()] {
                for &clause in &self.occurrences.of_lit[(!lit).index()] {
                    let lits = &self.occurrences.clauses[clause as usize];
                    if !lits.iter().any(|&lit| holds(lit)) {
                        let open = lits.iter().copied().filter(|&lit| state.is_open(lit));
                        let mildest = open.min_by_key(|lit| state.hooks[lit.index()].implied.len());
                        return mildest.map_or(Advice::None, Advice::Decide);
                    }
                }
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

/// Every patch, laid over the base, is a solution under the assumptions.
#[derive(Clone)]
pub struct Patches {
    revision: u64,
    /// By literal.
    base: Vec<bool>,
    occurrences: Occurrences,
    /// Sorted literals. A dropped patch is empty.
    patches: Vec<Box<[Lit]>>,
    /// By literal: the patches that hold it, or did until they were dropped.
    holders: Vec<Vec<u32>>,
    /// By literal: how many patches hold it.
    cover: Vec<u32>,
    /// Literals in all patches, and in those not dropped.
    stored: usize,
    pub size: usize,
}

impl Patches {
    /// The solver must be clausal, and stand on a solution, which becomes the base.
    pub fn new(solver: &Solver) -> Self {
        let state = &solver.state;
        let count = solver.lit_count();
        let clauses: Vec<Box<[Lit]>> = state.clauses.given().map(Box::from).collect();
        let mut of_lit = vec![Vec::new(); count];
        for (id, clause) in clauses.iter().enumerate() {
            for lit in clause.iter() {
                of_lit[lit.index()].push(id as u32);
            }
        }
        Patches {
            revision: solver.revision,
            base: state.truth.iter().map(|&truth| truth > 0).collect(),
            occurrences: Occurrences { clauses, of_lit },
            patches: Vec::new(),
            holders: vec![Vec::new(); count],
            cover: vec![0; count],
            stored: 0,
            size: 0,
        }
    }

    /// Whether the solver still has just the constraints that it had.
    pub fn fits(&self, solver: &Solver) -> bool {
        self.revision == solver.revision
    }

    #[inline]
    pub fn has_witness(&self, lit: Lit) -> bool {
        self.base[lit.index()] || self.cover[lit.index()] > 0
    }

    /// Where the trail, from `start` on, must differ from the base to make a solution.
    fn flips(
        &self,
        solver: &mut Solver,
        goals: &[Lit],
        start: usize,
        budget: Budget,
    ) -> Result<Result<Vec<Lit>, Outcome>, Stopped> {
        let mut repair = Repair {
            base: &self.base,
            occurrences: &self.occurrences,
            start,
            next: start,
        };
        solver.searches += 1;
        Ok(match solver.run(goals, &mut repair, budget)? {
            Outcome::Found => Ok(solver.state.trail[repair.start..]
                .iter()
                .copied()
                .filter(|lit| !self.base[lit.index()])
                .collect()),
            failure => Err(failure),
        })
    }

    /// Finds and keeps a patch that makes `goal` true. The base must satisfy the assumptions.
    pub fn prove(
        &mut self,
        solver: &mut Solver,
        goal: Lit,
        budget: Budget,
    ) -> Result<Outcome, Stopped> {
        let start = solver.state.end_of(solver.assumptions.len());
        Ok(self
            .flips(solver, &[goal], start, budget)?
            .map(|flips| self.keep(flips))
            .err()
            .unwrap_or(Outcome::Found))
    }

    fn keep(&mut self, mut flips: Vec<Lit>) {
        flips.sort_unstable();
        for lit in &flips {
            self.holders[lit.index()].push(self.patches.len() as u32);
            self.cover[lit.index()] += 1;
        }
        self.stored += flips.len();
        self.size += flips.len();
        self.patches.push(flips.into());
    }

    /// Moves the base onto the solver's assumptions, and drops the patches that this breaks.
    pub fn rebase(
        &mut self,
        solver: &mut Solver,
        cancel: &CancelToken,
    ) -> Result<Outcome, Stopped> {
        let mut flips = Vec::new();
        if solver
            .assumptions
            .iter()
            .any(|(lit, _)| !self.base[lit.index()])
        {
            match self.flips(solver, &[], 0, cancel.into())? {
                Ok(found) => flips = found,
                Err(failure) => return Ok(failure),
            }
        }
        for &lit in &flips {
            self.base[lit.index()] = true;
            self.base[(!lit).index()] = false;
        }
        let mut broken = Vec::new();
        for (lit, _) in &solver.assumptions {
            broken.append(&mut self.holders[(!*lit).index()]);
        }
        for &flip in flips.iter() {
            self.find_broken(&solver.state, flip, &mut broken);
        }
        for id in broken {
            let patch = std::mem::take(&mut self.patches[id as usize]);
            for lit in patch.iter() {
                self.cover[lit.index()] -= 1;
            }
            self.size -= patch.len();
        }
        self.compact();
        Ok(Outcome::Found)
    }

    /// A patch can only break on a clause that the flip weakened, and whose true literals it overrides.
    fn find_broken(&self, state: &State, flip: Lit, broken: &mut Vec<u32>) {
        let mut check = |clause: &[Lit]| {
            let relied_on = clause.iter().filter(|lit| self.base[lit.index()]);
            let suspects = relied_on
                .map(|&lit| &self.holders[(!lit).index()])
                .min_by_key(|ids| ids.len());
            for &id in suspects.into_iter().flatten() {
                let has = |lit: Lit| self.patches[id as usize].binary_search(&lit).is_ok();
                if !clause.iter().any(|&lit| {
                    if self.base[lit.index()] {
                        !has(!lit)
                    } else {
                        has(lit)
                    }
                }) {
                    broken.push(id);
                }
            }
        };
        let hooks = &state.hooks[flip.index()];
        for &implied in &hooks.implied {
            check(&[!flip, implied]);
        }
        let rivals = hooks
            .groups
            .iter()
            .flat_map(|&group| &state.clauses.groups[group as usize]);
        for &rival in rivals.filter(|&&rival| rival != flip) {
            check(&[!flip, !rival]);
        }
        for &id in &self.occurrences.of_lit[(!flip).index()] {
            check(&self.occurrences.clauses[id as usize]);
        }
    }

    /// Each patch was kept for a literal that had none, so the live ones are at most one a literal
    /// once those that others cover are dropped here.
    fn compact(&mut self) {
        if self.stored < 2 * self.size + self.base.len() && self.patches.len() < 2 * self.base.len()
        {
            return;
        }
        self.holders.iter_mut().for_each(Vec::clear);
        self.cover.fill(0);
        self.stored = 0;
        self.size = 0;
        for patch in std::mem::take(&mut self.patches) {
            if patch.iter().any(|&lit| !self.has_witness(lit)) {
                self.keep(patch.into());
            }
        }
    }
}
