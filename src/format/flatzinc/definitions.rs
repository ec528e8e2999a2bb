//! Finds the slots that do not show and are functions of others, in an order with no cycle.
//!
//! The slots that show are *known* from the start. An equation with one unknown slot left defines
//! that slot, which is then known too. When there is none, some slot is declared *free*.

use std::collections::VecDeque;

use super::draft::{Draft, Item, Kind, Piece};
use super::linear::{Linear, Solved};
use crate::model::{Expr, Op, PerVar, VarId};

#[derive(Clone)]
pub struct Definition {
    pub slot: VarId,
    /// It mentions only slots that show, are free, or have earlier definitions.
    pub value: Expr,
    pub item: Item,
}

/// All that the draft's pieces say, as definitions and the rest.
#[derive(Clone)]
pub struct System {
    pub definitions: Vec<Definition>,
    pub pieces: Vec<Piece>,
}

impl System {
    pub fn of(draft: &Draft) -> System {
        let mut search = Search::new(draft);
        search.define_all();

        // Best made free are the slots that nothing could define, and last those said to be defined.
        let mut hidden = Vec::from_iter(draft.slots.keys().filter(|&slot| !search.is_known[slot]));
        hidden.sort_by_key(|&slot| (draft.definers[slot].is_some(), search.is_result[slot]));
        for slot in hidden {
            if !search.is_known[slot] {
                search.learn(slot);
                search.define_all();
            }
        }

        let mut pieces = Vec::new();
        for (piece, is_spent) in draft.pieces.iter().zip(search.is_spent) {
            if !is_spent {
                pieces.push(piece.clone());
            }
        }
        System {
            definitions: search.definitions,
            pieces,
        }
    }
}

struct Search<'a> {
    draft: &'a Draft,
    is_known: PerVar<bool>,
    /// Whether it is alone on one side of an equation.
    is_result: PerVar<bool>,
    /// The equations that mention each slot that was unknown at the start.
    equations_of: PerVar<Vec<usize>>,
    /// By piece: how many of its slots are unknown.
    unknowns: Vec<usize>,
    /// By piece: whether a definition says all that it does.
    is_spent: Vec<bool>,
    /// Equations that have come down to one unknown.
    ready: VecDeque<usize>,
    definitions: Vec<Definition>,
}

impl<'a> Search<'a> {
    fn new(draft: &'a Draft) -> Self {
        let count = draft.slots.len();
        let mut search = Search {
            draft,
            is_known: draft.slots.iter().map(|slot| slot.is_shown).collect(),
            is_result: vec![false; count].into(),
            equations_of: vec![Vec::new(); count].into(),
            unknowns: vec![0; draft.pieces.len()],
            is_spent: vec![false; draft.pieces.len()],
            ready: VecDeque::new(),
            definitions: Vec::new(),
        };

        for (place, Piece { expr, .. }) in draft.pieces.iter().enumerate() {
            let is_equation = matches!(expr, Expr::Call(Op::Eq | Op::Not, _) | Expr::Var(_));
            if !is_equation || draft.has_floats(expr) {
                continue;
            }
            for side in expr.children() {
                if let Expr::Var(slot) = *side {
                    search.is_result[slot] = true;
                }
            }
            for slot in expr.scope() {
                if !search.is_known[slot] {
                    search.equations_of[slot].push(place);
                    search.unknowns[place] += 1;
                }
            }
            if search.unknowns[place] == 1 {
                search.ready.push_back(place);
            }
        }
        search
    }

    fn learn(&mut self, slot: VarId) {
        self.is_known[slot] = true;
        for &place in &self.equations_of[slot] {
            self.unknowns[place] -= 1;
            if self.unknowns[place] == 1 {
                self.ready.push_back(place);
            }
        }
    }

    fn define_all(&mut self) {
        while let Some(place) = self.ready.pop_front() {
            let Piece { expr, item } = &self.draft.pieces[place];
            let Some(slot) = expr.scope().into_iter().find(|&own| !self.is_known[own]) else {
                continue;
            };
            // The file knows best, and its own definition is yet to come.
            if self.draft.definers[slot].is_some_and(|definer| definer != *item) {
                continue;
            }

            let value = match self.solved(expr, slot) {
                Some(Solved::Exactly(value)) => {
                    self.is_spent[place] = true;
                    value
                }
                Some(Solved::IfAtAll(value)) => value,
                None => continue,
            };
            let item = *item;
            self.definitions.push(Definition { slot, value, item });
            self.learn(slot);
        }
    }

    fn solved(&self, equation: &Expr, slot: VarId) -> Option<Solved> {
        let alone = Expr::Var(slot);
        let denied = alone.clone().negated();
        let is_truth = |own: &Expr| match *own {
            Expr::Var(own) => self.draft.slots[own].kind == Kind::Bool,
            _ => own.gives_truth(),
        };

        let Expr::Call(Op::Eq, sides) = equation else {
            let is_literal = is_truth(&alone) && (*equation == alone || *equation == denied);
            let value = Expr::Const((*equation == alone).into());
            return is_literal.then_some(Solved::Exactly(value));
        };

        for (side, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            if *side == alone && !other.scope().contains(&slot) {
                return Some(Solved::Exactly(other.clone()));
            }
            if *side == denied && is_truth(other) && !other.scope().contains(&slot) {
                return Some(Solved::Exactly(other.clone().negated()));
            }
        }

        let mut difference = Linear::default();
        difference.add(1, &sides[0])?;
        difference.add(-1, &sides[1])?;
        difference.solved_for(slot)
    }
}
