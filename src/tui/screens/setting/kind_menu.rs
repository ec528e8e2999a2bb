//! Choosing a rule's kind. The kind under the cursor is drawn on the cells meanwhile.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::entries::{self, Entry};
use super::kinds::{self, Offer};
use super::task::{self, Next, Surroundings, Task, Tools};
use super::{placing, words};
use crate::base::text::counted;
use crate::puzzle::review::Draft;
use crate::puzzle::{Numbers, Puzzle, Shape, Variant, VariantRule};
use crate::tui::component::{Context, Event, KeyHint, KeyPress};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::puzzle::Picture;
use crate::tui::widgets::{Painter, Target};

/// For what the kind under the cursor means.
const FOOT_ROWS: u16 = 4;

pub struct KindMenu {
    /// Its cells may be none.
    draft: Draft,
    all: Vec<Offer>,
    filter: String,
    shown: Vec<Offer>,
    cursor: usize,
}

impl KindMenu {
    /// The cursor starts on the draft's kind, if that fits.
    pub fn new(draft: Draft, puzzle: &Puzzle) -> KindMenu {
        let mut all = kinds::offers(puzzle, &draft.variant.cells);
        if draft.replaces.is_some() {
            all.retain(|offer| offer.kind.shape != Shape::Grid);
        }

        let mut menu = KindMenu {
            draft,
            all,
            filter: String::new(),
            shown: Vec::new(),
            cursor: 0,
        };
        menu.narrow(puzzle);

        let rule = menu.draft.variant.rule;
        let is_same = |offer: &Offer| offer.kind.rule == rule && offer.fault.is_none();
        menu.cursor = menu.shown.iter().position(is_same).unwrap_or(0);
        menu
    }

    /// A kind for another sort of grid shows only if it is asked for.
    fn narrow(&mut self, puzzle: &Puzzle) {
        self.cursor = 0;
        if self.filter.is_empty() {
            self.shown.clone_from(&self.all);
            self.shown.retain(|offer| offer.kind.suits(puzzle));
        } else {
            self.shown = kinds::matching(&self.all, &self.filter);
        }
    }

    /// The draft as a rule of this kind. An outside clue with no cells goes by the cursor.
    fn draft_as(&self, rule: VariantRule, around: Surroundings) -> Draft {
        let puzzle = around.puzzle;
        let mut cells = self.draft.variant.cells.clone();
        if cells.is_empty() && placing::is_outside(rule) {
            cells.push(around.cursor);
        }
        let cells = placing::place(puzzle, rule, &cells).unwrap_or(cells);

        let mut draft = self.draft.clone();
        if rule != draft.variant.rule {
            draft.variant = Variant::unchecked(rule, Vec::new(), Vec::new());
        }
        draft.variant.cells = cells;
        draft
    }

    fn take(&mut self, around: Surroundings, tools: &mut Tools, context: &mut Context) -> Next {
        let Some(Offer { kind, fault, .. }) = self.shown.get(self.cursor) else {
            return Next::Stay;
        };
        if let Some(fault) = fault {
            context.warn(fault);
            return Next::Stay;
        }

        let draft = self.draft_as(kind.rule, around);
        match (kind.shape, around.puzzle.place_of(kind.rule)) {
            (Shape::Grid, Some(place)) if kind.numbers == Numbers::Set => {
                Next::Edit(task::draft_of(around.puzzle, place))
            }
            (Shape::Grid, Some(place)) => {
                task::remove(place, context);
                Next::End
            }
            (Shape::Grid, None) if kind.numbers == Numbers::None => {
                tools.finish(&draft, around.puzzle, context)
            }
            (Shape::Grid, None) => Next::Complete(draft),
            _ if draft.variant.cells.is_empty() => Next::Draw(draft),
            _ => Next::Complete(draft),
        }
    }

    fn is_on_switch(&self) -> bool {
        let offer = self.shown.get(self.cursor);
        offer.is_some_and(|offer| offer.kind.shape == Shape::Grid)
    }

    fn edit_filter(&mut self, press: &KeyPress, puzzle: &Puzzle) -> Next {
        match press.character() {
            Some(typed) if typed.is_alphabetic() || typed == '-' => self.filter.push(typed),
            Some(' ') if !self.filter.is_empty() => self.filter.push(' '),
            None if press.key.code == KeyCode::Backspace => _ = self.filter.pop(),
            _ => return Next::Pass,
        }
        self.narrow(puzzle);
        Next::Stay
    }

    fn entries(&self, puzzle: &Puzzle) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut section = None;
        for (place, offer) in self.shown.iter().enumerate() {
            let mark = match offer.kind.shape {
                _ if offer.fault.is_some() => "× ",
                Shape::Grid if puzzle.has(offer.kind.rule) => "[x] ",
                Shape::Grid => "[ ] ",
                _ => "",
            };
            let mut entry = Entry::numbered(place, format!("{mark}{}", offer.kind.name));
            if offer.fault.is_some() {
                entry.role = Role::Faint;
            }
            if self.filter.is_empty() && section != Some(offer.section) {
                entry.heading = Some(offer.section.heading());
                section = Some(offer.section);
            }
            entries.push(entry);
        }
        entries
    }
}

impl Task for KindMenu {
    fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        if let Some(place) = entries::taken(event).filter(|&place| place < self.shown.len()) {
            self.cursor = place;
            return self.take(around, tools, context);
        }
        if let Some(place) = entries::travel(event, self.cursor, self.shown.len(), context) {
            self.cursor = place;
            return Next::Stay;
        }

        match event {
            // A switch is turned with space too, which leaves the menu open.
            Event::Key(press)
                if press.character() == Some(' ')
                    && self.filter.is_empty()
                    && self.is_on_switch() =>
            {
                match self.take(around, tools, context) {
                    Next::End => Next::Stay,
                    next => next,
                }
            }
            Event::Key(press) => self.edit_filter(press, around.puzzle),
            Event::Action(Action::Choose) => self.take(around, tools, context),
            Event::Action(Action::Cancel) => Next::End,
            Event::Click(Target::Variable(_)) => Next::EndAndPass,
            _ => Next::Pass,
        }
    }

    fn edited(&self) -> Option<usize> {
        self.draft.replaces
    }

    fn title(&self) -> String {
        match self.draft.variant.cells.len() {
            0 => "Add a rule".into(),
            count => format!("Rule on {}", counted(count, "cell")),
        }
    }

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, around: Surroundings) {
        let offer = self.shown.get(self.cursor);
        if let Some(offer) = offer.filter(|offer| offer.fault.is_none()) {
            task::show_draft(&self.draft_as(offer.kind.rule, around), picture);
        }
        if picture
            .draft
            .as_ref()
            .is_none_or(|own| own.cells.is_empty())
        {
            picture.selection.clone_from(&self.draft.variant.cells);
        }
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, around: Surroundings) {
        let mut line = take_row(&mut area);
        painter.write_typed(&mut line, &self.filter, "type a name");

        let mut foot = entries::take_foot(painter, &mut area, FOOT_ROWS);
        match self.shown.get(self.cursor) {
            None => painter.paragraph(&mut area, Role::Warning, "No kind has that name."),
            Some(Offer {
                fault: Some(fault), ..
            }) => entries::draw_text(painter, &mut foot, Role::Warning, fault),
            Some(Offer { kind, .. }) => {
                entries::draw_text(
                    painter,
                    &mut foot,
                    Role::Plain,
                    &words::sentence(kind.meaning),
                );
            }
        }
        entries::draw(painter, area, &self.entries(around.puzzle), self.cursor);
    }

    fn status(&self, _around: Surroundings) -> String {
        let text = if self.is_on_switch() {
            "This rule is on or off for the whole grid. Space turns it and stays here."
        } else if self.draft.variant.cells.is_empty() {
            "Choose a kind by its digit, its name or the arrows. Its cells come next."
        } else {
            "Choose a kind by its digit, its name or the arrows."
        };
        text.into()
    }

    fn key_hints(&self) -> Vec<KeyHint> {
        let verb = if self.is_on_switch() {
            "turn on or off"
        } else {
            "choose"
        };
        vec![
            KeyHint::new(Action::Choose, verb),
            KeyHint::new(Action::PageDown, "more kinds"),
            KeyHint::new(Action::Cancel, "close"),
        ]
    }
}
