//! The list of all the puzzle's variant rules. The one under its cursor is lit on the grid.

use ratatui::layout::Rect;

use super::entries::{self, Entry};
use super::task::{self, Next, Surroundings, Task, Tools};
use super::words;
use crate::tui::component::{Context, Event, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::puzzle::{Picture, RuleLight};
use crate::tui::widgets::{Painter, Target};

/// For the rule under the cursor, as it is typed.
const FOOT_ROWS: u16 = 3;

pub struct RuleList {
    cursor: usize,
}

impl RuleList {
    pub fn new(cursor: usize) -> RuleList {
        RuleList { cursor }
    }
}

impl Task for RuleList {
    fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        _tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        let count = around.puzzle.variants.len();
        let Some(last) = count.checked_sub(1) else {
            return Next::EndAndPass;
        };
        self.cursor = self.cursor.min(last);
        if let Some(place) = entries::travel(event, self.cursor, count, context) {
            self.cursor = place;
            return Next::Stay;
        }

        let draft = || task::draft_of(around.puzzle, self.cursor);
        let has_cells = !around.puzzle.variants[self.cursor].cells.is_empty();
        match *event {
            Event::Click(Target::Item(place)) if place != self.cursor => {
                self.cursor = place.min(last);
                Next::Stay
            }
            Event::Action(Action::Choose) | Event::Click(Target::Item(_)) => {
                Next::GoTo(self.cursor)
            }
            Event::Action(Action::ChangeRule) => Next::Edit(draft()),
            Event::Action(Action::MoveRule) if has_cells => Next::Move(draft()),
            Event::Action(Action::RedrawRule) if has_cells => Next::Draw(draft()),
            Event::Action(Action::Variants) if has_cells => Next::ChooseKind(draft()),
            Event::Action(Action::DeleteRule | Action::Retract) => {
                task::remove(self.cursor, context);
                Next::Stay
            }
            Event::Action(Action::Cancel) => Next::End,
            Event::Click(Target::Variable(_)) => Next::EndAndPass,
            _ => Next::Pass,
        }
    }

    fn title(&self) -> String {
        "All rules".into()
    }

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, around: Surroundings) {
        let Some(variant) = around.puzzle.variants.get(self.cursor) else {
            return;
        };
        picture.rule_lights.insert(self.cursor, RuleLight::Lit);
        picture.cursor = None;
        picture.focus = variant.cells.first().copied().unwrap_or(picture.focus);
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, around: Surroundings) {
        let puzzle = around.puzzle;
        let mut foot = entries::take_foot(painter, &mut area, FOOT_ROWS);
        if let Some(variant) = puzzle.variants.get(self.cursor) {
            entries::draw_text(painter, &mut foot, Role::Plain, &variant.text(puzzle));
        }

        let digits = puzzle.variants.len().to_string().len();
        let mut list = Vec::new();
        for (place, variant) in puzzle.variants.iter().enumerate() {
            let key = format!("{:digits$}", place + 1);
            let mut entry = Entry::new(key, words::rule(puzzle, variant));
            if around.document.facts().spare_variants.contains(&place) {
                entry.label += ", not needed";
                entry.role = Role::Mark;
            }
            list.push(entry);
        }
        entries::draw(painter, area, &list, self.cursor);
    }

    fn status(&self, _around: Surroundings) -> String {
        "The arrows go through the rules, and light each on the grid.".into()
    }

    fn key_hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::new(Action::Choose, "go there"),
            KeyHint::new(Action::ChangeRule, "change"),
            KeyHint::new(Action::MoveRule, "move"),
            KeyHint::new(Action::DeleteRule, "delete"),
            KeyHint::new(Action::Undo, "undo"),
            KeyHint::new(Action::Cancel, "close"),
        ]
    }
}
