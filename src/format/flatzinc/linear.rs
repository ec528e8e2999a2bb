//! Weighted sums: how they are best written as a comparison, and how one is solved for a slot.

use crate::model::{Expr, Op, VarId};

struct Term {
    coefficient: i64,
    operand: Expr,
}

impl Term {
    fn written(self) -> Expr {
        match self.coefficient {
            -1 => Op::Neg.of([self.operand]),
            coefficient => Expr::Const(coefficient).times(self.operand),
        }
    }
}

#[derive(Default)]
pub struct Linear {
    terms: Vec<Term>,
    constant: i64,
}

impl Linear {
    /// Adds a multiple of an expression, whose own sums are opened. `None` on overflow.
    pub fn add(&mut self, coefficient: i64, operand: &Expr) -> Option<()> {
        // Every number here can be negated.
        let negatable = |number: i64| number.checked_neg().map(|_| number);
        match operand {
            Expr::Const(value) => {
                let sum = self.constant.checked_add(value.checked_mul(coefficient)?)?;
                self.constant = negatable(sum)?;
            }
            Expr::Call(Op::Add, parts) => {
                for part in parts {
                    self.add(coefficient, part)?;
                }
            }
            Expr::Call(Op::Neg, inner) => self.add(-coefficient, &inner[0])?,
            Expr::Call(Op::Mul, factors) if matches!(factors[..], [Expr::Const(_), _]) => {
                if let [Expr::Const(factor), inner] = &factors[..] {
                    self.add(negatable(coefficient.checked_mul(*factor)?)?, inner)?;
                }
            }
            Expr::Var(_) if coefficient == 0 => {}
            _ => self.terms.push(Term {
                coefficient,
                operand: operand.clone(),
            }),
        }
        Some(())
    }

    fn negated(mut self) -> Self {
        for term in &mut self.terms {
            term.coefficient = -term.coefficient;
        }
        self.constant = -self.constant;
        self
    }

    fn written(self) -> Expr {
        let mut terms = Vec::from_iter(self.terms.into_iter().map(Term::written));
        if self.constant != 0 || terms.is_empty() {
            terms.push(Expr::Const(self.constant));
        }
        match terms.len() {
            1 => terms.remove(0),
            _ => Expr::sum(terms),
        }
    }

    /// `self op 0`, with each term on the side where it is positive, as a person would write it.
    /// The constant stands alone, or else beside the longer side, so a total is `x == sum`.
    pub fn compared(self, op: Op) -> Expr {
        let mut left = Linear::default();
        let mut right = Linear::default();
        for term in self.terms {
            if term.coefficient > 0 {
                left.terms.push(term);
            } else {
                right.terms.push(term);
            }
        }

        let is_constant_left = !right.terms.is_empty()
            && (left.terms.is_empty()
                || left.terms.len() > right.terms.len()
                || (left.terms.len() == right.terms.len() && self.constant > 0));
        if is_constant_left {
            left.constant = self.constant;
        } else {
            right.constant = self.constant;
        }
        op.of([left.written(), right.negated().written()])
    }

    /// What `self == 0` makes of a slot that is one of its terms, and occurs nowhere else.
    pub fn solved_for(mut self, slot: VarId) -> Option<Solved> {
        let place = self
            .terms
            .iter()
            .position(|term| term.operand == Expr::Var(slot))?;
        let Term { coefficient, .. } = self.terms.remove(place);
        if self
            .terms
            .iter()
            .any(|term| term.operand.scope().contains(&slot))
        {
            return None;
        }

        let rest = if coefficient > 0 {
            self.negated()
        } else {
            self
        };
        Some(match coefficient.abs() {
            1 => Solved::Exactly(rest.written()),
            divisor => Solved::IfAtAll(Op::Div.of([rest.written(), divisor.into()])),
        })
    }
}

/// The value that an equation gives a slot.
pub enum Solved {
    /// The equation says no more than that the slot has it.
    Exactly(Expr),
    /// No other value could do, but the equation must still be checked.
    IfAtAll(Expr),
}
