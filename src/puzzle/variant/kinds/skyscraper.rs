//! A skyscraper clue.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::model::{Automaton, Expr, Transition};
use crate::puzzle::Puzzle;
use crate::puzzle::variant::figure::Frame;
use crate::puzzle::variant::link::Link;
use crate::puzzle::variant::terms::all_different;
use crate::puzzle::variant::{Grids, NamedAt, Numbers, RuleKind, Shape, Variant, VariantRule};

impl VariantRule {
    pub const SKYSCRAPER: VariantRule = VariantRule("skyscraper");
}

pub fn kind() -> RuleKind {
    RuleKind {
        name: "skyscraper",
        meaning: "a number outside the grid counts the digits seen from there, where higher ones hide lower ones",
        meaning_of: Some(|_, variant| {
            let seen = variant.numbers[0];
            format!("higher digits hide lower ones, and the clue sees {seen}")
        }),
        numbers: Numbers::Required("count"),
        grids: Grids::Sudokus,
        conditions,
        sensible_numbers: |puzzle, _| 1..=puzzle.size as i64,
        figures: |puzzle, variant| vec![variant.outside_figure(puzzle, Frame::Square)],
        link: Link::scripted("skyscraper", "Skyscraper"),
        called: &["skyscraper"],
        named_at: NamedAt::Start,
        ..RuleKind::plain(VariantRule::SKYSCRAPER, Shape::Across)
    }
}

/// An automaton reads the line. Its state is the highest digit so far, and how many were seen.
fn conditions(puzzle: &Puzzle, variant: &Variant) -> Vec<Expr> {
    let size = puzzle.size;
    let wanted = variant.numbers[0] as usize;
    let state = |highest: usize, seen: usize| highest * (size + 1) + seen;

    let mut transitions = Vec::new();
    for highest in 0..=size {
        for seen in 0..=highest.min(wanted) {
            for digit in 1..=size {
                let to = match digit.cmp(&highest) {
                    Ordering::Less => state(highest, seen),
                    Ordering::Greater if seen < wanted => state(digit, seen + 1),
                    _ => continue,
                };
                transitions.push(Transition {
                    from: state(highest, seen),
                    value: digit as i64,
                    to,
                });
            }
        }
    }

    let accepting = if wanted <= size {
        vec![state(size, wanted)]
    } else {
        Vec::new()
    };
    let automaton = Automaton::new(state(0, 0), accepting, transitions);
    let vars = variant.cells.iter().map(|cell| cell.var()).collect();
    vec![Expr::all([
        Expr::Automaton(vars, Arc::new(automaton)),
        all_different(&variant.cells),
    ])]
}
