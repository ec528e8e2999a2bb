//! What a screen wants to see on a puzzle's grid, as plain data.

use std::collections::BTreeMap;

use crate::puzzle::{Cell, PerCell, Puzzle, Variant};
use crate::tui::theme::Role;
use crate::tui::widgets::scene::Scene;

/// Where the digit in a cell comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Given,
    /// It follows from the givens.
    Forced,
    /// A player or a step has written it.
    Entered,
    /// A player has written it, and a check has found it wrong.
    Wrong,
    /// A player has written it, and it breaks a rule with other digits. It may yet be the right one.
    Clashing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digit {
    pub value: i64,
    pub origin: Origin,
}

/// What is said about a candidate or a pencil mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Plain,
    /// Not yet proved.
    Pending,
    /// Part of a pattern, or worth a look.
    Lit,
    /// The second colour of a colouring or a chain, whose first is `Lit`.
    Opposite,
    /// The value under the cursor would remove it.
    Threatened,
    /// The step on show removes it.
    Going,
    /// It clashes, or is in no solution.
    Wrong,
}

impl Standing {
    /// Whether it must be written by itself, even where others are left out.
    pub(super) fn stands_out(self) -> bool {
        !matches!(self, Standing::Plain | Standing::Threatened)
    }
}

/// A digit that is written small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub digit: i64,
    pub standing: Standing,
    /// A few characters, such as its number of solutions. It may be empty.
    pub note: String,
}

impl Candidate {
    pub fn new(digit: i64) -> Candidate {
        Candidate {
            digit,
            standing: Standing::Plain,
            note: String::new(),
        }
    }
}

/// Why a cell or a rule is lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Light {
    /// A hint argues from it.
    Pattern,
    /// A hint changes it.
    Target,
    Clash,
    /// The solutions differ here.
    Differs,
}

/// A small sign on a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// The puzzle is unique without this given.
    NotNeeded,
    /// Clues may go here.
    InPattern,
    /// One of its candidates makes the puzzle unique.
    MakesUnique,
}

#[derive(Clone, Debug, Default)]
pub struct CellPicture {
    /// It hides the candidates and the corner marks.
    pub digit: Option<Digit>,
    /// The start of a number that is being typed. It hides all the rest.
    pub typed: Option<String>,
    /// True candidates or centre marks, in rising order.
    pub candidates: Vec<Candidate>,
    /// In rising order.
    pub corner_marks: Vec<Candidate>,
    /// A player's colours, each from 1 to 9.
    pub colours: Vec<u8>,
    pub light: Option<Light>,
    pub flags: Vec<Flag>,
}

impl CellPicture {
    /// The digit or the candidates that a scene has for a cell.
    pub fn of(scene: &dyn Scene, cell: Cell) -> CellPicture {
        let var = cell.var();
        let mut picture = CellPicture::default();
        if let Some(value) = scene.chosen_value(var) {
            picture.write(value, Origin::Given);
        } else if let Some(value) = scene.settled(var) {
            picture.write(value, Origin::Forced);
        } else {
            for value in scene.candidates(var) {
                picture.candidates.push(Candidate {
                    digit: scene.model().value(value),
                    standing: match scene.look(value).role {
                        Role::Pending => Standing::Pending,
                        Role::Lit => Standing::Lit,
                        Role::Threatened => Standing::Threatened,
                        Role::Lost | Role::Removed => Standing::Going,
                        Role::Warning => Standing::Wrong,
                        _ => Standing::Plain,
                    },
                    note: scene.value_note(value).trim().into(),
                });
            }
        }
        picture
    }

    pub fn write(&mut self, value: i64, origin: Origin) {
        self.digit = Some(Digit { value, origin });
    }

    /// Gives a candidate this standing, and adds it if the cell lacks it.
    pub fn mark(&mut self, digit: i64, standing: Standing) {
        let place = self.candidates.partition_point(|own| own.digit < digit);
        if self
            .candidates
            .get(place)
            .is_none_or(|own| own.digit != digit)
        {
            self.candidates.insert(place, Candidate::new(digit));
        }
        self.candidates[place].standing = standing;
    }
}

/// What is said about a variant rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleLight {
    Lit,
    Clash,
    NotNeeded,
    /// It is left out, as while a draft stands in for it.
    Hidden,
}

/// Whether the selected cells show their places in the selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Shown,
    /// As a, b, c and so on.
    Lettered,
    Hidden,
}

pub struct Picture<'a> {
    pub puzzle: &'a Puzzle,
    pub cells: PerCell<CellPicture>,
    /// `None` while the keys go elsewhere.
    pub cursor: Option<Cell>,
    /// The cell that is kept in view, and that the side tells of.
    pub focus: Cell,
    /// The digit that the cursor points at within its cell.
    pub pointed: Option<i64>,
    pub selection: Vec<Cell>,
    pub order: Order,
    /// By place among the puzzle's variants. While no rule is lit and no cell is, the rules under the
    /// cursor are.
    pub rule_lights: BTreeMap<usize, RuleLight>,
    /// A rule that is being drawn. It may lack its number, and some of its cells.
    pub draft: Option<Variant>,
}

impl<'a> Picture<'a> {
    /// With empty cells.
    pub fn new(puzzle: &'a Puzzle, cursor: Cell) -> Picture<'a> {
        Picture {
            puzzle,
            cells: vec![CellPicture::default(); puzzle.cells().len()].into(),
            cursor: Some(cursor),
            focus: cursor,
            pointed: None,
            selection: Vec::new(),
            order: Order::Hidden,
            rule_lights: BTreeMap::new(),
            draft: None,
        }
    }

    /// With the digits and candidates of a scene.
    pub fn of(puzzle: &'a Puzzle, scene: &dyn Scene, cursor: Cell) -> Picture<'a> {
        let cells = puzzle.cells().map(|cell| CellPicture::of(scene, cell));
        Picture {
            cells: cells.collect(),
            ..Picture::new(puzzle, cursor)
        }
    }
}
