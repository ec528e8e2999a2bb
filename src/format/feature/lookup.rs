//! Finds the feature that a rule or a configuration names, with or without stray spaces.

use rustc_hash::FxHashMap;

use crate::base::text::printable;
use crate::model::{Model, VarId};

/// Names keep their padding, as in FeatureIDE, where `"A"` and `"A "` can be two features. So the
/// exact spelling is tried first.
pub struct Lookup {
    /// `None` where several names differ only in their padding.
    by_bare_name: FxHashMap<String, Option<VarId>>,
}

/// Exports replace what cannot be printed, so that is set aside too.
fn bare(name: &str) -> String {
    printable(name.trim()).into_owned()
}

impl Lookup {
    pub fn new(model: &Model) -> Lookup {
        let mut by_bare_name = FxHashMap::default();
        for var in model.vars() {
            by_bare_name
                .entry(bare(model.name(var)))
                .and_modify(|known| *known = None)
                .or_insert(Some(var));
        }
        Lookup { by_bare_name }
    }

    pub fn find(&self, model: &Model, name: &str) -> Option<VarId> {
        if let Some(var) = model.var(name).or_else(|| model.var(name.trim())) {
            return Some(var);
        }
        self.by_bare_name.get(&bare(name)).copied().flatten()
    }
}
