//! Bit-set search as a rival to the learning solver in explanations.
//!
//! Among sums over distinct digits, as in a hard killer Sudoku, a refutation can take the learning
//! solver minutes and bit-set search a moment. That names no culprits, so they are found by deletion.

use std::sync::Arc;

use super::mus::{Blamed, Oracle, assume, core_of, minimise};
use crate::base::{CancelToken, Stopped};
use crate::engine::bitset::{Aim, Hardness, Next, Search, Suitability};
use crate::engine::{Budget, Instance, Lit, Outcome, Solver};
use crate::model::{Constraint, Model};

/// Work: the learning solver's first turn, a tenth of a second or so. Most questions end within it,
/// and with a core.
const FIRST_TURN: u64 = 10_000_000;
/// Work: its first turn once the rival has won a question.
const LOSER_TURN: u64 = 200_000;
/// A ratio: a turn of bit-set search has this many times the work.
const RIVAL_SHARE: u64 = 16;
/// Work: what all attempts to spare a rule may take together, and the least that one gets.
const SPARING_WORK: u64 = 600_000_000;
const LEAST_ATTEMPT: u64 = 2_000_000;

pub struct Rival {
    model: Arc<Model>,
    /// Of the learning solver, as work.
    first_turn: u64,
}

pub enum Winner {
    /// It is never `Outcome::Unknown`.
    Solver(Outcome),
    RivalFound,
    RivalRefuted {
        work: u64,
    },
}

impl Rival {
    /// `None` unless bit-set search suits the rules well.
    pub fn of(model: &Arc<Model>, rules: &[Arc<Constraint>]) -> Option<Rival> {
        let suitability = Suitability::of(model, rules.iter().map(|rule| &rule.expr));
        (suitability == Suitability::Good).then(|| Rival {
            model: model.clone(),
            first_turn: FIRST_TURN,
        })
    }

    /// Gives the two turns of doubling length. `rules` must say just what the solver holds, with its
    /// assumptions and `goals`.
    pub fn race(
        &mut self,
        solver: &mut Solver,
        goals: &[Lit],
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Winner, Stopped> {
        let mut work = self.first_turn;
        match solver.solve(goals, Budget { work, cancel })? {
            Outcome::Unknown => {}
            outcome => return Ok(Winner::Solver(outcome)),
        }
        let Some(mut search) = self.search(rules, cancel)? else {
            return Ok(Winner::Solver(solver.solve(goals, cancel)?));
        };

        loop {
            let turn = Budget {
                work: work.saturating_mul(RIVAL_SHARE),
                cancel,
            };
            let next = search.next(Aim::AnySolution, turn)?;
            if !matches!(next, Next::Paused) {
                self.first_turn = self.first_turn.min(LOSER_TURN);
            }
            match next {
                Next::Found => return Ok(Winner::RivalFound),
                Next::Exhausted => {
                    return Ok(Winner::RivalRefuted {
                        work: search.work(),
                    });
                }
                Next::Paused => {}
            }

            work = work.saturating_mul(2);
            match solver.solve(goals, Budget { work, cancel })? {
                Outcome::Unknown => {}
                outcome => return Ok(Winner::Solver(outcome)),
            }
        }
    }

    /// Drops those of `rules` without which they still contradict `given`, the last first. It took
    /// `refuting` work to refute them all.
    pub fn spare_rules(
        &self,
        rules: &[Arc<Constraint>],
        given: &[Arc<Constraint>],
        refuting: u64,
        cancel: &CancelToken,
    ) -> Result<Blamed, Stopped> {
        let mut spared = Blamed {
            rules: rules.to_vec(),
            is_minimal: true,
        };
        let mut left = SPARING_WORK;
        for at in (0..rules.len()).rev() {
            let rule = spared.rules.remove(at);
            let work = refuting.saturating_mul(2).max(LEAST_ATTEMPT);

            let mut next = Next::Paused;
            if work <= left
                && let Some(mut search) =
                    self.search(&[&spared.rules[..], given].concat(), cancel)?
            {
                next = search.next(Aim::AnySolution, Budget { work, cancel })?;
                left = left.saturating_sub(search.work().max(LEAST_ATTEMPT));
            }

            spared.is_minimal &= !matches!(next, Next::Paused);
            if !matches!(next, Next::Exhausted) {
                spared.rules.insert(at, rule);
            }
        }
        Ok(spared)
    }

    fn search(
        &self,
        rules: &[Arc<Constraint>],
        cancel: &CancelToken,
    ) -> Result<Option<Search>, Stopped> {
        Search::over(
            &self.model,
            rules.iter().map(|rule| &rule.expr),
            Hardness::Expected,
            cancel,
        )
    }
}

/// What `mus::by_search` asks, as rules for a [`Rival`].
pub struct Rivalry {
    pub rival: Rival,
    pub items: Vec<Arc<Constraint>>,
    /// With the model's own.
    pub given: Vec<Arc<Constraint>>,
}

/// `mus::by_search`, raced by bit-set search. A core that the rival finds is made minimal at once.
pub fn by_race<'a>(
    instance: &'a mut Instance,
    items: Vec<Vec<Lit>>,
    given: Vec<Lit>,
    mut rivalry: Rivalry,
    cancel: &'a CancelToken,
) -> Box<Oracle<'a>> {
    let mut race = move |chosen: &[usize]| {
        assume(instance, &items, &given, chosen);
        cancel.check()?;
        let mut rules = rivalry.given.clone();
        rules.extend(chosen.iter().map(|&item| rivalry.items[item].clone()));
        rivalry
            .rival
            .race(&mut instance.solver, &[], &rules, cancel)
    };
    let core_by = |winner, chosen: &[usize]| match winner {
        Winner::Solver(outcome) => core_of(outcome),
        Winner::RivalFound => None,
        Winner::RivalRefuted { .. } => Some(chosen.to_vec()),
    };

    Box::new(move |chosen| match race(chosen)? {
        Winner::RivalRefuted { .. } => {
            let mut core = chosen.to_vec();
            core.sort_unstable();
            minimise(core, &mut |fewer| Ok(core_by(race(fewer)?, fewer))).map(Some)
        }
        winner => Ok(core_by(winner, chosen)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::{RngExt, seeded};
    use crate::configurator::mus::minimal_among;
    use crate::engine::Problem;
    use crate::model::{Expr, VarId};
    use crate::testing::grids::grid_model;
    use crate::testing::solutions;

    fn is_contradictory(model: &Model, rules: &[Arc<Constraint>]) -> bool {
        let rules = Vec::from_iter(rules.iter().map(|rule| rule.expr.clone()));
        solutions(model, &rules).is_empty()
    }

    fn assert_minimal(model: &Model, core: &[Arc<Constraint>], given: &[Arc<Constraint>]) {
        assert!(is_contradictory(model, &[core, given].concat()));
        for at in 0..core.len() {
            let fewer = [&core[..at], &core[at + 1..], given].concat();
            assert!(!is_contradictory(model, &fewer));
        }
    }

    #[test]
    fn a_rival_that_wins_finds_minimal_cores_of_decisions_and_of_rules() {
        let cancel = CancelToken::unlimited();
        let mut refuted = 0;
        // These seeds give grids of six cells.
        for seed in (0..120).filter(|seed| seed % 4 < 2) {
            let model = grid_model(seed);
            let mut random = seeded(seed, 2);
            let mut clues = Vec::new();
            for _ in 0..3 {
                let cell = Expr::Var(VarId::new(random.random_range(0..6)));
                let clue = cell.equals(random.random_range(1..=5i64));
                clues.push(Arc::new(Constraint::new("", clue)));
            }

            let rules = model.constraints.raw.to_vec();
            let rival = || Rival {
                model: model.clone(),
                first_turn: 1,
            };
            let exprs = rules.iter().map(|rule| &rule.expr);
            let mut instance = Instance::with_rules(&Problem::new(model.clone()), exprs);
            let items = clues
                .iter()
                .map(|clue| vec![instance.selector(&clue.expr)])
                .collect();
            let rivalry = Rivalry {
                rival: rival(),
                items: clues.clone(),
                given: rules.clone(),
            };
            let mut oracle = by_race(&mut instance, items, Vec::new(), rivalry, &cancel);

            let Some(core) = minimal_among(clues.len(), &mut oracle).unwrap() else {
                assert!(
                    !is_contradictory(&model, &[rules, clues].concat()),
                    "seed {seed}"
                );
                continue;
            };
            let core = Vec::from_iter(core.into_iter().map(|at| clues[at].clone()));
            assert_minimal(&model, &core, &rules);

            let spared = rival().spare_rules(&rules, &core, 0, &cancel).unwrap();
            assert!(spared.is_minimal);
            assert_minimal(&model, &spared.rules, &core);
            refuted += 1;
        }
        assert!(refuted > 20, "only {refuted}");
    }
}
