//! The words for a Kconfig tree. Symbols go by their names and values are `n`, `m` and `y`, in a
//! script and on the screen alike, as in the tree's own files.

mod chain;
mod changes;
mod facts;
mod findings;
mod origins;
mod profile;
mod reply;
mod terms;
#[cfg(test)]
mod tests;
mod unmet;

pub use chain::{Length, reasons};
pub use changes::{last_step, way_title};
pub use findings::{dead_cause, finding, finding_kind};
pub use origins::origin;
pub use profile::kind;
pub use reply::{conflict, reply, why};
pub use unmet::overreaches;

// What only the screens need.
#[cfg(feature = "terminal")]
pub use {
    changes::{cause, movement, shown, way_titles},
    profile::{help_blocks, hiding, menu_path, need, shown_default, shown_range, ties},
    reply::{account_opening, circumstance, claim, prospect},
};
