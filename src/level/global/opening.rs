//! The attempts, when a model is opened, at a circuit of all its solutions.

use super::Global;
use crate::base::{Bits, CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::bitset::{BitsetSearch, Listing};
use crate::engine::count::{Compiler, branching_order};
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
        cancel: &CancelToken,
    ) -> Result<Option<Vec<VarId>>, Stopped> {
        let model = &self.pristine.problem.model;
        if !model.ranged().is_empty() {
            return Ok(None);
        }
        branching_order(
            model,
            self.rules.iter().map(|rule| &rule.expr),
            widest,
            cancel,
        )
    }

    /// Tries for a circuit of the whole model, by components.
    pub(super) fn compile(
        &mut self,
        order: Option<Vec<VarId>>,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        let Some(order) = order.filter(|_| !self.is_compiled(&[])) else {
            return Ok(());
        };
        let mut compiler = Compiler::new(self.pristine.clone(), order, cancel)?;
        if let Some(circuit) = compiler.compile(
            &[],
            Budget {
                work: COMPILING,
                cancel,
            },
        )? {
            self.compiled.keep(&[], circuit);
        }
        Ok(())
    }

    /// Tries for one by listing every solution.
    pub(super) fn list(&mut self, cancel: &CancelToken) -> Result<(), Stopped> {
        let model = self.pristine.problem.model.clone();
        if !self.is_compiled(&[]) {
            self.bitset = BitsetSearch::new(&model, self.rules.iter().map(|rule| &rule.expr));
        }
        let Some(bitset) = &mut self.bitset else {
            return Ok(());
        };
        let mut listing = Listing::new(bitset, &Bits::full(model.value_count()));
        while listing.work == 0 || listing.work as f64 + listing.remaining() / 4.0 < LISTING as f64
        {
            if let Some(circuit) = listing.go_on(
                bitset,
                Budget {
                    work: LISTING / 64,
                    cancel,
                },
            )? {
                self.compiled.keep(&[], circuit);
                break;
            }
        }
        Ok(())
    }
}
