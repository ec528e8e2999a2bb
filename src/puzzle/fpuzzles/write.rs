//! Writes a puzzle as a board, compressed into a link that f-puzzles and SudokuPad open.

use serde_json::{Value, json};

use super::compression::link_to;
use super::keys::{FLAGS, LISTS, NEGATIVES, name_of};
use crate::model::Solution;
use crate::puzzle::mask::{digits, only_digit};
use crate::puzzle::{
    Cell, Diagonal, Mask, Position, Puzzle, PuzzleKind, Shape, Sheet, Variant, VariantRule,
};

pub fn link(sheet: &Sheet, solution: Option<&Solution>) -> Result<String, String> {
    let puzzle = &sheet.puzzle;
    if puzzle.kind == PuzzleKind::Magic {
        return Err("f-puzzles has no form for a magic square".into());
    }

    let mut board = json!({ "size": puzzle.size, "title": sheet.title, "grid": grid(sheet) });
    if let Some(solution) = solution {
        board["solution"] = json!(solution.raw);
    }
    for variant in &puzzle.variants {
        add_variant(&mut board, puzzle, &exportable(puzzle, variant));
    }
    for flag in &FLAGS {
        if is_flag_set(puzzle, flag.rule) {
            board[flag.name] = true.into();
        }
    }
    Ok(link_to(&board.to_string()))
}

/// The rows, with an object for each cell.
fn grid(sheet: &Sheet) -> Vec<Vec<Value>> {
    let puzzle = &sheet.puzzle;
    let mut cells: Vec<_> = sheet.cells.iter().map(|&mask| clue(puzzle, mask)).collect();

    // Regions are numbered in the order in which they are met.
    if puzzle.has(VariantRule::REGION) {
        let mut met = Vec::new();
        for (cell, region) in cells.iter_mut().zip(puzzle.regions()) {
            if !met.contains(&region) {
                met.push(region);
            }
            cell["region"] = met.iter().position(|&other| other == region).into();
        }
    }

    cells.chunks(puzzle.size).map(Vec::from).collect()
}

fn clue(puzzle: &Puzzle, mask: Mask) -> Value {
    if let Some(digit) = only_digit(mask) {
        json!({ "value": digit, "given": true })
    } else if mask != puzzle.all_digits() {
        json!({ "givenPencilMarks": digits(mask).collect::<Vec<_>>() })
    } else {
        json!({})
    }
}

fn is_flag_set(puzzle: &Puzzle, rule: VariantRule) -> bool {
    match rule {
        VariantRule::RISING => puzzle.distinct_diagonals().contains(&Diagonal::Rising),
        VariantRule::FALLING => puzzle.distinct_diagonals().contains(&Diagonal::Falling),
        _ => puzzle.has(rule),
    }
}

/// A little killer on one cell has a diagonal only in a corner. Elsewhere a cage says the same.
fn exportable(puzzle: &Puzzle, variant: &Variant) -> Variant {
    let is_at_edge = |index: usize| index == 0 || index == puzzle.size - 1;
    let is_corner = |cell| is_at_edge(puzzle.row(cell)) && is_at_edge(puzzle.column(cell));

    let mut variant = variant.clone();
    if variant.rule == VariantRule::LITTLE_KILLER
        && let [cell] = variant.cells[..]
        && !is_corner(cell)
    {
        variant.rule = VariantRule::KILLER;
    }
    variant
}

/// Adds a variant to its list. Flags and regions are written elsewhere.
fn add_variant(board: &mut Value, puzzle: &Puzzle, variant: &Variant) {
    if let Some(key) = name_of(&LISTS, variant.rule) {
        for entry in entries(puzzle, variant) {
            append(board, key, entry);
        }
    }

    // Non-consecutive may be read as a negative too, but has a flag of its own.
    if let Some(mark) = name_of(&NEGATIVES, variant.rule)
        && name_of(&FLAGS, variant.rule).is_none()
    {
        append(board, "negative", mark.into());
    }

    // SudokuPad draws these two only from cosmetic lines.
    let colour = match variant.rule {
        VariantRule::RENBAN => "#F067F0",
        VariantRule::WHISPER => "#67F067",
        _ => return,
    };
    let line = json!({
        "lines": [names(puzzle, &variant.cells)],
        "outlineC": colour,
        "width": 0.3,
        "isNewConstraint": true,
    });
    append(board, "line", line);
}

fn append(board: &mut Value, key: &str, entry: Value) {
    match &mut board[key] {
        Value::Array(entries) => entries.push(entry),
        missing => *missing = json!([entry]),
    }
}

fn name(position: Position) -> String {
    format!("R{}C{}", position.row + 1, position.column + 1)
}

fn names(puzzle: &Puzzle, cells: &[Cell]) -> Vec<String> {
    let positions = cells.iter().map(|&cell| puzzle.position(cell));
    positions.map(name).collect()
}

/// What stands for a variant in its rule's list.
fn entries(puzzle: &Puzzle, variant: &Variant) -> Vec<Value> {
    let cells = names(puzzle, &variant.cells);

    let mut entry = match variant.rule {
        VariantRule::ODD | VariantRule::EVEN | VariantRule::MINIMUM | VariantRule::MAXIMUM => {
            return cells.iter().map(|cell| json!({ "cell": cell })).collect();
        }
        VariantRule::ARROW => {
            // The line starts inside the circle.
            let circle = &cells[..variant.circle_size()];
            let line = &cells[variant.circle_size() - 1..];
            return vec![json!({ "cells": circle, "lines": [line] })];
        }
        VariantRule::QUADRUPLE => {
            return vec![json!({ "cells": cells, "values": variant.numbers })];
        }
        VariantRule::CLONE => {
            let (originals, copies) = cells.split_at(cells.len() / 2);
            json!({ "cells": originals, "cloneCells": copies })
        }
        VariantRule::X | VariantRule::V => {
            json!({ "cells": cells, "value": variant.rule.word().to_uppercase() })
        }
        VariantRule::SANDWICH => json!({ "cell": name(variant.outside_clue(puzzle).position) }),
        VariantRule::LITTLE_KILLER => {
            let clue = variant.outside_clue(puzzle);
            let vertical = if clue.direction.down > 0 { 'D' } else { 'U' };
            let horizontal = if clue.direction.right > 0 { 'R' } else { 'L' };
            let direction = format!("{vertical}{horizontal}");
            json!({ "cell": name(clue.position), "cells": cells, "direction": direction })
        }
        rule if rule.kind().shape == Shape::Line => json!({ "lines": [cells] }),
        _ => json!({ "cells": cells }),
    };

    if let Some(number) = variant.number() {
        entry["value"] = number.to_string().into();
    }
    vec![entry]
}
