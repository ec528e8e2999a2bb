//! The variable and the value that the user points at, in the list or in the model's grid.

use super::outline::{Filter, Outline};
use crate::base::IdRange;
use crate::base::bits::{low_bits, ones};
use crate::model::{Grid, Model, ValueId, VarId};
use crate::puzzle::Cell;
use crate::tui::open_document::OpenDocument;
use crate::tui::widgets::layout::{Movement, moved};
use crate::tui::widgets::scene::Bound;

#[derive(Clone, Copy, PartialEq)]
enum Arrangement {
    List,
    Grid,
}

pub struct Cursor {
    arrangement: Arrangement,
    /// The cursor of the list, and of a board, whose rows are variables too.
    pub outline: Outline,
    /// The cursor of a grid of cells.
    cell: Cell,
    /// It counts only while it is a shown value of the variable under the cursor.
    value: Option<ValueId>,
    /// The end that is pointed at, if the variable is ranged.
    bound: Bound,
    /// Whether removed values are shown, so that they can be pointed at.
    pub reveals_removed: bool,
}

impl Cursor {
    pub fn new(document: &OpenDocument) -> Cursor {
        Cursor {
            arrangement: match document.model().grid {
                Some(_) => Arrangement::Grid,
                None => Arrangement::List,
            },
            outline: Outline::new(document.model()),
            cell: Cell::new(0),
            value: None,
            bound: Bound::Lower,
            reveals_removed: false,
        }
    }

    /// Stays on the variable of the same name, on a model that has taken the `old` one's place.
    pub fn carry_over(&mut self, old: &Model, document: &OpenDocument) {
        let model = document.model();
        let in_cell = match &old.grid {
            Some(Grid::Cells { cells, .. }) if self.is_in_grid() => cells[self.cell.index()],
            _ => None,
        };

        self.value = None;
        self.cell = Cell::new(0);
        if model.grid.is_none() {
            self.arrangement = Arrangement::List;
        }
        self.outline.refresh(document);
        if let Some(var) = in_cell.and_then(|var| model.var(old.name(var))) {
            self.point_at(var, None, document);
        }
    }

    pub fn is_in_grid(&self) -> bool {
        self.arrangement == Arrangement::Grid
    }

    /// The grid that is showing.
    pub fn grid<'a>(&self, document: &'a OpenDocument) -> Option<&'a Grid> {
        document.model().grid.as_ref().filter(|_| self.is_in_grid())
    }

    pub fn cell(&self) -> Cell {
        self.cell
    }

    pub fn bound(&self) -> Bound {
        self.bound
    }

    pub fn var(&self, document: &OpenDocument) -> Option<VarId> {
        match self.grid(document) {
            Some(Grid::Cells { cells, .. }) => cells[self.cell.index()],
            _ => self.outline.var(),
        }
    }

    /// The value pointed at, or else the variable's first that is present, or else its first shown.
    pub fn value(&self, document: &OpenDocument) -> Option<ValueId> {
        let var = self.var(document)?;
        if let Some(value) = self.value
            && self.is_shown(document, var, value)
        {
            return Some(value);
        }
        let first_present = document
            .candidates()
            .within(document.model().value_ids(var))
            .next();
        first_present.or_else(|| self.shown(document, var).next())
    }

    /// The values of a variable that are on screen, and that the cursor can reach.
    pub fn shown<'a>(
        &self,
        document: &'a OpenDocument,
        var: VarId,
    ) -> impl Iterator<Item = ValueId> + Clone + use<'a> {
        self.shown_among(document, var, document.model().value_ids(var))
    }

    fn is_shown(&self, document: &OpenDocument, var: VarId, value: ValueId) -> bool {
        let itself = IdRange::of_indices(value.index()..value.index() + 1);
        document.model().owner(value) == var && self.shown_among(document, var, itself).count() > 0
    }

    /// It reads the sets a word at a time, since a variable may have a million values.
    fn shown_among<'a>(
        &self,
        document: &'a OpenDocument,
        var: VarId,
        values: IdRange<ValueId>,
    ) -> impl Iterator<Item = ValueId> + Clone + use<'a> {
        let is_board = matches!(self.grid(document), Some(Grid::Board(_)));
        let shows_all = self.reveals_removed || is_board;
        let shows_lost = !document.is_chosen(var) && !document.has_lost_many(var);
        let sets = [
            Some(document.candidates()),
            shows_lost.then_some(document.before()),
            document.alternatives(var),
        ];

        let end = values.indices().end;
        values
            .indices()
            .step_by(u64::BITS as usize)
            .flat_map(move |start| {
                let mut word = if shows_all { low_bits(end - start) } else { 0 };
                for set in sets.iter().flatten() {
                    word |= set.window(IdRange::of_indices(start..end));
                }
                ones(word).map(move |bit| ValueId::new(start + bit))
            })
    }

    /// Goes to a variable, and shows whatever must be shown for that.
    pub fn point_at(&mut self, var: VarId, value: Option<ValueId>, document: &OpenDocument) {
        self.outline.go_to(var, document);
        if let Some(Grid::Cells { cells, .. }) = &document.model().grid {
            match cells.iter().position(|&cell| cell == Some(var)) {
                Some(place) => self.cell = Cell::new(place),
                None => self.arrangement = Arrangement::List,
            }
        }

        if let Some(value) = value
            && !self.is_shown(document, var, value)
        {
            self.reveals_removed = true;
        }
        self.value = value;
    }

    pub fn move_to_cell(&mut self, cell: Cell) {
        self.arrangement = Arrangement::Grid;
        self.cell = cell;
    }

    /// Switches between the list and the grid, each of which has its own place.
    pub fn switch_arrangement(&mut self, document: &OpenDocument) {
        self.arrangement = match self.arrangement {
            Arrangement::List => Arrangement::Grid,
            Arrangement::Grid => Arrangement::List,
        };
        self.outline.scroll_to_top();
        self.outline.set_filter(Filter::All, document);
    }

    pub fn step_value(&mut self, by: isize, document: &OpenDocument) {
        let Some(var) = self.var(document) else {
            return;
        };
        let shown = Vec::from_iter(self.shown(document, var));
        let current = self.value(document);
        let place = shown.iter().position(|&value| Some(value) == current);

        let next = moved(place.unwrap_or(0), by, shown.len());
        self.value = shown.get(next).copied();
        self.bound = if by > 0 { Bound::Upper } else { Bound::Lower };
    }

    pub fn travel(&mut self, movement: Movement, document: &OpenDocument) {
        match self.grid(document) {
            Some(Grid::Cells { columns, cells }) => {
                self.cell = movement.in_grid(self.cell, *columns, cells.len());
            }
            _ if movement.right != 0 => self.step_value(movement.right, document),
            Some(Grid::Board(_)) => self.step_on_board(movement.down, document),
            None => {
                self.outline.step(movement.down);
                self.value = None;
            }
        }
    }

    /// Goes up or down, and stays in the same column.
    fn step_on_board(&mut self, down: isize, document: &OpenDocument) {
        let model = document.model();
        let column = self
            .value(document)
            .map_or(0, |value| model.position(value));

        self.outline.step(down);
        self.value = self
            .var(document)
            .and_then(|var| model.value_ids(var).nth(column));
    }

    /// The first open variable after the cursor, going round at the end.
    pub fn next_open(&self, document: &OpenDocument) -> Option<VarId> {
        let current = self.var(document);
        let vars = document.model().vars();
        let mut open = vars.filter(|&var| !document.is_settled(var));
        let later = open.clone().find(|&var| Some(var) > current);
        later.or_else(|| open.next())
    }
}
