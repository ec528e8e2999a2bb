//! The variable and the value that the user points at, in the list or in the model's grid.

use super::control::Control;
use super::outline::Outline;
use crate::base::IdRange;
use crate::base::bits::{low_bits, ones};
use crate::document::Filter;
use crate::model::{Grid, Model, ValueId, VarId};
use crate::puzzle::Cell;
use crate::tui::open_document::OpenDocument;
use crate::tui::widgets::layout::{Movement, moved};
use crate::tui::widgets::scene::Bound;

/// The columns inside the list's border, until it has been drawn.
const USUAL_WIDTH: usize = 46;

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
    /// The value that the user has moved to. It counts only on the variable under the cursor, and in
    /// a grid only while it is shown.
    value: Option<ValueId>,
    /// The end that is pointed at, if the variable is ranged. `None` stands for its current value.
    bound: Option<Bound>,
    /// A row that a click has reached stays as it was, so that a second click finds the same value.
    is_row_held: bool,
    /// Whether removed values are shown in every row.
    pub reveals_removed: bool,
    /// The columns inside the list's border when it was last drawn, which decide what a row shows.
    pub list_width: std::cell::Cell<usize>,
}

impl Cursor {
    pub fn new(document: &OpenDocument) -> Cursor {
        Cursor {
            arrangement: match document.model().grid {
                Some(_) => Arrangement::Grid,
                None => Arrangement::List,
            },
            outline: Outline::new(document),
            cell: Cell::new(0),
            value: None,
            bound: None,
            is_row_held: false,
            reveals_removed: false,
            list_width: USUAL_WIDTH.into(),
        }
    }

    /// Stays on the variable of the same name, on a model that has taken the `old` one's place.
    pub fn carry_over(&mut self, old: &Model, document: &OpenDocument) {
        let model = document.model();
        let in_cell = match &old.grid {
            Some(Grid::Cells { cells, .. }) if self.is_in_grid() => cells[self.cell.index()],
            _ => None,
        };

        self.leave_value();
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

    pub fn bound(&self) -> Option<Bound> {
        self.bound
    }

    pub fn var(&self, document: &OpenDocument) -> Option<VarId> {
        match self.grid(document) {
            Some(Grid::Cells { cells, .. }) => cells[self.cell.index()],
            _ => self.outline.var(),
        }
    }

    /// Whether the row under the cursor shows its removed values too.
    pub fn spreads_row(&self) -> bool {
        !self.is_row_held
    }

    pub fn spread_row(&mut self) {
        self.is_row_held = false;
    }

    /// Whether the user has pointed at a value since coming to the variable.
    pub fn has_moved_in_row(&self, document: &OpenDocument) -> bool {
        let owner = self.value.map(|value| document.model().owner(value));
        owner.is_some() && owner == self.var(document)
    }

    /// In the list, the current value until the user moves. On a check box, the one that toggling takes.
    fn value_in_row(&self, var: VarId, document: &OpenDocument) -> Option<ValueId> {
        let model = document.model();
        let current = document.snapshot().current(var);
        match Control::of(model, var) {
            Control::CheckBox => model.value_id(var, i64::from(current != Some(1))),
            Control::RadioButton => model.value_id(var, 1),
            _ if self.has_moved_in_row(document) => self.value,
            _ => model.value_id(var, current?),
        }
    }

    /// The value pointed at, or else the variable's first that is present, or else its first shown.
    pub fn value(&self, document: &OpenDocument) -> Option<ValueId> {
        let var = self.var(document)?;
        if !self.is_in_grid()
            && let Some(value) = self.value_in_row(var, document)
        {
            return Some(value);
        }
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
            && self.is_in_grid()
            && !self.is_shown(document, var, value)
        {
            self.reveals_removed = true;
        }
        self.leave_value();
        self.value = value;
    }

    /// As [`Cursor::point_at`], for a value that has been clicked.
    pub fn click_at(&mut self, value: ValueId, document: &OpenDocument) {
        let var = document.model().owner(value);
        let is_held = self.is_row_held || self.var(document) != Some(var);
        self.point_at(var, Some(value), document);
        self.is_row_held = is_held;
    }

    /// Points at another value of the same variable.
    pub fn point_at_value(&mut self, value: Option<ValueId>) {
        self.value = value;
    }

    /// Goes back to the variable's current value.
    pub fn leave_value(&mut self) {
        self.value = None;
        self.bound = None;
        self.is_row_held = false;
    }

    /// Follows a step. In the list, a value that it has chosen is where the cursor rests anyway.
    pub fn refresh(&mut self, document: &OpenDocument) {
        let model = document.model();
        self.outline.refresh(document);

        let is_taken =
            |value: &mut ValueId| document.is_chosen(model.owner(*value)) && document.has(*value);
        if !self.is_in_grid() {
            self.value.take_if(is_taken);
        }
    }

    /// Goes along a range's value and its two ends. Returns whether it has moved.
    pub fn step_bound(&mut self, by: isize, document: &OpenDocument) -> bool {
        let stops = [None, Some(Bound::Lower), Some(Bound::Upper)];
        let old = self.bound;
        let place = stops.iter().position(|&stop| stop == old).unwrap_or(0);

        let is_settled = self
            .var(document)
            .is_some_and(|var| document.is_settled(var));
        let count = if is_settled { 1 } else { stops.len() };
        self.bound = stops[moved(place, by, count)];
        self.bound != old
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
        self.bound = Some(if by > 0 { Bound::Upper } else { Bound::Lower });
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
                self.leave_value();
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
        let vars = document.model().shown();
        let mut open = vars.filter(|&var| !document.is_settled(var));
        let later = open.clone().find(|&var| Some(var) > current);
        later.or_else(|| open.next())
    }
}
