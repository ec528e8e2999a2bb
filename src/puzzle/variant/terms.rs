//! The expressions that several kinds of rule are stated with.

use super::{Variant, VariantRule};
use crate::model::{Expr, Op};
use crate::puzzle::{Cell, Direction, Puzzle};

pub fn digit_in(cell: Cell) -> Expr {
    Expr::Var(cell.var())
}

pub fn digits_in(cells: &[Cell]) -> impl Iterator<Item = Expr> + '_ {
    cells.iter().map(|&cell| digit_in(cell))
}

pub fn sum(cells: &[Cell]) -> Expr {
    Expr::sum(digits_in(cells))
}

pub fn all_different(cells: &[Cell]) -> Expr {
    Op::AllDifferent.of(digits_in(cells))
}

pub fn distance(a: Cell, b: Cell) -> Expr {
    digit_in(a).distance(digit_in(b))
}

pub fn is_among(expr: Expr, values: impl IntoIterator<Item = i64>) -> Expr {
    expr.within(values.into_iter().map(|value| (value, value)))
}

/// One condition, or none if there are fewer than two parts. Each two parts are compared, since
/// that prunes more than a chain does.
pub fn equal_sums(parts: &[Vec<Cell>]) -> Vec<Expr> {
    let mut equations = Vec::new();
    for (at, part) in parts.iter().enumerate() {
        for earlier in &parts[..at] {
            equations.push(sum(earlier).equals(sum(part)));
        }
    }
    if equations.is_empty() {
        return Vec::new();
    }
    vec![Expr::all(equations)]
}

/// Any three cells in a row on the line hold a digit of each class. So cells that are three apart
/// share a class, which is stated too, because it prunes sooner.
pub fn one_of_each(line: &[Cell], classes: &[Vec<i64>; 3]) -> Expr {
    let share_a_class = |a: Cell, b: Cell| {
        Expr::any(
            classes
                .iter()
                .filter(|class| !class.is_empty())
                .map(|class| {
                    Expr::all([a, b].map(|cell| is_among(digit_in(cell), class.iter().copied())))
                }),
        )
    };

    let mut conditions = Vec::new();
    for (at, &cell) in line.iter().enumerate() {
        for (apart, &later) in (1..=3).zip(&line[at + 1..]) {
            let shared = share_a_class(cell, later);
            conditions.push(if apart == 3 { shared } else { shared.negated() });
        }
    }
    Expr::all(conditions)
}

/// If `cell` holds n, the nth cell of its house holds `cell`'s own place there, and conversely.
pub fn indexes(cell: Cell, house: &[Cell]) -> Expr {
    let own_place = house.iter().take_while(|&&other| other != cell).count() as i64 + 1;

    let mut conditions = Vec::new();
    for (place, &other) in (1..).zip(house) {
        if other != cell {
            let points_there = digit_in(cell).equals(place);
            conditions.push(points_there.equals(digit_in(other).equals(own_place)));
        }
    }
    Expr::all(conditions)
}

/// An associative or pandiagonal square of even order falls into four sets of cells with equal sums:
/// its quarters, or the cells that are two apart (Planck, 1919). Where its numbers cannot be shared
/// so, search would not find that out in time.
pub fn lacks_equal_quarters(puzzle: &Puzzle) -> bool {
    puzzle.size.is_multiple_of(2) && puzzle.digit_set().total() % 4 != 0
}

/// A negative constraint: a condition on each two neighbours that none of these marks joins.
pub fn on_unmarked_pairs(
    puzzle: &Puzzle,
    marks: [VariantRule; 2],
    condition: impl Fn([Cell; 2]) -> Expr,
) -> Vec<Expr> {
    let mut conditions = Vec::new();
    for [a, b] in puzzle.pairs(&Direction::SIDES) {
        let joins = |mark: &Variant| mark.cells.contains(&a) && mark.cells.contains(&b);
        if !marks.iter().any(|&rule| puzzle.with(rule).any(joins)) {
            conditions.push(condition([a, b]));
        }
    }
    conditions
}

/// A condition between each of the variant's cells and each neighbour that lacks the same mark.
pub fn on_border(
    puzzle: &Puzzle,
    variant: &Variant,
    condition: impl Fn(Expr, Expr) -> Expr,
) -> Vec<Expr> {
    let is_marked = |cell| {
        puzzle
            .with(variant.rule)
            .any(|marked| marked.cells.contains(&cell))
    };

    let mut conditions = Vec::new();
    for [a, b] in puzzle.pairs(&Direction::SIDES) {
        for [own, other] in [[a, b], [b, a]] {
            if variant.cells.contains(&own) && !is_marked(other) {
                conditions.push(condition(digit_in(own), digit_in(other)));
            }
        }
    }
    conditions
}
