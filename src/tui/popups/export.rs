//! Picks a format to export in, to a file or to the clipboard, and shows what it would hold.

use ratatui::layout::Rect;

use super::files::{stem, suggested_name};
use super::previewed::{Label, Outcome, PreviewedList};
use crate::base::text::counted;
use crate::configurator::ProductTable;
use crate::document::{EXPORT_FORMATS, ExportFormat, Operation, Snapshot};
use crate::model::ValueType;
use crate::puzzle::PuzzleKind;
use crate::tui::component::{
    Component, Context, Event, EventState, Intent, KeyHint, Popup, Purpose,
};
use crate::tui::keymap::Action;
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::text::{shorten, wrap};
use crate::tui::widgets::{Focus, Painter};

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

pub struct ExportPopup {
    entries: Vec<Entry>,
    list: PreviewedList,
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
            list: PreviewedList::default(),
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
        self.list.point_at(place.unwrap_or(0));
        self
    }

    fn entry(&self) -> Entry {
        self.entries[self.list.cursor()]
    }

    fn act(&mut self, action: Action, context: &mut Context) -> EventState {
        let Some(snapshot) = context.store.snapshot() else {
            return EventState::Ignored;
        };
        let intent = match (action, self.entry()) {
            (Action::Choose, Entry::Start) => Intent::Browse(Purpose::StartFrom),
            (Action::Choose, Entry::Format(format)) => {
                let file = Some(file_name(format, snapshot).into());
                Intent::AskForFile(Operation::Export { format, file })
            }
            (Action::Copy, Entry::Format(format)) => {
                Intent::run(Operation::Export { format, file: None })
            }
            _ => return EventState::Ignored,
        };

        context.close_all_popups();
        context.emit(intent);
        EventState::Consumed
    }

    fn draw_preview(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let (Entry::Format(format), Some(snapshot)) = (self.entry(), store.snapshot()) else {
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
                    self.list.draw_lines(painter, inner, &rows);
                }
                _ => self.list.draw_counted_lines(painter, inner, lines),
            },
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
            Some(file) => file.to_string_lossy().into(),
            None => ".config".into(),
        },
        "cfg" if is_tree => "changes.config".into(),
        "config" => match start.filter(|file| file.ends_with(".config")) {
            Some(file) => file.clone(),
            None => ".config".into(),
        },
        extension if matches!(format.word, "prices" | "prices-markdown" | "matches") => {
            let (subject, _) = format.word.split_once('-').unwrap_or((format.word, ""));
            format!("{}-{subject}.{extension}", stem(snapshot))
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
        match self.list.handle(event, self.entries.len(), context) {
            Outcome::Act(action) => self.act(action, context),
            Outcome::Done(state) => state,
        }
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let labels = Vec::from_iter(self.entries.iter().map(|&entry| Label {
            title: entry.title(),
            word: entry.word(),
            stands_apart: matches!(entry, Entry::Start),
        }));
        if let Some(room) = self.list.draw(painter, area, &labels) {
            self.draw_preview(painter, room, store);
        }
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        let mut hints = match self.entry() {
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
        match self.entry() {
            Entry::Format(format) => Some(format),
            Entry::Start => None,
        }
    }
}
