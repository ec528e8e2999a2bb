//! A puzzle's grid, or any variables in rows and columns.

use ratatui::layout::Rect;

use super::marks;
use super::scene::StepScene;
use crate::model::VarId;
use crate::puzzle::{Cell, Puzzle};
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::grid::{CellGrid, CellView, Content};
use crate::tui::widgets::puzzle::{self, Drawing, Lens, Light, Origin, Standing};
use crate::tui::widgets::scene::{Look, Scene};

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
    picture.pointed = scene.pointed().map(|value| scene.model.value(value));

    for cell in puzzle.cells() {
        let var = cell.var();
        let own = &mut picture.cells[cell];
        let has_look = |look| scene.shown(var).any(|value| scene.look(value) == look);

        // A digit would hide the candidates that go.
        if has_look(Look::LOST) {
            own.digit = None;
            for value in scene.shown(var) {
                let standing = match scene.look(value) {
                    Look::LOST => Standing::Going,
                    _ => Standing::Plain,
                };
                own.mark(scene.model.value(value), standing);
            }
        } else if let Some(assigned) = scene.chosen_value(var) {
            own.write(assigned, Origin::Entered);
        }

        if has_look(Look::CULPRIT) || marks::is_emptied(scene, var) {
            own.light = Some(Light::Clash);
        } else if has_look(Look::LOST) {
            own.light = Some(Light::Target);
        } else if scene.is_lit(var) {
            own.light = Some(Light::Pattern);
        }
    }
    Drawing::new(&picture).draw(painter, area, &Lens::default());
}

fn cell(scene: &StepScene, var: VarId) -> CellView {
    let has_look = |look| scene.shown(var).any(|value| scene.look(value) == look);
    let mut view = CellView::new(match scene.settled(var) {
        _ if marks::is_emptied(scene, var) => Content::value(Role::Warning, "∅"),
        _ if has_look(Look::LOST) => Content::marks(scene, var),
        Some(only) if has_look(Look::CULPRIT) => {
            Content::value(Role::Warning, format!("!{}", scene.model.show(var, only)))
        }
        _ => Content::of(scene, var),
    });

    if scene.in_hand() == Some(var) {
        view.highlight = Role::Cursor;
    } else if scene.is_lit(var) {
        view.highlight = Role::Lit;
    }
    view
}
