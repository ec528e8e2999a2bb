//! A model under a user's decisions: what remains, why the rest is gone, and how to finish.

mod advisor;
pub mod audit;
mod claim;
mod completion;
mod decision;
mod explain;
mod repairs;
mod steps;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::time::{Duration, Instant};

pub use advisor::Advisor;

pub use claim::Claim;
pub use decision::{Choice, Decision, Id};
pub use explain::Explanation;
pub use repairs::Repairs;
pub use steps::{Narrowing, Step};

use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::count::{self, Tally};
use crate::engine::{Budget, Problem};
use crate::level::{Consistency, Domains, Maintainer};
use crate::model::{Constraint, Expr, Model, Op, ValueId, VarId};

/// A model with some of its rules in force. It is cheap to clone and to send to another thread.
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

pub fn rules_of(decisions: &[Decision]) -> Vec<Arc<Constraint>> {
    decisions
        .iter()
        .map(|decision| decision.rule.clone())
        .collect()
}

fn pieces(rule: &Expr) -> Vec<Expr> {
    match rule {
        Expr::Call(Op::And, parts) => parts.iter().flat_map(pieces).collect(),
        Expr::Call(Op::AllDifferent, args) if args.len() > 1 => (0..args.len())
            .flat_map(|at| {
                args[..at]
                    .iter()
                    .map(move |other| other.clone().differs(args[at].clone()))
            })
            .collect(),
        _ => vec![rule.clone()],
    }
}

impl Rulebook {
    /// The hard rules, less those that are switched `off`.
    pub fn new(problem: Problem, off: &[String]) -> Self {
        Rulebook {
            rules: problem
                .model
                .hard_rules()
                .filter(|rule| !off.contains(&rule.name))
                .cloned()
                .collect(),
            problem,
        }
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.problem.model
    }

    /// The same rules, with each all-different as its pairs. A level that waits for a rule's other
    /// variables to be decided then sees a clash at once, as it does in the textbooks.
    pub fn in_pairs(&self) -> Self {
        let split = |rule: &Arc<Constraint>| -> Vec<_> {
            pieces(&rule.expr)
                .into_iter()
                .map(|piece| Arc::new(Constraint::new(&rule.name, piece)))
                .collect()
        };
        Rulebook {
            problem: self.problem.clone(),
            rules: self.rules.iter().flat_map(split).collect(),
        }
    }

    pub fn count(&self, decisions: &[Decision], budget: Budget) -> Result<Tally, Stopped> {
        let all = self
            .rules
            .iter()
            .chain(decisions.iter().map(|decision| &decision.rule));
        count::count(
            &self.problem,
            all.map(|rule| rule.expr.clone()).collect(),
            budget,
        )
    }

    pub fn try_level(
        &self,
        level: &Consistency,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Trial, Stopped> {
        let start = Instant::now();
        let mut maintainer = Maintainer::by_search(&self.problem, &self.rules, level);
        let domains = maintainer
            .move_to(&rules_of(decisions), cancel)?
            .ok()
            .map(|()| maintainer.store().domains());
        Ok(Trial {
            domains,
            searches: maintainer.counters().searches,
            time: start.elapsed(),
        })
    }
}

pub struct Configurator {
    pub book: Rulebook,
    pub level: Consistency,
    /// Oldest first.
    decisions: Vec<Decision>,
    /// Both are built when first needed: counting and solving need no maintainer, and most steps no advisor.
    maintainer: Option<Maintainer>,
    advisor: Option<Advisor>,
    /// While the rules and decisions are contradictory, no value is shown.
    clash: Option<Explanation>,
}

impl Configurator {
    /// Nothing is propagated until [`Configurator::decide`] or [`Configurator::impose`].
    pub fn new(book: Rulebook, level: Consistency, decisions: Vec<Decision>) -> Self {
        Configurator {
            book,
            level,
            decisions,
            maintainer: None,
            advisor: None,
            clash: None,
        }
    }

    pub fn model(&self) -> &Arc<Model> {
        self.book.model()
    }

    pub fn decisions(&self) -> &[Decision] {
        &self.decisions
    }

    /// Replaces the decisions of a configurator that has not yet propagated them.
    pub fn assume(&mut self, decisions: Vec<Decision>) {
        self.decisions = decisions;
    }

    pub fn clash(&self) -> Option<&Explanation> {
        self.clash.as_ref()
    }

    pub fn domains(&self) -> Domains {
        match &self.maintainer {
            Some(maintainer) if self.clash.is_none() => maintainer.store().domains(),
            _ => Domains {
                present: Bits::empty(self.model().value_count()),
                bounds: Vec::new(),
            },
        }
    }

    fn maintainer(&mut self) -> &mut Maintainer {
        self.maintainer.get_or_insert_with(|| {
            Maintainer::new(&self.book.problem, &self.book.rules, &self.level)
        })
    }

    pub fn advisor(&mut self) -> &mut Advisor {
        self.advisor.get_or_insert_with(|| Advisor::new(&self.book))
    }

    /// Moves to these decisions. Returns false, and changes nothing, if they empty a domain.
    pub fn decide(
        &mut self,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<bool, Stopped> {
        let accepted = self
            .maintainer()
            .move_to(&rules_of(decisions), cancel)?
            .is_ok();
        if accepted {
            self.decisions = decisions.to_vec();
            self.clash = None;
        }
        Ok(accepted)
    }

    /// Moves to these decisions even if they are contradictory, and then keeps what clashes.
    pub fn impose(&mut self, decisions: &[Decision], cancel: &CancelToken) -> Result<(), Stopped> {
        if !self.decide(decisions, cancel)? {
            self.clash = Some(self.explain_conflict(decisions, &[], cancel)?);
            self.decisions = decisions.to_vec();
        }
        Ok(())
    }

    /// The domains under other decisions. `None` if they empty one.
    pub fn preview(
        &mut self,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Option<Domains>, Stopped> {
        Ok(self
            .maintainer()
            .visit(&rules_of(decisions), cancel, |store, _| store.domains())?
            .ok())
    }

    /// The values that a decided variable could take instead, with every other decision kept.
    pub fn alternatives(
        &mut self,
        var: VarId,
        cancel: &CancelToken,
    ) -> Result<Vec<ValueId>, Stopped> {
        let others: Vec<_> = self
            .decisions
            .iter()
            .filter(|decision| !decision.sets(var))
            .cloned()
            .collect();
        Ok(self
            .preview(&others, cancel)?
            .map_or(Vec::new(), |domains| {
                domains.values(self.model(), var).collect()
            }))
    }

    /// The viable values of a ranged variable that lie nearest below and above `value`.
    pub fn nearest(
        &mut self,
        others: &[Decision],
        var: VarId,
        value: i64,
        cancel: &CancelToken,
    ) -> Result<[Option<i64>; 2], Stopped> {
        let model = self.model().clone();
        let mut nearest = [None, None];
        let (low, high) = model.domain(var).bounds();
        for (side, (from, to)) in [(low, value - 1), (value + 1, high)]
            .into_iter()
            .enumerate()
        {
            let mut rules = rules_of(others);
            rules.push(Arc::new(Constraint::new(
                "",
                Expr::Var(var).between(from, to),
            )));
            let bounds = self.maintainer().visit(&rules, cancel, |store, _| {
                store.domains().bounds_of(&model, var)
            })?;
            nearest[side] = bounds.ok().flatten().map(|(low, high)| [high, low][side]);
        }
        Ok(nearest)
    }
}
