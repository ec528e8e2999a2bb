//! A run of the generic algorithm, from its first step to its last.

use super::listing::{FAIL, HOLDS, START};
use super::narration::Narrator;
use crate::base::Stopped;
use crate::base::text::counted;
use crate::classroom::step::{Step, StepKind};
use crate::classroom::sub_instance::{holds, why_inconsistent};
use crate::classroom::tracer::Tracer;
use crate::configurator::{Decision, Rulebook, rules_of};
use crate::level::Consistency;
use crate::level::local::generic::{self, Ending};

pub fn run(
    level: &Consistency,
    book: &Rulebook,
    decisions: &[Decision],
    tracer: &mut Tracer,
) -> Result<(), Stopped> {
    let model = book.model();
    let name = &level.name;
    let under = counted(decisions.len(), "decision");
    let sentence = format!(
        "Enforce {name} under {under}. Each value keeps one support in each sub-instance, and \
         looks again only when it loses that one."
    );
    tracer.emit(|| Step::new(StepKind::Plain, sentence).at(START))?;

    let cancel = tracer.cancel.clone();
    let enforced = generic::enforce(
        &book.problem,
        &book.rules,
        level,
        &rules_of(decisions),
        Some(&mut Narrator::new(model, tracer)),
        &cancel,
    );
    tracer.counters.checks = enforced.counters.checks;
    tracer.counters.searches = enforced.counters.searches;

    let (sentence, line) = match enforced.closure {
        Ok(domains) => {
            let holds = holds(model, name, &domains);
            tracer.domains = domains;
            (format!("The CL and the SSL are empty: {holds}."), HOLDS)
        }
        Err(Ending::Inconsistent) => (why_inconsistent(model, &tracer.domains), FAIL),
        Err(Ending::TooLarge) => {
            let sentence = format!(
                "The lists of {name} would not fit in memory, so its closure is unknown. The \
                 algorithm \"level\" makes sub-instances as it needs them."
            );
            (sentence, START)
        }
        Err(Ending::Stopped) => return Err(Stopped),
    };
    tracer.emit(|| Step::new(StepKind::End, sentence).at(line))
}
