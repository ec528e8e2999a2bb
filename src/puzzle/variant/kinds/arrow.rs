//! An arrow. Its number is the count of its first cells that form the circle, or with several, the pill.

use crate::model::{Expr, Op};
use crate::puzzle::variant::figure::{Cap, Colour, Figure, Pen, Weight};
use crate::puzzle::variant::link::{Link, List, Places};
use crate::puzzle::variant::placement::require;
use crate::puzzle::variant::terms::{digit_in, sum};
use crate::puzzle::variant::{Numbers, RuleKind, Shape, Variant, VariantRule};
use crate::puzzle::{Cell, Direction, Puzzle};

const LARGEST_CIRCLE: usize = 4;
const PEN: Pen = Pen {
    colour: Colour(0x888888),
    weight: Weight::Thin,
    letter: 'A',
};

impl VariantRule {
    pub const ARROW: VariantRule = VariantRule("arrow");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "arrow",
        meaning: "the circle, or the number in the pill, is the sum of the arrow",
        meaning_of: Some(|_, variant| match variant.circle_size() {
            1 => "the circle is the sum of the arrow".into(),
            _ => "the number in the pill is the sum of the arrow".into(),
        }),
        numbers: Numbers::Usual("cells in the circle"),
        fit,
        conditions,
        sensible_numbers: |_, _| 1..=LARGEST_CIRCLE as i64,
        figures,
        link: Link::List(List {
            places: Places::CircleAndLines,
            ..List::under("arrow")
        }),
        called: &["arrow"],
        ..RuleKind::plain(VariantRule::ARROW, Shape::Line)
    }
}

impl Variant {
    /// For an arrow: how many of its first cells form the circle or the pill.
    pub fn circle_size(&self) -> usize {
        self.number().unwrap_or(1) as usize
    }
}

fn fit(_: &Puzzle, variant: &mut Variant) -> Result<(), String> {
    let size = variant.circle_size();
    require(
        (1..=LARGEST_CIRCLE).contains(&size) && variant.cells.len() > size,
        "a circle of 1 to 4 cells, and then its shaft",
    )
}

/// The circle's digits are read as one decimal number.
fn conditions(_: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let (circle, shaft) = variant.cells.split_at(variant.circle_size());

    let mut number = digit_in(circle[0]);
    for &cell in &circle[1..] {
        let shift = Op::If.of([digit_in(cell).below(10), 10.into(), 100.into()]);
        number = number.times(shift).plus(digit_in(cell));
    }
    vec![number.equals(sum(shaft))]
}

/// The shaft leaves the pill from the cell that is nearest to it, and of several from the last.
fn figures(puzzle: &Puzzle, variant: &Variant) -> Vec<Figure> {
    let (circle, shaft) = variant.cells.split_at(variant.circle_size());
    let distance_to_shaft = |cell: &&Cell| {
        let Direction { down, right } = puzzle.direction(**cell, shaft[0]);
        down * down + right * right
    };

    let mut line = Vec::from_iter(circle.iter().rev().min_by_key(distance_to_shaft).copied());
    line.extend(shaft);
    vec![
        Figure::capped(&line, PEN, Cap::Plain, Cap::Arrowhead),
        Figure::Pill {
            cells: circle.to_vec(),
            pen: PEN,
        },
    ]
}
