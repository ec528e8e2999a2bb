//! Truths: making one hold, and giving one a literal. Connectives are lowered here, and the rest is
//! handed to the file for its kind.

use crate::engine::tuning::MOST_EXCEPTIONS;
use crate::engine::{Instance, Lit};
use crate::model::{Expr, Op};

/// Ticks of the pacer: lowering one truth, apart from its operands.
const TRUTH_TICKS: usize = 16;

/// One way for a disjunction to hold: that `expr` comes out as `wanted`.
struct Disjunct<'a> {
    expr: &'a Expr,
    wanted: bool,
}

/// Flattens nested disjunctions, pushing negations inward.
fn gather_disjuncts<'a>(expr: &'a Expr, wanted: bool, disjuncts: &mut Vec<Disjunct<'a>>) {
    match (expr, wanted) {
        (Expr::Call(Op::Not, args), _) => gather_disjuncts(&args[0], !wanted, disjuncts),
        (Expr::Call(Op::Or, args), true) | (Expr::Call(Op::And, args), false) => {
            for arg in args.iter() {
                gather_disjuncts(arg, wanted, disjuncts);
            }
        }
        _ => disjuncts.push(Disjunct { expr, wanted }),
    }
}

/// Takes out the largest, unless all are leaves.
fn take_largest<'a>(disjuncts: &mut Vec<Disjunct<'a>>) -> Option<Disjunct<'a>> {
    let compound = (0..disjuncts.len()).filter(|&at| !disjuncts[at].expr.children().is_empty());
    let largest = compound.max_by_key(|&at| disjuncts[at].expr.size())?;
    Some(disjuncts.swap_remove(largest))
}

impl Instance {
    /// Makes the expression come out as `wanted`.
    pub(in crate::engine) fn enforce(&mut self, expr: &Expr, wanted: bool, unless: &[Lit]) {
        if self.is_stopped(TRUTH_TICKS) {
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
            (Expr::Call(Op::And | Op::Or, _), _) => self.enforce_disjunction(expr, wanted, unless),
            (Expr::Call(op @ (Op::Eq | Op::Ne), args), _)
                if args.iter().all(|arg| model.is_truth(arg)) =>
            {
                let are_same = (*op == Op::Eq) == wanted;
                let first = self.literal(&args[0]);
                self.enforce(&args[1], are_same, &[unless, &[!first]].concat());
                self.enforce(&args[1], !are_same, &[unless, &[first]].concat());
            }
            (Expr::Call(Op::AllDifferent, args), true) => self.enforce_all_different(args, unless),
            (Expr::Call(Op::Circuit, args), true) => self.enforce_circuit(args, unless),
            (Expr::Table(vars, table), true) => self.enforce_table(vars, table, unless),
            (Expr::Automaton(vars, automaton), true) => {
                self.enforce_automaton(vars, automaton, unless)
            }
            _ => {
                let is_enforced = wanted && self.try_enforce_comparison(expr, unless);
                if !is_enforced {
                    let lit = self.literal(expr);
                    self.clause([lit.is(wanted)], unless);
                }
            }
        }
    }

    /// The largest disjunct is enforced unless another holds, and so needs no literal.
    fn enforce_disjunction(&mut self, expr: &Expr, wanted: bool, unless: &[Lit]) {
        let mut disjuncts = Vec::new();
        gather_disjuncts(expr, wanted, &mut disjuncts);
        let largest = take_largest(&mut disjuncts);

        let mut others = unless.to_vec();
        for Disjunct { expr, wanted } in disjuncts {
            others.push(self.literal(expr).is(wanted));
        }
        let Some(largest) = largest else {
            return self.clause([], &others);
        };
        if others.len() > MOST_EXCEPTIONS {
            others = vec![self.or(others)];
        }
        self.enforce(largest.expr, largest.wanted, &others);
    }

    /// A literal that is true exactly when the expression is.
    pub(super) fn literal(&mut self, expr: &Expr) -> Lit {
        if self.is_stopped(TRUTH_TICKS) {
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
        match expr {
            Expr::Call(Op::And, args) => {
                let lits = self.literals(args);
                self.and(lits)
            }
            Expr::Call(Op::Or, args) => {
                let lits = self.literals(args);
                self.or(lits)
            }
            _ => self.atom_literal(expr),
        }
    }

    pub(super) fn literals(&mut self, exprs: &[Expr]) -> Vec<Lit> {
        let mut lits = Vec::with_capacity(exprs.len());
        for expr in exprs {
            lits.push(self.literal(expr));
        }
        lits
    }

    /// A truth about one listed variable is a set of its values.
    fn unary_literal(&mut self, expr: &Expr) -> Option<Lit> {
        let var = expr.only_var()?;
        let allowed = self.problem.model.allowed(expr, var)?;
        let lits = self.value_lits(var);
        Some(self.member_literal(&lits, |at| allowed[at]))
    }

    /// The literal of a truth that is not a connective.
    fn atom_literal(&mut self, expr: &Expr) -> Lit {
        if let Some(&known) = self.memo.truths.get(expr) {
            return known;
        }
        let lit = match expr {
            Expr::Table(vars, table) => self.literal(&table.spelled_out(vars)),
            Expr::Automaton(vars, automaton) => self.automaton_literal(vars, automaton),
            Expr::Call(Op::AllDifferent, args) => self.all_different_literal(args),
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
}
