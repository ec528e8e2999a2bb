//! Variables as a grid of cells with pencil marks.

use std::collections::BTreeSet;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::board::board;
use super::cell::{Content, Marks, content, draw_cell};
use super::lattice::Lattice;
use super::scene::Scene;
use super::text::width;
use super::{Hit, Pen};
use crate::document::PuzzleState;
use crate::model::{Grid, VarId};
use crate::puzzle::{Puzzle, VariantRule};
use crate::tui::bench::Bench;
use crate::tui::theme::Role;

/// What is written over each cell of a puzzle, before its variants add theirs.
fn tags(bench: &Bench, studio: &PuzzleState) -> Vec<String> {
    let mut tags = vec![String::new(); studio.notes.len()];
    let easel = &bench.easel;
    for (nth, &cell) in easel.selection.iter().enumerate() {
        tags[cell] = format!("{}.", nth + 1);
    }
    let finishers = bench
        .facts
        .finishers
        .iter()
        .flatten()
        .map(|&(cell, _)| cell);
    for (cells, sign) in [
        (studio.pattern.clone(), "+"),
        (Vec::from_iter(BTreeSet::from_iter(finishers)), "*"),
    ] {
        for cell in cells.into_iter().filter(|_| !easel.playing) {
            tags[cell] += sign;
        }
    }
    for &cell in &easel.mistakes {
        tags[cell] += "!";
    }
    tags
}

fn highlight(pen: &Pen, scene: &Scene, cell: usize, var: VarId) -> Style {
    let Some(bench) = scene.bench else {
        let in_hand = scene
            .pointed()
            .is_some_and(|value| scene.model.owner(value) == var);
        return pen.theme.style(if in_hand {
            Role::Cursor
        } else if scene.is_lit(var) {
            Role::Lit
        } else {
            Role::Plain
        });
    };
    let hinted = bench.easel.hint.as_ref().is_some_and(|(hint, told)| {
        let is_changed = hint.place.is_some_and(|clue| clue.0 == cell)
            || hint.remove.iter().any(|loss| loss.0 == cell);
        if *told == 3 && hint.place.is_some() {
            is_changed
        } else {
            hint.cells.contains(&cell) || *told == 3 && is_changed
        }
    });
    let lit = pen
        .theme
        .style(if hinted || bench.easel.selection.contains(&cell) {
            Role::Lit
        } else {
            Role::Plain
        });
    if cell == bench.cell && bench.decision.is_none() {
        lit.patch(pen.theme.style(Role::Cursor)).not_dim()
    } else {
        lit
    }
}

pub(super) fn cells(
    pen: &mut Pen,
    area: Rect,
    scene: &Scene,
    (columns, cells): (usize, &[Option<VarId>]),
    puzzle: Option<&Puzzle>,
) -> Vec<VarId> {
    let model = scene.model;
    let shape = (columns, cells.len() / columns);
    let sample = cells.iter().flatten().take(64);
    let count = sample
        .clone()
        .map(|&var| model.value_ids(var).len())
        .max()
        .unwrap_or(1)
        .max(1);
    let widest = sample
        .flat_map(|&var| model.value_ids(var).take(64))
        .map(|value| width(&model.show_value(value)))
        .max();
    let layout = Marks {
        width: widest.unwrap_or(7).clamp(1, 10),
        across: count.div_ceil(count.isqrt()),
        count,
    };
    let in_hand = scene.step.and_then(|step| {
        cells.iter().position(|cell| {
            cell.is_some()
                && *cell
                    == step
                        .value
                        .map(|v| model.owner(v))
                        .or(step.variables.first().copied())
        })
    });
    let lattice = Lattice::new(
        area,
        shape,
        layout.cell_size(area, shape),
        scene.bench.map_or(in_hand.unwrap_or(0), |bench| bench.cell),
    );
    let mut cages = vec![None; puzzle.map_or(0, |puzzle| puzzle.cells().len())];
    for (nth, cage) in puzzle
        .iter()
        .flat_map(|puzzle| puzzle.with(VariantRule::Killer))
        .enumerate()
    {
        for &cell in &cage.cells {
            cages[cell] = Some(nth);
        }
    }
    lattice.draw_lines(pen, &puzzle.map_or(Vec::new(), Puzzle::regions), &cages);
    let mut drawn = Vec::new();
    for (cell, var) in lattice
        .visible()
        .filter_map(|cell| Some((cell, cells[cell]?)))
    {
        let typed = scene
            .bench
            .filter(|bench| bench.cell == cell && !bench.easel.typed.is_empty())
            .map(|bench| format!("{}_", bench.easel.typed));
        draw_cell(
            pen,
            &lattice,
            cell,
            &layout,
            typed.map_or_else(
                || content(scene, var),
                |typed| Content::Digit(typed, Role::Title),
            ),
        );
        let inside = Rect {
            width: lattice.cell.0 as u16,
            height: lattice.cell.1 as u16,
            ..lattice.at(cell, (1, 1))
        }
        .intersection(area);
        pen.buffer
            .set_style(inside, highlight(pen, scene, cell, var));
        pen.clickable(inside, Hit::Variable(var));
        drawn.push(var);
    }
    if let Some(puzzle) = puzzle {
        let own = scene
            .bench
            .and_then(|bench| Some(tags(bench, bench.snapshot.puzzle_state.as_ref()?)));
        lattice.draw_variants(pen, puzzle, own.unwrap_or(vec![String::new(); cells.len()]));
    }
    lattice.draw_scroll_marks(pen);
    drawn
}

/// Returns the variables that it drew.
pub fn draw(
    pen: &mut Pen,
    area: Rect,
    scene: &Scene,
    grid: &Grid,
    puzzle: Option<&Puzzle>,
) -> Vec<VarId> {
    match grid {
        Grid::Cells {
            columns,
            cells: own,
        } => cells(pen, area, scene, (*columns, own), puzzle),
        Grid::Board(vars) => board(pen, area, scene, vars),
    }
}
