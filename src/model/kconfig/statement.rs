//! What each rule of a Kconfig model says, in the tree's own terms.

use super::tree::{EntryId, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    /// A switch with one definition is at most the `index`-th `depends on` of `entry`, which is
    /// that definition or a block around it.
    Depends {
        symbol: SymbolId,
        entry: EntryId,
        index: usize,
    },
    /// The same for the modal choice that it stands in, which `choice` opens.
    DependsOnChoice { symbol: SymbolId, choice: EntryId },
    /// A switch with several definitions is at most the dependencies of one of them.
    DependsOnAny(SymbolId),
    /// The target is at least its selector, by the `index`-th `select` of the definition `entry`.
    Selects { entry: EntryId, index: usize },
    /// A switch may be selected only as far as those of its definitions allow that depend on
    /// anything. It is needed only if another depends on nothing.
    SelectedWithin(SymbolId),
    /// A switch is on only by a visible prompt, a `select`, or while it is hidden by a default or
    /// an `imply`.
    NeedsCause(SymbolId),
    /// A hidden switch is at least its default and what implies it. A hidden number or text is its
    /// default.
    Defaulted(SymbolId),
    /// A tristate is `m` only while modules are on.
    NeedsModules(SymbolId),
    /// A number lies in the first of its ranges that applies.
    InRange(SymbolId),
    /// Of the choice that this entry opens, one member at `y` leaves all the others off.
    AtMostOne(EntryId),
    /// Of that choice, one member is `y` if any can be.
    AtLeastOne(EntryId),
}
