//! Comparisons that involve reals, as trees for interval propagation.

use super::Sum;
use crate::base::limits::MAGNITUDE;
use crate::engine::propagators::{Propagator, Real, RealNode};
use crate::engine::{Instance, Int, Lit};
use crate::model::number::gcd;
use crate::model::{Expr, Op, ValueType};

fn push(nodes: &mut Vec<RealNode>, node: RealNode) -> usize {
    nodes.push(node);
    nodes.len() - 1
}

/// `(sum of terms + constant) / denominator`. A real variable stands as its cell, which is within one
/// of twice its value in points.
struct Form {
    terms: Vec<(i128, Int)>,
    constant: i128,
    /// How far the cells can put the sum from its true value.
    error: i128,
    denominator: i128,
}

impl Form {
    fn scaled(mut self, above: i128, below: i128) -> Option<Form> {
        let small = |number: i128| (number.abs() < 1 << 62).then_some(number);
        for factor in self
            .terms
            .iter_mut()
            .map(|term| &mut term.0)
            .chain([&mut self.constant])
        {
            *factor = small(*factor * above * below.signum())?;
        }
        self.error = small(self.error * above.abs())?;
        Some(Form {
            denominator: small(self.denominator * below.abs()).filter(|&below| below > 0)?,
            ..self
        })
    }

    fn plus(self, other: Form) -> Option<Form> {
        let common = i128::from(gcd(self.denominator as i64, other.denominator as i64));
        let own = other.denominator / common;
        let theirs = self.denominator / common;
        let sum = self.scaled(own, own)?;
        let other = other.scaled(theirs, theirs)?;
        Some(Form {
            terms: [sum.terms, other.terms].concat(),
            constant: sum.constant + other.constant,
            error: sum.error + other.error,
            ..sum
        })
    }
}

impl Instance {
    /// `None` unless the expression is linear in its reals, with small constant factors.
    fn linear_form(&mut self, expr: &Expr) -> Option<Form> {
        let model = self.model();
        let (op, args) = match expr {
            Expr::Const(constant) => {
                return Some(Form {
                    terms: Vec::new(),
                    constant: (*constant).into(),
                    error: 0,
                    denominator: 1,
                });
            }
            Expr::Call(op, args) if model.is_real(expr) => (*op, args),
            leaf => {
                let denominator = match leaf.only_var().map(|var| model.domain(var).kind) {
                    Some(ValueType::Real { decimals }) if model.is_real(leaf) => {
                        2 * 10i128.pow(decimals)
                    }
                    _ => 1,
                };
                let terms = vec![(1, self.integer(leaf, &mut Vec::new()))];
                return Some(Form {
                    terms,
                    constant: 0,
                    error: (denominator > 1).into(),
                    denominator,
                });
            }
        };
        let mut forms = args
            .iter()
            .filter(|_| op != Op::If)
            .map(|arg| self.linear_form(arg))
            .collect::<Option<Vec<_>>>()?
            .into_iter();
        let first = forms
            .next()
            .filter(|_| matches!(op, Op::Add | Op::Neg | Op::Mul | Op::Quotient))?;
        forms.try_fold(
            first.scaled(if op == Op::Neg { -1 } else { 1 }, 1)?,
            |a, b| match op {
                Op::Add => a.plus(b),
                Op::Mul if a.terms.is_empty() => b.scaled(a.constant, a.denominator),
                Op::Mul if b.terms.is_empty() => a.scaled(b.constant, b.denominator),
                Op::Quotient if b.terms.is_empty() => a.scaled(b.denominator, b.constant),
                _ => None,
            },
        )
    }

    /// Also states a linear comparison over the cells, loosened by one cell a term. Intervals alone
    /// would split for ever to refute `x + y == 10` with `x + y == 10.1`, and cuts do it at once.
    fn relax(&mut self, op: Op, difference: &Expr, holds: Lit) -> Option<()> {
        let form = self
            .linear_form(difference)
            .filter(|form| form.terms.len() > 1)?;
        let state = &self.solver.state;
        let size = form.terms.iter().map(|&(factor, int)| {
            factor.abs() * i128::from(state.low(int).abs().max(state.high(int).abs()) + 1)
        });
        size.chain([form.constant.abs()]).try_fold(0, |sum, size| {
            Some(sum + size).filter(|&sum| sum <= MAGNITUDE.into())
        })?;
        let sum = Sum {
            terms: form
                .terms
                .iter()
                .map(|&(factor, int)| (factor as i64, int))
                .collect(),
            constant: form.constant as i64,
        };
        let slack = Sum::constant(form.error as i64);
        let at_most = if op == Op::Ne { !holds } else { holds };
        let at_least = if op == Op::Eq { holds } else { !holds };
        self.enforce_not_positive(sum.clone().minus(slack.clone()), &[!at_most]);
        self.enforce_not_positive(sum.times(-1).minus(slack), &[!at_least]);
        Some(())
    }

    pub(super) fn real_literal(
        &mut self,
        op: Op,
        a: &Expr,
        b: &Expr,
        defined: &mut Vec<Lit>,
    ) -> Lit {
        let mut nodes = Vec::new();
        let difference = a.clone().minus(b.clone());
        self.real_node(&difference, &mut nodes, defined);
        let holds = self.solver.new_lit();
        self.solver
            .add_propagator(Propagator::Real(Real { holds, op, nodes }));
        self.relax(op, &difference, holds);
        holds
    }

    /// A branch needs a value only when it is taken.
    fn real_branch(
        &mut self,
        expr: &Expr,
        taken: Lit,
        nodes: &mut Vec<RealNode>,
        defined: &mut Vec<Lit>,
    ) -> usize {
        let mut needs = Vec::new();
        let node = self.real_node(expr, nodes, &mut needs);
        let needs = self.and(needs);
        defined.push(self.or([!taken, needs]));
        node
    }

    fn real_node(
        &mut self,
        expr: &Expr,
        nodes: &mut Vec<RealNode>,
        defined: &mut Vec<Lit>,
    ) -> usize {
        let model = self.model();
        let (op, args) = match expr {
            Expr::Call(op, args) if model.is_real(expr) => (*op, &args[..]),
            leaf => {
                let int = self.integer(leaf, defined);
                return match leaf
                    .only_var()
                    .filter(|_| model.is_real(leaf))
                    .map(|var| model.domain(var).kind)
                {
                    Some(ValueType::Real { decimals }) => {
                        push(nodes, RealNode::Cells(int, 10i64.pow(decimals)))
                    }
                    _ => push(nodes, RealNode::Integer(int)),
                };
            }
        };
        if op == Op::If {
            let condition = self.integer(&args[0].clone().negated().negated(), defined);
            let is_met = self.literal(&args[0]);
            let then = self.real_branch(&args[1], is_met, nodes, defined);
            let otherwise = self.real_branch(&args[2], !is_met, nodes, defined);
            return push(nodes, RealNode::If(condition, then, otherwise));
        }
        if op == Op::Min {
            let opposites = args.iter().map(|arg| Op::Neg.of([arg.clone()]));
            return self.real_node(&Op::Neg.of([Op::Max.of(opposites)]), nodes, defined);
        }
        let first = self.real_node(&args[0], nodes, defined);
        match op {
            Op::Neg => push(nodes, RealNode::Neg(first)),
            Op::Abs => push(nodes, RealNode::Abs(first)),
            Op::Sqrt => push(nodes, RealNode::Sqrt(first)),
            // The parser makes a real power only of a term that is multiplied by itself.
            Op::Pow => push(nodes, RealNode::Square(first)),
            _ => args[1..].iter().fold(first, |so_far, arg| {
                let next = self.real_node(arg, nodes, defined);
                let join = match op {
                    Op::Add => RealNode::Add,
                    Op::Mul => RealNode::Mul,
                    Op::Max => RealNode::Max,
                    _ => RealNode::Div,
                };
                push(nodes, join(so_far, next))
            }),
        }
    }
}
