//! What an advisor keeps from one proposal to the next. It saves work, and changes no answer unless
//! the fewest changes were too hard to find.

use std::collections::VecDeque;
use std::sync::Arc;

use super::aim::{Aim, Start};
use crate::configurator::decision::Decision;
use crate::engine::count::Circuit;
use crate::engine::nearest::{CoreSearch, Ranking};
use crate::model::kconfig::Evaluation;
use crate::model::{Constraint, Model, Solution};

/// Proposals: how many of the latest are kept, for previews and for steps that are taken back.
const KEPT: usize = 32;

#[derive(Default)]
pub struct Memory {
    pub(super) baseline: Option<Baseline>,
    pub(super) course: Option<Course>,
    pub(super) tree_course: Option<TreeCourse>,
    pub(super) core_search: Option<CoreSearch>,
    /// That of the model's rules, and then one more for each posted rule of the last question.
    pub(super) circuits: Vec<Conjoined>,
}

/// The solution nearest to a start under no decision.
pub(super) struct Baseline {
    pub start: Option<Arc<Start>>,
    pub finding: Finding,
}

pub(super) enum Finding {
    /// `None` if there is no solution.
    Known(Option<Arc<Solution>>),
    /// This much work was not enough.
    Beyond(u64),
}

pub(super) struct Conjoined {
    /// The rule that it has more than the one before it.
    pub posted: Option<Arc<Constraint>>,
    /// `None` if that rule does not fit in a circuit.
    pub circuit: Option<Arc<Circuit>>,
}

/// The proposals under one aim.
pub(super) struct Course {
    pub aim: Aim,
    pub ranking: Arc<Ranking>,
    pub recent: Recent,
}

/// The same on a Kconfig tree.
pub(super) struct TreeCourse {
    pub aim: Aim,
    /// What the start's lines give by themselves.
    pub start: Evaluation,
    pub recent: Recent,
}

/// The latest comes last.
#[derive(Default)]
pub(super) struct Recent(VecDeque<Remembered>);

struct Remembered {
    decisions: Vec<Decision>,
    proposal: Arc<Solution>,
}

impl Course {
    pub fn new(aim: Aim, ranking: Ranking) -> Course {
        Course {
            aim,
            ranking: Arc::new(ranking),
            recent: Recent::default(),
        }
    }
}

impl Remembered {
    fn is_of(&self, decisions: &[Decision]) -> bool {
        added_to(&self.decisions, decisions).is_some_and(|added| added.is_empty())
    }
}

impl Recent {
    pub fn remember(&mut self, decisions: &[Decision], proposal: Arc<Solution>) {
        self.0.retain(|own| !own.is_of(decisions));
        if self.0.len() == KEPT {
            self.0.pop_front();
        }
        self.0.push_back(Remembered {
            decisions: decisions.to_vec(),
            proposal,
        });
    }

    /// The proposal under just these decisions.
    pub fn exactly(&self, decisions: &[Decision]) -> Option<Arc<Solution>> {
        let known = self.0.iter().find(|own| own.is_of(decisions))?;
        Some(known.proposal.clone())
    }

    /// The best solution under some of the decisions is also the best under all, if it keeps them.
    pub fn recall(&self, model: &Model, decisions: &[Decision]) -> Option<Arc<Solution>> {
        let serves = |own: &&Remembered| {
            let holds = |added: &&Decision| model.holds(&added.rule.expr, &|var| own.proposal[var]);
            added_to(&own.decisions, decisions).is_some_and(|added| added.iter().all(holds))
        };
        let serving = self.0.iter().filter(serves);
        let closest = serving.max_by_key(|own| own.decisions.len())?;
        Some(closest.proposal.clone())
    }
}

/// The decisions beyond the `earlier` ones. `None` unless those are all there, in their order.
fn added_to<'a>(earlier: &[Decision], decisions: &'a [Decision]) -> Option<Vec<&'a Decision>> {
    let mut earlier = earlier.iter().peekable();
    let mut added = Vec::new();
    for decision in decisions {
        let says_the_same = |own: &&Decision| {
            Arc::ptr_eq(&own.rule, &decision.rule) || own.rule.expr == decision.rule.expr
        };
        if earlier.next_if(says_the_same).is_none() {
            added.push(decision);
        }
    }
    earlier.peek().is_none().then_some(added)
}
