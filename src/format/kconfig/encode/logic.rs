//! Connectives that fold their constants away, since most of a tree's rules come to little.

use crate::model::{Expr, Op};

pub const TRUE: Expr = Expr::Const(1);
pub const FALSE: Expr = Expr::Const(0);

pub fn truth(holds: bool) -> Expr {
    Expr::Const(holds.into())
}

pub fn not(expr: Expr) -> Expr {
    match expr {
        Expr::Const(value) => truth(value == 0),
        Expr::Call(Op::Not, mut args) => args.swap_remove(0),
        Expr::Call(Op::Eq, args) => Expr::Call(Op::Ne, args),
        Expr::Call(Op::Ne, args) => Expr::Call(Op::Eq, args),
        other => other.negated(),
    }
}

pub fn all(parts: impl IntoIterator<Item = Expr>) -> Expr {
    joined(Op::And, parts)
}

pub fn any(parts: impl IntoIterator<Item = Expr>) -> Expr {
    joined(Op::Or, parts)
}

pub fn implies(premise: Expr, conclusion: Expr) -> Expr {
    any([not(premise), conclusion])
}

fn joined(op: Op, parts: impl IntoIterator<Item = Expr>) -> Expr {
    let neutral = op == Op::And;
    let mut kept = Vec::new();
    for part in parts {
        match part {
            Expr::Const(value) if (value != 0) == neutral => {}
            Expr::Const(_) => return truth(!neutral),
            Expr::Call(own, args) if own == op => kept.extend(args),
            other => kept.push(other),
        }
    }

    kept.shrink_to_fit();
    match kept.len() {
        0 => truth(neutral),
        1 => kept.swap_remove(0),
        _ => Expr::Call(op, kept),
    }
}

pub struct Case {
    pub when: Expr,
    pub then: Expr,
}

/// What the first case that applies says. The cases are halved, so that a long list of defaults
/// makes a formula that is neither deep nor of quadratic size.
pub fn first_of(cases: &[Case], otherwise: Expr) -> Expr {
    let applies = |cases: &[Case]| any(cases.iter().map(|case| case.when.clone()));
    if cases.iter().all(|case| case.then == TRUE) {
        return any([applies(cases), otherwise]);
    }
    if let [only] = cases {
        let taken = all([only.when.clone(), only.then.clone()]);
        return any([taken, all([not(only.when.clone()), otherwise])]);
    }

    let (earlier, later) = cases.split_at(cases.len() / 2);
    let by_later = all([not(applies(earlier)), first_of(later, otherwise)]);
    any([first_of(earlier, FALSE), by_later])
}
