//! What is found in a tree.

use crate::configurator::account::{Dependency, Fixed};
use crate::configurator::explain::Explanation;
use crate::model::VarId;
use crate::model::kconfig::{Link, SymbolId};

pub enum TreeFinding {
    /// The tree's own lines contradict each other once the option is on.
    Contradictory {
        var: VarId,
        /// It is empty if there were too many to explain.
        explanation: Explanation,
        /// The options that are dead because it is.
        followers: Vec<VarId>,
    },
    /// Options that are dead by one kind of cause, the largest group first.
    Dead(Vec<DeadGroup>),
    UnmetSelect {
        link: Link,
        /// The dependency of the target that is less than the `select` asks.
        need: Option<Dependency>,
        /// A `.config` of just these lines shows it.
        lines: Vec<(VarId, i64)>,
    },
    /// It was neither shown to be safe nor to break a dependency.
    UnknownSelect(Link),
}

pub struct DeadGroup {
    pub cause: DeadCause,
    pub vars: Vec<VarId>,
}

/// Where the trail from a dead option ends. It need not be the only cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DeadCause {
    Contradiction(SymbolId),
    Fixed(Fixed),
    /// It has no prompt or default, and nothing selects it.
    Unselected(SymbolId),
    /// It has only one value, and another is needed.
    Settled(SymbolId),
    /// A line of it is the constant `n`, as a command that has failed leaves it.
    Constant(SymbolId),
}

impl DeadCause {
    /// Causes of one kind have the same rank, and are reported together.
    pub(super) fn rank(self) -> u8 {
        match self {
            DeadCause::Contradiction(_) => 0,
            DeadCause::Fixed(Fixed::Undefined(_)) => 1,
            DeadCause::Unselected(_) => 2,
            DeadCause::Settled(_) => 3,
            DeadCause::Constant(_) => 4,
            DeadCause::Fixed(Fixed::Probe(_)) => 5,
        }
    }
}
