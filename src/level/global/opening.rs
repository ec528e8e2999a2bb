//! The attempts, when a model is opened, at a circuit of all its solutions.

use super::Global;
use crate::base::{Bits, Effort, Stopped};
use crate::engine::Budget;
use crate::engine::count::{Compiler, branching_order};
use crate::engine::plain::{Listing, Plain};
use crate::model::VarId;

/// The work that compiling may take when a model is opened, about 60 ms.
const COMPILING: u64 = 30_000_000;
/// The work that listing all solutions may take then, while it looks like ending within it.
const LISTING: u64 = 200_000_000;

impl Global {
    /// An order to compile in, unless parts of the model are tied by more than `widest` bits.
    pub(super) fn order(
        &self,
        widest: usize,
        effort: &Effort,
    ) -> Result<Option<Vec<VarId>>, Stopped> {
        let model = &self.pristine.problem.model;
        if !model.ranged().is_empty() {
            return Ok(None);
        }
        branching_order(
            model,
            self.rules.iter().map(|rule| &rule.expr),
            widest,
            effort,
        )
    }

    /// Tries for a circuit of the whole model, by components.
    pub(super) fn compile(
        &mut self,
        order: Option<Vec<VarId>>,
        effort: &Effort,
    ) -> Result<(), Stopped> {
        let Some(order) = order.filter(|_| !self.is_compiled(&[])) else {
            return Ok(());
        };
        let mut compiler = Compiler::new(self.pristine.clone(), order, effort)?;
        if let Some(circuit) = compiler.compile(
            &[],
            Budget {
                work: COMPILING,
                effort,
            },
        )? {
            self.compiled.keep(&[], circuit);
        }
        Ok(())
    }

    /// Tries for one by listing every solution.
    pub(super) fn list(&mut self, effort: &Effort) -> Result<(), Stopped> {
        let model = self.pristine.problem.model.clone();
        if !self.is_compiled(&[]) {
            self.plain = Plain::new(&model, self.rules.iter().map(|rule| &rule.expr));
        }
        let Some(plain) = &mut self.plain else {
            return Ok(());
        };
        let mut listing = Listing::new(plain, &Bits::full(model.value_count()));
        while listing.work == 0 || listing.work as f64 + listing.remaining() / 4.0 < LISTING as f64
        {
            if let Some(circuit) = listing.go_on(
                plain,
                Budget {
                    work: LISTING / 64,
                    effort,
                },
            )? {
                self.compiled.keep(&[], circuit);
                break;
            }
        }
        Ok(())
    }
}
