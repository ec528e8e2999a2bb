//! The browser's keys and view.

use std::cell::Cell;
use std::path::{self, MAIN_SEPARATOR, Path, PathBuf};

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Margin, Rect};

use super::folder::{self, Entry, Kind};
use crate::document::Operation;
use crate::puzzle::text::is_puzzle;
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, KeyPress, Popup, Purpose,
};
use crate::tui::keymap::{Action, Scope};
use crate::tui::popups::files::with_home;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS, moved, scrolled, take_row};
use crate::tui::widgets::text::{shorten, width};
use crate::tui::widgets::{Painter, Target};
use crate::tui::worker::Opening;

/// With the border.
const WIDTH: u16 = 80;
const HEIGHT: u16 = 30;

pub struct Browser {
    purpose: Purpose,
    /// It is absolute, unless the working folder has gone.
    folder: PathBuf,
    entries: Vec<Entry>,
    typed: String,
    /// The places of the entries that suit what is typed. The cursor is a place among these.
    shown: Vec<usize>,
    cursor: usize,
    first_row: Cell<usize>,
}

/// From the working folder if it lies below that, since messages then stay short.
fn as_named(path: &Path) -> &Path {
    let working = std::env::current_dir().unwrap_or_default();
    match path.strip_prefix(working) {
        Ok(below) if below.as_os_str().is_empty() => Path::new("."),
        Ok(below) => below,
        Err(_) => path,
    }
}

impl Browser {
    pub fn new(purpose: Purpose) -> Browser {
        let folder = std::env::current_dir().unwrap_or(".".into());
        let mut browser = Browser {
            purpose,
            entries: folder::list(&folder).unwrap_or_default(),
            folder,
            typed: String::new(),
            shown: Vec::new(),
            cursor: 0,
            first_row: Cell::new(0),
        };
        browser.narrow();
        browser
    }

    fn entry(&self, place: usize) -> Option<&Entry> {
        Some(&self.entries[*self.shown.get(place)?])
    }

    /// A name that is just what is typed comes first, and then those that start so.
    fn narrow(&mut self) {
        let typed = self.typed.to_lowercase();
        // A starting configuration is most often called `.config`.
        let wants_hidden = typed.starts_with('.') || self.purpose == Purpose::StartFrom;

        let mut ranked = Vec::new();
        for (place, entry) in self.entries.iter().enumerate() {
            let is_wanted = match entry.kind {
                Kind::ThisTree => typed.is_empty() && self.purpose == Purpose::Open,
                Kind::Parent => typed.is_empty() || typed == entry.name,
                _ => wants_hidden || !entry.is_hidden(),
            };
            if is_wanted && let Some(at) = entry.name.to_lowercase().find(&typed) {
                ranked.push((entry.name != self.typed, at > 0, place));
            }
        }
        ranked.sort_unstable();
        self.shown = ranked.into_iter().map(|(.., place)| place).collect();

        let starts_on_parent = self.entry(0).is_some_and(|own| own.kind == Kind::Parent);
        self.cursor = usize::from(starts_on_parent && typed.is_empty() && self.shown.len() > 1);
    }

    /// The cursor comes to rest on the folder that was left, if that is in this one.
    fn enter(&mut self, folder: PathBuf, context: &mut Context) {
        let entries = match folder::list(&folder) {
            Ok(entries) => entries,
            Err(reason) => {
                let folder = folder.display();
                return context.warn(format!("Cannot read {folder}: {reason}. Choose another."));
            }
        };
        context.clear_status();
        let left = std::mem::replace(&mut self.folder, folder);
        self.entries = entries;
        self.typed.clear();
        self.narrow();

        let is_left = |&place: &usize| {
            let entry = &self.entries[place];
            entry.kind == Kind::Folder && entry.path == left
        };
        self.cursor = self.shown.iter().position(is_left).unwrap_or(self.cursor);
    }

    fn go_up(&mut self, context: &mut Context) {
        if let Some(parent) = self.folder.parent() {
            self.enter(parent.into(), context);
        }
    }

    fn typed_path(&self) -> PathBuf {
        match self.folder.parent() {
            Some(parent) if Path::new(&self.typed) == Path::new("..") => parent.into(),
            _ => self
                .folder
                .join(with_home(Path::new(&self.typed)))
                .components()
                .collect(),
        }
    }

    /// A separator after a folder's name goes into it.
    fn type_text(&mut self, text: &str, context: &mut Context) {
        for character in text.chars() {
            self.typed.push(character);
            if path::is_separator(character) && self.typed_path().is_dir() {
                self.enter(self.typed_path(), context);
            }
        }
        self.narrow();
    }

    fn take(&self, name: &Path, context: &mut Context) {
        context.close_all_popups();
        match self.purpose {
            Purpose::Open => context.emit(Intent::Open(Opening::named(&name.to_string_lossy()))),
            Purpose::StartFrom => context.run(Operation::From(name.into())),
        }
    }

    fn choose(&mut self, place: usize, context: &mut Context) {
        let (kind, path) = match self.entry(place) {
            Some(entry) => (entry.kind, entry.path.clone()),
            None if self.typed.is_empty() => return,
            None if self.typed_path().is_dir() => (Kind::Folder, self.typed_path()),
            None if self.typed_path().exists() => (Kind::File, self.typed_path()),
            // It may be an example, or a name such as `sudoku:6`.
            None => return self.take(Path::new(&self.typed), context),
        };
        match kind {
            Kind::Parent | Kind::Folder => self.enter(path, context),
            Kind::ThisTree | Kind::File => self.take(as_named(&path), context),
        }
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) -> EventState {
        if let Some(character) = press.character() {
            self.type_text(&character.to_string(), context);
        } else if press.key.code != KeyCode::Backspace {
            let scopes = [Scope::Menu, Scope::Everywhere];
            let action = context.store.keymap().action(&scopes, press.key);
            return action.map_or(EventState::Ignored, |action| self.act(action, context));
        } else if self.typed.pop().is_some() {
            self.narrow();
        } else {
            self.go_up(context);
        }
        EventState::Consumed
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let is_on_folder = self
            .entry(self.cursor)
            .is_some_and(|own| own.kind == Kind::Folder);
        match action {
            Action::Choose => self.choose(self.cursor, context),
            Action::Right if is_on_folder => self.choose(self.cursor, context),
            Action::Left => self.go_up(context),
            _ => match Movement::of(action, context.store.last_frame.page_rows()) {
                Some(movement) => self.cursor = moved(self.cursor, movement.down, self.shown.len()),
                None => return EventState::Ignored,
            },
        }
        EventState::Consumed
    }

    /// The folder's path, and what is typed as if it went on from there.
    fn draw_path(&self, painter: &mut Painter, mut line: Rect) {
        let mut folder = self.folder.to_string_lossy().into_owned();
        if !folder.ends_with(MAIN_SEPARATOR) {
            folder.push(MAIN_SEPARATOR);
        }
        let room = usize::from(line.width).saturating_sub(1);
        let typed = shorten(&self.typed, room / 2);

        painter.write(
            &mut line,
            Role::Plain,
            shorten(&folder, room - width(&typed)),
        );
        painter.write(&mut line, Role::Key, format!("{typed}_"));
        if typed.is_empty() {
            painter.write_clipped(&mut line, Role::Faint, " type a name or a path");
        }
    }

    fn draw_entry(&self, painter: &mut Painter, mut line: Rect, place: usize, entry: &Entry) {
        painter.clickable(line, Target::Item(place));
        let name = match entry.kind {
            Kind::Parent | Kind::Folder => format!("{}{MAIN_SEPARATOR}", entry.name),
            Kind::ThisTree | Kind::File => entry.name.clone(),
        };
        let remark = entry.remark();
        if width(&name) + width(remark) + 3 <= usize::from(line.width) {
            painter.write_right(&mut line, Role::Faint, remark);
        }

        let (pointer, role) = match entry.kind {
            _ if place == self.cursor => ("› ", Role::Cursor),
            Kind::File => ("  ", Role::Plain),
            _ => ("  ", Role::Title),
        };
        painter.write(&mut line, Role::Key, pointer);
        let name = shorten(&name, line.width.into());
        painter.write(&mut line, role, name);
    }
}

impl Component for Browser {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => return self.key(&press, context),
            Event::Paste(text) if !is_puzzle(text) => self.type_text(text, context),
            Event::Click(Target::Item(place)) => self.choose(place, context),
            Event::Wheel { action, .. } => {
                for _ in 0..WHEEL_ROWS {
                    self.act(action, context);
                }
            }
            // It holds no id, so it stays open whatever changes.
            Event::DocumentChanged => {}
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _store: &Store) {
        let title = match self.purpose {
            Purpose::Open => "Open a file",
            Purpose::StartFrom => "Start from a configuration",
        };
        let outer = area.centered(Constraint::Length(WIDTH), Constraint::Length(HEIGHT));
        let mut inner = painter.popup(outer, title).inner(Margin::new(1, 0));
        self.draw_path(painter, take_row(&mut inner));

        let (height, count) = (usize::from(inner.height), self.shown.len());
        if count == 0 {
            let advice = "Nothing here has that in its name. Backspace widens the search.";
            return painter.paragraph(&mut inner, Role::Faint, advice);
        }
        if count > height {
            painter.write_in_border(inner, &format!("{} of {count}", self.cursor + 1));
        }

        let first = scrolled(self.first_row.get(), self.cursor, height, count);
        self.first_row.set(first);
        for (place, &entry) in self.shown.iter().enumerate().skip(first).take(height) {
            self.draw_entry(painter, take_row(&mut inner), place, &self.entries[entry]);
        }
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::Choose, "open"),
            KeyHint::new(Action::Left, "folder above"),
            KeyHint::new(Action::Cancel, "close"),
        ])
    }
}

impl Popup for Browser {
    #[cfg(test)]
    fn asks_for_file(&self) -> bool {
        true
    }
}
