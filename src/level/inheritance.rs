//! What was removed under fewer rules, for a maintainer that replaces another.
//!
//! A rule that is added gives no value back. So each removal stands, so long as the decisions that
//! its reason names do. Those are matched by their rules, since a new model has decisions of its own.

use super::premise::Premise;
use super::reason::{Halt, Reason};
use super::store::DomainStore;

pub struct Inheritance {
    pub store: DomainStore,
    pub premises: Vec<Premise>,
}

impl Inheritance {
    /// Removes from `store` what still holds under `premises`.
    pub fn apply(&self, store: &mut DomainStore, premises: &[Premise]) -> Result<(), Halt> {
        let new_tag = |old: &Premise| {
            let same = premises.iter().find(|new| new.rule.expr == old.rule.expr)?;
            Some(same.tag)
        };
        let new_tags: Vec<_> = self.premises.iter().map(new_tag).collect();

        for value in self
            .store
            .model
            .values()
            .filter(|&value| !self.store.has(value))
        {
            let reason = self.store.reason(value);
            let named = self.premises.iter().zip(&new_tags);
            let named = named.filter(|(old, _)| reason.names(old.tag));
            if let Some(tags) = named.map(|(_, &tag)| tag).collect::<Option<Vec<_>>>() {
                store.remove(value, Reason::of(tags))?;
            }
        }
        Ok(())
    }
}
