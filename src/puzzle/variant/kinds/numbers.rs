//! Other numbers than 1 to N² in a magic square. The puzzle's own `digit_set` takes them in.

use crate::puzzle::Puzzle;
use crate::puzzle::variant::{Grids, Numbers, RuleKind, Shape, Variant, VariantRule};

/// A cell has room for this many digits.
const LARGEST: i64 = 99_999;

impl VariantRule {
    pub const NUMBERS: VariantRule = VariantRule("numbers");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "other numbers",
        meaning: "the square holds these numbers, once each",
        numbers: Numbers::Set,
        grids: Grids::MagicSquares,
        fit,
        ..RuleKind::plain(VariantRule::NUMBERS, Shape::Grid)
    }
}

fn fit(puzzle: &Puzzle, variant: &mut Variant) -> Result<(), String> {
    let numbers = &mut variant.numbers;
    numbers.sort_unstable();

    let wanted = puzzle.digit_count();
    if numbers.len() != wanted {
        return Err(format!(
            "one for each of the {wanted} cells, and these are {}",
            numbers.len()
        ));
    }
    if let Some(pair) = numbers.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(format!("each number once, and {} is there twice", pair[0]));
    }
    if numbers.iter().any(|number| number.abs() > LARGEST) {
        return Err(format!("numbers from -{LARGEST} to {LARGEST}"));
    }

    let total: i64 = numbers.iter().sum();
    let rows = puzzle.size as i64;
    if total % rows != 0 {
        return Err(format!(
            "numbers that {rows} rows can share equally, and these add up to {total}"
        ));
    }
    Ok(())
}
