//! Builds rewritten expressions with their constants folded and their junctions flat.

use rustc_hash::FxHashSet;

use crate::model::{Expr, Model, Op, VarId};

pub const TRUE: Expr = Expr::Const(1);
pub const FALSE: Expr = Expr::Const(0);

pub fn all(parts: Vec<Expr>) -> Expr {
    junction(Op::And, parts)
}

pub fn any(parts: Vec<Expr>) -> Expr {
    junction(Op::Or, parts)
}

/// A conjunction or a disjunction, without constants and repeats.
pub fn junction(op: Op, parts: Vec<Expr>) -> Expr {
    let (neutral, absorbing) = match op {
        Op::And => (TRUE, FALSE),
        _ => (FALSE, TRUE),
    };

    let mut flat = Vec::new();
    for part in parts {
        match part {
            Expr::Call(inner, args) if inner == op => flat.extend(args),
            _ if part == absorbing => return absorbing,
            _ if part == neutral => {}
            _ => flat.push(part),
        }
    }

    let mut seen = FxHashSet::default();
    let mut kept = Vec::new();
    for part in &flat {
        if seen.insert(part) {
            kept.push(part.clone());
        }
    }

    match kept.len() {
        0 => neutral,
        1 => kept.remove(0),
        _ => op.of(kept),
    }
}

/// The negation of a rewritten truth, pushed down to its comparisons.
pub fn negation(truth: Expr) -> Expr {
    match truth {
        Expr::Call(Op::And, args) => Expr::any(args.into_iter().map(negation)),
        Expr::Call(Op::Or, args) => Expr::all(args.into_iter().map(negation)),
        Expr::Call(Op::Eq, args) => Op::Ne.of(args),
        Expr::Call(Op::Ne, args) => Op::Eq.of(args),
        Expr::Call(Op::Lt, args) => Op::Le.of(args.into_iter().rev()),
        Expr::Call(Op::Le, args) => Op::Lt.of(args.into_iter().rev()),
        constant => Expr::Const((constant == FALSE).into()),
    }
}

/// An operation on rewritten operands, worked out if it cannot vary.
pub fn folded(model: &Model, op: Op, mut args: Vec<Expr>) -> Expr {
    match op {
        Op::Add => args.retain(|arg| *arg != Expr::Const(0)),
        Op::Mul if args.contains(&Expr::Const(0)) => return Expr::Const(0),
        Op::Mul => args.retain(|arg| *arg != Expr::Const(1)),
        _ => {}
    }

    let is_outside = |var: &VarId, value: &i64| !model.domain(*var).contains(*value);
    match (op, &args[..]) {
        (Op::Mul, []) => Expr::Const(1),
        (Op::Add | Op::Mul | Op::Min | Op::Max, [_]) => args.remove(0),

        (Op::If, [Expr::Const(0), ..]) => args.remove(2),
        (Op::If, [Expr::Const(_), ..]) => args.remove(1),
        (Op::If, [_, then, otherwise]) if then == otherwise => args.remove(1),

        (Op::Eq | Op::Le, [left, right]) if left == right => TRUE,
        (Op::Ne | Op::Lt, [left, right]) if left == right => FALSE,
        (
            Op::Eq | Op::Ne,
            [Expr::Var(var), Expr::Const(value)] | [Expr::Const(value), Expr::Var(var)],
        ) if is_outside(var, value) => Expr::Const((op == Op::Ne).into()),
        (Op::Le, [Expr::Const(low), Expr::Var(var)]) if *low <= least(model, *var) => TRUE,
        (Op::Le, [Expr::Var(var), Expr::Const(high)]) if greatest(model, *var) <= *high => TRUE,

        _ if args.iter().all(|arg| matches!(arg, Expr::Const(_))) => {
            let call = op.of(args);
            model.evaluate(&call, &|_| 0).map_or(call, Expr::Const)
        }
        _ => op.of(args),
    }
}

/// A lower bound on a rewritten term, if its form shows that it is never negative.
pub fn lower_bound(model: &Model, term: &Expr) -> Option<i64> {
    let bounds_of = |args: &[Expr]| -> Option<Vec<i64>> {
        args.iter().map(|arg| lower_bound(model, arg)).collect()
    };

    let bound = match term {
        Expr::Const(value) => *value,
        Expr::Var(var) => least(model, *var),
        Expr::Call(Op::Add, args) => bounds_of(args)?.into_iter().try_fold(0, i64::checked_add)?,
        Expr::Call(Op::Mul, args) => bounds_of(args)?.into_iter().try_fold(1, i64::checked_mul)?,
        Expr::Call(Op::Min, args) => bounds_of(args)?.into_iter().min()?,
        Expr::Call(Op::If, args) => bounds_of(&args[1..])?.into_iter().min()?,
        Expr::Call(Op::Max, args) => {
            let known = args.iter().filter_map(|arg| lower_bound(model, arg));
            known.max()?
        }
        Expr::Call(Op::Neg | Op::Pow, _) => return None,
        // A truth, an absolute value, or a division of such.
        _ => 0,
    };
    (bound >= 0).then_some(bound)
}

fn least(model: &Model, var: VarId) -> i64 {
    let (least, _) = model.domain(var).bounds();
    least
}

fn greatest(model: &Model, var: VarId) -> i64 {
    let (_, greatest) = model.domain(var).bounds();
    greatest
}
