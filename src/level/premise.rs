//! Decisions as a level sees them, and what a change in them puts in doubt.

use std::sync::Arc;

use crate::base::TagSet;
use crate::model::{Constraint, Model, ValueId, ValueSet};

/// A decision, as a level sees it.
#[derive(Clone)]
pub struct Premise {
    /// What reasons call it. No two standing premises share one.
    pub tag: usize,
    pub rule: Arc<Constraint>,
    /// The values that it rules out, if it is a choice among one variable's values.
    pub forbids: Option<Arc<[ValueId]>>,
}

/// Takes out of `values` those that the choices among the premises rule out.
pub fn remove_forbidden(values: &mut ValueSet, premises: &[Premise]) {
    for premise in premises {
        for &value in premise.forbids.as_deref().unwrap_or_default() {
            values.remove(value);
        }
    }
}

/// What one step must look at.
pub struct Doubts<'a> {
    /// After retractions alone, only the values that came back can leave again.
    pub only: Option<&'a ValueSet>,
    pub added: &'a [Premise],
    /// Whether every value has been put back, so that nothing is known.
    pub from_scratch: bool,
}

/// What a level has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counters {
    /// Tests of a value or a tuple against a constraint or a kept support.
    pub checks: u64,
    pub searches: u64,
}

/// How one list of decisions differs from the last.
pub struct Difference {
    /// One for each of the new decisions, in their order.
    pub premises: Vec<Premise>,
    pub added: Vec<Premise>,
    /// The tags that no longer stand.
    pub retracted: TagSet,
}

impl Difference {
    /// A decision that stays keeps its tag, so that the reasons which name it stay true.
    pub fn between(model: &Model, old: &[Premise], decisions: &[Arc<Constraint>]) -> Difference {
        let mut stays = vec![false; old.len()];
        let mut kept = Vec::with_capacity(decisions.len());
        // Decisions mostly keep their order, so each search starts where the last one ended.
        let mut next = 0;
        for rule in decisions {
            let mut places = (next..old.len()).chain(0..next);
            let found = places.find(|&at| !stays[at] && Arc::ptr_eq(&old[at].rule, rule));
            if let Some(at) = found {
                stays[at] = true;
                next = at + 1;
            }
            kept.push(found.map(|at| &old[at]));
        }

        let gone = (0..old.len()).filter(|&at| !stays[at]);
        let mut difference = Difference {
            premises: Vec::with_capacity(decisions.len()),
            added: Vec::new(),
            retracted: TagSet::of(gone.map(|at| old[at].tag)),
        };
        let used = TagSet::of(kept.iter().flatten().map(|premise| premise.tag));
        let mut tag = 0;
        for (kept, rule) in kept.into_iter().zip(decisions) {
            if let Some(premise) = kept {
                difference.premises.push(premise.clone());
                continue;
            }
            while used.contains(tag) {
                tag += 1;
            }
            let premise = Premise::new(model, tag, rule);
            tag += 1;
            difference.added.push(premise.clone());
            difference.premises.push(premise);
        }
        difference
    }
}

impl Premise {
    fn new(model: &Model, tag: usize, rule: &Arc<Constraint>) -> Premise {
        let forbids = match rule.scope[..] {
            [var] => model.forbidden(&rule.expr, var).map(Arc::from),
            _ => None,
        };
        Premise {
            tag,
            rule: rule.clone(),
            forbids,
        }
    }
}
