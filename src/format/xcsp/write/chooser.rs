//! Chooses the XCSP3 constraints that state a rule.
//!
//! Solvers agree on simple comparisons, clauses, sums and tables, and much less on deep
//! expressions. So an intricate rule on few combinations becomes a table, and an expression is the
//! last resort.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::form::Form;
use super::linear::Linear;
use super::rewrite::Rewriter;
use super::simplify::{FALSE, TRUE};
use super::tuples::{distinct, shorter_table, tidied};
use crate::model::domain::Ranges;
use crate::model::{ANY, Automaton, Expr, Model, Op, Table, ValueType, VarId};

/// A rule is tabulated only if it has no more combinations than this...
const TABULATED_TUPLES: u64 = 200_000;
/// ...and its allowed or its forbidden ones are no more than this.
pub const TABULATED_ROWS: usize = 5_000;
/// The terms that tabulating may evaluate for one model.
const TABULATING_WORK: u64 = 60_000_000;
/// An automaton is made deterministic only if that takes no more transitions than this.
const MOST_TRANSITIONS: usize = 1_000_000;

pub struct Chooser<'a> {
    model: &'a Model,
    /// The variable of an objective that has only one.
    optimised: Option<VarId>,
    work_left: u64,
    /// The model's tables as they are written, so that rules which share one go on sharing it.
    tidied_tables: FxHashMap<TableUse, Option<Arc<Table>>>,
}

/// One of the model's tables, on variables with these domains.
#[derive(PartialEq, Eq, Hash)]
struct TableUse {
    address: *const Table,
    domains: Vec<Ranges>,
}

/// `x + 2`.
struct ShiftedVar {
    var: VarId,
    offset: i64,
}

impl<'a> Chooser<'a> {
    pub fn new(model: &'a Model) -> Self {
        let objective = model.objective.as_ref();
        Chooser {
            model,
            optimised: objective.and_then(|objective| objective.expr.only_var()),
            work_left: TABULATING_WORK,
            tidied_tables: FxHashMap::default(),
        }
    }

    /// Forms that together allow exactly what the rule does.
    pub fn forms_of(&mut self, rule: &Expr) -> Result<Vec<Form>, String> {
        match rule {
            Expr::Call(Op::And, parts) => {
                let mut forms = Vec::new();
                for part in parts {
                    forms.extend(self.forms_of(part)?);
                }
                Ok(forms)
            }
            Expr::Table(vars, table) if table.supports || !table.cells.contains(&ANY) => {
                Ok(self.model_table(vars, table))
            }
            Expr::Call(Op::AllDifferent, args)
                if args.len() > 1 && self.shifted_vars(args).is_some() =>
            {
                let mut rewriter = Rewriter::new(self.model);
                let mut terms = Vec::new();
                for arg in args {
                    terms.push(rewriter.term(arg)?.value);
                }
                Ok(vec![Form::AllDifferent(terms)])
            }
            _ => self.forms_of_expression(rule),
        }
    }

    fn forms_of_expression(&mut self, rule: &Expr) -> Result<Vec<Form>, String> {
        // A rule that cannot be rewritten may still be a table or a global constraint.
        let parts = Rewriter::new(self.model)
            .truth(rule)
            .map(Expr::into_conjuncts);

        let is_symbolic = |var: &VarId| self.model.domain(*var).kind == ValueType::Symbol;
        let is_on_symbols = rule.scope().iter().all(is_symbolic);
        let is_plain = match &parts {
            Ok(parts) => parts.iter().all(|part| self.plain(part).is_some()),
            Err(_) => false,
        };
        if (is_on_symbols || !is_plain)
            && let Some(forms) = self.tabulate(rule)
        {
            return Ok(forms);
        }
        if let Some(form) = self.global(rule) {
            return Ok(vec![form]);
        }

        let mut forms = Vec::new();
        for part in parts? {
            if part == FALSE {
                forms.push(self.contradiction());
            } else if let Some(form) = self.plain(&part) {
                forms.push(form);
            } else if let Some(table) = self.tabulate(&part) {
                forms.extend(table);
            } else if let Some(sum) = self.sum(&part) {
                forms.push(sum);
            } else {
                forms.push(Form::Intension(without_disequality(part)));
            }
        }
        Ok(forms)
    }

    /// The form of a rewritten truth that every solver takes as it is.
    fn plain(&self, truth: &Expr) -> Option<Form> {
        if is_simple(truth) {
            return Some(Form::Intension(truth.clone()));
        }
        self.sum(truth).filter(Form::is_sum_of_vars)
    }

    fn sum(&self, truth: &Expr) -> Option<Form> {
        let Expr::Call(op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le), ref sides) = *truth else {
            return None;
        };
        let (left, right) = (&sides[0], &sides[1]);
        if op == Op::Eq
            && let Some(total) = self.total(left, right).or_else(|| self.total(right, left))
        {
            return Some(total);
        }

        let mut difference = Linear::of(self.model, &left.clone().minus(right.clone()))?;
        // ACE fails on an equation in which the variable to optimise has the factor 1.
        if op == Op::Eq
            && let Some(optimised) = self.optimised
            && difference.factor(optimised) == 1
        {
            difference = Linear::of(self.model, &right.clone().minus(left.clone()))?;
        }
        if difference.terms.is_empty() {
            return None;
        }

        let form = Form::Sum(difference, op);
        let is_fixed = |&var: &VarId| self.model.domain(var).size() == 1;
        if form.must_come_first() && truth.scope().iter().any(is_fixed) {
            return None;
        }
        Some(form)
    }

    /// A ranged variable, such as a price, stays alone on its side, so that a reader sees what
    /// defines it.
    fn total(&self, side: &Expr, definition: &Expr) -> Option<Form> {
        let Expr::Var(total) = *side else { return None };
        let scope = definition.scope();
        if !self.model.domain(total).is_ranged() || scope.contains(&total) {
            return None;
        }

        let sum = Linear::of(self.model, definition)?;
        if sum.terms.len() < 2 {
            return None;
        }
        let sum = sum.without_constant(self.model, scope[0]);
        Some(Form::Total(sum, total))
    }

    /// `None` unless all operands are like `x + 2`, and on distinct variables.
    fn shifted_vars(&self, args: &[Expr]) -> Option<Vec<ShiftedVar>> {
        let shifted = args.iter().map(|arg| self.shifted_var(arg));
        let shifted = shifted.collect::<Option<Vec<_>>>()?;

        let vars: Vec<_> = shifted.iter().map(|own| own.var).collect();
        (distinct(&vars).len() == vars.len()).then_some(shifted)
    }

    fn shifted_var(&self, expr: &Expr) -> Option<ShiftedVar> {
        let linear = Linear::of(self.model, expr)?;
        let (&[Expr::Var(var)], [1]) = (&linear.terms[..], &linear.factors[..]) else {
            return None;
        };

        // Terms that cancel may still mention other variables, or have no value.
        let term = Rewriter::new(self.model).term(expr).ok()?;
        if term.defined != TRUE || expr.only_var().is_none() {
            return None;
        }
        let offset = linear.constant;
        Some(ShiftedVar { var, offset })
    }

    /// An automaton or a circuit as such, if the rule is one.
    fn global(&self, rule: &Expr) -> Option<Form> {
        match rule {
            Expr::Automaton(vars, automaton) => Some(self.regular(vars, automaton)),
            Expr::Call(Op::Circuit, args) => {
                let shifted = self.shifted_vars(args)?;
                let offset = shifted.first()?.offset;
                if shifted.iter().any(|own| own.offset != offset) {
                    return None;
                }
                Some(Form::Circuit {
                    successors: shifted.iter().map(|own| own.var).collect(),
                    start: -offset,
                })
            }
            _ => None,
        }
    }

    fn regular(&self, vars: &[VarId], automaton: &Arc<Automaton>) -> Form {
        // ACE takes only deterministic automata.
        let automaton = match automaton.deterministic(MOST_TRANSITIONS) {
            Some(deterministic) => Arc::new(deterministic),
            None => automaton.clone(),
        };

        if automaton.accepting.is_empty() || automaton.transitions().is_empty() {
            return self.contradiction();
        }
        Form::Regular(vars.to_vec(), automaton)
    }

    /// XCSP3 has no constraint without a variable.
    fn contradiction(&self) -> Form {
        let first = VarId::new(0);
        let (least, _) = self.model.domain(first).bounds();
        Form::Intension(Expr::Var(first).below(least))
    }

    /// The rule by the shorter of its two tables. `None` if that is too large.
    fn tabulate(&mut self, rule: &Expr) -> Option<Vec<Form>> {
        let scope = rule.scope();
        let tuples = self.model.tuple_count(&scope);
        let work = tuples.saturating_mul(rule.size() as u64);
        if tuples > TABULATED_TUPLES || work > self.work_left || !self.model.is_exact(rule) {
            return None;
        }
        self.work_left -= work;

        if scope.is_empty() {
            return Some(if self.model.holds(rule, &|_| 0) {
                Vec::new()
            } else {
                vec![self.contradiction()]
            });
        }

        let table = shorter_table(self.model, rule, &scope);
        if table.rows().len() > TABULATED_ROWS {
            return None;
        }
        let table = tidied(self.model, &scope, &table);
        Some(self.extension(scope, table))
    }

    fn model_table(&mut self, vars: &[VarId], table: &Arc<Table>) -> Vec<Form> {
        let model = self.model;
        let scope = distinct(vars);
        if scope.len() < vars.len() {
            return self.extension(scope, tidied(model, vars, table));
        }

        let ranges_of = |&var: &VarId| model.domain(var).ranges().to_vec();
        let known = self.tidied_tables.entry(TableUse {
            address: Arc::as_ptr(table),
            domains: vars.iter().map(ranges_of).collect(),
        });
        let shared = known.or_insert_with(|| tidied(model, vars, table)).clone();
        self.extension(scope, shared)
    }

    /// `table` is a result of [`tidied`].
    fn extension(&self, scope: Vec<VarId>, table: Option<Arc<Table>>) -> Vec<Form> {
        match table {
            None => Vec::new(),
            Some(table) if table.cells.is_empty() => vec![self.contradiction()],
            Some(table) => vec![Form::Extension(scope, table)],
        }
    }
}

/// A comparison of variables and constants, or a clause in which no variable comes twice.
fn is_simple(truth: &Expr) -> bool {
    match truth {
        Expr::Call(Op::Or, tests) => {
            let is_literal = |test: &Expr| compares_leaves(test) && test.only_var().is_some();
            tests.iter().all(is_literal) && truth.scope().len() == tests.len()
        }
        Expr::Call(Op::Ne, sides) if is_distance(&sides[0]) => matches!(sides[1], Expr::Const(1..)),
        Expr::Call(..) => compares_leaves(truth),
        _ => false,
    }
}

fn compares_leaves(test: &Expr) -> bool {
    let mut sides = test.children().iter();
    sides.all(|side| matches!(side, Expr::Var(_) | Expr::Const(_)))
}

/// `|x - y|`, of two different variables.
fn is_distance(term: &Expr) -> bool {
    if let Expr::Call(Op::Abs, args) = term
        && let Expr::Call(Op::Add, summands) = &args[0]
        && let [Expr::Var(minuend), Expr::Call(Op::Neg, negated)] = &summands[..]
        && let Expr::Var(subtrahend) = &negated[0]
    {
        return minuend != subtrahend;
    }
    false
}

/// `a != b` as `a < b | b < a`, in which ACE finds no sum.
fn without_disequality(truth: Expr) -> Expr {
    match truth {
        Expr::Call(Op::Ne, sides) => {
            let less = Op::Lt.of(sides.clone());
            let greater = Op::Lt.of(sides.into_iter().rev());
            Expr::any([less, greater])
        }
        other => other,
    }
}
