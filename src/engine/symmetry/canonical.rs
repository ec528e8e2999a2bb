//! A form of a rule that does not depend on the order of operands where that does not matter.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::base::random::mix;
use crate::model::{Expr, Op, VarId};

/// Cells: as many of a table go into its fingerprint.
const SAMPLED_CELLS: usize = 64;

pub fn is_commutative(op: Op) -> bool {
    use Op::*;
    matches!(
        op,
        And | Or | Eq | Ne | AllDifferent | Add | Mul | Min | Max
    )
}

/// A hash of one node, without its children and its variables.
pub fn label(expr: &Expr) -> u64 {
    let mut hasher = FxHasher::default();
    std::mem::discriminant(expr).hash(&mut hasher);
    match expr {
        Expr::Const(value) | Expr::Symbol(value) => value.hash(&mut hasher),
        Expr::Var(_) => {}
        Expr::Lookup(_, numbers) => numbers.hash(&mut hasher),
        Expr::In(_, ranges) => ranges.hash(&mut hasher),
        Expr::Call(op, _) => op.hash(&mut hasher),
        Expr::Table(_, table) => {
            let sample = &table.cells[..table.cells.len().min(SAMPLED_CELLS)];
            (table.cells.len(), table.supports, sample).hash(&mut hasher);
        }
        Expr::Automaton(_, automaton) => automaton.transitions().len().hash(&mut hasher),
    }
    mix(hasher.finish())
}

/// The variables that a node names itself.
pub fn own_vars(expr: &Expr) -> &[VarId] {
    match expr {
        Expr::Var(var) | Expr::Lookup(var, _) => std::slice::from_ref(var),
        Expr::Table(vars, _) | Expr::Automaton(vars, _) => vars,
        _ => &[],
    }
}

/// The two sides of `abs(a - b)`, whose order does not matter either.
pub fn sides_of_distance(expr: &Expr) -> Option<[&Expr; 2]> {
    if let Expr::Call(Op::Abs, args) = expr
        && let [Expr::Call(Op::Add, terms)] = &args[..]
        && let [a, Expr::Call(Op::Neg, negated)] = &terms[..]
    {
        return Some([a, &negated[0]]);
    }
    None
}

/// Rules with equal forms mean the same.
#[derive(PartialEq, Eq)]
pub struct Form {
    fingerprint: u64,
    expr: Expr,
}

impl Hash for Form {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.fingerprint.hash(hasher);
    }
}

impl Form {
    /// The form of a rule with its variables renamed.
    pub fn of(rule: &Expr, rename: &impl Fn(VarId) -> VarId) -> Form {
        let distance = sides_of_distance(rule);
        let mut children = Vec::new();
        match (rule, distance) {
            (_, Some(sides)) => children.extend(sides.map(|side| Form::of(side, rename))),
            (Expr::Call(op @ (Op::Add | Op::Mul | Op::And | Op::Or), _), _) => {
                add_operands(*op, rule, rename, &mut children);
            }
            _ => children.extend(rule.children().iter().map(|own| Form::of(own, rename))),
        }
        if distance.is_some() || matches!(rule, Expr::Call(op, _) if is_commutative(*op)) {
            children.sort_by_key(|child| child.fingerprint);
        }

        let vars: Vec<_> = own_vars(rule).iter().map(|&var| rename(var)).collect();
        let parts = children.iter().map(|child| child.fingerprint);
        let parts = parts.chain(vars.iter().map(|var| var.index() as u64));
        let fingerprint = parts.fold(label(rule), |hash, part| mix(hash ^ part));

        let mut args: Vec<_> = children.into_iter().map(|child| child.expr).collect();
        let expr = match rule {
            _ if distance.is_some() => args.remove(0).distance(args.remove(0)),
            Expr::Const(_) | Expr::Symbol(_) => rule.clone(),
            Expr::Var(_) => Expr::Var(vars[0]),
            Expr::Lookup(_, numbers) => Expr::Lookup(vars[0], numbers.clone()),
            Expr::In(_, ranges) => Expr::In(Box::new(args.remove(0)), ranges.clone()),
            Expr::Call(op, _) => Expr::Call(*op, args),
            Expr::Table(_, table) => Expr::Table(vars, table.clone()),
            Expr::Automaton(_, automaton) => Expr::Automaton(vars, automaton.clone()),
        };
        Form { fingerprint, expr }
    }
}

/// The operands of nested calls of an associative operator, as one list.
fn add_operands(op: Op, expr: &Expr, rename: &impl Fn(VarId) -> VarId, forms: &mut Vec<Form>) {
    match expr {
        Expr::Call(own, args) if *own == op && !args.is_empty() => {
            for arg in args {
                add_operands(op, arg, rename, forms);
            }
        }
        Expr::Call(own, _) if *own == op => forms.push(Form {
            fingerprint: label(expr),
            expr: expr.clone(),
        }),
        _ => forms.push(Form::of(expr, rename)),
    }
}

/// Whether the rule's form is the same under every permutation of `vars`, which are sorted and at
/// least two. A swap and a rotation generate them all.
pub fn is_symmetric(rule: &Expr, vars: &[VarId]) -> bool {
    let rotated = |var: VarId, length: usize| match vars[..length].binary_search(&var) {
        Ok(place) => vars[(place + 1) % length],
        Err(_) => var,
    };
    let plain = Form::of(rule, &|var| var);
    let keeps_form = |length: usize| Form::of(rule, &|var| rotated(var, length)) == plain;
    keeps_form(2) && keeps_form(vars.len())
}
