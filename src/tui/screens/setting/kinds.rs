//! The kinds of rule that the menu offers for some cells, in its order.

use super::placing;
use crate::puzzle::{Cell, Grids, Numbers, Puzzle, RuleKind, Shape, rule_kinds};

/// So many of the first kinds lead the menu, always with the same digits.
const MOST_USED: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    MagicSquare,
    MostUsed,
    Dots,
    Lines,
    Cells,
    Outside,
    WholeGrid,
    Unfit,
}

impl Section {
    pub fn heading(self) -> &'static str {
        match self {
            Section::MagicSquare => "Magic square",
            Section::MostUsed => "Most used",
            Section::Dots => "Between cells",
            Section::Lines => "Lines",
            Section::Cells => "Cages and cells",
            Section::Outside => "Outside the grid",
            Section::WholeGrid => "The whole grid",
            Section::Unfit => "Not on these cells",
        }
    }

    fn of(kind: &RuleKind) -> Section {
        match kind.shape {
            Shape::Grid if kind.grids == Grids::MagicSquares => Section::MagicSquare,
            Shape::Grid => Section::WholeGrid,
            Shape::Pair | Shape::Square => Section::Dots,
            Shape::Line => Section::Lines,
            Shape::Cells | Shape::Twins => Section::Cells,
            Shape::Across | Shape::Slant => Section::Outside,
        }
    }
}

#[derive(Clone)]
pub struct Offer {
    pub kind: &'static RuleKind,
    pub section: Section,
    /// Why it cannot be taken.
    pub fault: Option<String>,
}

/// With no cells, any kind that suits the grid can be taken, and its cells are drawn afterwards.
pub fn offers(puzzle: &Puzzle, cells: &[Cell]) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (place, kind) in rule_kinds().iter().enumerate() {
        let mut fault = None;
        if !cells.is_empty() || !kind.suits(puzzle) {
            fault = placing::place(puzzle, kind.rule, cells).err();
        }

        let section = match Section::of(kind) {
            _ if place < MOST_USED => Section::MostUsed,
            _ if fault.is_some() => Section::Unfit,
            Section::MagicSquare if !cells.is_empty() => Section::WholeGrid,
            section => section,
        };
        offers.push(Offer {
            kind,
            section,
            fault,
        });
    }

    // What needs no cells is what one with none selected is most likely after.
    offers.sort_by_key(|offer| match offer.section {
        Section::WholeGrid if cells.is_empty() => (Section::MostUsed, Some(0)),
        Section::Outside if cells.is_empty() => (Section::MostUsed, Some(1)),
        section => (section, None),
    });
    offers
}

/// Those whose names hold what is typed, the best first. A kind also goes by what setters call it,
/// and by what its number is, as f-puzzles calls a black dot a ratio.
pub fn matching(offers: &[Offer], typed: &str) -> Vec<Offer> {
    let typed = plain(typed);
    let rank = |offer: &Offer| {
        let kind = offer.kind;
        let own_names = [kind.name, kind.rule.word()];
        let numbered = match kind.numbers {
            Numbers::Usual(what) => Some(what),
            _ => None,
        };
        let other_names = kind.called.iter().copied().chain(numbered);
        let names = Vec::from_iter(own_names.into_iter().chain(other_names).map(plain));
        let starts_word = |name: &String| format!(" {name}").contains(&format!(" {typed}"));
        let (own, others) = names.split_at(own_names.len());
        if own.contains(&typed) {
            Some(0)
        } else if own.iter().any(starts_word) {
            Some(1)
        } else if others.iter().any(starts_word) {
            Some(2)
        } else if own.iter().any(|name| name.contains(&typed)) {
            Some(3)
        } else {
            None
        }
    };

    let mut found = offers.to_vec();
    found.retain(|offer| rank(offer).is_some());
    found.sort_by_key(|offer| (rank(offer), offer.fault.is_some()));
    found
}

fn plain(name: &str) -> String {
    name.trim().to_lowercase().replace('-', " ")
}
