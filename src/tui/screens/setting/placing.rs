//! Puts a rule on cells before it has its number: whether they suit it, and how it is turned.

use super::words;
use crate::puzzle::{Cell, Direction, Numbers, Puzzle, Shape, Variant, VariantRule};

/// Any kind that needs a number takes this one.
const STAND_IN_NUMBER: i64 = 1;
const STAND_IN_EXPRESSION: &str = "a == a";

pub fn is_outside(rule: VariantRule) -> bool {
    matches!(rule.kind().shape, Shape::Across | Shape::Slant)
}

/// The cells as a rule of this kind would hold them, or else a sentence on why it cannot.
pub fn place(puzzle: &Puzzle, rule: VariantRule, cells: &[Cell]) -> Result<Vec<Cell>, String> {
    let kind = rule.kind();
    if kind.shape == Shape::Grid && kind.suits(puzzle) {
        return Ok(Vec::new());
    }

    let mut trial = Variant::unchecked(rule, Vec::new(), cells.to_vec());
    if !kind.numbers.count().contains(&0) {
        trial.numbers.push(STAND_IN_NUMBER);
    }
    if rule == VariantRule::OWN {
        trial.expression = STAND_IN_EXPRESSION.into();
    }
    if let [only] = *cells
        && is_outside(rule)
    {
        trial.cells = lines_through(puzzle, rule, only).swap_remove(0);
    }

    let checked = trial.checked(puzzle);
    let variant = checked.map_err(|complaint| words::fault(rule, &complaint))?;
    if let Some(gap) = variant.gap(puzzle) {
        let [one, other] = gap.map(|cell| puzzle.name(cell));
        return Err(format!(
            "A line's cells must touch, and {one} and {other} do not."
        ));
    }
    if cells.iter().any(|cell| !variant.cells.contains(cell)) {
        return Err(words::sentence(&format!(
            "{} takes cells in one straight line",
            kind.name
        )));
    }
    Ok(variant.cells)
}

/// What the grid shows of a rule in the making. A number that it cannot take is left out.
pub fn preview(puzzle: &Puzzle, variant: &Variant) -> Option<Variant> {
    if variant.rule.kind().numbers == Numbers::Set {
        return None;
    }
    if let Ok(checked) = variant.clone().checked(puzzle) {
        return Some(checked);
    }
    let cells = place(puzzle, variant.rule, &variant.cells).ok()?;
    Some(Variant::unchecked(variant.rule, Vec::new(), cells))
}

/// The lines through a cell that an outside clue could look along. The nearest clue comes first.
fn lines_through(puzzle: &Puzzle, rule: VariantRule, cell: Cell) -> Vec<Vec<Cell>> {
    let [one, other] = match rule.kind().shape {
        Shape::Slant => Direction::CORNERS,
        _ => Direction::SIDES,
    };

    let mut lines = Vec::new();
    for direction in [one, other, -one, -other] {
        let line = puzzle.line(cell, direction);
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines.sort_by_key(|line| (line.len() == 1, line.iter().position(|&own| own == cell)));
    lines
}

pub fn can_turn(variant: &Variant) -> bool {
    is_outside(variant.rule) || variant.rule.kind().shape == Shape::Line
}

/// A line runs the other way, and an outside clue takes the next line through `pivot`.
pub fn turn(puzzle: &Puzzle, variant: &mut Variant, pivot: Cell) {
    if is_outside(variant.rule) {
        let mut lines = lines_through(puzzle, variant.rule, pivot);
        let current = lines.iter().position(|line| *line == variant.cells);
        let next = current.map_or(0, |place| (place + 1) % lines.len());
        variant.cells = lines.swap_remove(next);
    } else if can_turn(variant) {
        variant.cells.reverse();
    }
}

/// Where an outside clue stands and looks, or where a line runs.
pub fn bearing(puzzle: &Puzzle, variant: &Variant) -> Option<String> {
    let first = puzzle.name(*variant.cells.first()?);
    let last = puzzle.name(*variant.cells.last()?);
    if !is_outside(variant.rule) {
        return can_turn(variant).then(|| format!("From {first} to {last}."));
    }

    let Direction { down, right } = variant.outside_clue(puzzle).direction;
    let way = match (down, right) {
        (0, 1) => "right",
        (0, _) => "left",
        (1, 0) => "down",
        (_, 0) => "up",
        (1, 1) => "down and right",
        (1, _) => "down and left",
        (_, 1) => "up and right",
        _ => "up and left",
    };
    Some(format!("It looks {way} from {first}."))
}
