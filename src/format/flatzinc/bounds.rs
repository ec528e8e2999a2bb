//! The bounds of slots and expressions. An unbounded integer gets those that follow from the
//! pieces, by passing intervals up each piece and back down: HC4 of Benhamou, Goualard, Granvilliers
//! and Puget (1999).

use std::collections::VecDeque;

use super::draft::{Draft, Kind};
use super::interval::Interval;
use crate::model::{Expr, Op, PerVar, VarId};

/// How often one slot's narrowing is passed on. A cycle of inequalities could narrow it for ever.
const MOST_NARROWINGS: usize = 64;

#[derive(Clone)]
pub struct Bounds {
    pub of_slot: PerVar<Interval>,
}

impl Bounds {
    /// All the values that an expression can have.
    pub fn of(&self, expr: &Expr) -> Interval {
        let (op, args) = match expr {
            Expr::Const(value) => return Interval::point(*value),
            Expr::Var(slot) => return self.of_slot[*slot],
            Expr::Call(op, args) if !op.gives_truth() => (*op, args),
            _ => return Interval::TRUTH,
        };

        let joined = |operands: &[Expr], join: fn(Interval, Interval) -> Interval| {
            let intervals = operands.iter().map(|operand| self.of(operand));
            intervals.reduce(join).unwrap_or(Interval::point(0))
        };
        match op {
            Op::Add => joined(args, Interval::plus),
            Op::Mul if args.len() == 2 && args[0] == args[1] => {
                let size = self.of(&args[0]).absolute();
                size.times(size)
            }
            Op::Mul => joined(args, Interval::times),
            Op::Min => joined(args, Interval::lesser),
            Op::Max => joined(args, Interval::greater),
            Op::Pow => joined(args, Interval::power),
            Op::If | Op::Element => joined(&args[1..], Interval::hull),
            Op::Neg => self.of(&args[0]).negated(),
            Op::Abs => self.of(&args[0]).absolute(),
            Op::Div => joined(args, Interval::quotient),
            Op::Mod => joined(args, Interval::remainder),
            _ => Interval::ALL,
        }
    }

    /// Whether a bound on a number is sure to hold wherever the slots are within their bounds.
    pub fn imply(&self, truth: &Expr) -> bool {
        let is_met = match truth {
            Expr::In(number, ranges) => self.is_among(number, ranges),
            Expr::Call(Op::Le, sides) => {
                let ends = self.of(&sides[0]).high().zip(self.of(&sides[1]).low());
                ends.is_some_and(|(greatest, least)| greatest <= least)
            }
            _ => false,
        };
        is_met && truth.children().iter().all(|side| self.is_total(side))
    }

    /// Whether any value that the expression has is in one of the ranges.
    pub fn is_among(&self, expr: &Expr, ranges: &[(i64, i64)]) -> bool {
        let Expr::Call(Op::Element, args) = expr else {
            return self.of(expr).is_among(ranges);
        };
        let index = self.of(&args[0]);
        let mut entries = (0..).zip(&args[1..]);
        entries.all(|(place, entry)| !index.contains(place) || self.is_among(entry, ranges))
    }

    /// Whether the expression has a value wherever the slots are within their bounds.
    pub fn is_total(&self, expr: &Expr) -> bool {
        let has_value = match expr {
            _ if expr.gives_truth() => return true,
            Expr::Call(Op::Div | Op::Mod, args) => !self.of(&args[1]).contains(0),
            Expr::Call(Op::Pow, args) => self.of(&args[1]).low().is_some_and(|low| low >= 0),
            Expr::Call(Op::Element, args) => self.of(&args[0]).is_within(places(&args[1..])),
            _ => true,
        };
        has_value && expr.children().iter().all(|child| self.is_total(child))
    }
}

/// The indices of a list, from 0.
fn places(list: &[Expr]) -> Interval {
    Interval::new(0, list.len() as i64 - 1)
}

/// Narrows the integers that were declared with no bounds, and no others.
#[derive(Clone)]
pub struct Narrowing<'a> {
    draft: &'a Draft,
    pub bounds: Bounds,
    /// Whether some slot has lost every value, so that there is no solution.
    pub has_failed: bool,
    /// The pieces that mention each unbounded slot.
    pieces_of: PerVar<Vec<usize>>,
    narrowings: PerVar<usize>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl<'a> Narrowing<'a> {
    pub fn new(draft: &'a Draft) -> Self {
        let count = draft.slots.len();
        let of_slot = draft.slots.iter().map(|slot| slot.interval()).collect();
        let mut narrowing = Narrowing {
            draft,
            bounds: Bounds { of_slot },
            has_failed: false,
            pieces_of: vec![Vec::new(); count].into(),
            narrowings: vec![0; count].into(),
            queue: VecDeque::new(),
            is_queued: vec![false; draft.pieces.len()],
        };

        for (place, piece) in draft.pieces.iter().enumerate() {
            for slot in piece.expr.scope() {
                if draft.slots[slot].kind == Kind::Int(None) {
                    narrowing.pieces_of[slot].push(place);
                    narrowing.enqueue(place);
                }
            }
        }
        narrowing.propagate();
        narrowing
    }

    /// Confines a slot to an interval that does not follow from the pieces.
    pub fn assume(&mut self, slot: VarId, interval: Interval) {
        self.narrow_slot(slot, interval);
    }

    pub fn propagate(&mut self) {
        while let Some(place) = self.queue.pop_front() {
            self.is_queued[place] = false;
            let truth = &self.draft.pieces[place].expr;
            if !self.has_failed && !self.draft.has_floats(truth) {
                self.require(truth);
            }
        }
    }

    fn enqueue(&mut self, place: usize) {
        if !std::mem::replace(&mut self.is_queued[place], true) {
            self.queue.push_back(place);
        }
    }

    fn narrow_slot(&mut self, slot: VarId, interval: Interval) {
        let before = self.bounds.of_slot[slot];
        let after = before.meet(interval);
        if after == before || self.draft.slots[slot].kind != Kind::Int(None) {
            return;
        }
        if after.is_empty() {
            self.has_failed = true;
            return;
        }

        self.bounds.of_slot[slot] = after;
        self.narrowings[slot] += 1;
        let has_new_end = before.ends().is_none() && after.ends().is_some();
        if self.narrowings[slot] <= MOST_NARROWINGS || has_new_end {
            for reader in 0..self.pieces_of[slot].len() {
                self.enqueue(self.pieces_of[slot][reader]);
            }
        }
    }

    fn require(&mut self, truth: &Expr) {
        match truth {
            Expr::In(inner, ranges) => self.narrow(inner, Interval::around(ranges)),
            Expr::Call(Op::Eq, sides) => {
                self.narrow(&sides[0], self.bounds.of(&sides[1]));
                self.narrow(&sides[1], self.bounds.of(&sides[0]));
            }
            Expr::Call(op @ (Op::Le | Op::Lt), sides) => {
                let gap = Interval::point((*op == Op::Lt).into());
                let below = self.bounds.of(&sides[1]).plus(gap.negated()).and_below();
                self.narrow(&sides[0], below);
                self.narrow(&sides[1], self.bounds.of(&sides[0]).plus(gap).and_above());
            }
            Expr::Call(Op::Circuit, successors) => {
                for successor in successors {
                    self.narrow(successor, places(successors));
                }
            }
            Expr::Table(slots, table) => {
                for (column, &slot) in slots.iter().enumerate() {
                    let cells = table.rows().map(|row| Interval::point(row[column]));
                    self.narrow_slot(slot, cells.reduce(Interval::hull).unwrap_or(Interval::ALL));
                }
            }
            _ => {}
        }
    }

    /// The expression has a value, and that lies in the interval.
    fn narrow(&mut self, expr: &Expr, interval: Interval) {
        let (op, args) = match expr {
            Expr::Var(slot) => return self.narrow_slot(*slot, interval),
            Expr::Call(op, args) => (*op, &args[..]),
            _ => return,
        };

        match (op, args) {
            (Op::Add, _) => self.narrow_terms(args, interval),
            (Op::Neg, [inner]) => self.narrow(inner, interval.negated()),
            (Op::Abs, [inner]) => {
                let sizes = interval.greater(Interval::point(0));
                self.narrow(inner, sizes.mirrored());
            }
            (Op::Mul, [first, second]) if first == second => self.narrow(first, interval.roots()),
            (Op::Mul, [first, second]) => {
                self.narrow(first, interval.without_factor(self.bounds.of(second)));
                self.narrow(second, interval.without_factor(self.bounds.of(first)));
            }
            (Op::Element, [index, entries @ ..]) => self.narrow(index, places(entries)),
            (Op::Max, _) => {
                for arg in args {
                    self.narrow(arg, interval.and_below());
                }
            }
            (Op::Min, _) => {
                for arg in args {
                    self.narrow(arg, interval.and_above());
                }
            }
            _ => {}
        }
    }

    fn narrow_terms(&mut self, terms: &[Expr], total: Interval) {
        // The sum of the terms from each place on.
        let mut from = vec![Interval::point(0); terms.len() + 1];
        for (place, term) in terms.iter().enumerate().rev() {
            from[place] = from[place + 1].plus(self.bounds.of(term));
        }

        let mut before = Interval::point(0);
        for (place, term) in terms.iter().enumerate() {
            let others = before.plus(from[place + 1]);
            self.narrow(term, total.plus(others.negated()));
            before = before.plus(self.bounds.of(term));
        }
    }
}
