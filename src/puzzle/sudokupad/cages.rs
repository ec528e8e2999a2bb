//! A board's cages. Unlike its other drawings they name their cells, and may say what they are.

use serde_json::Value;

use super::layout::Layout;
use super::sightings::{Clarity, Sightings, drawn_as, number_in, on_diagonal};
use crate::puzzle::figure::Figure;
use crate::puzzle::fpuzzles::values::{fact, is_fog, is_unset, list, written};
use crate::puzzle::notices::excerpt;
use crate::puzzle::{Cell, Diagonal, Group, Puzzle, Shape, Variant, VariantRule, rule_kinds};

/// `groups` are those in which digits are known to differ.
pub fn add_cages(
    sightings: &mut Sightings,
    board: &Value,
    layout: &Layout,
    puzzle: &Puzzle,
    groups: &[Group],
) {
    for cage in list(&board["cages"]) {
        if fact(cage).is_some() || is_fog(cage) || is_unset(&cage["cells"]) {
            continue;
        }
        let label = written(&cage["value"]);
        let noun = match label.as_str() {
            "" => "cage".into(),
            label => format!("cage {}", excerpt(label)),
        };
        let Some(cells) = layout.cells(puzzle, &cage["cells"]) else {
            sightings.strange.push(format!("{noun} outside the grid"));
            continue;
        };

        // SudokuPad checks a hidden cage for repeats, and setters use that for any house.
        let is_hidden = cage["hidden"] == true
            || cage
                .get("style")
                .is_some_and(|style| is_unset(style) || style == "hidden");
        let is_known = |group: &Group| cells.iter().all(|cell| group.cells.contains(cell));
        if is_hidden && label.is_empty() && (cage["unique"] != true || groups.iter().any(is_known))
        {
            continue;
        }

        let (candidates, clarity) = if let Some(rule) = drawn_by_script(cage) {
            (on_cells(puzzle, rule, &cells), Clarity::Stated)
        } else if cage["unique"] == false || cells.len() > puzzle.size {
            (Vec::new(), Clarity::Open)
        } else if label.is_empty() && (is_hidden || cage["style"] == "extraregion") {
            (house(puzzle, &cells), Clarity::Stated)
        } else if cage["unique"] == true {
            (labelled(puzzle, &cells, &label), Clarity::Stated)
        } else if label.is_empty() {
            (Vec::new(), Clarity::Open)
        } else {
            (labelled(puzzle, &cells, &label), Clarity::Customary)
        };
        sightings.add(
            candidates,
            clarity,
            format!("{noun} at {}", puzzle.name(cells[0])),
        );
    }
}

/// SudokuSolver's user script signs its drawings, and SudokuPad keeps that on a cage.
fn drawn_by_script(cage: &Value) -> Option<VariantRule> {
    let tool = cage["fromConstraint"].as_str()?;
    let mut kinds = rule_kinds()
        .iter()
        .filter(|kind| kind.shape == Shape::Cells);
    Some(kinds.find(|kind| kind.link.tool() == Some(tool))?.rule)
}

fn on_cells(puzzle: &Puzzle, rule: VariantRule, cells: &[Cell]) -> Vec<Variant> {
    Vec::from_iter(Variant::new(puzzle, rule, Vec::new(), cells.into()))
}

fn house(puzzle: &Puzzle, cells: &[Cell]) -> Vec<Variant> {
    let mut diagonals = Diagonal::BOTH.into_iter();
    match diagonals.find(|&diagonal| puzzle.diagonal(diagonal) == cells) {
        Some(diagonal) => on_diagonal(puzzle, diagonal),
        None => on_cells(puzzle, VariantRule::EXTRA, cells),
    }
}

fn labelled(puzzle: &Puzzle, cells: &[Cell], label: &str) -> Vec<Variant> {
    let number = number_in(label.trim_start_matches(char::is_alphabetic));
    let numbers = Vec::from_iter(number.filter(|&number| number > 0));
    let figure = [Figure::Cage {
        cells: cells.into(),
        label: label.into(),
    }];
    drawn_as(puzzle, Shape::Cells, &numbers, cells, |figures| {
        figures == figure
    })
}
