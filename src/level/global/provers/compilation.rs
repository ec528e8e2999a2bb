//! Compiles the model, when it is opened, into a circuit of all its solutions. If that works, no
//! later choice needs a search.

use std::ops::RangeInclusive;

use crate::engine::Budget;
use crate::engine::count::{Compiler, branching_order};
use crate::engine::schedule::tuning::{COMPILING, NARROW};
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::Halt;

pub fn prover() -> Box<GicProver> {
    Box::new(Compilation::new(0..=NARROW))
}

pub struct Compilation {
    /// It takes on models whose parts are tied by this many bits.
    widths: RangeInclusive<usize>,
    has_tried: bool,
}

impl Compilation {
    pub fn new(widths: RangeInclusive<usize>) -> Self {
        Compilation {
            widths,
            has_tried: false,
        }
    }
}

impl Prover<Step<'_>> for Compilation {
    fn bid(&self, step: &Step) -> Bid {
        let toolkit = &step.toolkit;
        let is_wanted = step.is_opening && !self.has_tried && !toolkit.circuits.fit(&[]);
        // Selects tie a large Kconfig tree too tightly, and finding that out slows its opening.
        if is_wanted && toolkit.model.ranged().is_empty() && toolkit.model.kconfig().is_none() {
            Bid::First
        } else {
            Bid::Pass
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        let toolkit = &step.toolkit;
        let cancel = budget.cancel;
        cancel.announce("compiling");
        let order = branching_order(&toolkit.model, toolkit.rules(), *self.widths.end(), cancel)?;
        let Some(order) = order.filter(|order| self.widths.contains(&order.width)) else {
            self.has_tried = true;
            return Ok(Turn::default());
        };

        let instance = step.toolkit.solver(cancel)?.pristine().clone();
        let mut compiler = Compiler::new(instance, order.variables, cancel)?;
        let work = COMPILING;
        let compiled = compiler.compile(&[], Budget { work, cancel })?;
        self.has_tried = true;
        if let Some(circuit) = compiled {
            step.settle_by(circuit, &[])?;
        }
        Ok(Turn::costing(compiler.work()))
    }
}
