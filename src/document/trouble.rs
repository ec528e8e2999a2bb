//! The notices that tell of something which a later step can put right.

use super::reply::Notice;
use crate::configurator::DecisionId;

#[derive(Clone)]
pub enum Trouble {
    /// These decisions are set aside.
    Aside(Vec<DecisionId>),
    NoSolution,
}

impl Trouble {
    pub(super) fn of(notice: &Notice) -> Option<Trouble> {
        match notice {
            Notice::SetAside(aside) => Some(Trouble::Aside(vec![aside.id])),
            Notice::ManySetAside(all) => {
                Some(Trouble::Aside(all.iter().map(|own| own.id).collect()))
            }
            Notice::Contradictory(_) => Some(Trouble::NoSolution),
            _ => None,
        }
    }
}
