//! GIC2, in which one solution proves all its values, and GIC3, which first tries the solution that
//! it last found for a value. They are the paper's Algorithms 2 to 4.

use super::lines::{FORGET_STAMPS, KEEP_RESIDUE, SKIP_STAMPED, STAMP, TRY_RESIDUE, USE_RESIDUE};
use super::round::{Records, Round};
use crate::base::Stopped;
use crate::base::text::counted;
use crate::classroom::grain::Grain;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::classroom::witness::Witness;
use crate::model::{Model, PerValue, PerVar, ValueId, VarId};

pub struct Stamps {
    /// The number of rounds so far.
    time: u64,
    /// The time at which a solution last proved each value.
    stamp: PerValue<u64>,
    /// The paper's nbGic: how many of each variable's values have this round's stamp.
    stamped: PerVar<usize>,
    /// The solution that a search for each value last found. GIC2 has none.
    residues: Option<PerValue<Option<Witness>>>,
    /// Only a viewer needs it.
    last_tested: Option<ValueId>,
}

impl Stamps {
    pub fn new(model: &Model) -> Stamps {
        Stamps {
            time: 0,
            stamp: vec![0; model.value_count()].into(),
            stamped: vec![0; model.vars().len()].into(),
            residues: None,
            last_tested: None,
        }
    }

    pub fn with_residues(model: &Model) -> Stamps {
        Stamps {
            residues: Some(vec![None; model.value_count()].into()),
            ..Stamps::new(model)
        }
    }

    /// Algorithm 4, lines 1 to 3.
    pub fn begin_round(&mut self) {
        self.time += 1;
        self.stamped.fill(0);
        self.last_tested = None;
    }

    /// Algorithm 4, from line 4.
    pub fn enforce(&mut self, round: &mut Round) -> Result<(), Stopped> {
        if self.time > 1 {
            round.emit(Grain::Check, self, || {
                let sentence = "The solutions behind the old stamps may no longer hold, so every \
                                value needs a new stamp.";
                Step::new(StepKind::Plain, sentence).at(FORGET_STAMPS)
            })?;
        }

        for &var in round.future_vars {
            if self.stamped[var] == round.domain_size(var) {
                self.last_tested = round.domain(var).pop();
                round.emit(Grain::Check, self, || all_stamped(round.model, var))?;
                continue;
            }

            for value in round.domain(var) {
                self.last_tested = Some(value);
                if self.stamp[value] == self.time {
                    round.emit(Grain::Check, self, || has_stamp(round.model, value))?;
                } else if !self.try_residue(value, round)? {
                    self.search(value, round)?;
                }
            }
        }
        Ok(())
    }

    /// The lines that GIC3 adds. It says whether the residue proves the value.
    fn try_residue(&mut self, value: ValueId, round: &mut Round) -> Result<bool, Stopped> {
        let Some(residue) = self.residues.as_ref().and_then(|all| all[value].clone()) else {
            return Ok(false);
        };

        if let Some(lost) = round.lost_value(round.vars, &residue) {
            round.emit(Grain::Check, self, || {
                let sentence = format!(
                    "The last solution found for {}, its residue, no longer holds: {} is gone.",
                    round.model.show_pair(value),
                    round.model.show_pair(lost)
                );
                Step {
                    culprits: vec![lost],
                    variables: vec![round.model.owner(value)],
                    ..Step::new(StepKind::Plain, sentence).at(TRY_RESIDUE)
                }
            })?;
            return Ok(false);
        }

        let stamped = self.handle_solution(value, &residue, round);
        round.emit(Grain::Revision, self, || {
            let why = format!(
                "its residue, the last solution found for it, still holds{}.",
                and_stamps(stamped)
            );
            round.stays(value, &residue, &why).at(USE_RESIDUE)
        })?;
        Ok(true)
    }

    fn search(&mut self, value: ValueId, round: &mut Round) -> Result<(), Stopped> {
        let Some(solution) = round.search_solution_for(value, self)? else {
            return round.remove(value, self);
        };

        let stamped = self.handle_solution(value, &solution, round);
        let mut line = STAMP;
        if let Some(residues) = &mut self.residues {
            residues[value] = Some(solution.clone());
            line = KEEP_RESIDUE;
        }

        round.emit(Grain::Revision, self, || {
            let why = format!("a search finds a solution with it{}.", and_stamps(stamped));
            round.stays(value, &solution, &why).at(line)
        })
    }

    /// Algorithm 2. It gives the number of new stamps.
    fn handle_solution(&mut self, tested: ValueId, solution: &Witness, round: &Round) -> usize {
        let tested_var = round.model.owner(tested);
        let mut new_stamps = 0;

        for &var in round.future_vars.iter().filter(|&&var| var > tested_var) {
            let value = solution.value_of(var);
            if self.stamp[value] != self.time {
                self.stamp[value] = self.time;
                self.stamped[var] += 1;
                new_stamps += 1;
            }
        }
        new_stamps
    }

    pub fn forget_solutions(&mut self) {
        if let Some(residues) = &mut self.residues {
            residues.fill(None);
        }
    }
}

impl Records for Stamps {
    fn add_panels(&self, step: Step, round: &Round) -> Step {
        let is_ahead = |value| Some(value) > self.last_tested;
        let step = round.with_untested(step, |value| {
            is_ahead(value) && self.stamp[value] != self.time
        });
        let Some(residues) = &self.residues else {
            return step;
        };

        // From the value in hand on, so that its own is in view.
        let model = round.model;
        let values = round.tracer.domains.present.iter();
        let from_here = values.filter(|&value| Some(value) >= self.last_tested);
        let lines = from_here.filter_map(|value| {
            let residue = residues[value].as_ref()?.shown(model);
            Some(format!("{}: {residue}", model.show_pair(value)))
        });
        step.showing(PanelKind::Residues, lines)
    }
}

/// It ends a sentence about a solution.
fn and_stamps(count: usize) -> String {
    match count {
        0 => String::new(),
        _ => format!(". That stamps {} as proved", counted(count, "more value")),
    }
}

fn all_stamped(model: &Model, var: VarId) -> Step {
    let name = model.name(var);
    let sentence = format!("{name} needs no search: each of its values has a stamp already.");
    Step::new(StepKind::Plain, sentence)
        .on_variables(&[var])
        .at(SKIP_STAMPED)
}

fn has_stamp(model: &Model, value: ValueId) -> Step {
    let pair = model.show_pair(value);
    let sentence = format!("{pair} needs no search: an earlier solution has stamped it.");
    Step::new(StepKind::Plain, sentence)
        .about(model, value)
        .at(SKIP_STAMPED)
}
