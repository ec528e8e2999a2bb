//! GIC1 to GIC4, which establish and maintain global inverse consistency. Each keeps more of the
//! solutions that it has found, and so needs fewer searches.
//!
//! The `enforcer` takes a decision and enforces arc consistency. Then `naive`, `stamps` or `table`
//! tests the values that are left, through a `round`.
//!
//! Source: Bessiere, Fargier and Lecoutre, "Computing and Restoring Global Inverse Consistency in
//! Interactive Constraint Satisfaction", Algorithms 1 to 6.

mod enforcer;
pub mod lines;
mod naive;
mod round;
mod stamps;
mod table;
#[cfg(test)]
mod tests;

pub use self::enforcer::{Ending, Filtering, Gic, GicVersion, Removals, Setup};
use super::listing::Listing;
use super::step::{PanelKind, Step, StepKind};
use super::tracer::Tracer;
use super::witness::{list_decisions, values_set};
use crate::base::Stopped;
use crate::base::text::counted;
use crate::configurator::{Decision, Rulebook};

impl GicVersion {
    pub fn listing(self) -> Listing {
        match self {
            GicVersion::Naive => lines::GIC1,
            GicVersion::Stamps => lines::GIC2,
            GicVersion::Residues => lines::GIC3,
            GicVersion::Table => lines::GIC4,
        }
    }
}

/// Establishes GIC, and maintains it through the decisions.
pub fn run(
    version: GicVersion,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<(), Stopped> {
    let model = book.model();
    let mut gic = Gic::new(version, Setup::default(), book, &tracer.cancel)?;

    tracer.emit(|| {
        let mut sentence = "Remove every value that belongs to no solution".to_string();
        match decisions.len() {
            0 => sentence += ".",
            1 => sentence += ", and do so again after the user's decision.",
            count => sentence += &format!(", and do so again after each of {count} decisions."),
        }
        Step::new(StepKind::Plain, sentence)
            .at(lines::DECIDE)
            .showing(PanelKind::Decisions, list_decisions(model, decisions))
    })?;

    for taken in 0..=decisions.len() {
        if gic.enforce(&decisions[..taken], tracer)? == Ending::NoSolution {
            tracer.domains.present.clear();
            let sentence = match taken {
                0 => "The model has no solution, so no value is left.",
                _ => "No solution keeps these decisions, so no value is left.",
            };
            return tracer.emit(|| Step::new(StepKind::End, sentence).at(lines::DONE));
        }
    }

    tracer.emit(|| {
        if model.value_count() == 0 {
            let sentence = "The model has only ranges, so there is no value to test.";
            return Step::new(StepKind::End, sentence).at(lines::DONE);
        }
        let searches = counted(tracer.counters.searches as usize, "search");
        let sentence =
            format!("Every value left belongs to a solution. It took {searches} in all.");
        let step = Step {
            assigned: values_set(model, decisions),
            ..Step::new(StepKind::End, sentence).at(lines::DONE)
        };
        step.showing(PanelKind::Decisions, list_decisions(model, decisions))
    })
}
