//! Splits a rule on the tests that its conditions make of single variables, until no condition is
//! left. A sandwich falls into a sum for each place of its crusts, and an element into an equation
//! for each index. This is Shannon expansion, cut short wherever peers cannot differ.

use super::super::filters::matching::can_differ;
use super::super::layout::Layout;
use super::super::peers::Peers;
use super::super::word::{is_fixed, lowest_bit};
use super::simplify::{satisfying, simplified};
use crate::engine::tuning::{MOST_CASES, MOST_SPLITS};
use crate::model::{Expr, Op, PerVar, VarId};

/// What is left of a rule within narrower domains.
pub struct Branch {
    pub rule: Expr,
    pub words: PerVar<u64>,
}

/// A variable, and some but not all of its values.
struct Test {
    var: VarId,
    mask: u64,
}

/// Whether an expression stands where it selects among others.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Condition,
    Plain,
}

/// `None` if the rule has no condition to split on, or falls into too many branches.
pub fn branches(
    layout: &Layout,
    peers: &Peers,
    rule: &Expr,
    words: &PerVar<u64>,
) -> Option<Vec<Branch>> {
    find_test(layout, rule, Role::Plain, words)?;
    let groups = peers.groups(&rule.scope());
    let can_all_differ = |words: &PerVar<u64>| {
        let of_group = |group: &Vec<VarId>| Vec::from_iter(group.iter().map(|&var| words[var]));
        groups.iter().all(|group| can_differ(&of_group(group)))
    };

    let mut done = Vec::new();
    let mut waiting = vec![Branch {
        rule: rule.clone(),
        words: words.clone(),
    }];
    let mut splits = 0;
    while let Some(branch) = waiting.pop() {
        let Some(Test { var, mask }) = find_test(layout, &branch.rule, Role::Plain, &branch.words)
        else {
            done.push(branch);
            continue;
        };
        splits += 1;
        if splits > MOST_SPLITS || done.len() > MOST_CASES {
            return None;
        }
        for half in [mask, !mask] {
            let mut words = branch.words.clone();
            words[var] &= half;
            if !can_all_differ(&words) {
                continue;
            }
            let rule = simplified(layout, &branch.rule, &words);
            if rule != Expr::Const(0) {
                waiting.push(Branch { rule, words });
            }
        }
    }
    Some(done)
}

/// The first test of one variable within a condition, that the domains do not decide.
fn find_test(layout: &Layout, expr: &Expr, role: Role, words: &PerVar<u64>) -> Option<Test> {
    if let Some(var) = expr.only_var() {
        let mask = satisfying(layout, expr, var, words[var]);
        let is_open = role == Role::Condition && mask != 0 && mask != words[var];
        return is_open.then_some(Test { var, mask });
    }
    if let Expr::Call(Op::Element, args) = expr
        && let Some(var) = args[0].only_var()
        && !is_fixed(words[var])
    {
        let mask = lowest_bit(words[var]);
        return Some(Test { var, mask });
    }

    for (place, child) in expr.children().iter().enumerate() {
        let role = match expr {
            Expr::Call(Op::If, _) if place == 0 => Role::Condition,
            Expr::Call(Op::Mul | Op::Eq | Op::Ne, _) if child.gives_truth() => Role::Condition,
            Expr::Call(Op::And | Op::Or | Op::Not, _) => role,
            _ => Role::Plain,
        };
        if let Some(test) = find_test(layout, child, role, words) {
            return Some(test);
        }
    }
    None
}
