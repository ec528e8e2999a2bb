//! Lays the panes out, passes events to them, and moves the focus among them.

use ratatui::layout::{Layout, Rect};

use super::pane::{Pane, PaneView};
use crate::tui::component::{Context, Event, EventState};
use crate::tui::keymap::Scope;
use crate::tui::open_document::OpenDocument;
use crate::tui::widgets::text::shorten;
use crate::tui::widgets::{Focus, Painter};

/// At most one of the panes has the focus.
pub struct PaneColumn {
    panes: Vec<Box<dyn Pane>>,
}

fn has_focus(pane: &dyn Pane) -> bool {
    pane.focused_scope().is_some()
}

impl PaneColumn {
    pub fn new(panes: Vec<Box<dyn Pane>>) -> PaneColumn {
        PaneColumn { panes }
    }

    pub fn focused_scope(&self) -> Option<Scope> {
        self.panes.iter().find_map(|pane| pane.focused_scope())
    }

    pub fn has_focus(&self) -> bool {
        self.focused_scope().is_some()
    }

    /// Moves the focus down to the next pane that takes it, and after the last, out of the column.
    pub fn focus_next(&mut self, document: &OpenDocument) {
        let focused = self.panes.iter().position(|pane| has_focus(pane.as_ref()));
        self.blur();

        let next = focused.map_or(0, |place| place + 1);
        for pane in &mut self.panes[next..] {
            pane.focus(document);
            if has_focus(pane.as_ref()) {
                return;
            }
        }
    }

    pub fn blur(&mut self) {
        for pane in &mut self.panes {
            pane.blur();
        }
    }

    /// Offers an event to each pane until one uses it.
    pub fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        for place in 0..self.panes.len() {
            if self.panes[place].handle(event, context).is_consumed() {
                if has_focus(self.panes[place].as_ref()) {
                    self.blur_all_but(place);
                }
                return EventState::Consumed;
            }
        }
        EventState::Ignored
    }

    /// Gives an event to every pane.
    pub fn broadcast(&mut self, event: &Event, context: &mut Context) {
        for pane in &mut self.panes {
            pane.handle(event, context);
        }
    }

    fn blur_all_but(&mut self, focused: usize) {
        for (place, pane) in self.panes.iter_mut().enumerate() {
            if place != focused {
                pane.blur();
            }
        }
    }

    pub fn draw(&self, painter: &mut Painter, column: Rect, view: &PaneView) {
        let heights = self.panes.iter().map(|pane| pane.height(view, column));
        let areas = Layout::vertical(heights).split(column);

        for (pane, &area) in self.panes.iter().zip(areas.iter()) {
            if area.is_empty() {
                continue;
            }
            let focus = if has_focus(pane.as_ref()) {
                Focus::Focused
            } else {
                Focus::Unfocused
            };
            let title = shorten(&pane.title(view), area.width.saturating_sub(4).into());
            let inner = painter.border(area, &title, focus);
            pane.draw(painter, inner, view);
        }
    }
}
