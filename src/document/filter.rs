//! The ways to narrow a model's variables down to those of present interest.

use super::snapshot::Snapshot;
use crate::base::Bits;
use crate::base::text::choice;
use crate::configurator::Choice;
use crate::model::VarId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    All,
    /// More than one value is left.
    Open,
    /// A decision of the user's is about it alone.
    Yours,
    /// It differs from the start.
    Changed,
    /// One value is left, and not by a decision on it.
    Forced,
}

impl Filter {
    pub const ALL: [Filter; 5] = [
        Filter::All,
        Filter::Open,
        Filter::Yours,
        Filter::Changed,
        Filter::Forced,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Filter::All => "all",
            Filter::Open => "open",
            Filter::Yours => "yours",
            Filter::Changed => "changed",
            Filter::Forced => "forced",
        }
    }

    pub fn named(word: &str) -> Result<Filter, String> {
        choice("filters", word, &Filter::ALL.map(|own| (own, own.word())))
    }

    /// The variables that pass.
    pub fn admitted(self, snapshot: &Snapshot) -> Bits<VarId> {
        let model = snapshot.model();
        let count = model.variables.len();
        let is_settled = |var| snapshot.domains.only_value(model, var).is_some();
        let has_changed = |var| match (snapshot.start_value(var), snapshot.current(var)) {
            (Some(from), Some(to)) => from != to,
            _ => false,
        };

        match self {
            Filter::All => Bits::full(count),
            Filter::Open => Bits::by(count, |var| !is_settled(var)),
            Filter::Yours => decided(snapshot),
            Filter::Changed => Bits::by(count, has_changed),
            Filter::Forced => {
                let yours = decided(snapshot);
                Bits::by(count, |var| is_settled(var) && !yours.contains(var))
            }
        }
    }
}

fn decided(snapshot: &Snapshot) -> Bits<VarId> {
    let mut decided = Bits::empty(snapshot.model().variables.len());
    for decision in &snapshot.decisions {
        if let [var] = decision.rule.scope[..]
            && decision.choice != Choice::Soft
        {
            decided.insert(var);
        }
    }
    decided
}
