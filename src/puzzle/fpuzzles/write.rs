//! Writes a puzzle as a board that f-puzzles and SudokuPad open with every rule drawn.

use serde_json::{Value, json};

use super::drawings::cosmetics;
use super::keys::{KEYLESS, kind_of};
use super::ruleset;
use super::values::{name, names};
use crate::model::Solution;
use crate::puzzle::figure::Figure;
use crate::puzzle::mask::{digits, only_digit};
use crate::puzzle::variant::link::{Label, Link, List, Places};
use crate::puzzle::{Mask, Numbers, Puzzle, PuzzleKind, Shape, Sheet, Variant, VariantRule};

/// The program that a board is meant for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    FPuzzles,
    SudokuPad,
}

pub fn write(sheet: &Sheet, solution: Option<&Solution>, site: Site) -> Result<Value, String> {
    if sheet.puzzle.kind == PuzzleKind::Magic {
        return Err("f-puzzles has no form for a magic square".into());
    }
    let puzzle = &as_linked(&sheet.puzzle);

    let mut board = json!({
        "size": puzzle.size,
        "title": sheet.title,
        "ruleset": ruleset::write(puzzle, &sheet.rules_text),
        "grid": grid(sheet, site),
    });
    if !sheet.author.is_empty() {
        board["author"] = json!(sheet.author);
    }
    if let Some(solution) = solution {
        board["solution"] = json!(solution.raw);
    }
    for variant in &puzzle.variants {
        add_variant(&mut board, puzzle, variant);
    }
    Ok(board)
}

/// The rows, with an object for each cell.
fn grid(sheet: &Sheet, site: Site) -> Vec<Vec<Value>> {
    let puzzle = &sheet.puzzle;
    let clues = sheet.cells.iter().map(|&mask| clue(puzzle, mask, site));
    let mut cells: Vec<_> = clues.collect();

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

fn clue(puzzle: &Puzzle, mask: Mask, site: Site) -> Value {
    if let Some(digit) = only_digit(mask) {
        return json!({ "value": digit, "given": true });
    }
    if mask == puzzle.all_digits() {
        return json!({});
    }

    // SudokuPad passes over given marks, and shows centre marks.
    let marks: Vec<_> = digits(mask).collect();
    match site {
        Site::FPuzzles => json!({ "givenPencilMarks": marks }),
        Site::SudokuPad => json!({ "givenPencilMarks": marks, "centerPencilMarks": marks }),
    }
}

/// The same puzzle, in the kinds of rule that its board reads back as.
fn as_linked(puzzle: &Puzzle) -> Puzzle {
    let mut variants = Vec::new();
    for variant in &puzzle.variants {
        match variant.rule.kind().link {
            Link::Parts(parts) => {
                let part = |&rule| Variant::unchecked(rule, Vec::new(), Vec::new());
                variants.extend(parts.iter().map(part));
            }
            Link::List(list) => variants.push(as_listed(puzzle, variant, list)),
            _ => variants.push(variant.clone()),
        }
    }
    Puzzle {
        variants,
        ..*puzzle
    }
}

fn as_listed(puzzle: &Puzzle, variant: &Variant, list: List) -> Variant {
    let mut variant = variant.clone();

    // A sum along one cell has a diagonal only in a corner. Elsewhere a cage says the same.
    let is_at_edge = |index: usize| index == 0 || index == puzzle.size - 1;
    if variant.rule == VariantRule::LITTLE_KILLER
        && let [cell] = variant.cells[..]
        && !(is_at_edge(puzzle.row(cell)) && is_at_edge(puzzle.column(cell)))
    {
        variant.rule = VariantRule::KILLER;
    }

    // Its number may be the one that another kind implies.
    let entry = json!({ "value": label(puzzle, &variant, list) });
    if let Some(other) = kind_of(puzzle, list.key, &entry)
        && matches!(other.list.label, Label::Implied(_))
    {
        variant.rule = other.rule;
        variant.numbers.clear();
    }
    variant
}

fn add_variant(board: &mut Value, puzzle: &Puzzle, variant: &Variant) {
    match variant.rule.kind().link {
        Link::Region | Link::Parts(_) => {}
        Link::Flag(flag)
        | Link::Negative {
            flag: Some(flag), ..
        } => board[flag] = true.into(),
        Link::Negative { mark, .. } => append(board, "negative", mark.into()),
        Link::Keyless => {
            append(board, KEYLESS, variant.text(puzzle).into());
            draw(board, puzzle, variant, None);
        }
        Link::List(list) => {
            for entry in entries(puzzle, variant, list) {
                append(board, list.key, entry);
            }
            if list.tool.is_some() {
                draw(board, puzzle, variant, list.tool);
            }
        }
    }
}

/// The user script removes the drawings that bear a tool's name, and draws that rule itself. It has
/// no tool for a line with an unusual number, so that drawing must stay.
fn draw(board: &mut Value, puzzle: &Puzzle, variant: &Variant, tool: Option<&str>) {
    for figure in variant.figures(puzzle) {
        let is_unusual = matches!(&figure, Figure::Line { label, .. } if !label.is_empty());
        for mut cosmetic in cosmetics(puzzle, &figure) {
            if let Some(tool) = tool
                && !is_unusual
            {
                cosmetic.entry["fromConstraint"] = tool.into();
            }
            append(board, cosmetic.drawing.key(), cosmetic.entry);
        }
    }
}

fn append(board: &mut Value, key: &str, entry: Value) {
    match &mut board[key] {
        Value::Array(entries) => entries.push(entry),
        missing => *missing = json!([entry]),
    }
}

/// What stands for a variant in its rule's list.
fn entries(puzzle: &Puzzle, variant: &Variant, list: List) -> Vec<Value> {
    let cells = names(puzzle, &variant.cells);

    let mut entry = match list.places {
        Places::OneCell => return cells.iter().map(|cell| json!({ "cell": cell })).collect(),
        Places::CircleAndLines => return vec![circle_and_lines(puzzle, variant)],
        Places::ByShape => by_shape(puzzle, variant, &cells),
    };

    if variant.rule.kind().numbers == Numbers::Digits {
        entry["values"] = json!(variant.numbers);
    } else if let Some(label) = label(puzzle, variant, list) {
        entry["value"] = label.into();
    }

    // Such an entry stands among the cosmetics, which need their colours.
    if matches!(list.label, Label::Prefixed(_)) {
        entry["outlineC"] = "#000000".into();
        entry["fontC"] = "#000000".into();
    }
    vec![entry]
}

fn by_shape(puzzle: &Puzzle, variant: &Variant, cells: &[String]) -> Value {
    match variant.rule.kind().shape {
        Shape::Line => json!({ "lines": [cells] }),
        Shape::Twins => {
            let (originals, copies) = cells.split_at(cells.len() / 2);
            json!({ "cells": originals, "cloneCells": copies })
        }
        Shape::Across => json!({ "cell": name(variant.outside_clue(puzzle).position) }),
        Shape::Slant => {
            let clue = variant.outside_clue(puzzle);
            let vertical = if clue.direction.down > 0 { 'D' } else { 'U' };
            let horizontal = if clue.direction.right > 0 { 'R' } else { 'L' };
            let direction = format!("{vertical}{horizontal}");
            json!({ "cell": name(clue.position), "cells": cells, "direction": direction })
        }
        Shape::Grid | Shape::Cells | Shape::Pair | Shape::Square => json!({ "cells": cells }),
    }
}

/// A line starts inside the circle, as its figure does.
fn circle_and_lines(puzzle: &Puzzle, variant: &Variant) -> Value {
    let mut entry = json!({});
    for figure in variant.figures(puzzle) {
        match figure {
            Figure::Pill { cells, .. } => entry["cells"] = json!(names(puzzle, &cells)),
            Figure::Line { cells, .. } => append(&mut entry, "lines", json!(names(puzzle, &cells))),
            _ => {}
        }
    }
    entry
}

fn label(puzzle: &Puzzle, variant: &Variant, list: List) -> Option<String> {
    match list.label {
        Label::Number => Some(variant.number()?.to_string()),
        Label::Prefixed(prefix) => Some(format!("{prefix}{}", variant.number()?)),
        Label::Letter(letter) => Some(letter.into()),
        Label::Implied(implied) => Some(implied(puzzle).to_string()),
    }
}
