//! The rules of a picture as they are drawn: their figures, and how much each stands out.

use ratatui::style::Modifier;

use super::ink::Ink;
use super::picture::{Picture, RuleLight};
use crate::base::text::join;
use crate::puzzle::figure::{Colour, Figure};
use crate::puzzle::{Cell, Puzzle, Variant};
use crate::tui::theme::Role;

#[derive(Clone, Copy, PartialEq)]
pub enum Emphasis {
    Plain,
    Lit,
    Clash,
    Faded,
}

impl Emphasis {
    /// What becomes of a colour that lies behind digits. Only what is lit is yellow, as the cursor is.
    pub fn ground(self, colour: Colour) -> Colour {
        match self {
            Emphasis::Plain => colour,
            Emphasis::Lit => Colour(0xFFFF87),
            Emphasis::Clash => Colour(0xFF8787),
            Emphasis::Faded => Colour(0xE4E4E4),
        }
    }

    /// A band is narrow, and needs a deeper yellow than an area does.
    pub fn band(self, colour: Colour) -> Colour {
        match self {
            Emphasis::Lit => Colour(0xFFD700),
            _ => self.ground(colour),
        }
    }

    pub fn ink(self, plain: Ink) -> Ink {
        match self {
            Emphasis::Plain => plain,
            Emphasis::Lit => Ink::new(Colour(0xAF00AF), Role::Lit).bold(),
            Emphasis::Clash => Ink::WRONG,
            Emphasis::Faded => Ink::new(Colour(0x949494), Role::Faint),
        }
    }

    /// For a clue's number, which is struck out if the clue is not needed.
    pub fn label_ink(self, plain: Ink) -> Ink {
        match self {
            Emphasis::Faded => self.ink(plain).with(Modifier::CROSSED_OUT),
            _ => self.ink(plain),
        }
    }
}

pub struct DrawnRule {
    /// Among the puzzle's variants. A draft has none.
    pub place: Option<usize>,
    pub cells: Vec<Cell>,
    pub figures: Vec<Figure>,
    pub emphasis: Emphasis,
}

/// The cells that a rule is on, which for a diagonal only its figure tells.
pub fn cells_of(puzzle: &Puzzle, variant: &Variant) -> Vec<Cell> {
    let mut cells = variant.cells.clone();
    if cells.is_empty() {
        for figure in variant.figures(puzzle) {
            if let Figure::Diagonal(diagonal) = figure {
                cells.extend(puzzle.diagonal(diagonal));
            }
        }
    }
    cells
}

pub fn of(picture: &Picture) -> Vec<DrawnRule> {
    let puzzle = picture.puzzle;
    let is_pointed_out = |light: &RuleLight| matches!(light, RuleLight::Lit | RuleLight::Clash);
    let is_busy = picture.draft.is_some()
        || picture.rule_lights.values().any(is_pointed_out)
        || picture.cells.iter().any(|cell| cell.light.is_some());
    let cursor = picture.cursor.filter(|_| !is_busy);

    let mut rules = Vec::new();
    for (place, variant) in puzzle.variants.iter().enumerate() {
        let cells = cells_of(puzzle, variant);
        let emphasis = match picture.rule_lights.get(&place) {
            Some(RuleLight::Hidden) => continue,
            Some(RuleLight::Lit) => Emphasis::Lit,
            Some(RuleLight::Clash) => Emphasis::Clash,
            _ if cursor.is_some_and(|cursor| cells.contains(&cursor)) => Emphasis::Lit,
            Some(RuleLight::NotNeeded) => Emphasis::Faded,
            None => Emphasis::Plain,
        };
        rules.push(DrawnRule {
            place: Some(place),
            cells,
            figures: variant.figures(puzzle),
            emphasis,
        });
    }
    rules.extend(picture.draft.as_ref().map(|draft| of_draft(puzzle, draft)));
    rules
}

/// A draft whose cells do not suit its rule yet has no figures, and only lights its cells.
fn of_draft(puzzle: &Puzzle, draft: &Variant) -> DrawnRule {
    let mut rule = DrawnRule {
        place: None,
        cells: draft.cells.clone(),
        figures: Vec::new(),
        emphasis: Emphasis::Lit,
    };
    if let Ok(variant) = draft.clone().checked(puzzle) {
        rule.figures = variant.figures(puzzle);
        return rule;
    }

    let stand_in = Variant {
        numbers: vec![1],
        ..draft.clone()
    };
    if let Ok(variant) = stand_in.checked(puzzle) {
        rule.figures = variant.figures(puzzle);
    }
    let typed = match draft.numbers.is_empty() {
        true => "?".into(),
        false => join(&draft.numbers, " "),
    };
    for figure in &mut rule.figures {
        match figure {
            Figure::Cage { label, .. }
            | Figure::Line { label, .. }
            | Figure::Edge { label, .. }
            | Figure::Outside { label, .. } => *label = label.replace('1', &typed),
            Figure::Corner { digits, .. } => digits.clone_from(&draft.numbers),
            _ => {}
        }
    }
    rule
}

/// Every figure, with its rule.
pub fn figures(rules: &[DrawnRule]) -> impl Iterator<Item = (&DrawnRule, &Figure)> {
    rules
        .iter()
        .flat_map(|rule| rule.figures.iter().map(move |figure| (rule, figure)))
}

/// Gives each of `count` things the lowest number that none of its earlier neighbours has.
pub fn colouring(count: usize, are_neighbours: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut numbers: Vec<usize> = Vec::new();
    for next in 0..count {
        let neighbours = (0..next).filter(|&earlier| are_neighbours(earlier, next));
        let taken = Vec::from_iter(neighbours.map(|earlier| numbers[earlier]));
        numbers.push(
            (0..count)
                .find(|number| !taken.contains(number))
                .unwrap_or(0),
        );
    }
    numbers
}
