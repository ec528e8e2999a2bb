//! How the GIC and restoration algorithms learn whether a value belongs to a solution: first by
//! `arc_consistency`, and then by a search, which is the paper's `searchSolutionFor`.

mod arc_consistency;
mod mac;
mod solution;

pub use self::arc_consistency::ArcConsistency;
use self::mac::{Mac, UNNAMED};
pub use self::solution::Witness;
use super::tracer::Tracer;
use crate::base::random::seeded;
use crate::base::text::{choice, first_few};
use crate::base::{CancelToken, Stopped, TagSet};
use crate::configurator::{Decision, Rulebook};
use crate::engine::{Assumption, Instance, Outcome};
use crate::model::{Model, ValueId, ValueSet};

/// The values that a sentence names.
const NAMED_VALUES: usize = 3;

/// The paper searches by MAC, and does not say in which order it tries values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Searcher {
    /// Its solutions differ more, so that each proves more values.
    #[default]
    MacAtRandom,
    MacInOrder,
    /// The engine's own search, which stays near its last solution.
    Learning,
}

impl Searcher {
    pub const ALL: [Searcher; 3] = [
        Searcher::MacAtRandom,
        Searcher::MacInOrder,
        Searcher::Learning,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Searcher::MacAtRandom => "mac-random",
            Searcher::MacInOrder => "mac-declared",
            Searcher::Learning => "learning",
        }
    }

    pub fn parse(word: &str) -> Result<Searcher, String> {
        let choices = Searcher::ALL.map(|searcher| (searcher, searcher.word()));
        choice("searches", word, &choices)
    }
}

pub enum Verdict {
    Viable(Witness),
    /// The positions of decisions that together forbid the value.
    Refuted(TagSet),
}

pub struct WitnessFinder {
    instance: Instance,
    /// `None` if the engine searches.
    mac: Option<Mac>,
    /// The decisions, each tagged with its position, and then the values that are known to be gone.
    given: Vec<Assumption>,
}

impl WitnessFinder {
    pub fn new(
        book: &Rulebook,
        searcher: Searcher,
        cancel: &CancelToken,
    ) -> Result<WitnessFinder, Stopped> {
        let mut instance = Instance::build(&book.problem, book.exprs(), cancel)?;
        let mac = match searcher {
            Searcher::MacAtRandom => Some(Mac::new(&mut instance, Some(seeded(0, 0)))),
            Searcher::MacInOrder => Some(Mac::new(&mut instance, None)),
            Searcher::Learning => None,
        };
        Ok(WitnessFinder {
            instance,
            mac,
            given: Vec::new(),
        })
    }

    /// Later searches are under these decisions, and no others.
    pub fn assume(&mut self, decisions: &[Decision]) {
        self.given.clear();
        for (position, decision) in decisions.iter().enumerate() {
            let rule = &decision.rule;
            for lit in self.instance.assumptions(&rule.expr, &rule.scope) {
                self.given.push(Assumption::new(lit, position));
            }
        }
    }

    /// Until the next `assume`, searches use only these values.
    pub fn narrow_to(&mut self, values: &ValueSet, cancel: &CancelToken) -> Result<(), Stopped> {
        self.instance.solver.assume(&self.given);
        self.instance.solver.settle(cancel)?;

        let all = self.instance.problem.model.values();
        for value in all.filter(|&value| !values.contains(value)) {
            let lit = self.instance.value_lit(value);
            if !self.instance.solver.is_true(!lit) {
                self.given.push(Assumption::new(!lit, UNNAMED));
            }
        }
        Ok(())
    }

    /// Looks for a solution with `value`, and counts that as one search. If MAC gives up, the
    /// engine finishes. A value that has none is left out of later searches.
    pub fn search(
        &mut self,
        value: ValueId,
        tracer: &mut Tracer,
    ) -> Result<Option<Witness>, Stopped> {
        tracer.counters.searches += 1;
        let goal = self.instance.value_lit(value);
        let solver = &mut self.instance.solver;

        let mut outcome = Outcome::Unknown;
        if let Some(mac) = &mut self.mac {
            let with_goal = [&self.given[..], &[Assumption::new(goal, UNNAMED)]].concat();
            outcome = mac.search(solver, &with_goal, tracer)?;
        }
        if outcome == Outcome::Unknown {
            solver.assume(&self.given);
            outcome = solver.solve(&[goal], &tracer.cancel)?;
        }

        if let Outcome::Refuted(_) = outcome {
            self.given.push(Assumption::new(!goal, UNNAMED));
            return Ok(None);
        }
        Ok(Some(Witness::found_by(&self.instance)))
    }

    /// A search by the engine, since MAC cannot name the decisions behind a failure. Nothing but
    /// `assume` may have come before it.
    pub fn search_or_blame(
        &mut self,
        value: ValueId,
        tracer: &mut Tracer,
    ) -> Result<Verdict, Stopped> {
        tracer.counters.searches += 1;
        let goal = self.instance.value_lit(value);

        self.instance.solver.assume(&self.given);
        match self.instance.solver.solve(&[goal], &tracer.cancel)? {
            Outcome::Refuted(reason) => Ok(Verdict::Refuted(reason)),
            _ => Ok(Verdict::Viable(Witness::found_by(&self.instance))),
        }
    }
}

/// The values that a decision rules out with no search. `None` unless it is on one listed variable.
pub fn directly_forbidden(model: &Model, decision: &Decision) -> Option<Vec<ValueId>> {
    let [var] = decision.rule.scope[..] else {
        return None;
    };
    model.forbidden(&decision.rule.expr, var)
}

/// The values that the decisions set, oldest first.
pub fn values_set(model: &Model, decisions: &[Decision]) -> Vec<ValueId> {
    let value_set = |decision: &Decision| {
        let (var, numbers) = decision.named()?;
        let value = model.value_id(var, *numbers.first()?)?;
        decision.sets(var).then_some(value)
    };
    decisions.iter().filter_map(value_set).collect()
}

/// The lines of a panel of decisions.
pub fn list_decisions(model: &Model, decisions: &[Decision]) -> impl Iterator<Item = String> {
    let line = |decision: &Decision| format!("{}  {}", decision.id, decision.shown(model));
    decisions.iter().map(line)
}

/// "x = 1, x = 2, y = 1 and 4 more".
pub fn name_values(model: &Model, values: &[ValueId]) -> String {
    let pairs = values.iter().map(|&value| model.show_pair(value));
    first_few(pairs, NAMED_VALUES)
}
