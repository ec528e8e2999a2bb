//! A cage that gives the digital root of its sum.

use crate::model::Expr;
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::Figure;
use crate::puzzle::variant::link::{Label, Link, List};
use crate::puzzle::variant::terms::{all_different, is_among, sum};
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const DIGITAL_ROOT: VariantRule = VariantRule("digital-root");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "digital-root cage",
        meaning: "the digits in a cage differ, and their sum has the digital root in its corner",
        meaning_of: Some(|_, variant| {
            format!(
                "its digits differ, and their sum has the digital root {}",
                variant.numbers[0]
            )
        }),
        numbers: Numbers::Required("root"),
        distinct: |_, variant| vec![variant.cells.clone()],
        conditions,
        sensible_numbers: |_, _| 1..=9,
        figures,
        link: Link::List(List {
            label: Label::Prefixed("DR"),
            ..List::under("cage")
        }),
        called: &["digital root"],
        ..RuleKind::plain(VariantRule::DIGITAL_ROOT, Shape::Cells)
    }
}

/// The sum is the root, or exceeds it by a multiple of 9.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let cells = &variant.cells;
    let greatest = *puzzle.digit_set().distinct_sums(cells.len()).end();
    let sums = (variant.numbers[0]..=greatest).step_by(9);
    vec![Expr::all([
        is_among(sum(cells), sums),
        all_different(cells),
    ])]
}

fn figures(_: &Puzzle, variant: &Variant) -> Vec<Figure> {
    vec![Figure::Cage {
        cells: variant.cells.clone(),
        label: format!("DR{}", variant.written_numbers()),
    }]
}
