//! A permutation of variables, kept as the few that it moves.

use crate::model::{PerVar, VarId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub from: VarId,
    pub to: VarId,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Permutation {
    /// Sorted.
    pub moves: Vec<Move>,
}

impl Permutation {
    pub fn of(images: &PerVar<VarId>) -> Permutation {
        let all = images
            .iter_enumerated()
            .map(|(from, &to)| Move { from, to });
        Permutation {
            moves: all.filter(|own| own.from != own.to).collect(),
        }
    }

    /// What it does once the variables are renamed. If both are symmetries, so is that.
    pub fn conjugate(&self, images: &PerVar<VarId>) -> Permutation {
        let renamed = |own: &Move| Move {
            from: images[own.from],
            to: images[own.to],
        };
        let mut moves: Vec<_> = self.moves.iter().map(renamed).collect();
        moves.sort_unstable();
        Permutation { moves }
    }
}
