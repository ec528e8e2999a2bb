//! Folds constants and flattens nested operators, one node at a time.
//!
//! Only truths stand below a connective, so a connective of one operand is that operand.

use std::sync::LazyLock;

use crate::model::{Expr, Model, Op, VarId};

/// Constants are evaluated in it.
static NO_VARIABLES: LazyLock<Model> = LazyLock::new(Model::default);

/// Simplifies a node whose children are simple already. `is_truth` says if a slot is 0 or 1.
pub fn simplify(node: &mut Expr, is_truth: &impl Fn(VarId) -> bool) {
    let is_constant = |child: &Expr| matches!(child, Expr::Const(_));
    let is_foldable = match node {
        Expr::Call(Op::Quotient | Op::Sqrt, _) => false,
        Expr::Call(..) | Expr::In(..) => node.children().iter().all(is_constant),
        _ => false,
    };
    if is_foldable && let Some(value) = NO_VARIABLES.evaluate(node, &|_| 0) {
        *node = Expr::Const(value);
        return;
    }

    if let Expr::Call(op, args) = node {
        let args = std::mem::take(args);
        *node = match *op {
            Op::Not => negation(args),
            op @ (Op::And | Op::Or) => connective(op, args),
            op @ (Op::Eq | Op::Ne) => equation(op, args, is_truth),
            op @ (Op::Min | Op::Max) => alone_or(op, flattened(op, args)),
            Op::Add => sum(args),
            Op::If | Op::Element => selection(*op, args),
            op => Expr::Call(op, args),
        };
    }
}

fn negation(mut args: Vec<Expr>) -> Expr {
    match args.remove(0) {
        Expr::Call(Op::Not, mut inner) => inner.remove(0),
        other => other.negated(),
    }
}

fn flattened(op: Op, args: Vec<Expr>) -> Vec<Expr> {
    let mut flat = Vec::with_capacity(args.len());
    for arg in args {
        match arg {
            Expr::Call(own, inner) if own == op => flat.extend(inner),
            other => flat.push(other),
        }
    }
    flat
}

fn alone_or(op: Op, mut args: Vec<Expr>) -> Expr {
    match args.len() {
        1 => args.remove(0),
        _ => Expr::Call(op, args),
    }
}

fn connective(op: Op, args: Vec<Expr>) -> Expr {
    let decisive = Expr::Const((op == Op::Or).into());
    let mut args = flattened(op, args);
    if args.contains(&decisive) {
        return decisive;
    }

    args.retain(|arg| !matches!(arg, Expr::Const(_)));
    if args.is_empty() {
        return Expr::Const((op == Op::And).into());
    }
    alone_or(op, args)
}

/// A truth that is compared with a constant is itself, or its negation.
fn equation(op: Op, mut sides: Vec<Expr>, is_truth: &impl Fn(VarId) -> bool) -> Expr {
    if matches!(sides[0], Expr::Const(_)) {
        sides.swap(0, 1);
    }
    let is_of_truth = match sides[0] {
        Expr::Var(slot) => is_truth(slot),
        ref other => other.gives_truth(),
    };

    match sides[1] {
        Expr::Const(value @ (0 | 1)) if is_of_truth => {
            if (value == 1) == (op == Op::Eq) {
                sides.swap_remove(0)
            } else {
                negation(sides)
            }
        }
        _ => Expr::Call(op, sides),
    }
}

fn sum(args: Vec<Expr>) -> Expr {
    let mut constant = 0i64;
    let mut terms = Vec::with_capacity(args.len());
    for arg in flattened(Op::Add, args) {
        match arg {
            Expr::Const(own) if constant.checked_add(own).is_some() => constant += own,
            other => terms.push(other),
        }
    }

    if constant != 0 || terms.is_empty() {
        terms.push(Expr::Const(constant));
    }
    alone_or(Op::Add, terms)
}

/// The branch that a constant picks.
fn selection(op: Op, mut args: Vec<Expr>) -> Expr {
    match (op, &args[0]) {
        (Op::If, Expr::Const(0)) => args.swap_remove(2),
        (Op::If, Expr::Const(_)) => args.swap_remove(1),
        (Op::Element, &Expr::Const(index)) if (0..args.len() as i64 - 1).contains(&index) => {
            args.swap_remove(index as usize + 1)
        }
        _ => Expr::Call(op, args),
    }
}
