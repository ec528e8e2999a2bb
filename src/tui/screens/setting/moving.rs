//! Carrying a rule across the grid with the cursor.

use ratatui::layout::Rect;

use super::task::{self, Next, Surroundings, Task, Tools};
use super::{placing, words};
use crate::puzzle::review::Draft;
use crate::puzzle::{Cell, Direction, Puzzle};
use crate::tui::component::{Context, Event, Intent, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::puzzle::Picture;
use crate::tui::widgets::{Painter, Target};

pub struct Moving {
    draft: Draft,
}

impl Moving {
    pub fn new(draft: Draft) -> Moving {
        Moving { draft }
    }

    /// `None` if a cell would leave the grid. An outside clue keeps its direction.
    fn carried(&self, from: Cell, to: Cell, puzzle: &Puzzle) -> Option<Vec<Cell>> {
        let variant = &self.draft.variant;
        if placing::is_outside(variant.rule) {
            return Some(puzzle.line(to, variant.outside_clue(puzzle).direction));
        }
        let shift = puzzle.direction(from, to);
        let cells = variant.cells.iter();
        cells.map(|&cell| puzzle.step(cell, shift)).collect()
    }

    fn carry(&mut self, to: Option<Cell>, around: Surroundings, context: &mut Context) -> Next {
        if let Some(to) = to
            && let Some(cells) = self.carried(around.cursor, to, around.puzzle)
        {
            self.draft.variant.cells = cells;
            context.emit(Intent::MoveToCell(to));
        }
        Next::Stay
    }
}

impl Task for Moving {
    fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        let puzzle = around.puzzle;
        match *event {
            Event::Action(Action::Choose | Action::MoveRule) if self.draft.replaces.is_none() => {
                Next::Edit(self.draft.clone())
            }
            Event::Action(Action::Choose | Action::MoveRule) => {
                tools.finish(&self.draft, puzzle, context)
            }
            Event::Action(Action::Cancel) => Next::End,
            Event::Action(Action::Turn) => {
                placing::turn(puzzle, &mut self.draft.variant, around.cursor);
                Next::Stay
            }
            Event::Action(action) => {
                let Some(Movement { down, right }) = Movement::of(action, 1) else {
                    return Next::Pass;
                };
                let to = puzzle.step(around.cursor, Direction::new(down, right).unit());
                self.carry(to, around, context)
            }
            Event::Click(Target::Variable(var)) | Event::Drag(Target::Variable(var)) => {
                self.carry(Some(Cell::of(var)), around, context)
            }
            _ => Next::Pass,
        }
    }

    fn edited(&self) -> Option<usize> {
        self.draft.replaces
    }

    fn title(&self) -> String {
        "Moving".into()
    }

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, _around: Surroundings) {
        task::show_draft(&self.draft, picture);
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, around: Surroundings) {
        let variant = &self.draft.variant;
        let rule = words::sentence(&words::rule(around.puzzle, variant));
        painter.paragraph(&mut area, Role::Title, &rule);
        if let Some(bearing) = placing::bearing(around.puzzle, variant) {
            painter.paragraph(&mut area, Role::Plain, &bearing);
        }
    }

    fn status(&self, around: Surroundings) -> String {
        let key = around.keymap.key(Action::Choose);
        format!("Move it with the arrows or the mouse, then press {key}.")
    }

    fn key_hints(&self) -> Vec<KeyHint> {
        let mut hints = vec![KeyHint::new(Action::Choose, "put it here")];
        if placing::can_turn(&self.draft.variant) {
            hints.push(KeyHint::new(Action::Turn, "turn"));
        }
        hints.push(KeyHint::new(Action::Cancel, "cancel"));
        hints
    }
}
