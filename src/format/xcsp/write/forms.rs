//! Chooses the XCSP3 constraints that state a rule.
//!
//! Solvers agree on simple comparisons, clauses, sums and tables, and much less on deep expressions.
//! So an intricate rule on few combinations becomes a table, and an expression is the last resort.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::linear::Linear;
use super::total::{FALSE, Rewriter, TRUE};
use super::tuples::{distinct, tidied};
use crate::model::domain::Ranges;
use crate::model::{ANY, Automaton, Expr, Model, Op, Table, ValueType, VarId};

/// A rule is tabulated only if it has no more combinations than this...
const TABULATED_TUPLES: u64 = 200_000;
/// ...and its allowed or its forbidden ones are no more than this.
pub const TABULATED_ROWS: usize = 5_000;
/// The terms that tabulating may evaluate for one model.
const TABULATING_WORK: u64 = 60_000_000;
/// An automaton is made deterministic only if that takes no more transitions than this.
const TRANSITIONS: usize = 1_000_000;

/// The expressions in a form are rewritten ones, and its lists name no variable twice.
pub enum Form {
    Intension(Expr),
    Extension(Vec<VarId>, Arc<Table>),
    AllDifferent(Vec<Expr>),
    /// The sum compares so with zero.
    Sum(Linear, Op),
    /// The sum, which has no constant, equals the variable.
    Total(Linear, VarId),
    Regular(Vec<VarId>, Arc<Automaton>),
    Circuit {
        successors: Vec<VarId>,
        start: i64,
    },
}

impl Form {
    pub fn scope(&self) -> Vec<VarId> {
        match self {
            Form::Intension(expr) => expr.scope(),
            Form::AllDifferent(terms) | Form::Sum(Linear { terms, .. }, _) => {
                terms.iter().flat_map(Expr::scope).collect()
            }
            Form::Total(sum, total) => sum
                .terms
                .iter()
                .flat_map(Expr::scope)
                .chain([*total])
                .collect(),
            Form::Extension(vars, _)
            | Form::Regular(vars, _)
            | Form::Circuit {
                successors: vars, ..
            } => vars.clone(),
        }
    }

    /// ACE fails on a sum that must differ from a number if a term is fixed already, by its domain or by
    /// an earlier constraint.
    pub fn must_come_first(&self) -> bool {
        matches!(self, Form::Sum(sum, Op::Ne) if sum.terms.len() > 1)
    }

    /// Whether the form does no arithmetic, so that it can be on symbolic variables.
    pub fn takes_symbols(&self) -> bool {
        match self {
            Form::Extension(..) => true,
            Form::AllDifferent(terms) => terms.iter().all(is_var),
            _ => false,
        }
    }
}

fn is_var(expr: &Expr) -> bool {
    matches!(expr, Expr::Var(_))
}

fn conjuncts(truth: Expr) -> Vec<Expr> {
    match truth {
        Expr::Call(Op::And, parts) => parts,
        _ if truth == TRUE => Vec::new(),
        _ => vec![truth],
    }
}

/// A comparison of variables and constants, or a clause, in which no variable comes twice.
fn is_simple(truth: &Expr) -> bool {
    let compares = |test: &Expr| {
        test.children()
            .iter()
            .all(|side| matches!(side, Expr::Var(_) | Expr::Const(_)))
    };
    let is_distance = |side: &Expr| match side {
        Expr::Call(Op::Abs, args) => matches!(&args[0], Expr::Call(Op::Add, pair)
            if matches!(&pair[..], [Expr::Var(a), Expr::Call(Op::Neg, b)] if is_var(&b[0]) && b[0] != Expr::Var(*a))),
        _ => false,
    };
    match truth {
        Expr::Call(Op::Or, tests) => {
            tests
                .iter()
                .all(|test| compares(test) && test.only_var().is_some())
                && truth.scope().len() == tests.len()
        }
        Expr::Call(Op::Ne, sides) if is_distance(&sides[0]) => matches!(sides[1], Expr::Const(1..)),
        Expr::Call(..) => compares(truth),
        _ => false,
    }
}

/// `a != b` as `a < b | b < a`, in which ACE finds no sum.
fn without_difference(truth: Expr) -> Expr {
    match truth {
        Expr::Call(Op::Ne, sides) => {
            Expr::any([Op::Lt.of(sides.clone()), Op::Lt.of(sides.into_iter().rev())])
        }
        other => other,
    }
}

pub struct Chooser<'a> {
    model: &'a Model,
    /// The variable of an objective that has only one.
    optimised: Option<VarId>,
    work_left: u64,
    /// Each of the model's tables, by its address and the domains of its columns, as it is written.
    written: FxHashMap<(*const Table, Vec<Ranges>), Option<Arc<Table>>>,
}

impl<'a> Chooser<'a> {
    pub fn new(model: &'a Model) -> Self {
        let optimised = model
            .objective
            .as_ref()
            .and_then(|objective| objective.expr.only_var());
        Chooser {
            model,
            optimised,
            work_left: TABULATING_WORK,
            written: FxHashMap::default(),
        }
    }

    /// Adds forms that together allow exactly what the rule does.
    pub fn state(&mut self, rule: &Expr, forms: &mut Vec<Form>) -> Result<(), String> {
        match rule {
            Expr::Call(Op::And, parts) => {
                return parts.iter().try_for_each(|part| self.state(part, forms));
            }
            Expr::Table(vars, table) if table.supports || !table.cells.contains(&ANY) => {
                self.table(vars, table, forms);
                return Ok(());
            }
            Expr::Call(Op::AllDifferent, args)
                if args.len() > 1 && self.shifted_vars(args).is_some() =>
            {
                let mut rewriter = Rewriter::new(self.model);
                let terms = args.iter().map(|arg| Ok(rewriter.term(arg)?.value));
                forms.push(Form::AllDifferent(terms.collect::<Result<_, String>>()?));
                return Ok(());
            }
            _ => {}
        }
        let parts = Rewriter::new(self.model).truth(rule).map(conjuncts);
        let is_symbolic = rule
            .scope()
            .iter()
            .all(|&var| self.model.domain(var).kind == ValueType::Symbol);
        let is_plain = parts
            .as_ref()
            .is_ok_and(|parts| parts.iter().all(|part| self.plain(part).is_some()));
        if (is_symbolic || !is_plain) && self.tabulate(rule, forms) {
            return Ok(());
        }
        if self.global(rule, forms) {
            return Ok(());
        }
        for part in parts? {
            if part == FALSE {
                self.contradiction(forms);
            } else if let Some(form) = self.plain(&part) {
                forms.push(form);
            } else if !self.tabulate(&part, forms) {
                forms.push(
                    self.sum(&part)
                        .unwrap_or_else(|| Form::Intension(without_difference(part))),
                );
            }
        }
        Ok(())
    }

    fn plain(&self, truth: &Expr) -> Option<Form> {
        if is_simple(truth) {
            return Some(Form::Intension(truth.clone()));
        }
        self.sum(truth).filter(
            |sum| matches!(sum, Form::Sum(linear, _) | Form::Total(linear, _) if linear.terms.iter().all(is_var)),
        )
    }

    fn sum(&self, truth: &Expr) -> Option<Form> {
        let Expr::Call(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), sides) = truth else {
            return None;
        };
        if *op == Op::Eq
            && let Some(total) = self
                .total(&sides[0], &sides[1])
                .or_else(|| self.total(&sides[1], &sides[0]))
        {
            return Some(total);
        }
        let difference = |a: &Expr, b: &Expr| Linear::of(self.model, &a.clone().minus(b.clone()));
        let mut linear = difference(&sides[0], &sides[1])?;
        // ACE fails on an equation in which the variable to optimise has the factor 1.
        if *op == Op::Eq && self.optimised.is_some_and(|var| linear.factor(var) == 1) {
            linear = difference(&sides[1], &sides[0])?;
        }
        let is_fixed = |&var: &VarId| self.model.domain(var).size() == 1;
        let is_fragile =
            *op == Op::Ne && linear.terms.len() > 1 && truth.scope().iter().any(is_fixed);
        (!linear.terms.is_empty() && !is_fragile).then_some(Form::Sum(linear, *op))
    }

    /// A ranged variable, such as a price, stays alone on its side, so that a reader sees what defines it.
    fn total(&self, side: &Expr, definition: &Expr) -> Option<Form> {
        let Expr::Var(total) = *side else { return None };
        let scope = definition.scope();
        if !self.model.domain(total).is_ranged() || scope.contains(&total) {
            return None;
        }
        let sum = Linear::of(self.model, definition).filter(|sum| sum.terms.len() > 1)?;
        Some(Form::Total(
            sum.without_constant(self.model, scope[0]),
            total,
        ))
    }

    /// Each operand's variable and offset, if all are like `x + 2` and on distinct variables.
    fn shifted_vars(&self, args: &[Expr]) -> Option<(Vec<VarId>, Vec<i64>)> {
        let mut vars = Vec::new();
        let mut offsets = Vec::new();
        for arg in args {
            let linear = Linear::of(self.model, arg).filter(|linear| linear.factors == [1])?;
            let term = Rewriter::new(self.model).term(arg).ok()?;
            let Expr::Var(var) = linear.terms[0] else {
                return None;
            };
            if term.defined != TRUE || arg.only_var().is_none() {
                return None;
            }
            vars.push(var);
            offsets.push(linear.constant);
        }
        (Expr::all(args.to_vec()).scope().len() == args.len()).then_some((vars, offsets))
    }

    /// States an automaton or a circuit as such, if the rule is one.
    fn global(&self, rule: &Expr, forms: &mut Vec<Form>) -> bool {
        match rule {
            Expr::Automaton(vars, automaton) => {
                // ACE takes only deterministic automata.
                let automaton = automaton
                    .deterministic(TRANSITIONS)
                    .map_or_else(|| automaton.clone(), Arc::new);
                if automaton.accepting.is_empty() || automaton.transitions().is_empty() {
                    self.contradiction(forms);
                } else {
                    forms.push(Form::Regular(vars.clone(), automaton));
                }
            }
            Expr::Call(Op::Circuit, args) => match self.shifted_vars(args) {
                Some((successors, offsets))
                    if offsets.iter().all(|&offset| offset == offsets[0]) =>
                {
                    forms.push(Form::Circuit {
                        successors,
                        start: -offsets[0],
                    });
                }
                _ => return false,
            },
            _ => return false,
        }
        true
    }

    /// XCSP3 has no constraint without a variable.
    fn contradiction(&self, forms: &mut Vec<Form>) {
        let first = VarId::new(0);
        let lowest = self.model.domain(first).bounds().0;
        forms.push(Form::Intension(Expr::Var(first).below(lowest)));
    }

    /// States the rule by the shorter of its two tables, if that is small enough.
    fn tabulate(&mut self, rule: &Expr, forms: &mut Vec<Form>) -> bool {
        let scope = rule.scope();
        let tuples = self.model.tuple_count(&scope);
        let work = tuples.saturating_mul(rule.size() as u64);
        if tuples > TABULATED_TUPLES || work > self.work_left || !self.model.is_exact(rule) {
            return false;
        }
        self.work_left -= work;
        let values_of = |&var: &VarId| {
            self.model
                .domain(var)
                .ranges()
                .iter()
                .flat_map(|&(low, high)| low..=high)
                .collect()
        };
        let domains: Vec<Vec<i64>> = scope.iter().map(values_of).collect();
        let mut allowed = Vec::new();
        let mut forbidden = Vec::new();
        let mut tuple = vec![0; scope.len()];
        for mut number in 0..tuples as usize {
            for (value, domain) in tuple.iter_mut().zip(&domains).rev() {
                *value = domain[number % domain.len()];
                number /= domain.len();
            }
            let holds = self.model.holds(rule, &|var| {
                tuple[scope.partition_point(|&other| other < var)]
            });
            if scope.is_empty() && !holds {
                self.contradiction(forms);
            }
            if holds {
                allowed.extend(&tuple)
            } else {
                forbidden.extend(&tuple)
            }
        }
        if scope.is_empty() {
            return true;
        }
        let supports = allowed.len() <= forbidden.len();
        let table = Table {
            arity: scope.len(),
            cells: if supports { allowed } else { forbidden },
            supports,
        };
        if table.rows().len() > TABULATED_ROWS {
            return false;
        }
        let (vars, table) = tidied(self.model, &scope, &table);
        self.extension(vars, table, forms);
        true
    }

    /// States one of the model's tables. Rules that share it go on sharing it.
    fn table(&mut self, vars: &[VarId], table: &Arc<Table>, forms: &mut Vec<Form>) {
        let model = self.model;
        let (vars, table) = if distinct(vars).len() == vars.len() {
            let domains = vars
                .iter()
                .map(|&var| model.domain(var).ranges().to_vec())
                .collect();
            let written = self.written.entry((Arc::as_ptr(table), domains));
            (
                vars.to_vec(),
                written
                    .or_insert_with(|| tidied(model, vars, table).1)
                    .clone(),
            )
        } else {
            tidied(model, vars, table)
        };
        self.extension(vars, table, forms);
    }

    fn extension(&self, vars: Vec<VarId>, table: Option<Arc<Table>>, forms: &mut Vec<Form>) {
        match table {
            Some(table) if table.cells.is_empty() => self.contradiction(forms),
            Some(table) => forms.push(Form::Extension(vars, table)),
            None => {}
        }
    }
}
