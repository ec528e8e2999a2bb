//! A [`Component`] owns its state, takes an [`Event`] and says whether it used it, and draws from
//! `&self`. It reads what is shared from the store, and changes that only by asking, through its
//! [`Context`]. A [`Screen`] and a [`Popup`] are the two kinds that the app stacks.

mod event;
mod intent;
mod practice;
mod traits;
mod watch;

pub use event::{Event, EventState, KeyPress};
pub use intent::{Found, Intent, Purpose, Shelf, Subject};
pub use practice::Practice;
pub use traits::{Component, Context, KeyHint, Output, Popup, Screen};
pub use watch::Watch;
