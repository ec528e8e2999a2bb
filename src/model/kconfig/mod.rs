//! A Kconfig tree, and what it means. The authority is `scripts/kconfig/` in Linux.
//!
//! A [`Tree`] is what the files say. A [`Kconfig`] adds what follows from that alone: the menus,
//! the choices, and an order in which symbols can be worked out. An [`Evaluation`] does what
//! `make olddefconfig` does, and so defines a solution: a configuration that it leaves as it is,
//! with no unmet dependency. The model's rules say the same to the solver, and each has a
//! [`Statement`] that ties it to the tree.

mod choices;
mod codes;
mod evaluation;
mod inference;
mod lines;
mod menus;
mod order;
mod print;
mod recent;
mod samples;
mod statement;
mod structure;
mod transitional;
mod tree;
mod value;
mod width;

pub use evaluation::{Evaluation, Flaw};
pub use inference::infer_answers;
pub(super) use recent::RecentEvaluations;
pub use samples::{Sample, Samples, Span};
pub use statement::Statement;
pub use structure::{Choice, ChoiceId, Kconfig, Link, Need};
pub use tree::{
    Choices, Condition, DefaultValue, Dialect, Entry, EntryId, EntryKind, Family, FileId, Kind,
    Location, Operand, OutOfRange, ProbeId, Prompt, Range, Relation, Requirement, Select, Symbol,
    SymbolId, Tree, Unset,
};
pub use value::{Term, Tristate, Value};
