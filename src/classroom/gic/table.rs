//! GIC4, which keeps every solution in a table for as long as it holds, and goes through that as
//! simple tabular reduction does. It is the paper's Algorithms 5 and 6.

use super::lines::{ADD_SOLUTION, DROP_SOLUTION, EACH_SOLUTION, USE_SOLUTION};
use super::round::{Records, Round};
use crate::base::Stopped;
use crate::base::text::counted;
use crate::classroom::grain::Grain;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::classroom::witness::Witness;
use crate::model::{Model, PerVar, ValueId, ValueSet, VarId};

pub struct Table {
    solutions: Vec<Witness>,
    /// The size of each domain at the end of the last round.
    last_size: PerVar<usize>,
    /// The paper's gicValues: the values that a solution has proved in this round.
    proved: ValueSet,
    /// The paper's S-sup: the future variables that may have an unproved value.
    unproved_vars: Vec<VarId>,
}

impl Table {
    pub fn new(model: &Model) -> Table {
        Table {
            solutions: Vec::new(),
            last_size: vec![0; model.vars().len()].into(),
            proved: ValueSet::empty(model.value_count()),
            unproved_vars: Vec::new(),
        }
    }

    /// Algorithm 6, lines 5 to 8.
    pub fn begin_round(&mut self, round: &Round) {
        self.proved.clear();
        self.unproved_vars = round.future_vars.to_vec();
    }

    /// The rest of Algorithm 6.
    pub fn enforce(&mut self, round: &mut Round) -> Result<(), Stopped> {
        // Lines 1 to 4 make S-val. Only in these variables can a solution have lost a value.
        let mut changed_vars = round.vars.to_vec();
        changed_vars.retain(|&var| round.domain_size(var) != self.last_size[var]);

        self.reduce(&changed_vars, round)?;

        // Lines 17 to 25.
        for var in self.unproved_vars.clone() {
            for value in round.domain(var) {
                if !self.proved.contains(value) {
                    self.search(value, round)?;
                }
            }
        }

        // Lines 26 and 27.
        for &var in round.future_vars {
            self.last_size[var] = round.domain_size(var);
        }
        Ok(())
    }

    /// Lines 9 to 16.
    fn reduce(&mut self, changed_vars: &[VarId], round: &mut Round) -> Result<(), Stopped> {
        let before = self.solutions.len();
        if before == 0 {
            return Ok(());
        }

        let mut place = 0;
        while let Some(solution) = self.solutions.get(place).cloned() {
            if let Some(lost) = round.lost_value(changed_vars, &solution) {
                self.solutions.swap_remove(place);
                round.emit(Grain::Check, self, || dropped(round.model, &solution, lost))?;
            } else {
                let proved = self.handle_solution(&solution, round);
                place += 1;
                round.emit(Grain::Check, self, || still_holds(&solution, proved))?;
            }
        }

        round.emit(Grain::Revision, self, || {
            let sizes = round.future_vars.iter().map(|&var| round.domain_size(var));
            let unproved = sizes.sum::<usize>() - self.proved.count();
            let sentence = format!(
                "The table keeps {} of its {}. That proves {}, and leaves {} to test.",
                self.solutions.len(),
                counted(before, "solution"),
                counted(self.proved.count(), "value"),
                match unproved {
                    0 => "none".into(),
                    _ => unproved.to_string(),
                }
            );
            let proved: Vec<_> = self.proved.iter().collect();
            Step::new(StepKind::Plain, sentence)
                .supported_by(&proved)
                .at(EACH_SOLUTION)
        })
    }

    /// Lines 19 to 25.
    fn search(&mut self, value: ValueId, round: &mut Round) -> Result<(), Stopped> {
        let Some(solution) = round.search_solution_for(value, self)? else {
            return round.remove(value, self);
        };
        self.solutions.push(solution.clone());
        let others = self.handle_solution(&solution, round) - 1;

        round.emit(Grain::Revision, self, || {
            let mut why = "a search finds a solution with it, which joins the table".to_string();
            if others > 0 {
                why += &format!(" and proves {}", counted(others, "more value"));
            }
            round.stays(value, &solution, &(why + ".")).at(ADD_SOLUTION)
        })
    }

    /// Algorithm 5. It gives the number of values that are newly proved.
    fn handle_solution(&mut self, solution: &Witness, round: &Round) -> usize {
        let mut newly_proved = 0;

        let mut place = 0;
        while let Some(&var) = self.unproved_vars.get(place) {
            let value = solution.value_of(var);
            if !self.proved.contains(value) {
                self.proved.insert(value);
                newly_proved += 1;

                if self.proved.count_within(round.model.value_ids(var)) == round.domain_size(var) {
                    self.unproved_vars.remove(place);
                    continue;
                }
            }
            place += 1;
        }
        newly_proved
    }

    pub fn forget_solutions(&mut self) {
        self.solutions.clear();
    }
}

impl Records for Table {
    fn add_panels(&self, step: Step, round: &Round) -> Step {
        let newest_first = self.solutions.iter().rev();
        let lines = newest_first.map(|solution| solution.shown(round.model));
        let step = step.showing(PanelKind::Solutions, lines);
        round.with_untested(step, |value| !self.proved.contains(value))
    }
}

fn dropped(model: &Model, solution: &Witness, lost: ValueId) -> Step {
    let pair = model.show_pair(lost);
    let sentence = format!("This solution leaves the table: it needs {pair}, which is gone.");

    let mut rest = solution.values();
    rest.retain(|&value| value != lost);
    Step::new(StepKind::Plain, sentence)
        .about(model, lost)
        .supported_by(&rest)
        .at(DROP_SOLUTION)
}

fn still_holds(solution: &Witness, newly_proved: usize) -> Step {
    let proves = match newly_proved {
        0 => "nothing new".into(),
        _ => counted(newly_proved, "more value"),
    };
    let sentence = format!("This solution of the table still holds, and proves {proves}.");
    Step::new(StepKind::Plain, sentence)
        .supported_by(&solution.values())
        .at(USE_SOLUTION)
}
