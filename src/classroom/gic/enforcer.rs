//! One round of any of GIC1 to GIC4: a decision, arc consistency, and then the algorithm itself.

use super::lines::{DECIDE, DONE, PROPAGATE};
use super::naive::Naive;
use super::round::{Records, Round};
use super::stamps::Stamps;
use super::table::Table;
use crate::base::text::counted;
use crate::base::{CancelToken, Stopped};
use crate::classroom::grain::Grain;
use crate::classroom::step::{Step, StepKind};
use crate::classroom::tracer::Tracer;
use crate::classroom::witness::{
    ArcConsistency, Searcher, WitnessFinder, directly_forbidden, name_values, values_set,
};
use crate::configurator::{Decision, Rulebook};
use crate::model::{Model, ValueId, ValueSet, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GicVersion {
    /// GIC1 searches for each value.
    Naive,
    /// GIC2 lets a solution prove all its values.
    Stamps,
    /// GIC3 first tries the solution that last proved the value.
    Residues,
    /// GIC4 keeps every solution while it stays valid.
    Table,
}

/// What comes before the searches of a round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Filtering {
    /// As in the paper's experiments.
    #[default]
    ArcConsistency,
    Nothing,
}

/// What an experiment may vary in the algorithms.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setup {
    pub searcher: Searcher,
    pub filtering: Filtering,
}

/// How a round ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Consistent,
    NoSolution,
}

/// The values that have gone so far, apart from those that decisions rule out directly.
#[derive(Clone, Copy, Debug, Default)]
pub struct Removals {
    pub by_arc_consistency: usize,
    pub by_search: usize,
}

/// What the algorithm keeps from one round to the next.
enum Memory {
    Naive(Naive),
    Stamps(Stamps),
    Table(Table),
}

impl Memory {
    fn begin_round(&mut self, round: &Round) {
        match self {
            Memory::Naive(naive) => naive.begin_round(),
            Memory::Stamps(stamps) => stamps.begin_round(),
            Memory::Table(table) => table.begin_round(round),
        }
    }

    fn enforce(&mut self, round: &mut Round) -> Result<(), Stopped> {
        match self {
            Memory::Naive(naive) => naive.enforce(round),
            Memory::Stamps(stamps) => stamps.enforce(round),
            Memory::Table(table) => table.enforce(round),
        }
    }

    fn forget_solutions(&mut self) {
        match self {
            Memory::Naive(_) => {}
            Memory::Stamps(stamps) => stamps.forget_solutions(),
            Memory::Table(table) => table.forget_solutions(),
        }
    }
}

impl Records for Memory {
    fn add_panels(&self, step: Step, round: &Round) -> Step {
        match self {
            Memory::Naive(naive) => naive.add_panels(step, round),
            Memory::Stamps(stamps) => stamps.add_panels(step, round),
            Memory::Table(table) => table.add_panels(step, round),
        }
    }
}

/// The domains that it works on are the tracer's.
pub struct Gic<'a> {
    model: &'a Model,
    memory: Memory,
    finder: WitnessFinder,
    arc_consistency: Option<ArcConsistency>,
    pub removals: Removals,
}

impl<'a> Gic<'a> {
    pub fn new(
        version: GicVersion,
        setup: Setup,
        book: &'a Rulebook,
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let model = book.model();
        let memory = match version {
            GicVersion::Naive => Memory::Naive(Naive::default()),
            GicVersion::Stamps => Memory::Stamps(Stamps::new(model)),
            GicVersion::Residues => Memory::Stamps(Stamps::with_residues(model)),
            GicVersion::Table => Memory::Table(Table::new(model)),
        };
        let arc_consistency = match setup.filtering {
            Filtering::ArcConsistency => Some(ArcConsistency::new(book)),
            Filtering::Nothing => None,
        };

        Ok(Gic {
            model,
            memory,
            finder: WitnessFinder::new(book, setup.searcher, cancel)?,
            arc_consistency,
            removals: Removals::default(),
        })
    }

    /// Takes the last decision, if there is one, and removes every value that belongs to no
    /// solution. Each earlier decision must have had its round.
    pub fn enforce(
        &mut self,
        decisions: &[Decision],
        tracer: &mut Tracer,
    ) -> Result<Ending, Stopped> {
        let model = self.model;
        let mut vars: Vec<_> = model.vars().collect();
        vars.retain(|&var| !model.domain(var).is_ranged());
        let future_vars = future_vars(model, &vars, decisions);

        let searches_before = tracer.counters.searches;
        let round = &mut Round {
            model,
            decisions,
            vars: &vars,
            future_vars: &future_vars,
            finder: &mut self.finder,
            tracer,
        };
        let memory = &mut self.memory;
        memory.begin_round(round);

        if let Some(decision) = decisions.last() {
            if let Some(arc_consistency) = &mut self.arc_consistency {
                arc_consistency.narrow_to(&round.tracer.domains.present);
                arc_consistency.take(decision);
            }
            decide(decision, memory, round)?;
        }
        let after_decision = round.tracer.domains.present.clone();

        if let Some(arc_consistency) = &mut self.arc_consistency
            && propagate(arc_consistency, memory, round)? == Ending::NoSolution
        {
            return Ok(Ending::NoSolution);
        }
        let after_propagation = round.tracer.domains.present.count();

        round.finder.assume(decisions);
        let Tracer {
            domains, cancel, ..
        } = &*round.tracer;
        round.finder.narrow_to(&domains.present, cancel)?;
        memory.enforce(round)?;

        let present = &round.tracer.domains.present;
        self.removals.by_arc_consistency += after_decision.count() - after_propagation;
        self.removals.by_search += after_propagation - present.count();
        if vars.iter().any(|&var| round.domain_size(var) == 0) {
            return Ok(Ending::NoSolution);
        }

        round.emit(Grain::Node, memory, || {
            let removed: Vec<_> = after_decision.without(present).collect();
            summary(&removed, round.tracer.counters.searches - searches_before)
        })?;
        Ok(Ending::Consistent)
    }
}

/// The variables that no decision has set. If that leaves none, a posted rule must still be
/// tested, so then it is all of them.
fn future_vars(model: &Model, vars: &[VarId], decisions: &[Decision]) -> Vec<VarId> {
    let past = ValueSet::of(model.value_count(), values_set(model, decisions));
    let mut future = vars.to_vec();
    future.retain(|&var| past.count_within(model.value_ids(var)) == 0);

    let is_posted = |decision| directly_forbidden(model, decision).is_none();
    if future.is_empty() && decisions.last().is_some_and(is_posted) {
        return vars.to_vec();
    }
    future
}

fn decide(decision: &Decision, memory: &mut Memory, round: &mut Round) -> Result<(), Stopped> {
    let model = round.model;
    let mut removed = Vec::new();
    match directly_forbidden(model, decision) {
        Some(values) => removed = values,
        // Validity looks only at domains, so a posted rule voids what was kept.
        None => memory.forget_solutions(),
    }

    let present = &mut round.tracer.domains.present;
    removed.retain(|&value| present.contains(value));
    for &value in &removed {
        present.remove(value);
    }

    round.emit(Grain::Node, memory, || {
        let shown = decision.shown(model);
        let sentence = format!("The user decides {shown}. Which values still have a solution?");
        let step = Step::new(StepKind::Removal, sentence).at(DECIDE);
        match values_set(model, std::slice::from_ref(decision))[..] {
            [value] => step.about(model, value),
            _ => step.on_variables(&decision.rule.scope).removing(&removed),
        }
    })
}

/// The paper enforces arc consistency before GIC, so that what it removes costs no search.
fn propagate(
    arc_consistency: &mut ArcConsistency,
    memory: &Memory,
    round: &mut Round,
) -> Result<Ending, Stopped> {
    let Some(left) = arc_consistency.enforce(&round.tracer.cancel)? else {
        round.emit(Grain::Node, memory, || {
            let sentence = "Arc consistency leaves some variable with no value.";
            Step::new(StepKind::Failure, sentence).at(PROPAGATE)
        })?;
        return Ok(Ending::NoSolution);
    };

    let present = &mut round.tracer.domains.present;
    let removed: Vec<_> = present.without(left).collect();
    present.intersect(left);

    round.emit(Grain::Revision, memory, || {
        if removed.is_empty() {
            let sentence = "Arc consistency removes nothing, but it may miss a value that has no \
                            solution.";
            return Step::new(StepKind::Plain, sentence).at(PROPAGATE);
        }
        let values = name_values(round.model, &removed);
        let sentence = format!("Arc consistency removes {values}, with no search.");
        Step::new(StepKind::Removal, sentence)
            .removing(&removed)
            .at(PROPAGATE)
    })?;
    Ok(Ending::Consistent)
}

fn summary(removed: &[ValueId], searches: u64) -> Step {
    let (kind, values) = match removed.len() {
        0 => (StepKind::Plain, "nothing".into()),
        count => (StepKind::Removal, counted(count, "value")),
    };
    let searches = match searches {
        0 => "no search".into(),
        count => counted(count as usize, "search"),
    };
    let sentence = format!(
        "Each value left has a solution. This round removed {values}, and took {searches}."
    );
    Step::new(kind, sentence).removing(removed).at(DONE)
}
