//! A sandwich clue.

use crate::model::{Expr, Op};
use crate::puzzle::variant::figure::Frame;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::{all_different, digit_in, digits_in, is_among};
use crate::puzzle::variant::{Grids, Numbers, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Puzzle};

impl VariantRule {
    pub const SANDWICH: VariantRule = VariantRule("sandwich");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "sandwich",
        meaning: "a number outside the grid is the sum between the lowest and the highest digit of its line",
        meaning_of: Some(|puzzle, variant| {
            let (highest, sum) = (puzzle.size, variant.numbers[0]);
            format!("the digits between 1 and {highest} add up to {sum}")
        }),
        numbers: Numbers::Required("sum"),
        grids: Grids::Sudokus,
        conditions,
        sensible_numbers: |puzzle, _| 0..=puzzle.digit_set().total() - puzzle.size as i64 - 1,
        figures: |puzzle, variant| vec![variant.outside_figure(puzzle, Frame::None)],
        link: Link::list("sandwichsum"),
        called: &["sandwich", "sandwiched"],
        ..RuleKind::plain(VariantRule::SANDWICH, Shape::Across)
    }
}

/// The lowest and the highest digit are the crusts. A cell counts if one lies on each side of it.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let line = &variant.cells;
    let crusts = [1, puzzle.size as i64];
    let has_crust =
        |cells: &[Cell]| Expr::any(digits_in(cells).map(|digit| is_among(digit, crusts)));

    let mut filling = Vec::new();
    for at in 1..line.len() - 1 {
        let is_inside = Expr::all([has_crust(&line[..at]), has_crust(&line[at + 1..])]);
        filling.push(Op::If.of([is_inside, digit_in(line[at]), 0.into()]));
    }
    vec![Expr::all([
        Expr::sum(filling).equals(variant.numbers[0]),
        all_different(line),
    ])]
}
