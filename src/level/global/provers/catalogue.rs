//! Settles a step on a model that is mostly large tables, by a pass over their live rows.

use crate::engine::Budget;
use crate::engine::catalogue::{Catalogue, Selected};
use crate::engine::schedule::{Bid, Prover, Turn};
use crate::level::global::step::{GicProver, Step};
use crate::level::reason::{Halt, Reason};

pub fn prover() -> Box<GicProver> {
    Box::new(LiveRows {
        shape: Shape::Unseen,
        has_tried: false,
    })
}

struct LiveRows {
    shape: Shape,
    /// Whether it has had its turn in this step.
    has_tried: bool,
}

/// What the model's rules are like.
enum Shape {
    Unseen,
    Catalogue(Catalogue),
    Other,
}

impl Prover<Step<'_>> for LiveRows {
    fn begin(&mut self) {
        self.has_tried = false;
    }

    fn bid(&self, _: &Step) -> Bid {
        if self.has_tried || matches!(self.shape, Shape::Other) {
            Bid::Pass
        } else {
            Bid::First
        }
    }

    fn prove(&mut self, step: &mut Step, budget: Budget) -> Result<Turn, Halt> {
        self.has_tried = true;
        if let Shape::Unseen = self.shape {
            let catalogue = Catalogue::of(&step.toolkit.problem, step.toolkit.constraints());
            self.shape = catalogue.map_or(Shape::Other, Shape::Catalogue);
        }
        let Shape::Catalogue(catalogue) = &self.shape else {
            return Ok(Turn::default());
        };

        let decided: Vec<_> = step.premises.iter().map(|own| own.rule.clone()).collect();
        match catalogue.select(&decided, budget.cancel)? {
            Selected::Solutions(selection) => {
                let projection = selection.project();
                step.store
                    .narrow_to(&projection.values, &projection.extents)?;
                step.doubted.settle_all();
                step.doubted_bounds.clear();
                step.is_satisfiable = true;
            }
            Selected::Nothing => return Err(Halt::Wipeout(Reason::AnyDecision)),
            Selected::Declined => {}
        }
        Ok(Turn::default())
    }
}
