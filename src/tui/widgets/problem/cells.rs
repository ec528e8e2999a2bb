//! A puzzle's grid, or any variables in rows and columns.

use ratatui::layout::Rect;

use super::scene::StepScene;
use crate::model::VarId;
use crate::puzzle::{Cell, Puzzle};
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::grid::{CellGrid, CellView, Content};
use crate::tui::widgets::puzzle::{self, Drawing, Lens, Light};
use crate::tui::widgets::scene::Scene;

pub fn draw(
    painter: &mut Painter,
    area: Rect,
    scene: &StepScene,
    columns: usize,
    cells: &[Option<VarId>],
) {
    let in_hand = scene.in_hand();
    let focus = cells
        .iter()
        .position(|&cell| cell.is_some() && cell == in_hand);
    let grid = CellGrid {
        model: scene.model,
        columns,
        cells,
        focus: Cell::new(focus.unwrap_or(0)),
    };
    grid.draw(painter, area, |_, var| cell(scene, var));
}

pub fn draw_puzzle(painter: &mut Painter, area: Rect, scene: &StepScene, puzzle: &Puzzle) {
    let in_hand = scene.in_hand().map(Cell::of);
    let mut picture = puzzle::Picture::of(puzzle, scene, in_hand.unwrap_or(Cell::TOP_LEFT));
    picture.cursor = in_hand.filter(|_| scene.pointed().is_some());
    for cell in puzzle.cells().filter(|cell| scene.is_lit(cell.var())) {
        picture.cells[cell].light = Some(Light::Pattern);
    }
    Drawing::new(&picture).draw(painter, area, &Lens::default());
}

fn cell(scene: &StepScene, var: VarId) -> CellView {
    let mut view = CellView::new(Content::of(scene, var));
    if scene.pointed().is_some() && scene.in_hand() == Some(var) {
        view.highlight = Role::Cursor;
    } else if scene.is_lit(var) {
        view.highlight = Role::Lit;
    }
    view
}
