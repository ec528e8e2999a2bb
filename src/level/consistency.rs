//! A level, as the layers above choose it and hand it to a [`Maintainer`](super::Maintainer).

use super::language::{self, Defined};
#[cfg(feature = "terminal")]
use super::layer::Enforcement;
use super::layer::{Family, Layer};
use crate::base::InputError;
use crate::model::Model;

/// A level, as it was written and as it is enforced.
#[derive(Clone)]
pub struct Consistency {
    pub name: String,
    pub(super) layers: Vec<Layer>,
}

/// On one model, the same name means the same level.
impl PartialEq for Consistency {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Consistency {
    fn new(name: &str, layers: Vec<Layer>) -> Self {
        let name = name.into();
        Consistency { name, layers }
    }

    pub fn gic() -> Self {
        Consistency::new("gic", vec![Layer::gc()])
    }

    pub fn ac() -> Self {
        Consistency::new("ac", vec![Layer::ac()])
    }

    #[cfg(feature = "terminal")]
    pub fn fc() -> Self {
        Consistency::new("fc", vec![Layer::new(Enforcement::ForwardChecking)])
    }

    #[cfg(feature = "terminal")]
    pub fn none() -> Self {
        Consistency::new("none", Vec::new())
    }

    pub fn parse(text: &str, model: &Model, defined: &Defined) -> Result<Self, InputError> {
        match language::parse(text, model, defined) {
            Ok(layers) => Ok(Consistency::new(text.trim(), layers)),
            Err(fault) => Err(fault.locate("level", text)),
        }
    }

    /// No level removes more than `gic`, so any union with it is `gic`.
    pub fn is_global(&self) -> bool {
        self.layers.iter().any(|layer| layer.is_plain(Family::Gc))
    }
}
