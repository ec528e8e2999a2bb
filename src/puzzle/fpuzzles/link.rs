//! Writes a puzzle as a link.

use serde_json::{Value, json};

use super::fields::{FLAGS, LISTS, NEGATIVES, list};
use crate::model::Solution;
use crate::puzzle::{
    Cell, Puzzle, PuzzleKind, Shape, Sheet, Variant, VariantRule, digits, only_digit,
};

const LINK: &str = "https://www.f-puzzles.com/?load=";

pub(super) fn entries(puzzle: &Puzzle, variant: &Variant) -> Vec<Value> {
    let name = |(row, column): (isize, isize)| format!("R{}C{}", row + 1, column + 1);
    let names = |cells: &[Cell]| {
        cells
            .iter()
            .map(|&cell| name(puzzle.place(cell)))
            .collect::<Vec<_>>()
    };
    let cells = &variant.cells[..];
    let (outside, (down, right)) = variant.approach(puzzle);
    let mut entry = match variant.rule {
        VariantRule::Odd | VariantRule::Even | VariantRule::Minimum | VariantRule::Maximum => {
            return names(cells)
                .into_iter()
                .map(|cell| json!({ "cell": cell }))
                .collect();
        }
        VariantRule::Arrow => {
            let circle = variant.number().unwrap_or(1) as usize;
            return vec![
                json!({ "cells": names(&cells[..circle]), "lines": [names(&cells[circle - 1..])] }),
            ];
        }
        VariantRule::Quadruple => {
            return vec![json!({ "cells": names(cells), "values": variant.numbers })];
        }
        VariantRule::Clone => {
            json!({ "cells": names(&cells[..cells.len() / 2]), "cloneCells": names(&cells[cells.len() / 2..]) })
        }
        VariantRule::X | VariantRule::V => {
            json!({ "cells": names(cells), "value": variant.rule.info().word.to_uppercase() })
        }
        VariantRule::Sandwich => json!({ "cell": name(outside) }),
        VariantRule::LittleKiller => {
            let direction = format!(
                "{}{}",
                if down > 0 { 'D' } else { 'U' },
                if right > 0 { 'R' } else { 'L' }
            );
            json!({ "cell": name(outside), "cells": names(cells), "direction": direction })
        }
        rule if rule.info().shape == Shape::Line => json!({ "lines": [names(cells)] }),
        _ => json!({ "cells": names(cells) }),
    };
    if let Some(number) = variant.number() {
        entry["value"] = number.to_string().into();
    }
    vec![entry]
}

/// A little killer on one cell has a diagonal only in a corner. Elsewhere a cage says the same.
fn exportable(puzzle: &Puzzle, variant: &Variant) -> Variant {
    let is_at_edge = |index: isize| index == 0 || index == puzzle.size as isize - 1;
    match (variant.rule, &variant.cells[..]) {
        (VariantRule::LittleKiller, &[cell])
            if !(is_at_edge(puzzle.place(cell).0) && is_at_edge(puzzle.place(cell).1)) =>
        {
            Variant {
                rule: VariantRule::Killer,
                ..variant.clone()
            }
        }
        _ => variant.clone(),
    }
}

pub fn link(sheet: &Sheet, solution: Option<&Solution>) -> Result<String, String> {
    let puzzle = &sheet.puzzle;
    if puzzle.kind == PuzzleKind::Magic {
        return Err("f-puzzles has no form for a magic square".into());
    }
    let regions = puzzle.regions();
    let mut order = Vec::new();
    let mut cell = |cell: Cell| {
        let mut entry = match (only_digit(sheet.cells[cell]), sheet.cells[cell]) {
            (Some(digit), _) => json!({ "value": digit, "given": true }),
            (_, mask) if mask != puzzle.all_digits() => {
                json!({ "givenPencilMarks": digits(mask).collect::<Vec<_>>() })
            }
            _ => json!({}),
        };
        if !order.contains(&regions[cell]) {
            order.push(regions[cell]);
        }
        if puzzle.with(VariantRule::Region).next().is_some() {
            entry["region"] = order
                .iter()
                .position(|&region| region == regions[cell])
                .into();
        }
        entry
    };
    let cells: Vec<_> = puzzle.cells().map(&mut cell).collect();
    let mut board = json!({ "size": puzzle.size, "title": sheet.title, "grid": cells.chunks(puzzle.size).collect::<Vec<_>>() });
    if let Some(solution) = solution {
        board["solution"] = solution.raw.clone().into();
    }
    let mut push =
        |key: &str, new: Vec<Value>| board[key] = [list(&board[key]), &new].concat().into();
    for variant in &puzzle.variants {
        let variant = &exportable(puzzle, variant);
        for entry in LISTS.iter().filter(|&&(_, rule)| rule == variant.rule) {
            push(entry.0, entries(puzzle, variant));
        }
        for entry in NEGATIVES[..2]
            .iter()
            .filter(|&&(_, rule)| rule == variant.rule)
        {
            push("negative", vec![entry.0.into()]);
        }
        // SudokuPad draws these two only from cosmetic lines.
        let colour = [
            (VariantRule::Renban, "#F067F0"),
            (VariantRule::Whisper, "#67F067"),
        ]
        .into_iter()
        .find(|&(key, _)| key == variant.rule);
        let line = |(_, colour)| json!({ "lines": entries(puzzle, variant)[0]["lines"], "outlineC": colour, "width": 0.3, "isNewConstraint": true });
        if let Some(colour) = colour {
            push("line", vec![line(colour)]);
        }
    }
    let is_on = |(at, flag): &(usize, &(&str, VariantRule))| {
        puzzle
            .diagonals()
            .get(*at)
            .copied()
            .unwrap_or(puzzle.with(flag.1).next().is_some())
    };
    for (_, flag) in FLAGS.iter().enumerate().filter(is_on) {
        board[flag.0] = true.into();
    }
    Ok(format!(
        "{LINK}{}",
        lz_str::compress_to_base64(board.to_string().as_str())
    ))
}
