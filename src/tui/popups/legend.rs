//! A puzzle's rules in full: its caption, what each drawing means, and every rule with its cells.

use std::cell::Cell;

use ratatui::layout::{Constraint, Margin, Rect};

use crate::document::PuzzleState;
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, Popup};
use crate::tui::keymap::{Action, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::Painter;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS};
use crate::tui::widgets::puzzle::{Detail, Row, Writer, draw_rows};

/// With its border.
const WIDEST: u16 = 84;

#[derive(Default)]
pub struct LegendPopup {
    first_row: Cell<usize>,
}

fn rows(theme: &Theme, columns: u16, state: &PuzzleState) -> Vec<Row> {
    let PuzzleState {
        caption, puzzle, ..
    } = state;
    let mut writer = Writer::new(theme, columns);
    writer.paragraph(Role::Title, &caption.title);
    if !caption.author.is_empty() {
        writer.paragraph(Role::Faint, &format!("by {}", caption.author));
    }
    writer.gap();
    writer.paragraph(Role::Plain, &caption.rules_text);

    writer.gap();
    if let Some(own_rules) = puzzle.rules_in_words().first() {
        writer.paragraph(Role::Plain, own_rules);
    }
    writer.kinds(puzzle, Detail::Meanings);

    writer.gap();
    writer.paragraph(Role::Heading, "Digits");
    writer.digits();

    if !puzzle.variants.is_empty() {
        writer.gap();
        writer.paragraph(Role::Heading, "Each rule");
        writer.every_rule(puzzle);
    }
    writer.rows
}

impl LegendPopup {
    fn scroll(&self, action: Action, times: usize, context: &Context) -> EventState {
        let Some(movement) = Movement::of(action, context.store.last_frame.page_rows()) else {
            return EventState::Ignored;
        };
        let rows = movement.down.saturating_mul(times as isize);
        self.first_row
            .set(self.first_row.get().saturating_add_signed(rows));
        EventState::Consumed
    }
}

impl Component for LegendPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        let action = match *event {
            Event::Wheel { action, .. } => return self.scroll(action, WHEEL_ROWS, context),
            Event::Action(action) => Some(action),
            Event::Key(press) => {
                let scopes = [Scope::Menu, Scope::Puzzle, Scope::Everywhere];
                context.store.keymap().action(&scopes, press.key)
            }
            _ => None,
        };
        match action {
            Some(Action::Legend | Action::Choose | Action::Quit) => {
                context.close_popup();
                EventState::Consumed
            }
            Some(action) => self.scroll(action, 1, context),
            None => EventState::Ignored,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let Some(state) = store.document.as_ref().and_then(OpenDocument::puzzle_state) else {
            return;
        };
        let width = area.width.min(WIDEST);
        let rows = rows(painter.theme(), width.saturating_sub(4), state);
        let height = (rows.len() + 2).min(area.height.into()) as u16;
        let outer = area.centered(Constraint::Length(width), Constraint::Length(height));
        let inner = painter.popup(outer, "Rules").inner(Margin::new(1, 0));

        let hidden = rows.len().saturating_sub(inner.height.into());
        let first = self.first_row.get().min(hidden);
        self.first_row.set(first);
        draw_rows(painter, &mut { inner }, &rows[first..]);
        if first < hidden && !inner.is_empty() {
            painter.write_in_border(inner, "↓ more");
        }
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::Down, "scroll"),
            KeyHint::new(Action::Cancel, "close"),
        ])
    }
}

impl Popup for LegendPopup {}
