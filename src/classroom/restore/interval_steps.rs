//! The steps that restoring by intervals shows. They name a level by its decision's number.

use super::classification::{Classification, Interval};
use super::lines::{GOES_BY, OPEN, OUTLASTS, REBUILD, REFINE, SEARCH, UNDO};
use crate::base::text::counted;
use crate::classroom::listing::Line;
use crate::classroom::step::{PanelKind, Step, StepKind};
use crate::classroom::witness::{Witness, list_decisions, name_values, values_set};
use crate::configurator::Decision;
use crate::model::{Model, ValueId};

pub struct Narrator<'a> {
    pub model: &'a Model,
    /// All but the retracted one.
    pub decisions: &'a [Decision],
    pub values: &'a Classification,
}

impl Narrator<'_> {
    /// Adds the decisions that stand at this level, and the panels.
    pub fn at_level(&self, level: usize, step: Step) -> Step {
        let model = self.model;
        let lines = self.values.unknown.iter().map(|(&value, interval)| {
            let (least, most) = (self.name(interval.least), self.name(interval.most));
            format!("{}: {least} to {most}", model.show_pair(value))
        });

        let step = Step {
            assigned: values_set(model, &self.decisions[..level]),
            ..step
        };
        step.showing(PanelKind::Intervals, lines)
            .showing(PanelKind::Decisions, list_decisions(model, self.decisions))
    }

    pub fn undone(&self) -> Step {
        let sentence = "Undo it and every later decision, and put back all that they removed.";
        Step::new(StepKind::Plain, sentence).at(UNDO)
    }

    pub fn opened(&self) -> Step {
        let sentence = match self.values.unknown.len() {
            0 => "No value is in doubt: it is plain when each goes again, if it does.".into(),
            count => format!(
                "In doubt: {}. Each will go with the same decision as before, with a later one, \
                 or never. That is its interval.",
                counted(count, "value")
            ),
        };
        Step::new(StepKind::Plain, sentence).at(OPEN)
    }

    pub fn propagated(&self, level: usize, narrowed: &[ValueId]) -> Step {
        let decision = self.describe(level);
        let step = if narrowed.is_empty() {
            let sentence = format!("With {decision}, arc consistency removes no value in doubt.");
            Step::new(StepKind::Plain, sentence)
        } else {
            let sentence = format!(
                "With {decision}, arc consistency removes {}. So GIC does too, by then.",
                name_values(self.model, narrowed)
            );
            Step::new(StepKind::Removal, sentence).removing(narrowed)
        };
        step.on_variables(&self.decisions[level - 1].rule.scope)
            .at(REFINE)
    }

    pub fn refined(&self, in_doubt_before: usize) -> Step {
        let left = self.values.unknown.len();
        let rest = match left {
            0 => "No search is needed.".into(),
            _ => format!("Searches must settle the other {left}."),
        };
        let sentence = format!(
            "Arc consistency has settled {} of the {} in doubt. {rest}",
            in_doubt_before - left,
            counted(in_doubt_before, "value")
        );
        Step::new(StepKind::Plain, sentence).at(REFINE)
    }

    pub fn picked(&self, value: ValueId, level: usize, line: Line) -> Step {
        let sentence = format!(
            "{} {}. Test it with the decisions up to {}.",
            self.model.show_pair(value),
            self.fate(value),
            self.name(level)
        );
        Step::new(StepKind::Plain, sentence)
            .about(self.model, value)
            .at(line)
    }

    pub fn searching(&self, value: ValueId, level: usize) -> Step {
        let sentence = format!(
            "With the decisions up to {}, is there a solution with {}? Search for one.",
            self.name(level),
            self.model.show_pair(value)
        );
        Step::new(StepKind::Plain, sentence)
            .about(self.model, value)
            .at(SEARCH)
    }

    pub fn refuted(&self, value: ValueId, level: usize) -> Step {
        let sentence = format!(
            "With the decisions up to {}, {} has no solution. So it {}.",
            self.name(level),
            self.model.show_pair(value),
            self.fate(value)
        );
        Step::new(StepKind::Removal, sentence)
            .about(self.model, value)
            .removing(&[value])
            .at(GOES_BY)
    }

    /// The solution has also narrowed the intervals of that many `others`.
    pub fn proved(&self, value: ValueId, level: usize, solution: &Witness, others: usize) -> Step {
        let mut sentence = format!(
            "With the decisions up to {}, {} has a solution. So it {}.",
            self.name(level),
            self.model.show_pair(value),
            self.fate(value)
        );
        if others > 0 {
            sentence += &format!(" That narrows {} too.", counted(others, "other interval"));
        }
        Step::new(StepKind::Plain, sentence)
            .about(self.model, value)
            .supported_by(&solution.values())
            .at(OUTLASTS)
    }

    pub fn rebuilt(&self, level: usize, removed: &[ValueId]) -> Step {
        let decision = self.describe(level);
        let step = if removed.is_empty() {
            let sentence = format!("Take {decision}, again. No other value goes with it.");
            Step::new(StepKind::Plain, sentence)
        } else {
            let values = name_values(self.model, removed);
            let sentence = format!("Take {decision}, again. It is known to remove {values}.");
            Step::new(StepKind::Removal, sentence).removing(removed)
        };
        step.on_variables(&self.decisions[level - 1].rule.scope)
            .at(REBUILD)
    }

    /// What its interval says of a value, as in "goes with decision 3".
    fn fate(&self, value: ValueId) -> String {
        let never = self.decisions.len() + 1;
        let Some(Interval { least, most }) = self.values.interval(value) else {
            return "stays".into();
        };

        let first = self.name(least);
        if least == never {
            "comes back for good".into()
        } else if least == most {
            format!("goes with decision {first}")
        } else if least + 1 == most {
            format!("goes with decision {first} or {}", self.name(most))
        } else if most < never {
            format!("goes with one of decisions {first} to {}", self.name(most))
        } else {
            format!("goes with decision {first}, a later one, or never")
        }
    }

    fn name(&self, level: usize) -> String {
        match self.decisions.get(level - 1) {
            Some(decision) => decision.id.to_string(),
            None => "never".into(),
        }
    }

    /// "decision 2, x = 1".
    fn describe(&self, level: usize) -> String {
        let decision = &self.decisions[level - 1];
        format!("decision {}, {}", decision.id, decision.shown(self.model))
    }
}
