//! What the pop-ups for exports share: a list of formats, and a preview of the one under the cursor.

use std::cell::Cell;

use ratatui::layout::{Margin, Rect};

use crate::base::text::counted;
use crate::tui::component::{Context, Event, EventState};
use crate::tui::keymap::{Action, Scope};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS, moved, scrolled, take_row, take_rows};
use crate::tui::widgets::text::{fit, skip, width};
use crate::tui::widgets::{Painter, Target};

/// In columns. With less than this left beside the list, the preview goes under it.
const NARROWEST_PREVIEW: u16 = 34;
/// In rows, with its border.
const LOWEST_PREVIEW: u16 = 3;
const WIDEST: u16 = 130;
const HIGHEST: u16 = 32;
/// The columns that one key scrolls the preview.
const SIDEWAYS_STEP: isize = 8;

pub struct Label<'a> {
    pub title: &'a str,
    /// What is written faintly after the title.
    pub word: &'a str,
    /// A blank row goes before it, if there is room.
    pub stands_apart: bool,
}

/// What has become of an event.
pub enum Outcome {
    /// It asks for this action on the entry under the cursor.
    Act(Action),
    Done(EventState),
}

#[derive(Clone, Copy, Default)]
struct Scroll {
    down: usize,
    right: usize,
}

#[derive(Default)]
pub struct PreviewedList {
    cursor: usize,
    scroll: Cell<Scroll>,
}

impl PreviewedList {
    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn point_at(&mut self, place: usize) {
        self.cursor = place;
        self.scroll.take();
    }

    /// The list has `count` entries.
    pub fn handle(&mut self, event: &Event, count: usize, context: &Context) -> Outcome {
        match *event {
            Event::Key(press) if !press.action.is_some_and(Action::is_for_lesson) => {
                let scopes = [Scope::Menu, Scope::Exporting, Scope::Everywhere];
                let page_rows = context.store.last_frame.page_rows();
                return match context.store.keymap().action(&scopes, press.key) {
                    Some(action @ (Action::Choose | Action::Copy)) => Outcome::Act(action),
                    Some(action) => Outcome::Done(self.travel(action, count, page_rows)),
                    None => Outcome::Done(EventState::Ignored),
                };
            }
            // The first click shows the preview, and a second chooses.
            Event::Click(Target::Item(place)) if place == self.cursor => {
                return Outcome::Act(Action::Choose);
            }
            Event::Click(Target::Item(place)) if place < count => self.point_at(place),
            Event::Wheel { action, .. } => {
                let rows = Movement::of(action, 1).map_or(0, |movement| movement.down);
                let scroll = self.scroll.get_mut();
                scroll.down = scroll
                    .down
                    .saturating_add_signed(rows * WHEEL_ROWS as isize);
            }
            // It holds no id, so it stays open whatever changes.
            Event::DocumentChanged => {}
            _ => return Outcome::Done(EventState::Ignored),
        }
        Outcome::Done(EventState::Consumed)
    }

    /// Pages and sideways keys move the preview, and the others the cursor.
    fn travel(&mut self, action: Action, count: usize, page_rows: isize) -> EventState {
        let Some(Movement { down, right }) = Movement::of(action, page_rows / 2) else {
            return EventState::Ignored;
        };
        if right == 0 && !matches!(action, Action::PageUp | Action::PageDown) {
            self.point_at(moved(self.cursor, down, count));
        } else {
            let scroll = self.scroll.get_mut();
            scroll.down = scroll.down.saturating_add_signed(down);
            scroll.right = scroll.right.saturating_add_signed(SIDEWAYS_STEP * right);
        }
        EventState::Consumed
    }

    /// Draws the pop-up and its list. Returns the room for the preview, if there is any.
    pub fn draw(&self, painter: &mut Painter, area: Rect, labels: &[Label]) -> Option<Rect> {
        let spare = Margin::new(
            area.width.saturating_sub(WIDEST) / 2,
            area.height.saturating_sub(HIGHEST) / 2,
        );
        let inner = painter.popup(area.inner(spare), "Export");
        let mut rest = inner.inner(Margin::new(1, 0));

        let title_width = labels.iter().map(|own| width(own.title)).max().unwrap_or(0);
        let word_width = labels.iter().map(|own| width(own.word)).max().unwrap_or(0);
        let list_width = (title_width + word_width + 2) as u16;
        let list = if rest.width >= list_width + NARROWEST_PREVIEW {
            let list = Rect {
                width: list_width,
                ..rest
            };
            rest.x += list_width;
            rest.width -= list_width;
            list.inner(Margin::new(0, 1))
        } else {
            let rows = match rest.height / 2 {
                half @ LOWEST_PREVIEW.. => half.min(labels.len() as u16),
                _ => rest.height,
            };
            take_rows(&mut rest, rows)
        };

        self.draw_list(painter, list, labels, title_width);
        (rest.height >= LOWEST_PREVIEW).then_some(rest)
    }

    fn draw_list(&self, painter: &mut Painter, mut area: Rect, labels: &[Label], columns: usize) {
        let height = usize::from(area.height);
        let first = scrolled(0, self.cursor, height, labels.len());

        for (place, label) in labels.iter().enumerate().skip(first).take(height) {
            if label.stands_apart && usize::from(area.height) > labels.len() - place {
                take_row(&mut area);
            }
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Item(place));
            let role = if place == self.cursor {
                Role::Cursor
            } else {
                Role::Plain
            };
            painter.write(&mut line, role, fit(label.title, columns));
            painter.write_clipped(&mut line, Role::Faint, &format!(" {}", label.word));
        }
    }

    /// As [`Self::draw_lines`], with their number in the border below `inner`.
    pub fn draw_counted_lines(&self, painter: &mut Painter, inner: Rect, lines: &[String]) {
        self.draw_lines(painter, inner, lines);
        if inner.height > 0 {
            painter.write_in_border(inner, &counted(lines.len(), "line"));
        }
    }

    pub fn draw_lines(&self, painter: &mut Painter, mut area: Rect, lines: &[String]) {
        let height = usize::from(area.height);
        let mut scroll = self.scroll.get();
        scroll.down = scroll.down.min(lines.len().saturating_sub(height));
        let in_view = lines.iter().skip(scroll.down).take(height);
        let widest = in_view.clone().map(|line| width(line)).max().unwrap_or(0);
        scroll.right = scroll.right.min(widest.saturating_sub(area.width.into()));
        self.scroll.set(scroll);

        for line in in_view {
            painter.write_clipped(
                &mut take_row(&mut area),
                Role::Plain,
                skip(line, scroll.right),
            );
        }
    }
}
