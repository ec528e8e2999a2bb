//! A rule of the setter's own: an expression in which `a`, `b`, `c` and so on are its cells in order.
//! It may also name any cell of the grid, such as `r1c1`.

use crate::base::text::join;
use crate::format::expression;
use crate::model::{Expr, Model, PerVar, Variable};
use crate::puzzle::variant::figure::{Colour, Figure};
use crate::puzzle::variant::placement::require;
use crate::puzzle::variant::{RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

impl VariantRule {
    pub const OWN: VariantRule = VariantRule("own");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "own rule",
        meaning: "the expression holds, where a, b, c and so on are its cells in order",
        meaning_of: Some(|puzzle, variant| {
            let cells = join(variant.cells.iter().map(|&cell| puzzle.name(cell)), ", ");
            format!("{}, where the letters are {cells}", variant.expression)
        }),
        fit,
        conditions,
        figures,
        ..RuleKind::plain(VariantRule::OWN, Shape::Cells)
    }
}

/// The expression over the puzzle's own variables.
fn read(puzzle: &Puzzle, variant: &Variant) -> Result<Expr, String> {
    let named = puzzle.cells().map(|cell| (puzzle.name(cell), cell));
    let lettered = ('a'..='z')
        .map(String::from)
        .zip(variant.cells.iter().copied());

    let domain = puzzle.digit_set().domain()?;
    let mut names = Model::titled("");
    let mut meant = PerVar::new();
    for (name, cell) in named.chain(lettered) {
        names.add_variable(Variable::new(name, domain.clone()))?;
        meant.push(Some(cell.var()));
    }

    let mut condition =
        expression::rule(&names.finished(), &variant.expression).map_err(|fault| fault.message)?;
    condition.renumber(&meant);
    Ok(condition)
}

/// A cell that the expression names joins the rule's cells, so that the rule is drawn on it.
fn fit(puzzle: &Puzzle, variant: &mut Variant) -> Result<(), String> {
    require(
        !variant.expression.is_empty(),
        "its cells, a colon and an expression, as in own r1c1 r1c2 : a * b == 12",
    )?;
    let condition = read(puzzle, variant)
        .map_err(|cause| format!("an expression on its cells a, b, c and so on: {cause}"))?;

    for cell in condition.scope().into_iter().map(Cell::of) {
        if !variant.cells.contains(&cell) {
            variant.cells.push(cell);
        }
    }
    Ok(())
}

/// Other numbers in a magic square could make the expression overflow. It then holds nowhere, so
/// those numbers are refused.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    vec![read(puzzle, variant).unwrap_or_else(|_| Expr::any([]))]
}

/// Each cell shows the letter that the expression calls it by.
fn figures(_: &Puzzle, variant: &Variant) -> Vec<Figure> {
    let letters = ('A'..='Z').chain(std::iter::repeat('*'));
    let shade = |(&cell, letter)| Figure::shade(&[cell], Colour(0xF5E6A8), letter);
    variant.cells.iter().zip(letters).map(shade).collect()
}
