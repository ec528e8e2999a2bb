//! What the classroom is asked to show.

use crate::classroom::{Aspect, Grain, Ordering, ValueOrdering};
use crate::tui::widgets::problem::Picture;

/// What is `None` stays as it is if the classroom is open, and is otherwise the usual.
#[derive(Clone, Default)]
pub struct Watch {
    /// One, or two to stand side by side, by their words.
    pub algorithms: Vec<String>,
    pub ordering: Option<Ordering>,
    pub value_ordering: Option<ValueOrdering>,
    pub seed: Option<u64>,
    pub grain: Option<Grain>,
    /// One that the model does not have is passed over.
    pub picture: Option<Picture>,
    pub aspect: Option<Aspect>,
}

impl Watch {
    pub fn of(algorithms: &[String]) -> Watch {
        Watch {
            algorithms: algorithms.to_vec(),
            ..Watch::default()
        }
    }

    /// Takes from `earlier` whatever it leaves open.
    pub fn after(&self, earlier: &Watch) -> Watch {
        Watch {
            algorithms: self.algorithms.clone(),
            ordering: self.ordering.or(earlier.ordering),
            value_ordering: self.value_ordering.or(earlier.value_ordering),
            seed: self.seed.or(earlier.seed),
            grain: self.grain.or(earlier.grain),
            picture: self.picture.or(earlier.picture),
            aspect: self.aspect.or(earlier.aspect),
        }
    }
}
