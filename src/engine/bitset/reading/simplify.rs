//! Folds what the domains decide out of a rule, and cuts it into conjuncts.

use super::super::layout::Layout;
use crate::base::bits::ones;
use crate::model::{Expr, Op, PerVar, VarId};

/// The values of `var`, among those of `word`, on which a rule on it alone holds.
pub fn satisfying(layout: &Layout, rule: &Expr, var: VarId, word: u64) -> u64 {
    let holds = |&bit: &usize| layout.model.holds(rule, &|_| layout.value(var, bit));
    ones(word).filter(holds).fold(0, |all, bit| all | 1 << bit)
}

fn constant(expr: &Expr) -> Option<i64> {
    match *expr {
        Expr::Const(value) | Expr::Symbol(value) => Some(value),
        _ => None,
    }
}

/// An expression with the same value, or the same lack of one, wherever the domains allow.
pub fn simplified(layout: &Layout, expr: &Expr, words: &PerVar<u64>) -> Expr {
    if let Some(var) = expr.only_var() {
        return match only_value(layout, expr, var, words[var]) {
            Some(value) => Expr::Const(value),
            None => expr.clone(),
        };
    }
    let simpler = |child: &Expr| simplified(layout, child, words);
    let expr = match expr {
        Expr::In(inner, ranges) => Expr::In(Box::new(simpler(inner)), ranges.clone()),
        Expr::Call(op, args) => folded(*op, args.iter().map(simpler).collect()),
        _ => return expr.clone(),
    };

    let is_ground = matches!(expr, Expr::Call(..) | Expr::In(..))
        && expr
            .children()
            .iter()
            .all(|child| constant(child).is_some());
    if is_ground && let Some(value) = layout.model.evaluate(&expr, &|_| 0) {
        return Expr::Const(value);
    }
    expr
}

/// The value of an expression on one variable, if that is the same throughout the word.
fn only_value(layout: &Layout, expr: &Expr, var: VarId, word: u64) -> Option<i64> {
    let mut values = ones(word).map(|bit| layout.model.evaluate(expr, &|_| layout.value(var, bit)));
    let first = values.next()??;
    values.all(|value| value == Some(first)).then_some(first)
}

/// A call, less what its constant operands decide.
fn folded(op: Op, mut args: Vec<Expr>) -> Expr {
    let first = args.first().and_then(constant);
    match (op, first) {
        (Op::And | Op::Or, _) => {
            let decisive = op == Op::Or;
            let truth = |arg: &Expr| constant(arg).map(|value| value != 0);
            if args.iter().any(|arg| truth(arg) == Some(decisive)) {
                return Expr::Const(decisive.into());
            }
            args.retain(|arg| truth(arg).is_none());
            if args.len() == 1 && args[0].gives_truth() {
                return args.swap_remove(0);
            }
        }
        (Op::If, Some(condition)) if args.len() == 3 => {
            return args.swap_remove(if condition != 0 { 1 } else { 2 });
        }
        (Op::Element, Some(index)) if (0..args.len() as i64 - 1).contains(&index) => {
            return args.swap_remove(index as usize + 1);
        }
        _ => {}
    }
    Expr::Call(op, args)
}

/// Rules that all hold just when this one does. Negations are moved inward where that is safe.
pub fn conjuncts(rule: &Expr) -> Vec<Expr> {
    let mut parts = Vec::new();
    add_conjuncts(rule.clone(), &mut parts);
    parts
}

fn add_conjuncts(rule: Expr, parts: &mut Vec<Expr>) {
    match rule {
        Expr::Call(Op::And, args) => {
            for arg in args {
                add_conjuncts(arg, parts);
            }
        }
        Expr::Call(Op::Or, mut args) if args.len() == 1 => {
            add_conjuncts(args.swap_remove(0), parts)
        }
        Expr::Call(Op::Not, args) => match opposite(&args[0]) {
            Some(opposite) => add_conjuncts(opposite, parts),
            None => parts.push(Expr::Call(Op::Not, args)),
        },
        _ => parts.push(rule),
    }
}

/// The negation of a rule, with no `Not` at its top. A comparison of a term that may have no value
/// has none, since then both it and its opposite are false.
fn opposite(rule: &Expr) -> Option<Expr> {
    let Expr::Call(op, args) = rule else {
        return None;
    };
    let negations = || args.iter().cloned().map(Expr::negated);
    let reversed = || args.iter().rev().cloned();
    match op {
        Op::Not => Some(args[0].clone()),
        Op::And => Some(Expr::any(negations())),
        Op::Or => Some(Expr::all(negations())),
        _ if !args.iter().all(Expr::is_always_defined) => None,
        Op::Eq => Some(Op::Ne.of(reversed())),
        Op::Ne => Some(Op::Eq.of(reversed())),
        Op::Lt => Some(Op::Le.of(reversed())),
        Op::Le => Some(Op::Lt.of(reversed())),
        _ => None,
    }
}
