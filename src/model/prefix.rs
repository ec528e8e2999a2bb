//! The start that nearly all of a model's names share, which a screen short of room leaves out.

use rustc_hash::FxHashMap;

use super::{Model, VarId};

/// A prefix is common if so many names have it, and so many tenths of all.
const LEAST_SHARING: usize = 6;
const TENTHS_SHARING: usize = 8;
/// A shorter one is not worth leaving out.
pub const SHORTEST_PREFIX: usize = 3;
pub const SEPARATORS: [char; 5] = ['_', '.', '/', '-', ':'];

impl Model {
    /// Such as `CONFIG_`. It may be empty.
    pub(crate) fn common_prefix(&self) -> &str {
        self.common_prefix.get_or_init(|| common_prefix(self))
    }

    /// The label or name, without the common prefix.
    pub(crate) fn short_label(&self, var: VarId) -> &str {
        let label = self.label(var);
        let stem = label.strip_prefix(self.common_prefix());
        stem.filter(|stem| !stem.is_empty()).unwrap_or(label)
    }
}

/// Grows by a word at a time, for as long as enough names share it.
fn common_prefix(model: &Model) -> String {
    let unlabelled = model.variables.iter().filter(|own| own.label.is_empty());
    let names = Vec::from_iter(unlabelled.map(|variable| variable.name.as_str()));
    let enough = LEAST_SHARING.max((names.len() * TENTHS_SHARING).div_ceil(10));

    let mut prefix = String::new();
    loop {
        let mut sharing: FxHashMap<&str, usize> = FxHashMap::default();
        for rest in names.iter().filter_map(|name| name.strip_prefix(&prefix)) {
            if let Some(end) = rest.find(SEPARATORS) {
                *sharing.entry(&rest[..=end]).or_default() += 1;
            }
        }
        match sharing.into_iter().find(|&(_, count)| count >= enough) {
            Some((word, _)) => prefix += word,
            None if prefix.len() < SHORTEST_PREFIX => return String::new(),
            None => return prefix,
        }
    }
}
