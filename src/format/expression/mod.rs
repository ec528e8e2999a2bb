//! The expression language of rules. UVL's constraints share its parser and its arithmetic.

mod lexer;
mod meaning;
mod print;
mod syntax;
mod term;

pub use lexer::{Dialect, Lexer, Token};
pub use meaning::{Meaning, Names};
pub use print::{print, print_name};
pub use syntax::{Form, Syntax, parse_next};
pub use term::Term;

use super::Placed;
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::did_you_mean;
use crate::model::{Expr, Model, Objective, VarId};

/// Names as a native model has them: variables, values, and the numbers that values carry.
struct ModelNames<'a>(&'a Model);

impl ModelNames<'_> {
    fn carried(&self, var: VarId, number: &str) -> Option<Result<Term, String>> {
        self.0.variables[var]
            .numbers
            .get(number)
            .map(|numbers| Term::lookup(var, numbers))
    }
}

impl Names for ModelNames<'_> {
    fn term(&self, path: &[String], _: bool) -> Result<Term, String> {
        let (model, whole) = (self.0, path.join("."));
        if let Some(var) = model.var(&whole) {
            return Ok(Term::of_var(model, var));
        }
        if let [owner @ .., number] = path
            && let Some(var) = model.var(&owner.join("."))
        {
            let near = || did_you_mean(number, model.variables[var].numbers.keys());
            return self
                .carried(var, number)
                .ok_or_else(|| format!("{} has no \"{number}\"{}", model.name(var), near()))?;
        }
        match (whole.as_str(), model.symbol_code(&whole)) {
            (word @ ("true" | "false"), _) => Ok(Term::whole(Expr::Const((word == "true").into()))),
            (_, Some(code)) => Ok(Term::Symbolic(Expr::Symbol(code))),
            _ => Err(format!(
                "there is no variable \"{whole}\"{}",
                did_you_mean(&whole, model.variable_names())
            )),
        }
    }

    fn aggregate(&self, function: &str, args: &[Syntax]) -> Option<Result<Term, String>> {
        let (
            "total",
            [
                Syntax {
                    form: Form::Name(path),
                    ..
                },
            ],
        ) = (function, args)
        else {
            return None;
        };
        let number = path.join(".");
        let terms: Result<Vec<_>, _> = self
            .0
            .vars()
            .filter_map(|var| self.carried(var, &number))
            .collect();
        Some(terms.and_then(|terms| {
            let known = self
                .0
                .variables
                .iter()
                .flat_map(|variable| variable.numbers.keys());
            if terms.is_empty() {
                return Err(format!(
                    "no value carries a \"{number}\"{}",
                    did_you_mean(&number, known)
                ));
            }
            Term::sum(self.0, terms)
        }))
    }
}

fn parse_whole(text: &str) -> Result<Syntax, Fault> {
    let mut lexer = Lexer::new(text, Dialect::Native)?;
    let syntax = parse_next(&mut lexer)?;
    match lexer.token {
        Token::End => Ok(syntax),
        _ => Err(lexer.unexpected("an operator")),
    }
}

pub fn rule(model: &Model, text: &str) -> Result<Expr, Fault> {
    let expr =
        Meaning::new(model, &ModelNames(model), Dialect::Native).truth(&parse_whole(text)?)?;
    model.check_arithmetic(&expr).at(0)?;
    Ok(expr)
}

pub fn objective(model: &Model, text: &str, maximize: bool) -> Result<Objective, Fault> {
    let term =
        Meaning::new(model, &ModelNames(model), Dialect::Native).term(&parse_whole(text)?)?;
    let (expr, denominator) = match term.numeric(model).at(0)? {
        Term::Exact(expr, Expr::Const(denominator)) => (expr, denominator),
        Term::Real(expr @ Expr::Var(_)) => (expr, 1),
        _ => fault!(
            0,
            "to optimise a real or a ratio, give it a Real variable of its own and name that"
        ),
    };
    model.check_arithmetic(&expr).at(0)?;
    Ok(Objective {
        expr,
        denominator,
        maximize,
    })
}
