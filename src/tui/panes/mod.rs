//! The side panes, which stand in a column beside the variables while configuring and setting.
//!
//! A new pane is one file here and one line in the list below, `total::pane,` for this `total.rs`:
//!
//! ```ignore
//! //! How many decisions stand.
//!
//! use ratatui::layout::Rect;
//!
//! use super::pane::{Pane, PaneView};
//! use crate::tui::theme::Role;
//! use crate::tui::widgets::Painter;
//!
//! pub fn pane() -> Box<dyn Pane> {
//!     Box::new(TotalPane)
//! }
//!
//! struct TotalPane;
//!
//! impl Pane for TotalPane {
//!     fn title(&self, _view: &PaneView) -> String {
//!         "Total".into()
//!     }
//!
//!     fn height(&self, _view: &PaneView, _column: Rect) -> usize {
//!         1
//!     }
//!
//!     fn draw(&self, painter: &mut Painter, mut area: Rect, view: &PaneView) {
//!         let count = view.document.snapshot().decisions.len();
//!         painter.paragraph(&mut area, Role::Plain, &format!("{count} so far"));
//!     }
//! }
//! ```

mod about;
mod abridge;
mod column;
mod effect_rows;
mod line;
mod links;
mod pane;
mod shares;
mod sheet;
mod symbol;
mod trail;
mod ways;

pub use about::{about_cell, ask_about};
pub use column::PaneColumn;
pub use pane::{PaneView, Pointer, ValuesShown};

crate::base::registry! {
    /// Every pane, from the top down.
    pub fn all() -> Vec<Box<dyn pane::Pane>> {
        map::pane,
        details::pane,
        preview::pane,
        changes::pane,
        findings::pane,
        decisions::pane,
    }
}
