//! Truths: making one hold, and giving one a literal.

use crate::engine::{Instance, Lit};
use crate::model::{Expr, Op};

impl Instance {
    /// Makes the expression come out as `wanted`.
    pub(in crate::engine) fn enforce(&mut self, expr: &Expr, wanted: bool, unless: &[Lit]) {
        if self.is_stopped(16) {
            return;
        }
        let model = self.model();
        match (expr, wanted) {
            (Expr::Call(Op::Not, args), _) => self.enforce(&args[0], !wanted, unless),
            (Expr::Call(Op::And, args), true) | (Expr::Call(Op::Or, args), false) => {
                for arg in args.iter() {
                    self.enforce(arg, wanted, unless);
                }
            }
            (Expr::Call(Op::And | Op::Or, _), _) => self.enforce_any(expr, wanted, unless),
            (Expr::Call(op @ (Op::Eq | Op::Ne), args), _)
                if args.iter().all(|arg| model.is_truth(arg)) =>
            {
                let lit = self.literal(&args[0]);
                let same = (*op == Op::Eq) == wanted;
                for side in [true, false] {
                    self.enforce(&args[1], side == same, &[unless, &[!lit.is(side)]].concat());
                }
            }
            (Expr::Call(Op::AllDifferent, args), true) => self.enforce_distinct(args, unless),
            (Expr::Call(Op::Circuit, args), true) => self.enforce_circuit(args, unless),
            (Expr::Table(vars, table), true) => self.enforce_table(vars, table, unless),
            (Expr::Automaton(vars, automaton), true) => {
                self.enforce_automaton(vars, automaton, unless)
            }
            _ if self.enforce_comparison(expr, wanted, unless) => {}
            _ => {
                let lit = self.literal(expr);
                self.clause([lit.is(wanted)], unless);
            }
        }
    }

    /// A disjunction. Its largest part is enforced unless another holds, and so needs no literal.
    fn enforce_any(&mut self, expr: &Expr, wanted: bool, unless: &[Lit]) {
        let mut parts = Vec::new();
        disjuncts(expr, wanted, &mut parts);
        let largest = (0..parts.len()).filter(|&at| !parts[at].0.children().is_empty());
        let largest = largest
            .max_by_key(|&at| parts[at].0.size())
            .map(|at| parts.swap_remove(at));
        let mut others = unless.to_vec();
        others.extend(
            parts
                .into_iter()
                .map(|(part, wanted)| self.literal(part).is(wanted)),
        );
        match largest {
            Some((part, wanted)) if others.len() > 3 => {
                let other = self.or(others);
                self.enforce(part, wanted, &[other]);
            }
            Some((part, wanted)) => self.enforce(part, wanted, &others),
            None => self.clause([], &others),
        }
    }

    /// A literal that is true exactly when the expression is.
    pub(super) fn literal(&mut self, expr: &Expr) -> Lit {
        if self.is_stopped(16) {
            return Lit::TRUE;
        }
        match expr {
            Expr::Const(value) => return Lit::TRUE.is(*value != 0),
            Expr::Var(var) if self.problem.model.is_truth(expr) => return self.value_lits(*var)[1],
            Expr::Call(Op::Not, args) => return !self.literal(&args[0]),
            _ => {}
        }
        if let Some(lit) = self.unary_literal(expr) {
            return lit;
        }
        if let Expr::Call(op @ (Op::And | Op::Or), args) = expr {
            let all = *op == Op::And;
            let lits = args.iter().map(|arg| self.literal(arg).is(all)).collect();
            return self.and(lits).is(all);
        }
        if let Some(&known) = self.memo.truths.get(expr) {
            return known;
        }
        let lit = match expr {
            Expr::Table(vars, table) => self.literal(&table.spelled_out(vars)),
            Expr::Automaton(vars, automaton) => self.automaton_literal(vars, automaton),
            Expr::Call(Op::AllDifferent, args) => self.distinct_literal(args),
            Expr::Call(Op::Circuit, args) => self.circuit_literal(args),
            Expr::Call(op, args) if op.gives_truth() => {
                self.comparison_literal(*op, &args[0], &args[1])
            }
            Expr::In(inner, ranges) => self.range_literal(inner, ranges),
            number => self.comparison_literal(Op::Ne, number, &Expr::Const(0)),
        };
        self.memo.truths.insert(expr.clone(), lit);
        lit
    }

    /// A truth about one listed variable is a set of its values.
    fn unary_literal(&mut self, expr: &Expr) -> Option<Lit> {
        let var = expr.only_var()?;
        let allowed = self.problem.model.allowed(expr, var)?;
        let lits = self.value_lits(var);
        Some(self.set_literal(&lits, |at| allowed[at]))
    }

    /// Whether the one true literal of `lits` is a chosen one.
    pub(super) fn set_literal(&mut self, lits: &[Lit], chosen: impl Fn(usize) -> bool) -> Lit {
        let side = |wanted: bool| {
            (0..lits.len())
                .filter(|&at| chosen(at) == wanted)
                .map(|at| lits[at])
                .collect()
        };
        let inside: Vec<_> = side(true);
        let outside: Vec<_> = side(false);
        let smaller_inside = inside.len() <= outside.len();
        let (few, many) = if smaller_inside {
            (inside, outside)
        } else {
            (outside, inside)
        };
        let before = self.solver.lit_count();
        let any = self.or(few);
        if self.solver.lit_count() > before {
            for &lit in many.iter() {
                self.solver.add_clause([!any, !lit]);
            }
            self.clause([any], &many);
        }
        any.is(smaller_inside)
    }
}

fn disjuncts<'a>(expr: &'a Expr, wanted: bool, parts: &mut Vec<(&'a Expr, bool)>) {
    match (expr, wanted) {
        (Expr::Call(Op::Not, args), _) => disjuncts(&args[0], !wanted, parts),
        (Expr::Call(Op::Or, args), true) | (Expr::Call(Op::And, args), false) => {
            for arg in args.iter() {
                disjuncts(arg, wanted, parts);
            }
        }
        _ => parts.push((expr, wanted)),
    }
}
