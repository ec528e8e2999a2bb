//! Short patterns on one digit: the skyscraper, the two-string kite, the turbot fish and the empty
//! rectangle.
//!
//! The first three are one argument. Two strong links have inner ends that see each other, so one of
//! their outer ends holds the digit.

use super::board::{Board, StrongLink};
use super::deduction::{Hint, Side};
use super::pattern::{Pattern, eliminations};
use super::phrases::alternatives;
use super::technique::Technique;
use crate::puzzle::groups::Group;
use crate::puzzle::{Cell, Puzzle, PuzzleKind};

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Row,
    Column,
}

/// `None` unless the cells lie in one row or one column.
fn axis_of(puzzle: &Puzzle, cells: &[Cell]) -> Option<Axis> {
    let all_share = |line: fn(&Puzzle, Cell) -> usize| {
        let mut pairs = cells.windows(2);
        pairs.all(|pair| line(puzzle, pair[0]) == line(puzzle, pair[1]))
    };
    if all_share(Puzzle::row) {
        Some(Axis::Row)
    } else if all_share(Puzzle::column) {
        Some(Axis::Column)
    } else {
        None
    }
}

/// Each link runs from its outer end to its inner end.
fn name_of(puzzle: &Puzzle, first: StrongLink, second: StrongLink) -> Technique {
    let axes = [first, second].map(|link| axis_of(puzzle, &link.house.cells));
    let bridge = axis_of(puzzle, &[first.ends[1], second.ends[1]]);
    match (axes, bridge) {
        ([Some(one), Some(other)], Some(across)) if one == other && across != one => {
            Technique::Skyscraper
        }
        ([Some(one), Some(other)], None) if one != other => Technique::TwoStringKite,
        _ => Technique::TurbotFish,
    }
}

/// A skyscraper, a two-string kite or any other turbot fish, whichever `technique` is.
pub fn two_links(board: &Board, technique: Technique) -> Option<Hint> {
    for &digit in board.digits.listed() {
        let links = board.strong_links(digit).into_iter();
        let links: Vec<_> = links.flat_map(StrongLink::both_ways).collect();

        for (at, &first) in links.iter().enumerate() {
            for &second in &links[at + 1..] {
                let is_apart = first.ends.iter().all(|end| !second.ends.contains(end));
                if is_apart
                    && board.sees(first.ends[1], second.ends[1])
                    && name_of(&board.puzzle, first, second) == technique
                    && let Some(hint) = two_links_on(board, technique, digit, [first, second])
                {
                    return Some(hint);
                }
            }
        }
    }
    None
}

fn two_links_on(
    board: &Board,
    technique: Technique,
    digit: i64,
    links: [StrongLink; 2],
) -> Option<Hint> {
    let bit = board.digits.bit(digit);
    let outer = links.map(|link| link.ends[0]);
    let inner = links.map(|link| link.ends[1]);
    let remove = eliminations(board, board.seeing_all(&outer), bit)?;

    let mut marks = board.marked(&outer, bit, Side::First);
    marks.extend(board.marked(&inner, bit, Side::Second));
    let [first, second] = links.map(|link| &link.house.name);
    let pattern = Pattern {
        technique,
        place_to_look: format!("the {digit}s of {first} and {second}"),
        argument: format!(
            "{digit} has two places in {first} and two in {second}. {} see each other, and cannot \
             both be {digit}. Then one of {} is",
            board.names(&inner),
            board.names(&outer)
        ),
        cells: [outer, inner].concat(),
        marks,
        remove,
    };
    Some(pattern.into_hint(board))
}

/// A box has its places for a digit in one row and one column, and one end of a strong link sees
/// those of one arm. So the digit is in the other arm, or at the link's far end.
pub fn empty_rectangle(board: &Board) -> Option<Hint> {
    if board.puzzle.kind != PuzzleKind::Sudoku {
        return None;
    }
    let boxes = &board.houses[2 * board.puzzle.size..];

    for &digit in board.digits.listed() {
        let links = board.strong_links(digit);
        for house in boxes {
            let places = board.places(&house.cells, digit);
            for link in links.iter().copied().flat_map(StrongLink::both_ways) {
                if let Some(hint) = empty_rectangle_on(board, digit, house, &places, link) {
                    return Some(hint);
                }
            }
        }
    }
    None
}

fn empty_rectangle_on(
    board: &Board,
    digit: i64,
    house: &Group,
    places: &[Cell],
    link: StrongLink,
) -> Option<Hint> {
    let [near, far] = link.ends;
    if places.contains(&near) || places.contains(&far) {
        return None;
    }
    let (seen, arm): (Vec<_>, Vec<_>) = places.iter().partition(|&&cell| board.sees(near, cell));
    if seen.is_empty() || arm.is_empty() {
        return None;
    }
    axis_of(&board.puzzle, &seen)?;
    axis_of(&board.puzzle, &arm)?;

    let bit = board.digits.bit(digit);
    let holders = [&arm[..], &[far]].concat();
    let remove = eliminations(board, board.seeing_all(&holders), bit)?;

    let others = [&seen[..], &[near]].concat();
    let mut marks = board.marked(&holders, bit, Side::First);
    marks.extend(board.marked(&others, bit, Side::Second));
    let [near, far] = link.ends.map(|end| board.puzzle.name(end));
    let arm = alternatives(arm.iter().map(|&cell| board.puzzle.name(cell)).collect());
    let pattern = Pattern {
        technique: Technique::EmptyRectangle,
        place_to_look: format!("the {digit}s of {} and {}", house.name, link.house.name),
        argument: format!(
            "In {}, {digit} is in {far} or {near}. If it is in {near}, {} has it in {arm}",
            link.house.name, house.name
        ),
        cells: [holders, others].concat(),
        marks,
        remove,
    };
    Some(pattern.into_hint(board))
}
