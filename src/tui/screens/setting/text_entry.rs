//! Typing the expression of a rule of the setter's own, or the numbers of a magic square.

use crossterm::event::{self, KeyCode};
use ratatui::layout::{Position, Rect};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::task::{self, Next, Surroundings, Task, Tools};
use super::words;
use crate::base::text::{capitalised, join};
use crate::document::{Operation, Refusal};
use crate::puzzle::review::Draft;
use crate::puzzle::{Numbers, Puzzle, Variant, VariantRule};
use crate::tui::component::{Context, Event, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::puzzle::{Order, Picture};
use crate::tui::widgets::{Painter, Target, text};

/// In characters.
const LONGEST: usize = 1000;
const MOST_ROWS: usize = 4;
/// In numbers.
const LONGEST_EXAMPLE: i64 = 16;

pub struct TextEntry {
    draft: Draft,
    input: Input,
    /// What the text says, or a sentence on what is wrong with it.
    reading: Result<Variant, String>,
}

/// `11..19` for a run, and else each number.
fn written_set(numbers: &[i64]) -> String {
    match numbers {
        [first, .., last] if last - first + 1 == numbers.len() as i64 => format!("{first}..{last}"),
        _ => join(numbers, " "),
    }
}

impl TextEntry {
    pub fn suits(rule: VariantRule) -> bool {
        rule == VariantRule::OWN || rule.kind().numbers == Numbers::Set
    }

    pub fn new(draft: Draft, puzzle: &Puzzle) -> TextEntry {
        let variant = &draft.variant;
        let typed = match variant.rule.kind().numbers {
            Numbers::Set => written_set(&variant.numbers),
            _ => variant.expression.clone(),
        };
        let mut entry = TextEntry {
            reading: Err(String::new()),
            input: Input::new(typed),
            draft,
        };
        entry.read(puzzle);
        entry
    }

    /// Opens again on numbers that were refused, unless a repair could let them in.
    pub fn after_refusal(
        operation: &Operation,
        refusal: &Refusal,
        puzzle: &Puzzle,
    ) -> Option<TextEntry> {
        let draft = task::draft_in(operation)?;
        if draft.variant.rule.kind().numbers != Numbers::Set {
            return None;
        }
        let fault = match refusal.as_conflict() {
            Some(conflict) if conflict.variants.as_ref()?.repairs.is_empty() => {
                "These numbers leave no solution.".into()
            }
            Some(_) => return None,
            None => refusal.to_string(),
        };
        Some(TextEntry {
            reading: Err(fault),
            ..TextEntry::new(draft, puzzle)
        })
    }

    fn is_set(&self) -> bool {
        self.draft.variant.rule.kind().numbers == Numbers::Set
    }

    fn is_blank(&self) -> bool {
        self.input.value().trim().is_empty()
    }

    fn read(&mut self, puzzle: &Puzzle) {
        let (rule, typed) = (self.draft.variant.rule, self.input.value());
        let reading = if self.is_set() {
            Variant::parse(puzzle, &format!("{} {typed}", rule.word()))
        } else {
            let mut variant = self.draft.variant.clone();
            variant.expression = typed.into();
            variant.checked(puzzle)
        };
        self.reading = reading.map_err(|complaint| words::fault(rule, &complaint));
    }

    fn finish(&self, puzzle: &Puzzle, tools: &mut Tools, context: &mut Context) -> Next {
        match (&self.reading, self.draft.replaces) {
            (Ok(variant), replaces) => {
                let variant = variant.clone();
                tools.finish(&Draft { variant, replaces }, puzzle, context)
            }
            (Err(_), Some(place)) if self.is_set() && self.is_blank() => {
                task::remove(place, context);
                Next::End
            }
            (Err(_), _) if self.is_blank() => Next::End,
            (Err(_), _) => {
                context.warn("That cannot be taken yet. The side says why.");
                Next::Stay
            }
        }
    }

    fn examples(&self, puzzle: &Puzzle) -> Vec<String> {
        if self.is_set() {
            let count = puzzle.digit_count() as i64;
            let mut examples = vec![format!("11..{}", 10 + count), format!("0..{}", count - 1)];
            if count <= LONGEST_EXAMPLE {
                examples.push(join((1..2 * count).step_by(2), " "));
            }
            return examples;
        }
        let examples = match self.draft.variant.cells.len() {
            1 => ["a > 2", "a % 3 == 0"],
            2 => ["a * b == 12", "abs(a - b) >= 2"],
            _ => ["a + b == c", "a < b and b > c"],
        };
        examples.map(String::from).into()
    }

    /// The text runs on from row to row, and the caret's row stays in view.
    fn draw_input(&self, painter: &mut Painter, area: &mut Rect) {
        let columns = usize::from(area.width).max(1);
        let caret = self.input.visual_cursor();
        let rows = text::width(self.input.value()).max(caret) / columns + 1;
        let first = (caret / columns + 1).saturating_sub(MOST_ROWS);

        for row in (first..rows).take(MOST_ROWS.min(area.height.into())) {
            let mut line = take_row(area);
            if row == caret / columns {
                painter.place_caret(Position::new(line.x + (caret % columns) as u16, line.y));
            }
            let rest = text::skip(self.input.value(), row * columns);
            painter.write(&mut line, Role::Title, rest);
        }
    }
}

impl Task for TextEntry {
    fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        let has_cells = !self.draft.variant.cells.is_empty();
        match *event {
            Event::Key(press)
                if matches!(press.key.code, KeyCode::Enter | KeyCode::Esc | KeyCode::Tab) =>
            {
                return Next::Pass;
            }
            Event::Key(press) => _ = self.input.handle_event(&event::Event::Key(press.key)),
            Event::Paste(pasted) => {
                for character in pasted.chars().take(LONGEST) {
                    self.input.handle(InputRequest::InsertChar(character));
                }
            }
            Event::Action(Action::Choose) => return self.finish(around.puzzle, tools, context),
            Event::Action(Action::Cancel) => return Next::End,
            Event::Action(Action::Turn) if has_cells => {
                return Next::ChooseKind(self.draft.clone());
            }
            Event::Click(Target::Variable(_)) | Event::Wheel { .. } => return Next::Stay,
            _ => return Next::Pass,
        }
        self.read(around.puzzle);
        Next::Stay
    }

    fn edited(&self) -> Option<usize> {
        self.draft.replaces
    }

    fn title(&self) -> String {
        capitalised(self.draft.variant.rule.kind().name)
    }

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, _around: Surroundings) {
        picture.selection.clone_from(&self.draft.variant.cells);
        picture.order = Order::Lettered;
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, around: Surroundings) {
        let puzzle = around.puzzle;
        let prompt = if self.is_set() {
            format!("Its {} numbers:", puzzle.digit_count())
        } else {
            "What must hold:".into()
        };
        painter.paragraph(&mut area, Role::Heading, &prompt);
        self.draw_input(painter, &mut area);

        match &self.reading {
            _ if self.is_blank() => {}
            Ok(_) => painter.paragraph(&mut area, Role::Chosen, "Understood."),
            Err(fault) => painter.paragraph(&mut area, Role::Warning, fault),
        }
        take_row(&mut area);

        painter.paragraph(&mut area, Role::Faint, "For example:");
        for example in self.examples(puzzle) {
            painter.paragraph(&mut area, Role::Plain, &example);
        }
        take_row(&mut area);

        let lettered = ('a'..='z').zip(&self.draft.variant.cells);
        let names = lettered.map(|(letter, &cell)| format!("{letter}={}", puzzle.name(cell)));
        painter.paragraph(&mut area, Role::Mark, &join(names, " "));
    }

    fn status(&self, _around: Surroundings) -> String {
        let text = match (self.is_set(), self.draft.replaces) {
            (true, Some(_)) => {
                "Type a run or a list. With nothing typed, the usual numbers return."
            }
            (true, None) => "Type a run such as 11..19, or a list of numbers.",
            (false, _) => "Type a condition, in which a, b, c and so on are the cells in order.",
        };
        text.into()
    }

    fn key_hints(&self) -> Vec<KeyHint> {
        let mut hints = vec![KeyHint::new(Action::Choose, "done")];
        if !self.is_set() {
            hints.push(KeyHint::new(Action::Turn, "other kind"));
        }
        hints.push(KeyHint::new(Action::Cancel, "cancel"));
        hints
    }
}
