//! Draws a step on the grid as it then stands, and beside it the step's words and its neighbours.

use ratatui::layout::Rect;

use super::strip;
use crate::document::wording;
use crate::puzzle::Cell;
use crate::puzzle::hint::{Hint, Position, SolvePath};
use crate::tui::keymap::Action;
use crate::tui::screens::common::columns::SideNeed;
use crate::tui::screens::common::{Pager, Side, draw_step};
use crate::tui::store::Store;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::puzzle::{Candidate, Origin, Picture};
use crate::tui::widgets::{Painter, Phrase, Target};

/// What the side asks for. The legend gets what a tall window has beyond it.
const SIDE_ROWS: u16 = 22;
/// The list of steps keeps this height while the words leave it room, so that it does not jump.
const LIST_ROWS: u16 = 7;

pub struct View<'a> {
    pub path: &'a SolvePath,
    pub at: usize,
    pub position: &'a Position,
    pub pager: &'a Pager,
    pub store: &'a Store,
}

fn heading(step: &Hint) -> String {
    format!("{} {}", step.rating, step.technique.name())
}

impl View<'_> {
    fn step(&self) -> Option<&Hint> {
        self.path.steps.get(self.at)
    }

    pub fn picture(&self) -> Picture<'_> {
        let puzzle = self.path.puzzle();
        let digits = puzzle.digit_set();
        let document = self.store.document.as_ref();

        let mut picture = Picture::new(puzzle, Cell::TOP_LEFT);
        picture.cursor = None;
        for (cell, &mask) in self.position.candidates.iter_enumerated() {
            let is_clue = document.is_some_and(|own| own.is_chosen(cell.var()));
            let own = &mut picture.cells[cell];
            match digits.only(mask).filter(|_| self.position.written[cell]) {
                Some(digit) if is_clue => own.write(digit, Origin::Given),
                Some(digit) => own.write(digit, Origin::Entered),
                None => own.candidates = digits.of(mask).map(Candidate::new).collect(),
            }
        }

        if let Some(step) = self.step() {
            draw_step(&mut picture, step);

            // A grid that is too large for the window keeps what changes in view.
            let loser = step.remove.first().map(|lost| lost.cell);
            let changed = step.place.map(|clue| clue.cell).or(loser);
            picture.focus = changed.unwrap_or(Cell::TOP_LEFT);
        }
        picture
    }

    pub fn side(&self) -> Side {
        let mut side = Side::new(Vec::new(), SideNeed::Needed);
        side.own_rows = SIDE_ROWS;
        side.title = match self.step() {
            Some(_) => format!("Step {} of {}", self.at + 1, self.path.steps.len()),
            None => "The end".into(),
        };
        side
    }

    pub fn draw_side(&self, painter: &mut Painter, mut area: Rect) {
        if area.is_empty() {
            return;
        }
        if !self.path.steps.is_empty() && area.height > 2 * strip::ROWS {
            strip::draw(
                painter,
                take_rows(&mut area, strip::ROWS),
                self.path,
                self.at,
            );
        }

        match self.step() {
            Some(step) => {
                painter.paragraph(&mut area, Role::Heading, &heading(step));
                let words = [Phrase::new(Role::Plain, &step.text)];
                let keymap = self.store.keymap();
                self.pager
                    .draw(painter, &mut area, &words, keymap, Action::ReadStep);
            }
            None => painter.paragraph(&mut area, Role::Plain, &wording::path_ending(self.path)),
        }

        let above_list = area.height.saturating_sub(LIST_ROWS).max(1);
        take_rows(&mut area, above_list);
        self.draw_list(painter, area);
    }

    fn draw_list(&self, painter: &mut Painter, mut area: Rect) {
        let steps = &self.path.steps;
        let rows = usize::from(area.height);
        let first = (self.at.saturating_sub(rows / 3)).min(steps.len().saturating_sub(rows));
        let width = steps.len().to_string().len();

        for (at, step) in steps.iter().enumerate().skip(first).take(rows) {
            let (pointer, role) = if at == self.at {
                ("›", Role::Title)
            } else {
                (" ", Role::Faint)
            };
            let mut line = take_row(&mut area);
            painter.clickable(line, Target::Row(at));
            let text = format!("{pointer}{:>width$} {}", at + 1, heading(step));
            painter.write_clipped(&mut line, role, &text);
        }
    }
}
