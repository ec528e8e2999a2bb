//! What a student who is the algorithm points at: a value, or an arc that is still to do.

use crate::classroom::DirectedArc;
use crate::classroom::practice::{Attempt, Method, Move};
use crate::model::{ValueId, VarId};
use crate::tui::widgets::layout::{Movement, moved};

#[derive(Clone, Copy, PartialEq)]
pub enum List {
    Values,
    Arcs,
}

#[derive(Clone, Copy)]
pub struct Cursor {
    pub list: List,
    pub value: Option<ValueId>,
    /// A place in the queue.
    pub place: usize,
    /// It was put here since the latest move, so the picture shows it and not that move.
    pub is_fresh: bool,
}

impl Cursor {
    pub fn at_start(attempt: &Attempt) -> Cursor {
        let mut cursor = Cursor {
            list: List::Values,
            value: None,
            place: 0,
            is_fresh: true,
        };
        cursor.follow(attempt);
        cursor.is_fresh = attempt.account().is_empty();
        cursor
    }

    pub fn arc(&self, attempt: &Attempt) -> Option<DirectedArc> {
        Some(attempt.position().queue().get(self.place)?.arc)
    }

    /// What `enter` would do.
    pub fn pointed_move(&self, attempt: &Attempt) -> Option<Move> {
        match self.list {
            List::Values => self.value.map(Move::Assign),
            List::Arcs => self.arc(attempt).map(Move::Revise),
        }
    }

    pub fn point_at(&mut self, attempt: &Attempt, target: Move) {
        self.is_fresh = true;
        match target {
            Move::Assign(value) | Move::Split(value) => {
                self.list = List::Values;
                self.value = Some(value);
            }
            Move::Revise(arc) => {
                let mut queue = attempt.position().queue().iter();
                if let Some(place) = queue.position(|own| own.arc == arc) {
                    self.list = List::Arcs;
                    self.place = place;
                }
            }
            Move::Backtrack => self.is_fresh = false,
        }
    }

    pub fn point_at_variable(&mut self, attempt: &Attempt, var: VarId) {
        let network = attempt.network();
        let mut values = network.values(var, &attempt.position().present);
        if let Some(value) = values.next() {
            self.point_at(attempt, Move::Assign(value));
        }
    }

    /// Goes to the value of the variable in hand that is named so, or else to the next whose name
    /// starts so. Returns whether there is one.
    pub fn point_at_typed(&mut self, attempt: &Attempt, typed: &str) -> bool {
        let Some(current) = self.value else {
            return false;
        };
        let (network, model) = (attempt.network(), attempt.task.model());
        let name = |value| model.show_value(value).to_lowercase();
        let typed = typed.to_lowercase();

        let values = network.values(model.owner(current), network.start());
        let fitting = Vec::from_iter(values.filter(|&own| name(own).starts_with(&typed)));
        let exact = fitting.iter().find(|&&own| name(own) == typed);
        let next = fitting.iter().find(|&&own| own > current);
        let Some(&value) = exact.or(next).or(fitting.first()) else {
            return false;
        };
        self.point_at(attempt, Move::Assign(value));
        true
    }

    /// Up and down go to a value that is left, if the variable has one.
    pub fn travel(&mut self, attempt: &Attempt, Movement { down, right }: Movement) {
        self.is_fresh = true;
        let (network, position) = (attempt.network(), attempt.position());
        if self.list == List::Arcs {
            self.place = moved(self.place, down, position.queue().len());
            return;
        }
        let Some(value) = self.value else {
            return;
        };

        let values_of = |var| network.values(var, network.start()).collect::<Vec<_>>();
        let owner = network.model().owner(value);
        let column = values_of(owner).partition_point(|&own| own < value);
        let vars: Vec<_> = network.vars().collect();
        let var = vars[moved(vars.partition_point(|&own| own < owner), down, vars.len())];

        let values = values_of(var);
        let column = moved(column, right, values.len());
        let is_offered = |&place: &usize| down == 0 || position.present.contains(values[place]);
        let nearest = (0..values.len())
            .filter(is_offered)
            .min_by_key(|place| place.abs_diff(column));
        self.value = values
            .get(nearest.unwrap_or(column))
            .copied()
            .or(self.value);
    }

    /// Goes to where the next move is likely to be.
    pub fn follow(&mut self, attempt: &Attempt) {
        let (network, position) = (attempt.network(), attempt.position());
        let queue = position.queue();
        let is_revising = self.list == List::Arcs || attempt.method == Method::Ac3;
        let has_arcs = attempt.is_open() && !queue.is_empty() && attempt.branching().is_none();
        self.list = if is_revising && has_arcs {
            List::Arcs
        } else {
            List::Values
        };
        self.place = moved(self.place, 0, queue.len());
        self.is_fresh = false;

        let next = match attempt.parent_position() {
            Some(parent) if !attempt.is_open() => {
                let mut values = parent.present.iter();
                values.find(|&value| attempt.would_replace(value))
            }
            _ => {
                let is_assigned = position.is_assigned(network);
                let mut future = network.vars().filter(|&var| !is_assigned[var]);
                let var = attempt.branching().or_else(|| future.next());
                var.and_then(|var| network.values(var, &position.present).next())
            }
        };
        self.value = next.or(self.value).or(network.start().iter().next());
    }
}
