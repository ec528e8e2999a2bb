//! The form for a puzzle's title, author and rules text.

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Margin, Rect};

use crate::base::text::{printable, printable_lines};
use crate::document::{PuzzleOperation, PuzzleState};
use crate::puzzle::{Caption, CaptionPart};
use crate::tui::component::{Component, Context, Event, EventState, KeyHint, KeyPress, Popup};
use crate::tui::keymap::{Action, Scope};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::text::fit;
use crate::tui::widgets::{Focus, Painter, Target, TextArea};

/// With the border.
const WIDTH: u16 = 72;
const HEIGHT: u16 = 18;
/// In columns.
const LABEL: usize = 8;
/// In characters.
const LONGEST_PASTE: usize = 20_000;

struct Field {
    part: CaptionPart,
    label: &'static str,
    text: TextArea,
}

pub struct CaptionForm {
    given: Caption,
    /// A sentence for each kind of rule that the puzzle has.
    worded_rules: Vec<String>,
    /// The rules come last.
    fields: [Field; 3],
    current: usize,
    /// The user has been told that closing loses what is typed.
    is_warned: bool,
}

impl CaptionForm {
    pub fn new(state: &PuzzleState) -> CaptionForm {
        let field = |part, label| Field {
            part,
            label,
            text: TextArea::new(state.caption.part(part)),
        };
        CaptionForm {
            given: state.caption.clone(),
            worded_rules: state.puzzle.rules_in_words(),
            fields: [
                field(CaptionPart::Title, "Title"),
                field(CaptionPart::Author, "Author"),
                field(CaptionPart::Rules, "Rules"),
            ],
            current: 0,
            is_warned: false,
        }
    }

    fn changes(&self) -> Vec<(CaptionPart, String)> {
        let mut changes = Vec::new();
        for Field { part, text, .. } in &self.fields {
            if text.text() != self.given.part(*part) {
                changes.push((*part, text.text().into()));
            }
        }
        changes
    }

    fn is_in_rules(&self) -> bool {
        self.fields[self.current].part == CaptionPart::Rules
    }

    fn key(&mut self, press: &KeyPress, context: &mut Context) {
        let keymap = context.store.keymap();
        if press.key.code == KeyCode::Esc {
            return self.act(Action::Cancel, context);
        }
        self.is_warned = false;
        if let Some(action) = keymap.action(&[Scope::Caption], press.key) {
            return self.act(action, context);
        }

        let (count, is_in_rules) = (self.fields.len(), self.is_in_rules());
        let text = &mut self.fields[self.current].text;
        match press.key.code {
            KeyCode::Enter if is_in_rules => text.insert("\n"),
            KeyCode::Enter => self.current += 1,
            KeyCode::BackTab => self.current = (self.current + count - 1) % count,
            KeyCode::Down if is_in_rules => _ = text.move_by_rows(1),
            KeyCode::Down => self.current += 1,
            KeyCode::Up => {
                if !is_in_rules || !text.move_by_rows(-1) {
                    self.current = self.current.saturating_sub(1);
                }
            }
            _ => text.press(press.key),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) {
        let changes = self.changes();
        match action {
            Action::NextField => self.current = (self.current + 1) % self.fields.len(),
            Action::WordRules => self.word_rules(),
            Action::KeepCaption if !changes.is_empty() => {
                context.close_popup();
                context.run(PuzzleOperation::WriteCaption(changes));
            }
            Action::Cancel if !changes.is_empty() && !self.is_warned => self.is_warned = true,
            Action::KeepCaption | Action::Cancel => context.close_popup(),
            _ => {}
        }
    }

    /// Adds the sentences that the text lacks, so that the author's own words stay.
    fn word_rules(&mut self) {
        self.current = self.fields.len() - 1;
        let field = &mut self.fields[self.current];
        let mut text = field.text.text().trim_end().to_string();
        for sentence in &self.worded_rules {
            if !text.contains(sentence) {
                text = format!("{text}\n{sentence}");
            }
        }
        field.text = TextArea::new(text.trim_start());
    }

    fn paste(&mut self, pasted: &str) {
        let pasted: String = pasted
            .trim_matches(['\r', '\n'])
            .chars()
            .take(LONGEST_PASTE)
            .collect();
        let lines = printable_lines(&pasted.replace("\r\n", "\n").replace('\r', "\n"));
        let text = match self.is_in_rules() {
            true => lines,
            false => printable(&lines).into(),
        };
        self.fields[self.current].text.insert(&text);
    }

    fn draw_field(&self, painter: &mut Painter, area: Rect, place: usize) {
        let field = &self.fields[place];
        painter.clickable(area, Target::Item(place));
        let (pointer, role, focus) = if place == self.current {
            ("› ", Role::Title, Focus::Focused)
        } else {
            ("  ", Role::Faint, Focus::Unfocused)
        };

        let mut line = take_row(&mut area.clone());
        painter.write(&mut line, Role::Key, pointer);
        painter.write(&mut line, role, fit(field.label, LABEL));
        let height = area.height;
        field.text.draw(painter, Rect { height, ..line }, focus);
    }
}

impl Component for CaptionForm {
    fn handle(&mut self, event: &Event, context: &mut Context) -> EventState {
        match *event {
            Event::Key(press) => self.key(&press, context),
            Event::PasteLines(text) => self.paste(text),
            Event::Click(Target::Item(place)) => self.current = place.min(self.fields.len() - 1),
            Event::Click(Target::Key(action)) => self.act(action, context),
            Event::Click(Target::OutsidePopup) => self.act(Action::Cancel, context),
            _ => return EventState::Ignored,
        }
        EventState::Consumed
    }

    fn draw(&self, painter: &mut Painter, area: Rect, store: &Store) {
        let outer = area.centered(Constraint::Length(WIDTH), Constraint::Length(HEIGHT));
        let inside = painter.popup(outer, "Title, author and rules");
        let mut inner = inside.inner(Margin::new(1, 0));

        let [keep, word] =
            [Action::KeepCaption, Action::WordRules].map(|own| store.keymap().key(own));
        let (role, advice) = if self.is_warned {
            (
                Role::Warning,
                format!("{keep} keeps this; esc again drops it."),
            )
        } else {
            (
                Role::Faint,
                format!("{word} writes a sentence for each kind of rule on the grid."),
            )
        };

        self.draw_field(painter, take_row(&mut inner), 0);
        self.draw_field(painter, take_row(&mut inner), 1);
        take_row(&mut inner);
        let rows = inner.height.saturating_sub(1);
        self.draw_field(painter, take_rows(&mut inner, rows), 2);
        painter.write_clipped(&mut inner, role, &advice);
    }

    fn key_hints(&self, _store: &Store) -> Option<Vec<KeyHint>> {
        Some(vec![
            KeyHint::new(Action::KeepCaption, "keep"),
            KeyHint::new(Action::NextField, "next field"),
            KeyHint::new(Action::WordRules, "describe the rules"),
            KeyHint::new(Action::Cancel, "close"),
        ])
    }
}

impl Popup for CaptionForm {}
