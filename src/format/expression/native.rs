//! Rules and objectives in the native dialect, as models and commands spell them.

use super::parser::parse_next;
use super::translate::{Context, Resolver, Translator};
use super::{Dialect, Form, Lexer, Syntax, Term, Token};
use crate::base::Fault;
use crate::base::error::fault;
use crate::base::text::did_you_mean;
use crate::format::Placed;
use crate::model::{Expr, Model, Objective, ValueType, VarId};

/// Reads a rule over the model's variables.
pub fn rule(model: &Model, text: &str) -> Result<Expr, Fault> {
    let syntax = parse_whole(text)?;
    let resolver = ModelResolver { model };
    let expr = Translator::new(model, &resolver, Dialect::Native).truth(&syntax)?;

    model.check_arithmetic(&expr).at(0)?;
    Ok(expr)
}

/// Reads a number over the model's variables, as an objective to minimise.
pub fn objective(model: &Model, text: &str) -> Result<Objective, Fault> {
    let syntax = parse_whole(text)?;
    let resolver = ModelResolver { model };
    let term = Translator::new(model, &resolver, Dialect::Native).term(&syntax)?;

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
        maximize: false,
    })
}

fn parse_whole(text: &str) -> Result<Syntax, Fault> {
    let mut lexer = Lexer::new(text, Dialect::Native)?;
    let syntax = parse_next(&mut lexer)?;
    match lexer.token {
        Token::End => Ok(syntax),
        _ => Err(lexer.unexpected("an operator")),
    }
}

/// Names as a native model has them: variables, values, and the numbers that values carry.
struct ModelResolver<'a> {
    model: &'a Model,
}

impl ModelResolver<'_> {
    /// `frame.price`: the number of this name that the variable's value carries.
    fn carried(&self, var: VarId, number: &str) -> Result<Term, String> {
        let carried = &self.model.variables[var].numbers;
        match carried.get(number) {
            Some(numbers) => Term::lookup(var, numbers),
            None => Err(format!(
                "{} has no \"{number}\"{}",
                self.model.name(var),
                did_you_mean(number, carried.keys())
            )),
        }
    }

    /// `total(price)`: the sum of the numbers of this name that all variables carry.
    fn total(&self, number: &str) -> Result<Term, String> {
        let variables = &self.model.variables;
        let mut terms = Vec::new();
        for (var, variable) in variables.iter_enumerated() {
            if let Some(numbers) = variable.numbers.get(number) {
                terms.push(Term::lookup(var, numbers)?);
            }
        }

        if terms.is_empty() {
            let known = variables.iter().flat_map(|own| own.numbers.keys());
            return Err(format!(
                "no value carries a \"{number}\"{}",
                did_you_mean(number, known)
            ));
        }
        Term::sum(self.model, terms)
    }
}

impl Resolver for ModelResolver<'_> {
    fn resolve(&self, path: &[String], context: Context) -> Result<Term, String> {
        let model = self.model;
        let name = path.join(".");

        if let Some(var) = model.var(&name) {
            // As in Kconfig, a tristate by itself holds if it is `m` or `y`.
            let domain = model.domain(var);
            let is_tristate =
                model.kconfig().is_some() && domain.kind == ValueType::Symbol && !domain.is_open();
            if is_tristate && matches!(context, Context::Truth) {
                return Ok(Term::whole(Expr::Var(var).differs(Expr::Symbol(0))));
            }
            return Ok(Term::of_var(model, var));
        }
        if let [owner @ .., number] = path
            && let Some(var) = model.var(&owner.join("."))
        {
            return self.carried(var, number);
        }
        if let Ok(truth) = name.parse::<bool>() {
            return Ok(Term::truth(truth));
        }
        if let Some(code) = model.symbol_code(&name) {
            return Ok(Term::Symbolic(Expr::Symbol(code)));
        }

        Err(format!(
            "there is no variable \"{name}\"{}",
            did_you_mean(&name, model.variable_names())
        ))
    }

    fn aggregate(&self, function: &str, args: &[Syntax]) -> Option<Result<Term, String>> {
        if function == "total"
            && let [only] = args
            && let Form::Name(path) = &only.form
        {
            return Some(self.total(&path.join(".")));
        }
        None
    }
}
