//! GIC1 to GIC4, which establish and maintain global inverse consistency. Each keeps more of the
//! solutions that it has found, and so needs fewer searches.
//!
//! Source: Bessiere, Fargier and Lecoutre, "Computing and Restoring Global Inverse Consistency in
//! Interactive Constraint Satisfaction", Algorithms 1 to 6.

use std::time::{Duration, Instant};

use super::step::{PanelKind, Step, StepKind};
use super::tracer::Tracer;
use super::witness::{Verdict, Witness, WitnessFinder, directly_forbidden};
use crate::base::text::{counted, join};
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, Rulebook};
use crate::model::{Model, PerValue, ValueId};

/// The values of a solution that a line of the panel lists.
const LISTED_VALUES: usize = 30;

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

/// What it took to establish GIC, before any decision.
pub struct Establishing {
    pub time: Duration,
    pub searches: u64,
}

/// Establishes GIC, and maintains it through the decisions.
pub fn run(
    version: GicVersion,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<Establishing, Stopped> {
    let mut gic = Gic::new(version, book, &tracer.cancel)?;

    let start = Instant::now();
    tracer.emit(|| {
        let decisions = counted(decisions.len(), "decision");
        let sentence = format!("Establish GIC, and then maintain it through {decisions}.");
        Step::new(StepKind::Plain, sentence)
    })?;
    gic.enforce(&[], tracer)?;
    let establishing = Establishing {
        time: start.elapsed(),
        searches: tracer.counters.searches,
    };

    for taken in 1..=decisions.len() {
        gic.enforce(&decisions[..taken], tracer)?;
    }

    tracer.emit(|| {
        let searches = counted(tracer.counters.searches as usize, "search");
        let sentence = format!("Every value left belongs to a solution. It took {searches}.");
        Step::new(StepKind::End, sentence)
    })?;
    Ok(establishing)
}

/// What the algorithms keep between decisions. The domains are the tracer's.
pub struct Gic<'a> {
    version: GicVersion,
    model: &'a Model,
    finder: WitnessFinder,
    /// The number of calls to `enforce` so far.
    time: u64,
    /// The time at which a solution last proved each value.
    stamps: PerValue<u64>,
    /// The solution that a search for each value last found.
    residues: PerValue<Option<Witness>>,
    table: Vec<Witness>,
}

impl<'a> Gic<'a> {
    pub fn new(
        version: GicVersion,
        book: &'a Rulebook,
        cancel: &CancelToken,
    ) -> Result<Self, Stopped> {
        let model = book.model();
        Ok(Gic {
            version,
            model,
            finder: WitnessFinder::new(book, cancel)?,
            time: 0,
            stamps: vec![0; model.value_count()].into(),
            residues: vec![None; model.value_count()].into(),
            table: Vec::new(),
        })
    }

    /// Takes the last decision, if there is one, and removes every value that belongs to no
    /// solution.
    pub fn enforce(&mut self, decisions: &[Decision], tracer: &mut Tracer) -> Result<(), Stopped> {
        self.time += 1;
        if let Some(last) = decisions.last() {
            self.decide(last, tracer)?;
        }
        if !self.table.is_empty() {
            self.filter_table(tracer)?;
        }

        let is_set = |value| {
            let var = self.model.owner(value);
            decisions.iter().any(|decision| decision.sets(var))
        };
        let present = tracer.domains.present.iter();
        let future_values: Vec<_> = present.filter(|&value| !is_set(value)).collect();

        for value in future_values {
            if !self.is_proved(value) {
                self.test(decisions, value, tracer)?;
            }
        }
        Ok(())
    }

    fn decide(&mut self, decision: &Decision, tracer: &mut Tracer) -> Result<(), Stopped> {
        if let Some(values) = directly_forbidden(self.model, decision) {
            for value in values {
                tracer.domains.present.remove(value);
            }
        } else {
            // Validity looks only at domains, so a posted rule voids what was kept.
            self.table.clear();
            self.residues.fill(None);
        }

        tracer.emit(|| {
            let sentence = format!("The user decides {}.", decision.shown(self.model));
            Step::new(StepKind::Removal, sentence).on_variables(&decision.rule.scope)
        })
    }

    /// Drops the solutions that have lost a value, and lets the rest prove theirs.
    fn filter_table(&mut self, tracer: &mut Tracer) -> Result<(), Stopped> {
        let before = self.table.len();
        for solution in std::mem::take(&mut self.table) {
            if check_validity(&solution, tracer) {
                self.stamp(&solution);
                self.table.push(solution);
            }
        }

        self.emit(tracer, || {
            let sentence = format!(
                "Of {} in the table, {} still hold, and prove their values.",
                counted(before, "solution"),
                self.table.len()
            );
            Step::new(StepKind::Plain, sentence)
        })
    }

    fn test(
        &mut self,
        decisions: &[Decision],
        value: ValueId,
        tracer: &mut Tracer,
    ) -> Result<(), Stopped> {
        if let Some(residue) = self.residues[value].clone()
            && check_validity(&residue, tracer)
        {
            return self.keep(value, residue, "its residue is still a solution", tracer);
        }

        match self.finder.search(decisions, value, tracer)? {
            Verdict::Viable(solution) => {
                self.keep(value, solution, "a search finds a solution with it", tracer)
            }
            Verdict::Refuted(_) => self.remove(value, tracer),
        }
    }

    /// `how` completes "x = 1 stays: ...".
    fn keep(
        &mut self,
        value: ValueId,
        solution: Witness,
        how: &str,
        tracer: &Tracer,
    ) -> Result<(), Stopped> {
        if self.version != GicVersion::Naive {
            self.stamp(&solution);
        }
        match self.version {
            GicVersion::Naive | GicVersion::Stamps => {}
            GicVersion::Residues => self.residues[value] = Some(solution.clone()),
            GicVersion::Table => self.table.push(solution.clone()),
        }

        self.emit(tracer, || {
            let sentence = format!("{} stays: {how}.", self.model.show_pair(value));
            Step::new(StepKind::Plain, sentence)
                .about(self.model, value)
                .supported_by(&solution)
        })
    }

    fn remove(&self, value: ValueId, tracer: &mut Tracer) -> Result<(), Stopped> {
        tracer.domains.present.remove(value);

        self.emit(tracer, || {
            let pair = self.model.show_pair(value);
            let sentence = format!("{pair} goes: a search finds no solution with it.");
            Step::new(StepKind::Removal, sentence).about(self.model, value)
        })
    }

    fn stamp(&mut self, solution: &Witness) {
        for &value in solution.iter() {
            self.stamps[value] = self.time;
        }
    }

    fn is_proved(&self, value: ValueId) -> bool {
        self.stamps[value] == self.time
    }

    /// Emits a step with the table beside it, or else the values that are still to test.
    fn emit(&self, tracer: &Tracer, step: impl FnOnce() -> Step) -> Result<(), Stopped> {
        tracer.emit(|| {
            let step = step();
            if self.version == GicVersion::Table {
                let newest_first = self.table.iter().rev();
                let lines = newest_first.map(|solution| show_solution(self.model, solution));
                return step.showing(PanelKind::Solutions, lines);
            }

            let in_hand = step.value;
            let is_ahead = |value| in_hand.is_none_or(|in_hand| value > in_hand);
            let lines = tracer
                .domains
                .present
                .iter()
                .filter(|&value| is_ahead(value) && !self.is_proved(value))
                .map(|value| self.model.show_pair(value));
            step.showing(PanelKind::Untested, lines)
        })
    }
}

/// Whether a solution still has all its values. It counts as one check.
fn check_validity(solution: &Witness, tracer: &mut Tracer) -> bool {
    tracer.counters.checks += 1;
    let present = &tracer.domains.present;
    solution.iter().all(|&value| present.contains(value))
}

/// "1, 3, 2", and for a long one "1, 3, 2, 40 more". One more value is shorter than "1 more".
fn show_solution(model: &Model, solution: &[ValueId]) -> String {
    let show = |values: &[ValueId]| join(values.iter().map(|&value| model.show_value(value)), ", ");
    if solution.len() <= LISTED_VALUES + 1 {
        return show(solution);
    }
    let (listed, rest) = solution.split_at(LISTED_VALUES);
    format!("{}, {} more", show(listed), rest.len())
}
