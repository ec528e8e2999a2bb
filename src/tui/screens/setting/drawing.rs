//! Selecting the cells of a rule whose kind is known: a new one, or one that is redrawn.

use ratatui::layout::Rect;

use super::task::{self, Keys, Next, Surroundings, Task, Tools};
use super::{guidance, placing, words};
use crate::base::text::capitalised;
use crate::puzzle::review::Draft;
use crate::puzzle::{Cell, Numbers, Shape};
use crate::tui::component::{Context, Event, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::puzzle::Picture;

pub struct Drawing {
    /// Its cells are out of date, since the screen's selection holds them.
    draft: Draft,
}

impl Drawing {
    pub fn new(draft: Draft) -> Drawing {
        Drawing { draft }
    }

    fn on(&self, cells: &[Cell], around: Surroundings) -> Result<Draft, String> {
        let mut draft = self.draft.clone();
        draft.variant.cells = placing::place(around.puzzle, draft.variant.rule, cells)?;
        Ok(draft)
    }

    fn finish(&self, around: Surroundings, tools: &mut Tools, context: &mut Context) -> Next {
        match self.on(&tools.selection.cells_or(around.cursor), around) {
            Ok(draft) => {
                tools.selection.clear();
                Next::Complete(draft)
            }
            Err(fault) => {
                context.warn(fault);
                Next::Stay
            }
        }
    }
}

impl Task for Drawing {
    fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        match event {
            Event::Action(Action::Choose) => self.finish(around, tools, context),
            Event::Key(press) if self.draft.variant.rule.kind().numbers != Numbers::None => {
                let Some(digit) = press.character().and_then(|typed| typed.to_digit(10)) else {
                    return Next::Pass;
                };
                match self.finish(around, tools, context) {
                    Next::Complete(draft) => Next::Type { draft, digit },
                    next => next,
                }
            }
            Event::Action(Action::Retract) => {
                let mut cells = tools.selection.cells().to_vec();
                cells.pop();
                tools.selection.replace(cells);
                Next::Stay
            }
            Event::Action(Action::Cancel) => Next::EndAndPass,
            _ => Next::Pass,
        }
    }

    fn keys(&self) -> Keys {
        Keys::Selecting
    }

    fn edited(&self) -> Option<usize> {
        self.draft.replaces
    }

    fn title(&self) -> String {
        capitalised(self.draft.variant.rule.kind().name)
    }

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, around: Surroundings) {
        match self.on(&picture.selection, around) {
            Ok(draft) => task::show_draft(&draft, picture),
            Err(_) => {
                task::show_draft(&self.draft, picture);
                picture.draft = None;
            }
        }
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, around: Surroundings) {
        let meaning = words::sentence(self.draft.variant.rule.kind().meaning);
        painter.paragraph(&mut area, Role::Plain, &meaning);
        take_row(&mut area);

        for paragraph in guidance::ways_to_select(around.keymap) {
            painter.paragraph(&mut area, paragraph.role, &paragraph.text);
        }
    }

    fn status(&self, around: Surroundings) -> String {
        let cells = match self.draft.variant.rule.kind().shape {
            Shape::Line => "the line from its start",
            Shape::Pair => "two cells side by side",
            Shape::Square => "four cells around a corner",
            Shape::Twins => "a shape and then its copy",
            Shape::Across | Shape::Slant => "two cells of its line",
            Shape::Cells | Shape::Grid => "its cells",
        };
        let key = around.keymap.key(Action::Choose);
        format!("Select {cells} with shift and arrows, then press {key}.")
    }

    fn key_hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::new(Action::Choose, "done"),
            KeyHint::new(Action::Select, "this cell"),
            KeyHint::new(Action::CutCorner, "diagonal"),
            KeyHint::new(Action::Retract, "one less"),
            KeyHint::new(Action::Cancel, "cancel"),
        ]
    }
}
