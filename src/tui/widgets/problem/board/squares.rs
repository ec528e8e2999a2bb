//! What stands on each square, and which squares lie in a line of attack.

use crate::model::{ValueId, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::scene::{Look, Scene};

#[derive(Clone, Copy, PartialEq)]
pub struct Square {
    pub row: usize,
    pub column: usize,
}

/// How a line of attack runs across the screen.
#[derive(Clone, Copy, PartialEq)]
pub enum Slant {
    Upright,
    Rising,
    Falling,
}

impl Square {
    /// `None` if a queen here does not attack one in another row there.
    fn slant_to(self, other: Square) -> Option<Slant> {
        if self.row == other.row {
            None
        } else if self.column == other.column {
            Some(Slant::Upright)
        } else if self.row + self.column == other.row + other.column {
            Some(Slant::Rising)
        } else if self.row + other.column == other.row + self.column {
            Some(Slant::Falling)
        } else {
            None
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Free,
    Queen,
    /// A queen that is blamed, or under attack.
    Culprit,
    /// A queen that is not placed, though it is in hand or its row has no other square.
    Likely,
    /// A square of another row that is blamed, though no queen is placed on it.
    Attacker,
    Support,
    /// Attacked, and not removed.
    Attacked,
    /// Attacked by this many, where every other row has its queen.
    Attackers(usize),
    /// In the row of a placed queen.
    BesideQueen,
    Removed,
    JustRemoved,
    /// A sign from the configuring screen's own set.
    Signed(&'static str, Role),
}

pub struct Position<'a> {
    scene: &'a dyn Scene,
    vars: &'a [VarId],
    /// Those that are placed.
    queens: Vec<Square>,
    pub pointed: Option<Square>,
    culprits: Vec<Square>,
}

impl<'a> Position<'a> {
    pub fn new(scene: &'a dyn Scene, vars: &'a [VarId]) -> Position<'a> {
        let model = scene.model();
        let square_of = |value: ValueId| {
            let row = vars.iter().position(|&var| var == model.owner(value))?;
            let column = model.position(value);
            Some(Square { row, column })
        };
        let queen_of = |&var: &VarId| square_of(model.value_id(var, scene.chosen_value(var)?)?);

        Position {
            scene,
            vars,
            queens: vars.iter().filter_map(queen_of).collect(),
            pointed: scene.pointed().and_then(square_of),
            culprits: (scene.culprits().iter())
                .filter_map(|&value| square_of(value))
                .collect(),
        }
    }

    pub fn value(&self, square: Square) -> Option<ValueId> {
        let values = self.scene.model().value_ids(self.vars[square.row]);
        (square.column < values.len()).then(|| values.at(square.column))
    }

    fn attackers(&self, square: Square) -> usize {
        let queens = self.queens.iter();
        queens.filter(|own| own.slant_to(square).is_some()).count()
    }

    /// Whether a placed queen's row keeps its other squares, as it does in local search.
    fn may_move(&self, var: VarId) -> bool {
        let mut left = self.scene.domains().values(self.scene.model(), var);
        left.nth(1).is_some()
    }

    pub fn content(&self, square: Square, value: ValueId) -> Content {
        let scene = self.scene;
        let var = self.vars[square.row];
        let look = scene.look(value);
        let attackers = self.attackers(square);

        if self.queens.contains(&square) {
            return match look == Look::CULPRIT || attackers > 0 && self.may_move(var) {
                true => Content::Culprit,
                false => Content::Queen,
            };
        }
        let is_full = self.queens.len() == self.vars.len();
        let is_weighed = is_full && scene.in_hand() == Some(var) && self.may_move(var);

        match look {
            Look::LOST => Content::JustRemoved,
            Look::CULPRIT => Content::Attacker,
            Look::SUPPORT => Content::Support,
            Look::ALTERNATIVE => Content::Signed("○", Role::Faint),
            Look::PENDING => Content::Signed("?", Role::Pending),
            Look::DOOMED => Content::Signed("!", Role::Warning),
            _ if scene.tried() == Some(value) => Content::Likely,
            _ if is_weighed => Content::Attackers(attackers),
            _ if is_full && self.may_move(var) => Content::Free,
            _ if scene.is_chosen(var) => Content::BesideQueen,
            _ if !scene.has(value) => Content::Removed,
            _ if attackers > 0 => Content::Attacked,
            _ if scene.settled(var).is_some() => Content::Likely,
            _ if look.role == Role::Threatened => Content::Signed("-", Role::Threatened),
            Look::RESTORED => Content::Signed("+", Role::Restored),
            _ => Content::Free,
        }
    }

    /// The line from a culprit to the square in hand, if one passes over this square.
    pub fn line_over(&self, square: Square) -> Option<Slant> {
        let target = self.pointed?;
        let slant = square.slant_to(target)?;
        let is_beyond = |culprit: &Square| {
            culprit.slant_to(target) == Some(slant)
                && culprit.row != square.row
                && (culprit.row < square.row) == (square.row < target.row)
        };
        self.culprits.iter().any(is_beyond).then_some(slant)
    }
}
