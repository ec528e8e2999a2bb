//! A puzzle, with or without its solution, in the formats that `puzzle::export` writes.

use super::exporter::Exporter;
use crate::configurator::Choice;
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Coverage, Notice};
use crate::model::Solution;
use crate::puzzle::export::Site;
use crate::puzzle::{PuzzleKind, Sheet, Solutions, VariantRule, export};

pub fn line(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::line(&clues_only(exporter)?))
}

pub fn grid(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::grid(&clues_only(exporter)?))
}

pub fn link(exporter: &mut Exporter) -> Result<String, Refusal> {
    link_to(Site::FPuzzles, exporter, None)
}

pub fn sudokupad(exporter: &mut Exporter) -> Result<String, Refusal> {
    link_to(Site::SudokuPad, exporter, None)
}

pub fn svg(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::svg(&with_rules(exporter)?, None))
}

pub fn solved_line(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::line(&filled_in(exporter)?))
}

pub fn solved_grid(exporter: &mut Exporter) -> Result<String, Refusal> {
    Ok(export::grid(&filled_in(exporter)?))
}

pub fn solved_link(exporter: &mut Exporter) -> Result<String, Refusal> {
    let solution = solution(exporter)?;
    link_to(Site::FPuzzles, exporter, Some(&solution))
}

pub fn solved_sudokupad(exporter: &mut Exporter) -> Result<String, Refusal> {
    let solution = solution(exporter)?;
    link_to(Site::SudokuPad, exporter, Some(&solution))
}

pub fn solved_svg(exporter: &mut Exporter) -> Result<String, Refusal> {
    let solution = solution(exporter)?;
    Ok(export::svg(&with_rules(exporter)?, Some(&solution)))
}

fn link_to(
    site: Site,
    exporter: &mut Exporter,
    solution: Option<&Solution>,
) -> Result<String, Refusal> {
    let sheet = with_rules(exporter)?;
    let link = export::link(&sheet, solution, site)?;

    let shortfalls = export::shortfalls(&sheet.puzzle, site, &link);
    let notices = shortfalls.into_iter().map(Notice::LinkFallsShort);
    exporter.notices.extend(notices);
    Ok(link)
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

/// The sheet for a format that has a place for variant rules and marks, but none for posted rules.
fn with_rules(exporter: &mut Exporter) -> Result<Sheet, Cause> {
    let mut posted = exporter.snapshot.decisions.to_vec();
    posted.retain(|decision| matches!(decision.choice, Choice::Post(_)));
    if !posted.is_empty() {
        exporter.notices.push(Notice::PostedNotExported(posted));
    }
    sheet(exporter)
}

/// The sheet for a format that has no place for variant rules or marks.
fn clues_only(exporter: &mut Exporter) -> Result<Sheet, Cause> {
    let sheet = sheet(exporter)?;
    let decisions = &exporter.snapshot.decisions;
    if sheet.puzzle.kind == PuzzleKind::Magic && !sheet.puzzle.variants.is_empty() {
        remark_on_magic_rules(exporter, &sheet);
    } else if !sheet.puzzle.variants.is_empty()
        || PuzzleState::clues(decisions).len() < decisions.len()
    {
        exporter.coverage = Coverage::CluesOnly;
    }
    Ok(sheet)
}

/// A magic square has no link that could keep its rules.
fn remark_on_magic_rules(exporter: &mut Exporter, sheet: &Sheet) {
    exporter
        .notices
        .push(if sheet.puzzle.has(VariantRule::NUMBERS) {
            Notice::OtherNumbersNotExported
        } else {
            Notice::MagicRulesNotExported
        });
}

fn filled_in(exporter: &mut Exporter) -> Result<Sheet, Refusal> {
    let mut sheet = sheet(exporter)?;
    if sheet.puzzle.has(VariantRule::NUMBERS) {
        exporter.notices.push(Notice::OtherNumbersNotExported);
    }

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
