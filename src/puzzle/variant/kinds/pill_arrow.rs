//! An arrow whose circle has several cells. It is stored as an `arrow` with that number.

use crate::puzzle::Puzzle;
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};

const USUAL_SIZE: i64 = 2;

impl VariantRule {
    pub const PILL_ARROW: VariantRule = VariantRule("pill-arrow");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "pill arrow",
        meaning: "the first two cells, read as one number, are the sum of the others",
        numbers: Numbers::Usual("cells in the pill"),
        fit,
        ..RuleKind::plain(VariantRule::PILL_ARROW, Shape::Line)
    }
}

fn fit(puzzle: &Puzzle, variant: &mut Variant) -> Result<(), String> {
    variant.rule = VariantRule::ARROW;
    variant.numbers = vec![variant.number().unwrap_or(USUAL_SIZE)];
    (VariantRule::ARROW.kind().fit)(puzzle, variant)
}
