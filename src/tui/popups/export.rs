//! Picks a format to export in, to a file or to the clipboard, and shows what it would hold.

use std::cell::Cell;

use ratatui::layout::{Margin, Rect};

use super::file_prompt::FilePrompt;
use super::files::{stem, suggested_name};
use crate::base::text::{as_word, counted};
use crate::configurator::ProductTable;
use crate::document::{EXPORT_FORMATS, ExportFormat, Operation, Snapshot};
use crate::model::ValueType;
use crate::puzzle::PuzzleKind;
use crate::tui::component::{Component, Context, Event, EventState, Intent, KeyHint, Popup};
use crate::tui::keymap::{Action, Scope};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, WHEEL_ROWS, moved, scrolled, take_row, take_rows};
use crate::tui::widgets::text::{fit, shorten, skip, width, wrap};
use crate::tui::widgets::{Focus, Painter, Target};

/// In columns. With less than this left beside the list, the preview goes under it.
const NARROWEST_PREVIEW: u16 = 34;
/// In rows, with its border.
const LOWEST_PREVIEW: u16 = 3;
const WIDEST: u16 = 130;
const HIGHEST: u16 = 32;
/// The columns that one key scrolls the preview.
const SIDEWAYS_STEP: isize = 8;
/// Of a text on one line, such as JSON or a link, this many bytes are wrapped.
const MOST_WRAPPED: usize = 8_000;

const HIDDEN_ANSWER: &str = "It holds the answer, so it is not shown while you play.";
const START_TITLE: &str = "Start from a file";
const START_HELP: &str = "Reads a .config, or anything that is exported here, as the starting \
    configuration. The proposal then stays as near to it as your decisions allow.";

#[derive(Clone, Copy)]
enum Entry {
    Format(&'static ExportFormat),
    /// The way back in.
    Start,
}

impl Entry {
    fn title(self) -> &'static str {
        match self {
            Entry::Format(format) => format.title,
            Entry::Start => START_TITLE,
        }
    }

    /// Its word on the `:` line.
    fn word(self) -> &'static str {
        match self {
            Entry::Format(format) => format.word,
            Entry::Start => "from",
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Scroll {
    down: usize,
    right: usize,
}

pub struct ExportPopup {
    entries: Vec<Entry>,
    cursor: usize,
    scroll: Cell<Scroll>,
}

impl ExportPopup {
    /// The formats of a build come first if the model is mostly switches and no catalogue, and
    /// otherwise last.
    pub fn new(snapshot: &Snapshot) -> ExportPopup {
        let model = snapshot.model();
        let is_switch = |&var: &_| model.domain(var).kind == ValueType::Bool;
        let is_mostly_switches = 2 * model.shown().filter(is_switch).count() > model.shown().len();
        let is_for_builds = model.kconfig().is_some()
            || is_mostly_switches && ProductTable::of(&snapshot.book).is_none();

        let mut formats = Vec::from_iter(EXPORT_FORMATS.iter().filter(|own| own.suits(snapshot)));
        if let Some(state) = &snapshot.puzzle_state
            && state.puzzle.kind != PuzzleKind::Sudoku
        {
            formats.retain(|format| !format.is_link());
        }
        formats.sort_by_key(|format| format.holds_only_values() != is_for_builds);
        let mut entries = Vec::from_iter(formats.into_iter().map(Entry::Format));
        if snapshot.puzzle_state.is_none() {
            entries.push(Entry::Start);
        }

        let popup = ExportPopup {
            entries,
            cursor: 0,
            scroll: Cell::default(),
        };
        // A puzzle starts on the first format that can hold its rules.
        match snapshot.puzzle_state.as_ref().map(|state| &state.puzzle) {
            Some(puzzle) if puzzle.variants.is_empty() => popup,
            Some(puzzle) if puzzle.kind == PuzzleKind::Sudoku => popup.on("link"),
            Some(_) => popup.on("svg"),
            None => popup,
        }
    }

    /// With the cursor on the format of this word.
    pub fn on(mut self, word: &str) -> ExportPopup {
        let place = self.entries.iter().position(|entry| entry.word() == word);
        self.point_at(place.unwrap_or(0));
        self
    }

    fn point_at(&mut self, place: usize) {
        self.cursor = place;
        self.scroll.take();
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let Some(snapshot) = context.store.snapshot() else {
            return EventState::Ignored;
        };
        let intent = match (action, self.entries[self.cursor]) {
            (Action::Choose, Entry::Start) => Intent::edit_line("from "),
            (Action::Choose, Entry::Format(format)) if snapshot.puzzle_state.is_some() => {
                context.close_all_popups();
                context.show_popup(FilePrompt::new(format, file_name(format, snapshot)));
                return EventState::Consumed;
            }
            (Action::Choose, Entry::Format(format)) => {
                let name = file_name(format, snapshot);
                Intent::EditLine(format!("export {} {name}", format.word))
            }
            (Action::Copy, Entry::Format(format)) => {
                Intent::run(Operation::Export { format, file: None })
            }
            _ => return self.travel(action, context.store.last_frame.page_rows()),
        };

        context.close_all_popups();
        context.emit(intent);
        EventState::Consumed
    }

    /// Pages and sideways keys move the preview, and the others the cursor.
    fn travel(&mut self, action: Action, page_rows: isize) -> EventState {
        let Some(Movement { down, right }) = Movement::of(action, page_rows / 2) else {
            return EventState::Ignored;
        };
        if right == 0 && !matches!(action, Action::PageUp | Action::PageDown) {
            self.point_at(moved(self.cursor, down, self.entries.len()));
        } else {
            let scroll = self.scroll.get_mut();
            scroll.down = scroll.down.saturating_add_signed(down);
            scroll.right = scroll.right.saturating_add_signed(SIDEWAYS_STEP * right);
        }
        EventState::Consumed
    }

    fn widest(&self, text_of: fn(Entry) -> &'static str) -> usize {
        let widths = self.entries.iter().map(|&entry| width(text_of(entry)));
        widths.max().unwrap_or(0)
    }

    fn draw_list(&self, painter: &mut Painter, mut area: Rect) {
        let height = usize::from(area.height);
        let first = scrolled(0, self.cursor, height, self.entries.len());
        let title_width = self.widest(Entry::title);

        for (place, &entry) in self.entries.iter().enumerate().skip(first).take(height) {
            if matches!(entry, Entry::Start) && area.height > 1 {
                take_row(&mut area);
            }
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Item(place));
            let role = if place == self.cursor {
                Role::Cursor
            } else {
                Role::Plain
            };
            painter.write(&mut line, role, fit(entry.title(), title_width));
            painter.write_clipped(&mut line, Role::Faint, &format!(" {}", entry.word()));
        }
    }

    fn draw_preview(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let (Entry::Format(format), Some(snapshot)) = (self.entries[self.cursor], store.snapshot())
        else {
            let mut inner = painter.border(area, "", Focus::Unfocused);
            return painter.paragraph(&mut inner, Role::Plain, START_HELP);
        };

        let title = shorten(
            &file_name(format, snapshot),
            area.width.saturating_sub(4).into(),
        );
        let mut inner = painter.border(area, &title, Focus::Unfocused);
        if format.holds_answer() && store.play.hides_answer() {
            return painter.paragraph(&mut inner, Role::Faint, HIDDEN_ANSWER);
        }

        if let Some(state) = &snapshot.puzzle_state
            && !state.puzzle.variants.is_empty()
            && format.holds_only_digits()
        {
            let rules = counted(state.puzzle.variants.len(), "rule");
            let warning = format!("Only digits: this drops the puzzle's {rules}.");
            painter.paragraph(&mut inner, Role::Warning, &warning);
            take_row(&mut inner);
        }

        let preview = store
            .export_preview
            .as_ref()
            .filter(|own| own.format == format);
        match preview.and_then(|preview| preview.lines.as_ref()) {
            None => painter.paragraph(&mut inner, Role::Pending, "Writing it out…"),
            Some(Err(refusal)) => {
                painter.paragraph(&mut inner, Role::Warning, &refusal.to_string())
            }
            Some(Ok(lines)) => match &lines[..] {
                [] => painter.paragraph(&mut inner, Role::Faint, "It would have no line."),
                [only] => {
                    let mut characters = only.char_indices().map(|(at, _)| at);
                    let end = characters.find(|&at| at >= MOST_WRAPPED);
                    let rows = wrap(&only[..end.unwrap_or(only.len())], inner.width.into());
                    self.draw_lines(painter, inner, &rows);
                }
                _ => {
                    self.draw_lines(painter, inner, lines);
                    let mut bottom_border = Rect {
                        y: inner.bottom(),
                        height: inner.height.min(1),
                        ..inner
                    };
                    let size = format!(" {} ", counted(lines.len(), "line"));
                    painter.write_right(&mut bottom_border, Role::Faint, &size);
                }
            },
        }
    }

    fn draw_lines(&self, painter: &mut Painter, mut area: Rect, lines: &[String]) {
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

/// The name that a build looks for, or else one from the title, as it is typed.
fn file_name(format: &ExportFormat, snapshot: &Snapshot) -> String {
    if snapshot.puzzle_state.is_some() {
        return puzzle_file_name(format, snapshot);
    }

    let start = snapshot.aim.start.as_ref().map(|start| &start.source);
    let is_tree = snapshot.model().kconfig().is_some();
    match format.extension {
        "config" if is_tree => match &snapshot.file {
            Some(file) => as_word(&file.to_string_lossy()).into(),
            None => ".config".into(),
        },
        "cfg" if is_tree => "changes.config".into(),
        "config" => match start.filter(|file| file.ends_with(".config")) {
            Some(file) => as_word(file).into(),
            None => ".config".into(),
        },
        extension if matches!(format.word, "prices" | "prices-markdown" | "matches") => {
            let (subject, _) = format.word.split_once('-').unwrap_or((format.word, ""));
            as_word(&format!("{}-{subject}.{extension}", stem(snapshot))).into()
        }
        "h" => "autoconf.h".into(),
        "defconfig" => "defconfig".into(),
        extension => suggested_name(snapshot, extension),
    }
}

/// `warm-cages-link.txt`, `warm-cages-solved.svg`.
fn puzzle_file_name(format: &ExportFormat, snapshot: &Snapshot) -> String {
    let mut name = stem(snapshot);
    if name.is_empty() {
        name = "puzzle".into();
    }
    for part in format
        .word
        .split('-')
        .filter(|&part| part != format.extension)
    {
        name += &format!("-{part}");
    }
    format!("{name}.{}", format.extension)
}

impl Component for ExportPopup {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) if !press.action.is_some_and(Action::is_for_lesson) => {
                let scopes = [Scope::Menu, Scope::Exporting, Scope::Everywhere];
                return match context.store.keymap().action(&scopes, press.key) {
                    Some(action) => self.act(action, context),
                    None => EventState::Ignored,
                };
            }
            // The first click shows the preview, and a second chooses.
            Event::Click(Target::Item(place)) if place == self.cursor => {
                return self.act(Action::Choose, context);
            }
            Event::Click(Target::Item(place)) if place < self.entries.len() => self.point_at(place),
            Event::Wheel { action, .. } => {
                let rows = Movement::of(action, 1).map_or(0, |movement| movement.down);
                let scroll = self.scroll.get_mut();
                scroll.down = scroll
                    .down
                    .saturating_add_signed(rows * WHEEL_ROWS as isize);
            }
            // It holds no id, so it stays open whatever changes.
            Event::DocumentChanged => {}
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let spare = Margin::new(
            area.width.saturating_sub(WIDEST) / 2,
            area.height.saturating_sub(HIGHEST) / 2,
        );
        let inner = painter.popup(area.inner(spare), "Export");
        let mut rest = inner.inner(Margin::new(1, 0));

        let list_width = (self.widest(Entry::title) + self.widest(Entry::word) + 2) as u16;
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
                half @ LOWEST_PREVIEW.. => half.min(self.entries.len() as u16),
                _ => rest.height,
            };
            take_rows(&mut rest, rows)
        };

        self.draw_list(painter, list);
        if rest.height >= LOWEST_PREVIEW {
            self.draw_preview(painter, rest, store);
        }
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = match self.entries[self.cursor] {
            Entry::Start => vec![KeyHint::new(Action::Choose, "name the file")],
            Entry::Format(_) => vec![
                KeyHint::new(Action::Choose, "write to a file"),
                KeyHint::new(Action::Copy, "copy"),
                KeyHint::new(Action::PageDown, "read on"),
            ],
        };
        hints.push(KeyHint::new(Action::Cancel, "close"));
        Some(hints)
    }
}

impl Popup for ExportPopup {
    fn previewed_export(&self) -> Option<&'static ExportFormat> {
        match self.entries[self.cursor] {
            Entry::Format(format) => Some(format),
            Entry::Start => None,
        }
    }
}
