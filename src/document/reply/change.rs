//! What an edit did to the decisions and the domains.

use super::label::Label;
use crate::configurator::DecisionId;
use crate::document::named::Aside;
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
    /// Present if the edit was a reload, or undid one.
    pub reloaded: Option<Box<Reloaded>>,
}

#[derive(Clone, Default)]
pub struct Reloaded {
    /// All the decisions that do not hold on the model as it is.
    pub aside: Vec<Aside>,
    /// Those that were aside, and stand again.
    pub returned: Vec<DecisionId>,
    pub vanished: Vec<Vanished>,
    /// The labels of the variables that the model has gained, and of the new values of the others.
    #[cfg(feature = "terminal")]
    pub added: Vec<String>,
    /// The same of what it has lost.
    #[cfg(feature = "terminal")]
    pub dropped: Vec<String>,
}

/// Values that were viable, and that the model no longer has.
#[derive(Clone)]
pub struct Vanished {
    pub variable: String,
    pub values: Vec<String>,
}

impl Change {
    pub fn removed(&self) -> impl Iterator<Item = ValueId> + '_ {
        self.before.present.without(&self.after.present)
    }

    pub fn restored(&self) -> impl Iterator<Item = ValueId> + '_ {
        self.after.present.without(&self.before.present)
    }
}
