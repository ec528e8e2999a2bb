//! What an edit did to the decisions and the domains.

use super::label::Label;
use crate::configurator::DecisionId;
use crate::level::Domains;
use crate::model::ValueId;

#[derive(Clone)]
pub struct Change {
    pub label: Label,
    /// The new decision, if there is just one.
    pub id: Option<DecisionId>,
    pub retracted: Vec<DecisionId>,
    /// Both are on the model that stands after the edit.
    pub before: Domains,
    pub after: Domains,
}

impl Change {
    pub fn removed(&self) -> impl Iterator<Item = ValueId> + '_ {
        self.before.present.without(&self.after.present)
    }

    pub fn restored(&self) -> impl Iterator<Item = ValueId> + '_ {
        self.after.present.without(&self.before.present)
    }
}
