//! A puzzle, with or without its solution, in the formats that `puzzle::export` writes.

use super::exporter::Exporter;
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Coverage};
use crate::model::Solution;
use crate::puzzle::{Sheet, Solutions, export};

pub fn line(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::line(&clues_only(exporter)?))
}

pub fn grid(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::grid(&clues_only(exporter)?))
}

pub fn link(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::link(&sheet(exporter)?, None)?)
}

pub fn svg(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::svg(&sheet(exporter)?, None))
}

pub fn solved_line(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::line(&filled_in(exporter)?))
}

pub fn solved_grid(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::grid(&filled_in(exporter)?))
}

pub fn solved_link(exporter: &mut Exporter) -> Result<String, Refusal> {
    let solution = solution(exporter)?;
    Ok(export::link(&sheet(exporter)?, Some(&solution))?)
}

pub fn solved_svg(exporter: &mut Exporter) -> Result<String, Refusal> {
    let solution = solution(exporter)?;
    Ok(export::svg(&sheet(exporter)?, Some(&solution)))
}

fn state<'a>(exporter: &Exporter<'a>) -> Result<&'a PuzzleState, Cause> {
    let state = exporter.snapshot.puzzle_state.as_ref();
    state.ok_or(Cause::OnlyForPuzzles(exporter.word))
}

fn sheet(exporter: &Exporter) -> Result<Sheet, Cause> {
    let mut sheet = state(exporter)?.sheet(&exporter.snapshot.decisions);
    sheet.title = exporter.snapshot.title.clone();
    Ok(sheet)
}

/// The sheet for a format that has no place for variant rules or marks.
fn clues_only(exporter: &mut Exporter) -> Result<Sheet, Cause> {
    let sheet = sheet(exporter)?;
    let decisions = &exporter.snapshot.decisions;
    if !sheet.puzzle.variants.is_empty() || PuzzleState::clues(decisions).len() < decisions.len() {
        exporter.coverage = Coverage::CluesOnly;
    }
    Ok(sheet)
}

fn filled_in(exporter: &mut Exporter) -> Result<Sheet, Refusal> {
    let mut sheet = sheet(exporter)?;
    let digits = sheet.puzzle.digit_set();
    let solved = solution(exporter)?;
    sheet.cells = solved.iter().map(|&digit| digits.bit(digit)).collect();
    Ok(sheet)
}

fn solution(exporter: &mut Exporter) -> Result<Solution, Refusal> {
    let clues = PuzzleState::clues(&exporter.snapshot.decisions);
    let mut setter = state(exporter)?.setter_in(exporter.reasoner);
    match setter.solve(&clues, exporter.cancel)? {
        Solutions::One(solution) => Ok(solution),
        _ => Err(Cause::PuzzleNotUnique.into()),
    }
}
