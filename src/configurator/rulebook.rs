//! A model with some of its rules in force, and the questions that need no state beyond that.

use std::sync::Arc;
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::catalogue::Shortlist;
use super::decision::{Decision, rules_of};
use super::weighed::{self, Weighed};
use crate::base::{CancelToken, Stopped};
use crate::engine::count::{self, Tally};
use crate::engine::totals::has_long_sum;
use crate::engine::{Budget, Problem};
use crate::level::{Consistency, Domains, Maintainer};
#[cfg(feature = "terminal")]
use crate::model::Op;
use crate::model::{Constraint, Expr, Model, Objective};

/// It is cheap to clone and to send to another thread.
#[derive(Clone)]
pub struct Rulebook {
    pub problem: Problem,
    pub rules: Arc<[Arc<Constraint>]>,
}

/// What one level leaves under the decisions, and at what cost.
pub struct Trial {
    /// `None` if it finds the decisions contradictory.
    pub domains: Option<Domains>,
    pub searches: u64,
    pub time: Duration,
}

impl Rulebook {
    /// The hard rules, less those that are switched `off`.
    pub fn new(problem: Problem, off: &[String]) -> Self {
        let hard_rules = problem.model.hard_rules();
        let in_force = hard_rules.filter(|rule| !off.contains(&rule.name));
        Rulebook {
            rules: in_force.cloned().collect(),
            problem,
        }
    }

    /// The same, with every soft rule of the model in force too.
    pub fn with_soft_rules(&self) -> Self {
        let soft_rules = self.model().constraints.iter().filter(|rule| rule.soft);
        Rulebook {
            problem: self.problem.clone(),
            rules: self.rules.iter().chain(soft_rules).cloned().collect(),
        }
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.problem.model
    }

    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.rules.iter().map(|rule| &rule.expr)
    }

    /// The same rules, with each all-different as its pairs. A level that waits for a rule's other
    /// variables to be decided then sees a clash at once, as it does in the textbooks.
    #[cfg(feature = "terminal")]
    pub fn in_pairs(&self) -> Self {
        let mut rules = Vec::new();
        for rule in self.rules.iter() {
            for piece in conjuncts(&rule.expr) {
                rules.push(Arc::new(Constraint::new(&rule.name, piece)));
            }
        }
        Rulebook {
            problem: self.problem.clone(),
            rules: rules.into(),
        }
    }

    /// `None` unless the rules are a catalogue's.
    pub(super) fn shortlist(&self, decisions: &[Decision]) -> Option<Shortlist> {
        Shortlist::of(&self.problem, &self.rules, decisions)
    }

    /// `None` unless the model has totals or other ranged variables, which weights can carry.
    pub(super) fn weighed(
        &self,
        decisions: &[Decision],
        objective: Option<&Objective>,
        cancel: &CancelToken,
    ) -> Result<Option<Weighed>, Stopped> {
        Weighed::new(&self.problem, &self.rules, decisions, objective, cancel)
    }

    /// Whether two solutions may differ in hidden variables alone.
    pub(super) fn has_free_hidden(&self) -> bool {
        let model = self.model();
        let are_all_in_force = || self.rules.len() == model.hard_rules().count();
        model.hidden.count > 0 && !(model.hidden.are_determined && are_all_in_force())
    }

    /// Counts the solutions that differ in the variables that show.
    pub fn count(&self, decisions: &[Decision], budget: Budget) -> Result<Tally, Stopped> {
        let mut tally = if self.has_free_hidden() {
            let decided = decisions.iter().map(|decision| &decision.rule.expr);
            let rules = self.exprs().chain(decided).cloned().collect();
            count::count_shown(&self.problem, rules, budget)?
        } else {
            self.count_whole(decisions, budget)?
        };

        if self.model().has_assumed_bounds {
            tally.exact = false;
            tally.shares.clear();
        }
        Ok(tally)
    }

    fn count_whole(&self, decisions: &[Decision], budget: Budget) -> Result<Tally, Stopped> {
        if let Some(shortlist) = self.shortlist(decisions)
            && let Some(tally) = shortlist.count(budget)?
        {
            return Ok(tally);
        }
        let decided = rules_of(decisions);
        let mut at_least = BigUint::ZERO;
        let space = weighed::space(&self.problem, &self.rules, &decided, None, budget.cancel)?;
        if let Some(space) = space.filter(|space| !space.has_islands()) {
            // Under several short sums, the solver's ways to count may yet be exact.
            let tally = space.count(budget)?;
            let mut rules = self.rules.iter().chain(&decided);
            if tally.exact || rules.any(|rule| has_long_sum(rule)) {
                return Ok(tally);
            }
            at_least = tally.solutions;
        }

        let decided = decided.iter().map(|rule| &rule.expr);
        let rules = self.exprs().chain(decided).cloned().collect();
        let mut tally = count::count(&self.problem, rules, budget)?;
        tally.solutions = tally.solutions.max(at_least);
        Ok(tally)
    }

    /// Enforces a level from scratch.
    pub fn try_level(
        &self,
        level: &Consistency,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Trial, Stopped> {
        let start = Instant::now();
        let mut maintainer = Maintainer::by_search(&self.problem, &self.rules, level);
        let domains = match maintainer.move_to(&rules_of(decisions), cancel)? {
            Ok(()) => Some(maintainer.store().domains()),
            Err(_) => None,
        };
        Ok(Trial {
            domains,
            searches: maintainer.counters().searches,
            time: start.elapsed(),
        })
    }
}

/// The smallest rules that together say the same.
#[cfg(feature = "terminal")]
fn conjuncts(rule: &Expr) -> Vec<Expr> {
    match rule {
        Expr::Call(Op::And, parts) => parts.iter().flat_map(conjuncts).collect(),
        Expr::Call(Op::AllDifferent, args) if args.len() > 1 => {
            let mut pairs = Vec::new();
            for (at, later) in args.iter().enumerate() {
                for earlier in &args[..at] {
                    pairs.push(earlier.clone().differs(later.clone()));
                }
            }
            pairs
        }
        _ => vec![rule.clone()],
    }
}
