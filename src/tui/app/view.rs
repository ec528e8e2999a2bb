//! Lays out a frame: the title, a lesson, the screen with any pop-up, the status line and the footer.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::state::App;
use super::{bars, fault};
use crate::tui::component::{Component, KeyHint};
use crate::tui::keymap::{Action, Scope};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::text::cut;
use crate::tui::widgets::{FrameMap, Painter, Phrase};

const SMALLEST: Size = Size::new(40, 12);
/// The rows that a page key does not move: the bars, a border, and one to keep the place.
const ROWS_BEYOND_A_PAGE: isize = 6;
/// A narrower footer needs its room for the keys of the page's task.
const COLUMNS_FOR_TURNING_BACK: u16 = 72;

impl App {
    pub fn draw(&mut self, frame: &mut Frame) {
        self.store.has_lesson = self.lesson.is_some();
        if self.popups.shows_notices() {
            self.store.notices.mark_read();
        }
        let mut area = frame.area();
        let theme = &self.store.config.theme;
        let fits = area.width >= SMALLEST.width && area.height >= SMALLEST.height;
        let mut map = if fits {
            FrameMap::new(area.height as isize - ROWS_BEYOND_A_PAGE)
        } else {
            FrameMap::default()
        };
        let mut painter = Painter::new(frame.buffer_mut(), theme, &mut map);

        if fits {
            // The work gives up the rows that a long message needs.
            let columns = usize::from(area.width);
            let mut status = bars::status_rows(&self.status_to_show(columns), columns);
            if self.command_line.is_open() || bars::progress(&self.store).is_some() {
                status.truncate(1);
            } else if self.screen_takes_status_line(area) {
                status.clear();
            }
            let bottom_rows = Constraint::Length(status.len() as u16 + 1);
            let layout = Layout::vertical([Constraint::Fill(1), bottom_rows]);
            let [work, bottom] = layout.areas(area);
            self.draw_work(&mut painter, work);
            self.draw_bottom(&mut painter, bottom, &status);
            self.popups.note_drawn();
        } else {
            let text = format!("Too small: enlarge the window to {SMALLEST}.");
            painter.paragraph(&mut area, Role::Warning, &text);
        }

        if let Some(caret) = painter.caret() {
            frame.set_cursor_position(caret);
        }
        theme.restrict(frame.buffer_mut());
        self.store.last_frame = map;
    }

    fn screen_takes_status_line(&self, whole: Rect) -> bool {
        let between_title_and_footer = usize::from(whole.height) - 2;
        let wanted = self.screens.top().and_then(|screen| screen.wanted_rows());
        wanted == Some(between_title_and_footer)
            && self.status.text.is_empty()
            && self.store.journal_fault.is_none()
            && self.welcome().is_none()
    }

    fn draw_work(&self, painter: &mut Painter, mut area: Rect) {
        let store = &self.store;
        if store.document.is_some() {
            let title = take_row(&mut area);
            if let Some(screen) = self.screens.top() {
                screen.draw_title(painter, title, store);
            }
        }
        if let Some(error) = &store.model_fault {
            fault::draw(painter, &mut area, error, store.keymap());
        }
        if let Some(lesson) = &self.lesson {
            let height = lesson.height(area.width).min(area.height / 2);
            lesson.draw(painter, take_rows(&mut area, height), store);
        }

        // The start screen has nothing that a pop-up could be about.
        if let Some(screen) = self.screens.top()
            && (store.document.is_some() || self.popups.is_empty())
        {
            screen.draw(painter, area, store);
        }
        if let Some(popup) = self.popups.top() {
            popup.draw(painter, area, store);
        }
    }

    fn draw_bottom(&self, painter: &mut Painter, mut area: Rect, status: &[Phrase]) {
        if self.command_line.is_open() {
            return self.command_line.draw(painter, area, &self.store);
        }

        let mut rows = take_rows(&mut area, status.len() as u16);
        if let Some(progress) = bars::progress(&self.store) {
            let mut line = take_row(&mut rows);
            // Over a model that opens, that key closes the pop-up.
            if self.popups.is_empty() || !self.store.is_opening() {
                painter.write_right(&mut line, Role::Key, "esc cancels");
            }
            painter.write_clipped(&mut line, Role::Plain, &format!(" {progress}"));
        } else {
            for row in status {
                painter.write(&mut take_row(&mut rows), row.role, &row.text);
            }
        }
        bars::draw_footer(
            painter,
            area,
            self.store.keymap(),
            self.key_hints(area.width),
        );
    }

    /// A warning, else a fault of the journal, else a message, else the welcome, else what the
    /// screen has to say.
    fn status_to_show(&self, columns: usize) -> Phrase {
        if self.status.role != Role::Warning
            && let Some(fault) = &self.store.journal_fault
        {
            return Phrase::new(
                Role::Warning,
                format!("Your work is not being kept, so save it: {fault}"),
            );
        }

        if !self.status.text.is_empty() || !self.popups.is_empty() {
            return self.status.clone();
        }
        if let Some(welcome) = self.welcome() {
            return Phrase::new(Role::Plain, welcome);
        }

        // Nobody has asked for this, so it never takes a line from the work.
        let advice = self.screens.top().and_then(|screen| {
            let idle = || screen.idle_status(self.store.document.as_ref()?);
            screen.next_step(&self.store).or_else(idle)
        });
        Phrase::new(Role::Plain, cut(&advice.unwrap_or_default(), columns - 1))
    }

    fn key_hints(&self, columns: u16) -> Vec<KeyHint> {
        let store = &self.store;
        if let Some(popup) = self.popups.top() {
            let close = || vec![KeyHint::new(Action::Cancel, "close")];
            return popup.key_hints(store).unwrap_or_else(close);
        }

        let own = self
            .screens
            .top()
            .and_then(|screen| screen.key_hints(store));
        let scopes = self.scopes();
        let mut hints = match own {
            Some(own) if self.lesson.is_some() => {
                let mut hints = bars::hints_from_keymap(store.keymap(), &[Scope::Lesson]);
                hints.extend(own);
                hints
            }
            Some(own) => own,
            None => bars::hints_from_keymap(store.keymap(), &scopes),
        };
        if let Some(lesson) = &self.lesson {
            hints.retain(|hint| match hint.action {
                Action::PreviousPage => lesson.has_earlier() && columns >= COLUMNS_FOR_TURNING_BACK,
                // It would outlast the keys that the page is about.
                Action::Export => false,
                _ => true,
            });
        }

        let is_tree = scopes.contains(&Scope::Kconfig);
        if store.is_opening() && !is_tree && store.keymap().is_reachable(&scopes, Action::Level) {
            hints.insert(0, KeyHint::new(Action::Level, "quicker level"));
        }
        hints
    }
}
