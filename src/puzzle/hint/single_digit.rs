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
use crate::puzzle::{Cell, Puzzle};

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

/// One end of a strong link sees some of a house's places for the digit. So the digit is in one of
/// the others, or at the link's far end. That is an empty rectangle if the house is a box whose two
/// groups of places each lie in a line, and else a grouped turbot fish.
pub fn grouped(board: &Board, technique: Technique) -> Option<Hint> {
    for &digit in board.digits.listed() {
        let links = board.strong_links(digit);
        for house in &board.houses {
            let places = board.places(&house.cells, digit);
            for link in links.iter().copied().flat_map(StrongLink::both_ways) {
                if let Some(hint) = grouped_on(board, digit, house, &places, link)
                    && hint.technique == technique
                {
                    return Some(hint);
                }
            }
        }
    }
    None
}

fn grouped_on(
    board: &Board,
    digit: i64,
    house: &Group,
    places: &[Cell],
    link: StrongLink,
) -> Option<Hint> {
    let [near, far] = link.ends;
    let is_touched = places.iter().any(|&cell| board.sees(near, cell));
    if !is_touched || places.contains(&near) || places.contains(&far) {
        return None;
    }
    let (seen, arm): (Vec<_>, Vec<_>) = places.iter().partition(|&&cell| board.sees(near, cell));
    if arm.is_empty() {
        return None;
    }

    let bit = board.digits.bit(digit);
    let holders = [&arm[..], &[far]].concat();
    let remove = eliminations(board, board.seeing_all(&holders), bit)?;

    let is_line = |cells: &[Cell]| axis_of(&board.puzzle, cells).is_some();
    let technique = if !is_line(&house.cells) && is_line(&seen) && is_line(&arm) {
        Technique::EmptyRectangle
    } else {
        Technique::GroupedTurbotFish
    };

    let others = [&seen[..], &[near]].concat();
    let mut marks = board.marked(&holders, bit, Side::First);
    marks.extend(board.marked(&others, bit, Side::Second));
    let [near, far] = link.ends.map(|end| board.puzzle.name(end));
    let arm = alternatives(arm.iter().map(|&cell| board.puzzle.name(cell)).collect());
    let pattern = Pattern {
        technique,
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
