//! From a parsed tree to a typed expression over a model's variables.

use super::{Dialect, Form, Syntax, Term};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::limits::DEPTH;
use crate::base::text::did_you_mean;
use crate::format::Placed;
use crate::model::{Expr, Model, Op, ValueType, VarId};

/// Each function with the least and the most operands that it takes.
const FUNCTIONS: [(&str, usize, usize); 15] = [
    ("abs", 1, 1),
    ("min", 1, usize::MAX),
    ("max", 1, usize::MAX),
    ("sum", 0, usize::MAX),
    ("count", 0, usize::MAX),
    ("if", 3, 3),
    ("all_different", 0, usize::MAX),
    ("sqrt", 1, 1),
    ("floor", 1, 1),
    ("ceil", 1, 1),
    ("div", 2, 2),
    ("ratio", 2, 2),
    ("pow", 2, 2),
    ("element", 2, usize::MAX),
    ("circuit", 1, usize::MAX),
];

/// What names stand for in one format.
pub trait Names {
    /// `as_truth` asks whether a feature is selected, and not for its value.
    fn term(&self, path: &[String], as_truth: bool) -> Result<Term, String>;
    /// A function over the whole model, such as a total.
    fn aggregate(&self, function: &str, args: &[Syntax]) -> Option<Result<Term, String>>;
}

#[derive(Clone, Copy)]
pub struct Meaning<'a> {
    model: &'a Model,
    names: &'a dyn Names,
    dialect: Dialect,
    /// Whether `/` on whole numbers rounds toward zero.
    rounds: bool,
}

impl<'a> Meaning<'a> {
    pub fn new(model: &'a Model, names: &'a dyn Names, dialect: Dialect) -> Self {
        Meaning {
            model,
            names,
            dialect,
            rounds: dialect == Dialect::Native,
        }
    }

    pub fn truth(&self, syntax: &Syntax) -> Result<Expr, Fault> {
        let term = match syntax.path() {
            Some(path) => self.names.term(path, true).at(syntax.at)?,
            None => self.term(syntax)?,
        };
        match term {
            Term::Exact(expr, Expr::Const(1))
                if self.model.is_truth(&expr) || matches!(expr, Expr::Const(0 | 1)) =>
            {
                Ok(expr)
            }
            Term::Exact(Expr::Call(Op::If, args), _)
                if args.iter().all(|arg| self.model.is_truth(arg)) =>
            {
                Ok(Op::If.of(args))
            }
            _ => fault!(
                syntax.at,
                "expected something true or false here; compare it with a value"
            ),
        }
    }

    pub fn term(&self, syntax: &Syntax) -> Result<Term, Fault> {
        match &syntax.form {
            Form::Number(number) => Ok(Term::number(*number)),
            Form::Text(text) => Ok(Term::Symbolic(Expr::Symbol(
                self.model.symbol_code(text).unwrap_or(-1),
            ))),
            Form::Apply(name, args) => self.apply(name, args, syntax.at),
            _ => self
                .names
                .term(syntax.path().unwrap_or_default(), false)
                .at(syntax.at),
        }
    }

    fn numbers(&self, args: &[Syntax]) -> Result<Vec<Term>, Fault> {
        args.iter()
            .map(|arg| self.term(arg)?.numeric(self.model).at(arg.at))
            .collect()
    }

    fn truths(&self, args: &[Syntax]) -> Result<Vec<Expr>, Fault> {
        args.iter().map(|arg| self.truth(arg)).collect()
    }

    fn apply(&self, name: &str, args: &[Syntax], at: usize) -> Result<Term, Fault> {
        Ok(Term::whole(match name {
            "!" => Op::Not.of(self.truths(args)?),
            "&" => Op::And.of(self.truths(args)?),
            "|" => Op::Or.of(self.truths(args)?),
            "=>" => self.truth(&args[0])?.implies(self.truth(&args[1])?),
            "<=>" => Op::Eq.of(self.truths(args)?),
            "==" => self.compare(Op::Eq, &args[0], &args[1])?,
            "!=" => self.compare(Op::Ne, &args[0], &args[1])?,
            "<" => self.compare(Op::Lt, &args[0], &args[1])?,
            ">" => self.compare(Op::Lt, &args[1], &args[0])?,
            "<=" => self.compare(Op::Le, &args[0], &args[1])?,
            ">=" => self.compare(Op::Le, &args[1], &args[0])?,
            "in" if !args.is_empty() => self.member(&args[0], &args[1..])?,
            "+" | "-" | "*" | "/" | "%" => {
                return self.arithmetic(name, self.numbers(args)?).at(at);
            }
            _ => {
                return self
                    .names
                    .aggregate(name, args)
                    .map_or_else(|| self.function(name, args, at), |term| term.at(at));
            }
        }))
    }

    fn function(&self, name: &str, args: &[Syntax], at: usize) -> Result<Term, Fault> {
        let Some(&(_, least, most)) = FUNCTIONS.iter().find(|&&(word, _, _)| word == name) else {
            let known = FUNCTIONS.iter().map(|&(word, _, _)| word).chain(["total"]);
            fault!(
                at,
                "there is no function \"{name}\" of these operands{}",
                did_you_mean(name, known)
            );
        };
        if !(least..=most).contains(&args.len()) {
            fault!(
                at,
                "{name} takes {}{least} operands",
                if most > least { "at least " } else { "" }
            );
        }
        let (first, rest) = match name {
            "count" => return Ok(Term::whole(Expr::sum(self.truths(args)?))),
            "if" => (Some(self.truth(&args[0])?), &args[1..]),
            "element" => (
                Some(self.term(&args[0])?.into_whole(name).at(args[0].at)?),
                &args[1..],
            ),
            "all_different" => (None, args),
            _ => return self.arithmetic(name, self.numbers(args)?).at(at),
        };
        let terms = rest
            .iter()
            .map(|arg| self.term(arg))
            .collect::<Result<Vec<_>, _>>()?;
        let symbolic = terms.iter().all(|term| matches!(term, Term::Symbolic(_)));
        let op = if name == "if" { Op::If } else { Op::Element };
        match first {
            None if symbolic => Ok(Term::whole(
                Op::AllDifferent.of(terms.into_iter().map(Term::into_real)),
            )),
            None => Term::relate(self.model, Op::AllDifferent, terms)
                .map(Term::whole)
                .at(at),
            Some(first) if symbolic => Ok(Term::Symbolic(
                op.of([first]
                    .into_iter()
                    .chain(terms.into_iter().map(Term::into_real))),
            )),
            Some(first) => match Term::combine(self.model, terms, |rest| {
                op.of([vec![first], rest].concat())
            })
            .at(at)?
            {
                Term::Real(_) if op == Op::Element => {
                    fault!(at, "element does not take reals; use if")
                }
                term => Ok(term),
            },
        }
    }

    fn arithmetic(&self, name: &str, mut terms: Vec<Term>) -> Result<Term, String> {
        let model = self.model;
        let combine = |op: Op, terms| Term::combine(model, terms, |exprs| op.of(exprs));
        let wholes = |op: Op, terms: Vec<Term>| {
            Ok(Term::whole(
                op.of(terms
                    .into_iter()
                    .map(|term| term.into_whole(name))
                    .collect::<Result<Vec<_>, _>>()?),
            ))
        };
        match name {
            "+" | "sum" => combine(Op::Add, terms),
            "-" => combine(Op::Neg, terms),
            "abs" => combine(Op::Abs, terms),
            "min" => combine(Op::Min, terms),
            "max" => combine(Op::Max, terms),
            "*" if terms.len() > DEPTH => Err("the product has too many factors".into()),
            "*" => Ok(terms
                .into_iter()
                .fold(Term::whole(Expr::Const(1)), Term::times)),
            "/" if self.rounds
                && terms
                    .iter()
                    .all(|term| matches!(term, Term::Exact(_, Expr::Const(1)))) =>
            {
                wholes(Op::Div, terms)
            }
            "/" | "ratio" => terms.remove(0).over(terms.remove(0)),
            "div" => wholes(Op::Div, terms),
            "%" => wholes(Op::Mod, terms),
            "pow"
                if matches!(
                    terms[..],
                    [Term::Real(_), Term::Exact(Expr::Const(2), Expr::Const(1))]
                ) =>
            {
                Ok(Term::Real(
                    Op::Pow.of(terms.into_iter().map(Term::into_real)),
                ))
            }
            "pow" => wholes(Op::Pow, terms),
            "circuit" => wholes(Op::Circuit, terms),
            "sqrt" => Ok(Term::Real(Op::Sqrt.of([terms.remove(0).into_real()]))),
            "floor" => terms.remove(0).floor().map(Term::whole),
            _ => Ok(Term::whole(Op::Neg.of([combine(Op::Neg, terms)?.floor()?]))),
        }
    }

    fn symbolic_var(&self, syntax: &Syntax) -> Option<VarId> {
        let var = self.model.var(&syntax.path()?.join("."))?;
        (self.dialect == Dialect::Native && self.model.domain(var).kind == ValueType::Symbol)
            .then_some(var)
    }

    /// Beside a symbolic variable, a word or a number is first taken as one of its values.
    fn value_of(&self, var: VarId, syntax: &Syntax) -> Result<Option<Expr>, Fault> {
        let shares_a_value = |other: VarId| {
            self.model
                .domain(other)
                .listed()
                .iter()
                .any(|&code| self.model.domain(var).contains(code))
        };
        let word = match &syntax.form {
            Form::Number(number) => {
                return Ok(self
                    .model
                    .value_written_as(var, *number)
                    .at(syntax.at)?
                    .map(Expr::Symbol));
            }
            Form::Name(_) if self.symbolic_var(syntax).is_some_and(shares_a_value) => {
                return Ok(None);
            }
            Form::Name(path) => path.join("."),
            Form::Quoted(word) => word.clone(),
            _ => return Ok(None),
        };
        let otherwise_known = syntax
            .path()
            .is_some_and(|path| self.model.var(&word).is_some() || path.len() > 1);
        match self.model.find_value(var, &word) {
            Ok(code) => Ok(Some(Expr::Symbol(code))),
            Err(_) if otherwise_known => Ok(None),
            Err(message) => Err(Fault::new(syntax.at, message)),
        }
    }

    fn compare(&self, op: Op, a: &Syntax, b: &Syntax) -> Result<Expr, Fault> {
        let is_equality = matches!(op, Op::Eq | Op::Ne);
        for (var, value) in [(a, b), (b, a)].into_iter().filter(|_| is_equality) {
            if let Some(var) = self.symbolic_var(var)
                && let Some(value) = self.value_of(var, value)?
            {
                return Ok(op.of([Expr::Var(var), value]));
            }
        }
        let mut real = false;
        let is_real = |path: &[String]| {
            self.model.var(&path.join(".")).is_some_and(|var| {
                matches!(
                    self.model.domain(var).kind,
                    ValueType::Real { .. } | ValueType::Number { decimals: 1.. }
                )
            })
        };
        if self.rounds {
            for side in [a, b].iter() {
                side.visit(&mut |node| real |= node.path().is_some_and(is_real));
            }
        }
        let meaning = Meaning {
            rounds: self.rounds && !real,
            ..*self
        };
        let is_amount =
            |side: &Expr| matches!(*side, Expr::Var(var) if self.model.has_amounts(var));
        match (meaning.term(a)?, meaning.term(b)?) {
            (Term::Symbolic(left), Term::Symbolic(right))
                if is_equality && !(is_amount(&left) && is_amount(&right)) =>
            {
                Ok(op.of([left, right]))
            }
            (left, right) => {
                let sides = vec![
                    left.numeric(self.model).at(a.at)?,
                    right.numeric(self.model).at(b.at)?,
                ];
                Term::relate(self.model, op, sides).at(a.at)
            }
        }
    }

    fn member(&self, subject: &Syntax, members: &[Syntax]) -> Result<Expr, Fault> {
        let mut size = 0;
        subject.visit(&mut |_| size += members.len());
        self.model.room_for(16 * size).at(subject.at)?;
        let test = |member: &Syntax| match &member.form {
            Form::Apply(sign, ends) if sign == ".." => Ok(Expr::all([
                self.compare(Op::Le, &ends[0], subject)?,
                self.compare(Op::Le, subject, &ends[1])?,
            ])),
            _ => self.compare(Op::Eq, subject, member),
        };
        Ok(Expr::any(
            members.iter().map(test).collect::<Result<Vec<_>, _>>()?,
        ))
    }
}
