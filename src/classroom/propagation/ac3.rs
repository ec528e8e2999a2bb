//! AC-3 by itself, from the declared domains.

use super::arcs::{CHECK, Propagation, REMOVE, REQUEUE, REVISE, REVISE_ARC, TAKE, Wipeout};
use crate::base::Stopped;
use crate::base::text::counted;
use crate::classroom::grain::Grain;
use crate::classroom::listing::{BLANK, Line, Listing};
use crate::classroom::network::Network;
use crate::classroom::step::{Step, StepKind};
use crate::classroom::tracer::Tracer;
use crate::model::ValueSet;

const FILL: Line = Line("  put every arc into the queue");
const FAIL: Line = Line("    if y has none left: no solution");
const DONE: Line = Line("  every value has its supports");

pub const LISTING: Listing = &[
    Line("AC-3:"),
    FILL,
    TAKE,
    REVISE_ARC,
    FAIL,
    REQUEUE,
    DONE,
    BLANK,
    REVISE,
    CHECK,
    REMOVE,
];

/// The values that are left, or `None` if some variable has none.
pub fn run(network: &Network, tracer: &mut Tracer) -> Result<Option<ValueSet>, Stopped> {
    let mut state = Propagation::new(network, tracer);
    state.queue_all();
    state.emit(Grain::Solution, |this| {
        let meaning = "An arc y → z asks whether each value of y has a support: a value of z that \
                       it can go with.";
        let sentence = format!(
            "The queue starts with all {}. {}",
            counted(this.queue.len(), "arc"),
            this.show_start().unwrap_or(meaning.into())
        );
        this.with_queue(Step::new(StepKind::Plain, sentence).at(FILL))
    })?;

    let wipeout = match network.emptied(state.store.present()) {
        Some(var) => Some(Wipeout(var)),
        None => state.work_off_queue()?,
    };
    let has_failed = wipeout.is_some() || network.has_false_rule();

    state.emit(Grain::Solution, |this| match wipeout {
        Some(Wipeout(var)) => {
            let name = this.model.name(var);
            let sentence = format!("{name} has no value left, so there is no solution.");
            let step = Step::new(StepKind::End, sentence);
            step.on_variables(&[var]).at(FAIL)
        }
        None if has_failed => {
            Step::new(StepKind::End, "A rule is false, so there is no solution.").at(FAIL)
        }
        None => this.with_queue(Step::new(StepKind::End, this.conclusion()).at(DONE)),
    })?;
    Ok((!has_failed).then(|| state.store.present().clone()))
}

impl Propagation<'_> {
    fn conclusion(&self) -> String {
        let left = self.store.present().count();
        if !self.model.ranged().is_empty() {
            return "The queue is empty. Rules on ranges of numbers have no arcs, so they were not \
                    looked at."
                .into();
        }
        if left == self.model.vars().len() {
            return "The queue is empty, and each variable has one value left: that is the only \
                    solution."
                .into();
        }

        format!(
            "The queue is empty, with {left} of {} left. Each has a support on every arc, which \
             in general does not prove that it is in a solution.",
            counted(self.model.value_count(), "value")
        )
    }
}
