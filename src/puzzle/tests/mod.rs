//! Tests of the whole folder, and what they share.

mod files;
mod links;
mod meanings;
mod solving;
mod sudokupad;
mod variants;

use super::generate::Generator;
use super::hint::Grade;
use super::{Checker, Puzzle, Setter, Sheet, Solutions, Symmetry, text};
use crate::base::CancelToken;
use crate::model::Solution;

const SEED: u64 = 7;

fn generated(spec: &str, symmetry: Symmetry, grade: Option<Grade>, number: u64) -> Sheet {
    let puzzle = Puzzle::parse(spec).unwrap().unwrap();
    let generator = Generator::new(puzzle, symmetry, grade, SEED).unwrap();
    let sheet = generator.make(number, &CancelToken::unlimited());
    sheet.unwrap().unwrap()
}

/// Solves by the learning solver and by the checker, which must agree.
fn solve(sheet: &Sheet) -> Solutions {
    let cancel = CancelToken::unlimited();

    let mut setter = Setter::of(&sheet.puzzle).unwrap();
    setter.assume_candidates(&sheet.cells);
    let by_setter = setter.solutions(&[], &cancel).unwrap();

    let mut checker = Checker::new(&sheet.puzzle).unwrap();
    let by_checker = checker.solutions(&sheet.cells, &cancel).unwrap();

    match (&by_checker, &by_setter) {
        (Solutions::Several(first, second), Solutions::Several(..)) => assert_ne!(first, second),
        _ => assert_eq!(by_checker, by_setter),
    }
    by_setter
}

fn only_solution(sheet: &Sheet) -> Solution {
    match solve(sheet) {
        Solutions::One(solution) => solution,
        other => panic!("not unique: {other:?}"),
    }
}

fn read(text: &str) -> Vec<Sheet> {
    assert!(text::is_puzzle(text), "{text}");

    let mut sheets = Vec::new();
    for entry in text::read("test", text) {
        let entry = entry.unwrap_or_else(|error| panic!("{error} in {text}"));
        sheets.push(entry.sheet);
    }
    sheets
}
