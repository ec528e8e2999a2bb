//! Keys: a [`Keymap`] says which [`Action`] each stands for, in each [`Scope`].

mod action;
mod scope;
mod table;

pub use action::Action;
pub use scope::Scope;
#[cfg(test)]
pub use table::parse_key;
pub use table::{Binding, Keymap};
