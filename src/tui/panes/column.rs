//! Lays the panes out, passes events to them, and moves the focus among them.

use ratatui::layout::Rect;

use super::pane::{Pane, PaneView, Pointer, inside};
use super::shares::{self, Demand};
use crate::model::RuleId;
use crate::tui::component::{Context, Event, EventState, KeyHint};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::widgets::layout::take_rows;
use crate::tui::widgets::text::width;
use crate::tui::widgets::{Focus, Painter};

/// The weight of the pane that has the focus, which is more than any pane's own.
const FOCUSED_WEIGHT: usize = 40;
/// In a column with fewer rows than the first, panes take turns by their urgency. With fewer than
/// the second, the one that has the focus stands alone.
const SHORT_COLUMN: u16 = 27;
const SHORTEST_COLUMN: u16 = 14;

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

    /// After a reload, takes the `fresh` panes in place of those that may hold ids of the old model.
    pub fn renew(&mut self, fresh: Vec<Box<dyn Pane>>) {
        for (pane, fresh) in self.panes.iter_mut().zip(fresh) {
            if !pane.outlives_model() {
                *pane = fresh;
            }
        }
    }

    pub fn focused_scope(&self) -> Option<Scope> {
        self.panes.iter().find_map(|pane| pane.focused_scope())
    }

    pub fn has_focus(&self) -> bool {
        self.focused_scope().is_some()
    }

    /// What the footer names while a pane has the focus. With `None`, the table of keys says.
    pub fn key_hints(&self) -> Option<Vec<KeyHint>> {
        let own = match self.focused_scope()? {
            Scope::Links => vec![(Action::FollowLink, "follow"), (Action::LinkBack, "back")],
            Scope::Findings => vec![
                (Action::FollowLink, "go there"),
                (Action::Edit, "edit"),
                (Action::Findings, "close"),
            ],
            Scope::Decisions => vec![
                (Action::RetractEntry, "take back"),
                (Action::Raise, "priority"),
            ],
            _ => return None,
        };
        let shared = [
            (Action::Pane, "next pane"),
            (Action::Cancel, "leave the panes"),
            (Action::Help, "help"),
        ];
        let hints = own.into_iter().chain(shared);
        Some(
            hints
                .map(|(action, word)| KeyHint::new(action, word))
                .collect(),
        )
    }

    /// The rule under the cursor of the pane that has the focus.
    pub fn pointed_rule(&self) -> Option<RuleId> {
        let focused = self.panes.iter().find(|pane| has_focus(pane.as_ref()))?;
        focused.pointed_rule()
    }

    /// Moves the focus up to the next pane that takes it, and after the top one, out of the column.
    /// So the decisions come first.
    pub fn focus_next(&mut self, document: &OpenDocument) {
        let focused = self.panes.iter().position(|pane| has_focus(pane.as_ref()));
        self.blur();

        let end = focused.unwrap_or(self.panes.len());
        for pane in self.panes[..end].iter_mut().rev() {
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

    pub fn follow_cursor(&mut self, pointer: Pointer) {
        for pane in &mut self.panes {
            pane.follow_cursor(pointer);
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

    fn heights(&self, column: Rect, view: &PaneView) -> Vec<usize> {
        let mut demands = Vec::new();
        for pane in &self.panes {
            let mut demand = Demand {
                rows: pane.height(view, column),
                weight: pane.weight(),
            };
            if has_focus(pane.as_ref()) {
                demand.rows = demand.rows.max(1);
                demand.weight = FOCUSED_WEIGHT;
            } else if self.has_focus() && column.height < SHORTEST_COLUMN {
                demand.rows = 0;
            }
            demands.push(demand);
        }

        if column.height < SHORT_COLUMN {
            self.keep_most_urgent(&mut demands, view);
        }

        let heights = shares::heights(&demands, column.height.into());
        for ((pane, demand), height) in self.panes.iter().zip(&mut demands).zip(heights) {
            if height.saturating_sub(shares::BORDER) < pane.least_height().min(demand.rows) {
                demand.rows = 0;
            }
        }
        shares::heights(&demands, column.height.into())
    }

    fn keep_most_urgent(&self, demands: &mut [Demand], view: &PaneView) {
        let takes_turns =
            |&at: &usize| demands[at].rows > 0 && self.panes[at].urgency(view).is_some();
        let mut rivals = Vec::from_iter((0..demands.len()).filter(takes_turns));
        rivals.sort_by_key(|&at| {
            (
                has_focus(self.panes[at].as_ref()),
                self.panes[at].urgency(view),
            )
        });

        rivals.pop();
        for at in rivals {
            demands[at].rows = 0;
        }
    }

    /// Returns false if it has left the column blank, since no pane has anything to show.
    pub fn draw(&self, painter: &mut Painter, mut column: Rect, view: &PaneView) -> bool {
        if column.is_empty() {
            return false;
        }

        let heights = self.heights(column, view);
        for (pane, &height) in self.panes.iter().zip(&heights) {
            let area = take_rows(&mut column, height as u16);
            if area.is_empty() {
                continue;
            }
            let focus = if has_focus(pane.as_ref()) {
                Focus::Focused
            } else {
                Focus::Unfocused
            };
            let room = usize::from(area.width.saturating_sub(4));
            let mut title = pane.title(view);
            for shorter in pane.shorter_titles(view) {
                if width(&title) > room {
                    title = shorter;
                }
            }
            painter.border(area, &title, focus);
            pane.draw(painter, inside(area), view);
        }
        heights.iter().any(|&height| height > 0)
    }
}
