//! What a level's text comes down to: layers, which are enforced together. `A + B` has two.

use std::sync::Arc;

use super::definitions::{Definition, EachConstraint, Whole};

/// The levels that look at pairs of values, and so are no [`Definition`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PathLevel {
    Restricted,
    MaxRestricted,
    Strong,
}

/// Which definition a layer has, where that matters beyond its sub-instances.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Gc,
    Ac,
    /// `K-nic`, with its K.
    BoundedNic(usize),
    Other,
}

#[derive(Clone)]
pub enum Enforcement {
    /// Each sub-instance must have solutions, or else be consistent at the inner level.
    SubInstances {
        definition: Arc<dyn Definition>,
        family: Family,
        inner: Option<Vec<Layer>>,
    },
    Path(PathLevel),
    ForwardChecking,
}

/// What stands in square brackets after a level.
#[derive(Clone, PartialEq)]
pub struct Filters {
    /// Constraints of greater arity, or of less tightness, are left out.
    pub most_arity: usize,
    pub least_tightness: f64,
    /// Sub-instances with more values than this are left out.
    pub most_size: u64,
    /// Sub-instances must have solutions, but remove no value.
    pub only_checks: bool,
}

impl Filters {
    pub const NONE: Filters = Filters {
        most_arity: usize::MAX,
        least_tightness: 0.0,
        most_size: u64::MAX,
        only_checks: false,
    };
}

#[derive(Clone)]
pub struct Layer {
    pub enforcement: Enforcement,
    pub filters: Filters,
    /// Whether its sub-instances are chosen by the tightness of constraints.
    pub ranks_by_tightness: bool,
    /// Whether a posted rule can only add removals, leaving its inner level aside.
    pub monotone: bool,
}

impl Layer {
    pub fn new(enforcement: Enforcement) -> Layer {
        Layer {
            enforcement,
            filters: Filters::NONE,
            ranks_by_tightness: false,
            monotone: true,
        }
    }

    pub fn of(family: Family, definition: impl Definition + 'static) -> Layer {
        Layer::new(Enforcement::SubInstances {
            definition: Arc::new(definition),
            family,
            inner: None,
        })
    }

    pub fn gc() -> Layer {
        Layer::of(Family::Gc, Whole)
    }

    pub fn ac() -> Layer {
        Layer::of(Family::Ac, EachConstraint)
    }

    pub fn not_monotone(mut self) -> Layer {
        self.monotone = false;
        self
    }

    /// `None` if it has no sub-instances.
    pub fn family(&self) -> Option<Family> {
        match self.enforcement {
            Enforcement::SubInstances { family, .. } => Some(family),
            _ => None,
        }
    }

    /// The `B` of `A-B`.
    pub fn inner(&self) -> Option<&[Layer]> {
        match &self.enforcement {
            Enforcement::SubInstances { inner, .. } => inner.as_deref(),
            _ => None,
        }
    }

    /// Whether it has no filter and no inner level.
    fn is_unqualified(&self) -> bool {
        self.filters == Filters::NONE && self.inner().is_none()
    }

    /// Whether it is just that level.
    pub fn is_plain(&self, family: Family) -> bool {
        self.family() == Some(family) && self.is_unqualified()
    }

    /// Whether it does at least forward checking on every constraint.
    pub fn checks_every_constraint(&self) -> bool {
        matches!(self.family(), None | Some(Family::Ac)) && self.is_unqualified()
    }

    pub fn is_monotone(&self) -> bool {
        self.monotone
            && self
                .inner()
                .unwrap_or_default()
                .iter()
                .all(Layer::is_monotone)
    }

    /// This layer and all within it.
    pub fn layer_count(&self) -> usize {
        let inner = self.inner().unwrap_or_default();
        1 + inner.iter().map(Layer::layer_count).sum::<usize>()
    }

    /// `A-B-C` is `A-(B-C)`, so a level goes inside the innermost one. The error is the word of a
    /// level that has no sub-instances to put it in.
    pub fn nest(&mut self, layers: &[Layer]) -> Result<(), &'static str> {
        let inner = match &mut self.enforcement {
            Enforcement::SubInstances { inner, .. } => inner,
            Enforcement::Path(PathLevel::Restricted) => return Err("rpc"),
            Enforcement::Path(PathLevel::MaxRestricted) => return Err("maxrpc"),
            Enforcement::Path(PathLevel::Strong) => return Err("spc"),
            Enforcement::ForwardChecking => return Err("fc"),
        };
        match inner {
            None => *inner = Some(layers.to_vec()),
            Some(inner) => {
                for layer in inner {
                    layer.nest(layers)?;
                }
            }
        }
        Ok(())
    }
}
