//! Cells of a puzzle, in the order of selecting, which gives a line its direction. Keys and the
//! mouse make it, and the screen keeps the cursor.

use crate::puzzle::{Cell, Direction, Puzzle};
use crate::tui::component::Event;
use crate::tui::keymap::Action;
use crate::tui::widgets::Target;

/// What a plain move of the cursor does to the selection.
#[derive(Clone, Copy, PartialEq)]
pub enum OnMove {
    Keep,
    /// Unless cells are being picked one by one.
    Drop,
}

pub struct Selection {
    cells: Vec<Cell>,
    on_move: OnMove,
    has_picked: bool,
    /// Plain arrows extend it, since some terminals do not report shift with them.
    is_drawing: bool,
    /// The mouse's button went down on a cell, and is still down.
    is_dragging: bool,
}

impl Selection {
    pub fn new(on_move: OnMove) -> Selection {
        Selection {
            cells: Vec::new(),
            on_move,
            has_picked: false,
            is_drawing: false,
            is_dragging: false,
        }
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// What a key acts on: the selected cells, or else the cursor's.
    pub fn cells_or(&self, cursor: Cell) -> Vec<Cell> {
        if self.cells.is_empty() {
            vec![cursor]
        } else {
            self.cells.clone()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn is_drawing(&self) -> bool {
        self.is_drawing
    }

    pub fn clear(&mut self) {
        *self = Selection::new(self.on_move);
    }

    pub fn replace(&mut self, cells: Vec<Cell>) {
        self.clear();
        self.cells = cells;
    }

    /// Where the cursor is to go, if the event is used up. A plain move, a plain click and a cancel
    /// may end the selection, and go on to the screen.
    pub fn handle(&mut self, event: &Event, cursor: Cell, puzzle: &Puzzle) -> Option<Cell> {
        match *event {
            Event::Action(action) => return self.act(action, cursor, puzzle),
            Event::Click(Target::Variable(_)) => {
                self.clear();
                self.is_dragging = true;
            }
            Event::AddingClick(Target::Variable(var)) => {
                let cell = Cell::of(var);
                if self.cells.is_empty() && cell != cursor {
                    self.cells.push(cursor);
                }
                self.toggle(cell);
                self.is_dragging = true;
                return Some(cell);
            }
            Event::Drag(Target::Variable(var)) if self.is_dragging => {
                return Some(self.drag(cursor, Cell::of(var), puzzle));
            }
            Event::Release => self.is_dragging = false,
            Event::DocumentChanged => {
                let count = puzzle.size * puzzle.size;
                self.cells.retain(|cell| cell.index() < count);
            }
            _ => {}
        }
        None
    }

    fn act(&mut self, action: Action, cursor: Cell, puzzle: &Puzzle) -> Option<Cell> {
        let drawn = heading(action).filter(|_| self.is_drawing);
        if let Some(direction) = extension(action).or(drawn) {
            let next = puzzle.step(cursor, direction).unwrap_or(cursor);
            self.extend(cursor, next);
            return Some(next);
        }

        match action {
            Action::Select => {
                self.has_picked = true;
                self.toggle(cursor);
            }
            Action::SelectAll => self.replace(puzzle.cells().collect()),
            Action::CutCorner => self.cut_corner(puzzle),
            Action::Draw if self.is_drawing => self.is_drawing = false,
            Action::Draw => {
                self.is_drawing = true;
                self.add(cursor);
            }
            _ => {
                let is_move = heading(action).is_some();
                let drops = is_move && self.on_move == OnMove::Drop && !self.has_picked;
                if drops || action == Action::Cancel {
                    self.clear();
                }
                return None;
            }
        }
        Some(cursor)
    }

    fn add(&mut self, cell: Cell) {
        if !self.cells.contains(&cell) {
            self.cells.push(cell);
        }
    }

    fn toggle(&mut self, cell: Cell) {
        if self.cells.contains(&cell) {
            self.cells.retain(|&other| other != cell);
        } else {
            self.cells.push(cell);
        }
    }

    /// A step back along the path gives its last cell up.
    fn extend(&mut self, from: Cell, to: Cell) {
        if self.cells.ends_with(&[to, from]) {
            self.cells.pop();
        } else {
            self.add(from);
            self.add(to);
        }
    }

    /// A quick mouse skips cells, so it is followed a step at a time.
    fn drag(&mut self, mut cursor: Cell, to: Cell, puzzle: &Puzzle) -> Cell {
        while cursor != to
            && let Some(next) = puzzle.step(cursor, puzzle.direction(cursor, to).unit())
        {
            self.extend(cursor, next);
            cursor = next;
        }
        cursor
    }

    /// Makes one diagonal step of the last two.
    fn cut_corner(&mut self, puzzle: &Puzzle) {
        if let [.., before, _, last] = self.cells[..]
            && puzzle.direction(before, last).is_to_touching()
        {
            self.cells.remove(self.cells.len() - 2);
        }
    }
}

fn extension(action: Action) -> Option<Direction> {
    match action {
        Action::ExtendUp => Some(Direction::UP),
        Action::ExtendDown => Some(Direction::DOWN),
        Action::ExtendLeft => Some(Direction::LEFT),
        Action::ExtendRight => Some(Direction::RIGHT),
        _ => None,
    }
}

/// The way that a moving key points on a number pad, where four of them lie in the corners.
fn heading(action: Action) -> Option<Direction> {
    match action {
        Action::Up => Some(Direction::UP),
        Action::Down => Some(Direction::DOWN),
        Action::Left => Some(Direction::LEFT),
        Action::Right => Some(Direction::RIGHT),
        Action::First => Some(Direction::UP_LEFT),
        Action::PageUp => Some(Direction::UP_RIGHT),
        Action::Last => Some(Direction::DOWN_LEFT),
        Action::PageDown => Some(Direction::DOWN_RIGHT),
        _ => None,
    }
}
